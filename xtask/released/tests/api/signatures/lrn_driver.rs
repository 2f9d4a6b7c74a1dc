//! The public items of `lrn-driver`, as released.

use lrn_driver::{Answer, Condition, CrossCheck, Error, Exponents, Open, OpenExponents, Options,
    Problem, Reason, Solution, Status, proof};
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

fn same_budget(it: lrn_driver::Budget) -> arith::Budget { it }
const _: u32 = lrn_driver::limits::MAX_DIGITS;
const _: u64 = lrn_driver::limits::MAX_N;
const _: u64 = lrn_driver::limits::MAX_DISCRIMINANT;
const _: u64 = lrn_driver::limits::MAX_REAL_DISCRIMINANT;
const _: usize = lrn_driver::limits::MAX_BRANCHES;

fn proof_proof_variants(it: proof::Proof) { match it {
    proof::Proof::Missing => {}
    proof::Proof::CommonFactor => {}
    proof::Proof::Descent(f0) => { let _: Box<proof::Descent> = f0; }
    proof::Proof::Base(f0) => { let _: Vec<proof::Descent> = f0; }
    proof::Proof::Squares(f0) => { let _: Box<proof::Squares> = f0; }
    proof::Proof::Curve(f0) => { let _: Box<proof::Curve> = f0; }
    _ => {}
} }
implements!(proof::Proof: Send + Sync + Clone + Debug);

fn proof_descent_fields(proof::Descent { problem, exponent, primes, discriminant, class_number, branches, .. }: proof::Descent) { let _: Problem = problem; let _: Option<u64> = exponent; let _: Vec<rug::Integer> = primes; let _: i64 = discriminant; let _: u64 = class_number; let _: Vec<proof::Branch> = branches; }
implements!(proof::Descent: Send + Sync + Clone + Debug);

fn proof_valuation_variants(it: proof::Valuation) { match it {
    proof::Valuation::Fixed(f0) => { let _: u32 = f0; }
    proof::Valuation::Free => {}
    proof::Valuation::Plus => {}
    proof::Valuation::Minus => {}
    _ => {}
} }
implements!(proof::Valuation: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord);

fn proof_local_type_fields(proof::LocalType { prime, e, t, valuation, .. }: proof::LocalType) { let _: rug::Integer = prime; let _: u32 = e; let _: i64 = t; let _: proof::Valuation = valuation; }
implements!(proof::LocalType: Send + Sync + Clone + Debug + PartialEq + Eq);

fn proof_branch_fields(proof::Branch { types, g, m, multiple_of_n, steps, unreached, sweep, open_above, .. }: proof::Branch) { let _: Vec<proof::LocalType> = types; let _: rug::Integer = g; let _: rug::Integer = m; let _: u64 = multiple_of_n; let _: Vec<proof::Step> = steps; let _: Vec<rug::Integer> = unreached; let _: proof::Sweep = sweep; let _: Option<u64> = open_above; }
implements!(proof::Branch: Send + Sync + Clone + Debug);

fn proof_sweep_witnesses(it: &proof::Sweep) -> impl std::iter::DoubleEndedIterator<Item = (u64, u64)> + std::iter::ExactSizeIterator { proof::Sweep::witnesses(it) }
implements!(proof::Sweep: Send + Sync + Clone + Debug + Default);

fn proof_why_variants(it: proof::Why) { match it {
    proof::Why::Four => {}
    proof::Why::Small => {}
    proof::Why::Defective => {}
    proof::Why::ClassNumber => {}
    proof::Why::Order(f0) => { let _: rug::Integer = f0; }
    proof::Why::Valuations => {}
    proof::Why::Oriented => {}
    _ => {}
} }
implements!(proof::Why: Send + Sync + Clone + Debug + PartialEq + Eq);

fn proof_step_fields(proof::Step { n, why, classes, .. }: proof::Step) { let _: rug::Integer = n; let _: Vec<proof::Why> = why; let _: Vec<proof::Class> = classes; }
implements!(proof::Step: Send + Sync + Clone + Debug);

fn proof_class_fields(proof::Class { a, b, unit, closure, solutions, .. }: proof::Class) { let _: i64 = a; let _: i64 = b; let _: u32 = unit; let _: proof::Closure = closure; let _: Vec<Solution> = solutions; }
implements!(proof::Class: Send + Sync + Clone + Debug);

fn proof_closure_variants(it: proof::Closure) { match it {
    proof::Closure::Content => {}
    proof::Closure::SplitPrime(f0) => { let _: rug::Integer = f0; }
    proof::Closure::PrimePower { prime, exponent, .. } => { let _: u32 = prime; let _: u32 = exponent; }
    proof::Closure::PrimitiveDivisor => {}
    proof::Closure::LehmerSequence => {}
    proof::Closure::Thue(f0) => { let _: Box<(thue::Equation, thue::Proved)> = f0; }
    proof::Closure::Open(f0) => { let _: Option<Box<thue::Equation>> = f0; }
    _ => {}
} }
implements!(proof::Closure: Send + Sync + Clone + Debug);

fn proof_squares_fields(proof::Squares { d, factors, cases, .. }: proof::Squares) { let _: rug::Integer = d; let _: arith::Factorization = factors; let _: Vec<proof::Cubes> = cases; }
implements!(proof::Squares: Send + Sync + Clone + Debug);

fn proof_cubes_fields(proof::Cubes { r, coefficients, closure, .. }: proof::Cubes) { let _: u32 = r; let _: [rug::Integer; 2] = coefficients; let _: proof::Closure = closure; }
implements!(proof::Cubes: Send + Sync + Clone + Debug);

fn proof_curve_fields(proof::Curve { n, equation, explanation, method, .. }: proof::Curve) { let _: u32 = n; let _: String = equation; let _: String = explanation; let _: Option<&'static str> = method; }
implements!(proof::Curve: Send + Sync + Clone + Debug);

fn answer_problem(it: &Answer) -> &Problem { Answer::problem(it) }
fn answer_status(it: &Answer) -> Status { Answer::status(it) }
fn answer_solutions(it: &Answer) -> &[Solution] { Answer::solutions(it) }
fn answer_x_with_y_one(it: &Answer) -> Option<rug::Integer> { Answer::x_with_y_one(it) }
fn answer_open(it: &Answer) -> &[Open] { Answer::open(it) }
fn answer_max_degree(it: &Answer) -> u32 { Answer::max_degree(it) }
fn answer_cross_checks(it: &Answer) -> &[CrossCheck] { Answer::cross_checks(it) }
fn answer_proof(it: &Answer) -> &proof::Proof { Answer::proof(it) }
fn answer_explanation(it: &Answer) -> String { Answer::explanation(it) }
fn answer_outline(it: &Answer) -> Vec<String> { Answer::outline(it) }
implements!(Answer: Send + Sync + Clone + Debug);

fn cross_check_fields(CrossCheck { n, curve, method, .. }: CrossCheck) { let _: u32 = n; let _: String = curve; let _: Option<&'static str> = method; }
implements!(CrossCheck: Send + Sync + Clone + Debug + PartialEq + Eq + Display);

fn solution_fields(Solution { n, y, x }: Solution) { let _: u32 = n; let _: rug::Integer = y; let _: rug::Integer = x; }
implements!(Solution: Send + Sync + Clone + Debug + PartialEq + Eq + Hash + PartialOrd + Ord);

fn status_variants(it: Status) { match it {
    Status::Proved => {}
    Status::Incomplete => {}
} }
implements!(Status: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display);

fn error_variants(it: Error) { match it {
    Error::OutOfRange { name, range, .. } => { let _: &'static str = name; let _: String = range; }
    Error::NegativeC2 => {}
    Error::Discriminant { discriminant, limit, .. } => { let _: rug::Integer = discriminant; let _: u64 = limit; }
    Error::UnknownField { cofactor, limit, .. } => { let _: rug::Integer = cofactor; let _: u64 = limit; }
    Error::Branches(f0) => { let _: usize = f0; }
    Error::Disagreement(f0) => { let _: String = f0; }
    _ => {}
} }
fn error_is_bad_input(it: &Error) -> bool { Error::is_bad_input(it) }
implements!(Error: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

fn open_fields(Open { branch, exponents, reason, searched, .. }: Open) { let _: String = branch; let _: OpenExponents = exponents; let _: Reason = reason; let _: Option<String> = searched; }
fn open_case(it: &Open) -> String { Open::case(it) }
implements!(Open: Send + Sync + Clone + Debug + PartialEq + Eq + Display);

fn open_exponents_variants(it: OpenExponents) { match it {
    OpenExponents::One(f0) => { let _: rug::Integer = f0; }
    OpenExponents::PrimesAbove(f0) => { let _: u64 = f0; }
    OpenExponents::ModuloThree(f0) => { let _: u32 = f0; }
    OpenExponents::All => {}
    _ => {}
} }
implements!(OpenExponents: Send + Sync + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Display);

fn reason_variants(it: Reason) { match it {
    Reason::MaxExponent => {}
    Reason::UnitSolution => {}
    Reason::MaxDegree(f0) => { let _: u32 = f0; }
    Reason::Thue(f0) => { let _: String = f0; }
    Reason::Curve(f0) => { let _: String = f0; }
    Reason::Unfactored(f0) => { let _: arith::FactorError = f0; }
    Reason::Stopped(f0) => { let _: arith::Stopped = f0; }
    Reason::Interrupted(f0, f1) => { let _: arith::Stopped = f0; let _: rug::Integer = f1; }
    _ => {}
} }
fn reason_key(it: &Reason) -> &'static str { Reason::key(it) }
implements!(Reason: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<arith::Stopped>);

const _: u32 = Options::DEFAULT_MAX_DEGREE;
const _: u64 = Options::DEFAULT_MAX_EXPONENT;
fn options_with_max_degree(it: Options, degree: u32) -> Options { Options::with_max_degree(it, degree) }
fn options_with_max_exponent(it: Options, exponent: u64) -> Result<Options, Error> { Options::with_max_exponent(it, exponent) }
fn options_with_cross_check(it: Options, cross_check: bool) -> Options { Options::with_cross_check(it, cross_check) }
fn options_with_budget(it: Options, budget: arith::Budget) -> Options { Options::with_budget(it, budget) }
implements!(Options: Send + Sync + Clone + Debug + Default);

fn condition_variants(it: Condition) { match it {
    Condition::NegativeC2 => {}
    Condition::CommonFactor => {}
    Condition::SevenModEight => {}
    Condition::SquareFactor => {}
    _ => {}
} }
implements!(Condition: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display);

fn exponents_variants(it: Exponents) { match it {
    Exponents::Basic => {}
    Exponents::All => {}
    Exponents::One(f0) => { let _: u64 = f0; }
    Exponents::Base(f0) => { let _: rug::Integer = f0; }
    _ => {}
} }
implements!(Exponents: Send + Sync + Clone + Debug + Default + PartialEq + Eq + Hash);

fn problem_cost(it: &Problem, options: &Options) -> u64 { Problem::cost(it, options) }
fn problem_new(c1: impl Into<rug::Integer>, c2: impl Into<rug::Integer>) -> Result<Problem, Error> { Problem::new(c1, c2) }
fn problem_with_lambda(it: Problem, lambda: impl Into<rug::Integer>) -> Result<Problem, Error> { Problem::with_lambda(it, lambda) }
fn problem_with_any_gcd(it: Problem, any_gcd: bool) -> Problem { Problem::with_any_gcd(it, any_gcd) }
fn problem_with_exponents(it: Problem, exponents: Exponents) -> Result<Problem, Error> { Problem::with_exponents(it, exponents) }
fn problem_c1(it: &Problem) -> &rug::Integer { Problem::c1(it) }
fn problem_c2(it: &Problem) -> &rug::Integer { Problem::c2(it) }
fn problem_lambda(it: &Problem) -> &rug::Integer { Problem::lambda(it) }
fn problem_any_gcd(it: &Problem) -> bool { Problem::any_gcd(it) }
fn problem_exponents(it: &Problem) -> &Exponents { Problem::exponents(it) }
fn problem_broken_condition(it: &Problem) -> Option<Condition> { Problem::broken_condition(it) }
fn problem_conditions(it: &Problem) -> String { Problem::conditions(it) }
fn problem_solve(it: &Problem, options: &Options) -> Result<Answer, Error> { Problem::solve(it, options) }
implements!(Problem: Send + Sync + Clone + Debug + PartialEq + Eq + Hash + Display);
