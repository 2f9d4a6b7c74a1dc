//! The public items of `thue`, as released.

use thue::{Equation, Family, Form, FormError, Incomplete, Infinite, Options, Outcome, Proof,
    Proved, Reason, Solution, Solver, proof};
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

fn same_proof_generator(it: thue::proof::Generator) -> numfield::Generator { it }
fn same_proof_prime_ideal(it: thue::proof::PrimeIdeal) -> numfield::PrimeIdeal { it }
fn same_proof_relation(it: thue::proof::Relation) -> numfield::Relation { it }
fn same_proof_witness(it: thue::proof::Witness) -> numfield::Witness { it }
fn same_budget(it: thue::Budget) -> arith::Budget { it }
fn same_progress(it: thue::Progress) -> arith::Progress { it }
fn same_stopped(it: thue::Stopped) -> arith::Stopped { it }
fn same_parse_error(it: thue::ParseError) -> polyparse::Error { it }
const _: () = assert!(thue::MAX_DEGREE == polyparse::MAX_DEGREE);
const _: () = assert!(thue::MAX_DIGITS == polyparse::MAX_DIGITS);
const _: () = assert!(thue::MAX_NESTING == polyparse::MAX_NESTING);
fn same_integer(it: thue::Integer) -> rug::Integer { it }
fn same_proof_basis(it: proof::Basis) -> [[rug::Integer; 2]; 2] { it }

fn proof_proof_fields(proof::Proof { shape, rhs, either_sign, route, .. }: proof::Proof) { let _: std::sync::Arc<proof::Shape> = shape; let _: rug::Integer = rhs; let _: bool = either_sign; let _: proof::Route = route; }
implements!(proof::Proof: Send + Sync + Display + Clone + Debug);

fn proof_shape_fields(proof::Shape { basis, content, factors, working, radical, .. }: proof::Shape) { let _: proof::Basis = basis; let _: rug::Integer = content; let _: Vec<(Form, u32)> = factors; let _: Form = working; let _: Form = radical; }
implements!(proof::Shape: Send + Sync + Clone + Debug);

fn proof_route_variants(it: proof::Route) { match it {
    proof::Route::Zero => {}
    proof::Route::NoValue => {}
    proof::Route::Linear => {}
    proof::Route::Divisors { value, .. } => { let _: arith::Factorization = value; }
    proof::Route::Sublattices { value, signs, cases, units, .. } => { let _: arith::Factorization = value; let _: Vec<i8> = signs; let _: Vec<proof::Case> = cases; let _: Option<std::sync::Arc<proof::Units>> = units; }
    proof::Route::Values(f0) => { let _: Vec<proof::Proof> = f0; }
    _ => {}
} }
implements!(proof::Route: Send + Sync + Clone + Debug);

fn proof_case_fields(proof::Case { gcd, basis, closure, .. }: proof::Case) { let _: rug::Integer = gcd; let _: proof::Basis = basis; let _: proof::Closure = closure; }
implements!(proof::Case: Send + Sync + Clone + Debug);

fn proof_closure_variants(it: proof::Closure) { match it {
    proof::Closure::Modulus(f0) => { let _: u32 = f0; }
    proof::Closure::Separation(f0) => { let _: rug::Integer = f0; }
    proof::Closure::Cycle(f0) => { let _: u64 = f0; }
    proof::Closure::Baker(f0) => { let _: Box<proof::Bounds> = f0; }
    _ => {}
} }
implements!(proof::Closure: Send + Sync + Clone + Debug);

fn proof_units_fields(proof::Units { field, exponents, .. }: proof::Units) { let _: numfield::Witness = field; let _: Vec<Vec<rug::Integer>> = exponents; }
implements!(proof::Units: Send + Sync + Clone + Debug);

fn proof_bounds_fields(proof::Bounds { generator, index, places, roots, y, v, .. }: proof::Bounds) { let _: numfield::Generator = generator; let _: rug::Integer = index; let _: u32 = places; let _: Vec<proof::RootBound> = roots; let _: rug::Integer = y; let _: rug::Integer = v; }
implements!(proof::Bounds: Send + Sync + Clone + Debug);

fn proof_root_bound_fields(proof::RootBound { matveev, units, multipliers, reduced, .. }: proof::RootBound) { let _: rug::Integer = matveev; let _: [usize; 2] = units; let _: Vec<rug::Integer> = multipliers; let _: rug::Integer = reduced; }
implements!(proof::RootBound: Send + Sync + Clone + Debug);

fn equation_new(form: Form, rhs: rug::Integer) -> Equation { Equation::new(form, rhs) }
fn equation_form(it: &Equation) -> &Form { Equation::form(it) }
fn equation_rhs(it: &Equation) -> &rug::Integer { Equation::rhs(it) }
fn equation_is_inequality(it: &Equation) -> bool { Equation::is_inequality(it) }
fn equation_variables(it: &Equation) -> [&str; 2] { Equation::variables(it) }
fn equation_solve(it: &Equation, options: &Options) -> Outcome { Equation::solve(it, options) }
implements!(Equation: Send + Sync + Clone + Debug + PartialEq + Eq + Display + std::str::FromStr<Err = polyparse::Error>);

fn family_variants(it: Family) { match it {
    Family::Line { start, step } => { let _: Solution = start; let _: Solution = step; }
    Family::Orbit { start, next, trace } => { let _: Solution = start; let _: Solution = next; let _: rug::Integer = trace; }
    _ => {}
} }
fn family_start(it: &Family) -> &Solution { Family::start(it) }
fn family_members(it: &Family) -> impl Iterator<Item = Solution> + use<> { Family::members(it) }
implements!(Family: Send + Sync + Clone + Debug + PartialEq + Eq + Display);

fn infinite_families(it: &Infinite) -> &[Family] { Infinite::families(it) }
fn infinite_solutions(it: &Infinite) -> &[Solution] { Infinite::solutions(it) }
fn infinite_proof(it: &Infinite) -> &proof::Proof { Infinite::proof(it) }
implements!(Infinite: Send + Sync + Clone + Debug + Display);

fn form_new(coefficients: Vec<rug::Integer>) -> Result<Form, FormError> { Form::new(coefficients) }
fn form_degree(it: &Form) -> u32 { Form::degree(it) }
fn form_coefficients(it: &Form) -> &[rug::Integer] { Form::coefficients(it) }
fn form_eval(it: &Form, x: &rug::Integer, y: &rug::Integer) -> rug::Integer { Form::eval(it, x, y) }
implements!(Form: Send + Sync + Clone + Debug + PartialEq + Eq + Hash + Display);

fn form_error_variants(it: FormError) { match it {
    FormError::Constant => {}
    FormError::Zero => {}
    FormError::Degree => {}
    _ => {}
} }
implements!(FormError: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display);

fn options_with_max_degree(it: Options, degree: u32) -> Options { Options::with_max_degree(it, degree) }
fn options_with_budget(it: Options, budget: arith::Budget) -> Options { Options::with_budget(it, budget) }
implements!(Options: Send + Sync + Clone + Debug + Default);

fn incomplete_solutions(it: &Incomplete) -> &[Solution] { Incomplete::solutions(it) }
fn incomplete_reason(it: &Incomplete) -> &Reason { Incomplete::reason(it) }
fn incomplete_searched(it: &Incomplete) -> Option<&rug::Integer> { Incomplete::searched(it) }
implements!(Incomplete: Send + Sync + Clone + Debug + Display);

fn outcome_variants(it: Outcome) { match it {
    Outcome::Proved(f0) => { let _: Proved = f0; }
    Outcome::Infinite(f0) => { let _: Infinite = f0; }
    Outcome::Incomplete(f0) => { let _: Incomplete = f0; }
    _ => {}
} }
fn outcome_solutions(it: &Outcome) -> &[Solution] { Outcome::solutions(it) }
fn outcome_is_proved(it: &Outcome) -> bool { Outcome::is_proved(it) }
implements!(Outcome: Send + Sync + Clone + Debug);

fn proved_solutions(it: &Proved) -> &[Solution] { Proved::solutions(it) }
fn proved_proof(it: &Proved) -> &proof::Proof { Proved::proof(it) }
implements!(Proved: Send + Sync + Clone + Debug);

fn reason_variants(it: Reason) { match it {
    Reason::Stopped(f0) => { let _: arith::Stopped = f0; }
    Reason::Degree { degree, limit } => { let _: u32 = degree; let _: u32 = limit; }
    Reason::Unfactored(f0) => { let _: rug::Integer = f0; }
    Reason::Interrupted { stopped, number } => { let _: arith::Stopped = stopped; let _: rug::Integer = number; }
    Reason::FieldTooLarge => {}
    Reason::NotReduced => {}
    Reason::TooManyCases => {}
    Reason::LongCycle => {}
    Reason::LargeInequality => {}
    _ => {}
} }
implements!(Reason: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<arith::Stopped> + From<numfield::Error>);

fn solution_fields(Solution { x, y }: Solution) { let _: rug::Integer = x; let _: rug::Integer = y; }
implements!(Solution: Send + Sync + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + From<[rug::Integer; 2]> + PartialEq<(i64, i64)> + Display);

fn proof_fields(Proof { shape, rhs, either_sign, route, .. }: Proof) { let _: std::sync::Arc<proof::Shape> = shape; let _: rug::Integer = rhs; let _: bool = either_sign; let _: proof::Route = route; }

fn solver_solve_up_to(it: &mut Solver, m: &rug::Integer) -> Outcome { Solver::solve_up_to(it, m) }
fn solver_new(form: &Form, options: &Options) -> Solver { Solver::new(form, options) }
fn solver_set_options(it: &mut Solver, options: &Options) { Solver::set_options(it, options) }
fn solver_solve(it: &mut Solver, m: &rug::Integer) -> Outcome { Solver::solve(it, m) }
implements!(Solver: Send + Sync + Clone + Debug);
const _: u32 = thue::MAX_INEQUALITY;
const _: u64 = thue::MAX_CASES;
const _: u64 = thue::MAX_CYCLE_STEPS;
