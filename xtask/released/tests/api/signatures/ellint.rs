//! The public items of `ellint`, as released.

use ellint::{Assumption, Curve, Error, Incomplete, Method, Options, Outcome, Point, Proof,
    RationalPoint, Reason, Status};
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

fn same_budget(it: ellint::Budget) -> arith::Budget { it }
fn same_factor_error(it: ellint::FactorError) -> arith::FactorError { it }
fn same_progress(it: ellint::Progress) -> arith::Progress { it }
fn same_stopped(it: ellint::Stopped) -> arith::Stopped { it }
fn same_integer(it: ellint::Integer) -> rug::Integer { it }
fn same_rational(it: ellint::Rational) -> rug::Rational { it }

fn curve_new(coefficients: [impl Into<rug::Integer>; 5]) -> Result<Curve, Error> { Curve::new(coefficients) }
fn curve_short(a4: impl Into<rug::Integer>, a6: impl Into<rug::Integer>) -> Result<Curve, Error> { Curve::short(a4, a6) }
fn curve_coefficients(it: &Curve) -> &[rug::Integer; 5] { Curve::coefficients(it) }
fn curve_variables(it: &Curve) -> [&str; 2] { Curve::variables(it) }
fn curve_discriminant(it: &Curve) -> rug::Integer { Curve::discriminant(it) }
fn curve_contains(it: &Curve, x: impl Into<rug::Rational>, y: impl Into<rug::Rational>) -> bool { Curve::contains(it, x, y) }
fn curve_integral_points(it: &Curve, options: &Options) -> Outcome { Curve::integral_points(it, options) }
fn curve_integral_points_from(it: &Curve, generators: &[RationalPoint], options: &Options) -> Result<Outcome, Error> { Curve::integral_points_from(it, generators, options) }
implements!(Curve: Send + Sync + Clone + Debug + PartialEq + Eq + Display + std::str::FromStr<Err = Error>);

fn error_variants(it: Error) { match it {
    Error::Syntax(f0) => { let _: polyparse::Error = f0; }
    Error::Singular => {}
    Error::NotOnCurve(f0) => { let _: RationalPoint = f0; }
    Error::UnknownMethod => {}
    _ => {}
} }
implements!(Error: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<polyparse::Error>);

fn point_fields(Point { x, y }: Point) { let _: rug::Integer = x; let _: rug::Integer = y; }
implements!(Point: Send + Sync + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display);

fn rational_point_fields(RationalPoint { x, y }: RationalPoint) { let _: rug::Rational = x; let _: rug::Rational = y; }
implements!(RationalPoint: Send + Sync + Clone + Debug + PartialEq + Eq + Hash + Display);

fn method_variants(it: Method) { match it {
    Method::Auto => {}
    Method::Thue => {}
    Method::EllipticLog => {}
    _ => {}
} }
implements!(Method: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Display + std::str::FromStr<Err = Error>);

fn options_with_method(it: Options, method: Method) -> Options { Options::with_method(it, method) }
fn options_with_budget(it: Options, budget: arith::Budget) -> Options { Options::with_budget(it, budget) }
implements!(Options: Send + Sync + Clone + Debug + Default);

fn assumption_fields(Assumption { rank, .. }: Assumption) { let _: usize = rank; }
implements!(Assumption: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display);

fn incomplete_reasons(it: &Incomplete) -> &[(Method, Reason)] { Incomplete::reasons(it) }
fn incomplete_searched(it: &Incomplete) -> &rug::Integer { Incomplete::searched(it) }
implements!(Incomplete: Send + Sync + Clone + Debug + Display);

fn outcome_points(it: &Outcome) -> &[Point] { Outcome::points(it) }
fn outcome_status(it: &Outcome) -> &Status { Outcome::status(it) }
fn outcome_is_proved(it: &Outcome) -> bool { Outcome::is_proved(it) }
fn outcome_proof(it: &Outcome) -> Option<&Proof> { Outcome::proof(it) }
fn outcome_method(it: &Outcome) -> Option<Method> { Outcome::method(it) }
implements!(Outcome: Send + Sync + Clone + Debug);

fn reason_variants(it: Reason) { match it {
    Reason::Stopped(f0) => { let _: arith::Stopped = f0; }
    Reason::Factoring(f0) => { let _: arith::FactorError = f0; }
    Reason::TooLarge { what, size, limit, .. } => { let _: &'static str = what; let _: u32 = size; let _: u32 = limit; }
    Reason::Thue { equation, why, .. } => { let _: String = equation; let _: String = why; }
    Reason::NoIsogeny { lower, .. } => { let _: usize = lower; }
    Reason::RankGap { lower, upper, .. } => { let _: usize = lower; let _: usize = upper; }
    Reason::TooFewGenerators(f0) => { let _: RationalPoint = f0; }
    Reason::Unsaturated(f0) => { let _: u64 = f0; }
    Reason::Contradicted(f0) => { let _: Point = f0; }
    _ => {}
} }
implements!(Reason: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<arith::Stopped> + From<arith::FactorError>);

fn status_variants(it: Status) { match it {
    Status::Proved(f0) => { let _: Proof = f0; }
    Status::Conditional(f0, f1) => { let _: Proof = f0; let _: Assumption = f1; }
    Status::Incomplete(f0) => { let _: Incomplete = f0; }
    _ => {}
} }
implements!(Status: Send + Sync + Clone + Debug);
fn parse_points(text: &str) -> Result<Vec<RationalPoint>, Error> { ellint::parse_points(text) }

fn proof_method(it: &Proof) -> Method { Proof::method(it) }
fn proof_rank(it: &Proof) -> Option<usize> { Proof::rank(it) }
implements!(Proof: Send + Sync + Clone + Debug + Display);
