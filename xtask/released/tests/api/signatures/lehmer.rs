//! The public items of `lehmer`, as released.

use lehmer::{CaseOne, CaseOneError, Closure, Pair, PairError, Root, Solved, Step};
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

fn case_one_new(m: impl Into<rug::Integer>, w: impl Into<rug::Integer>, t: &arith::Factorization) -> CaseOne { CaseOne::new(m, w, t) }
fn case_one_solve(it: &CaseOne, p: u64, budget: &arith::Budget) -> Result<Solved, CaseOneError> { CaseOne::solve(it, p, budget) }
implements!(CaseOne: Send + Sync + Clone + Debug);

fn case_one_error_variants(it: CaseOneError) { match it {
    CaseOneError::Stopped(f0) => { let _: arith::Stopped = f0; }
    CaseOneError::Hypothesis => {}
    CaseOneError::TooManyDivisors => {}
    CaseOneError::Undecided(f0) => { let _: rug::Integer = f0; }
    _ => {}
} }
implements!(CaseOneError: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<arith::Stopped>);

fn closure_variants(it: Closure) { match it {
    Closure::NotIntegral => {}
    Closure::Sieved(f0) => { let _: u32 = f0; }
    Closure::NoPrimitiveDivisor => {}
    Closure::Polynomial => {}
    _ => {}
} }
implements!(Closure: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

fn root_fields(Root { r, s, x, y, .. }: Root) { let _: rug::Integer = r; let _: rug::Integer = s; let _: rug::Integer = x; let _: rug::Integer = y; }
implements!(Root: Send + Sync + Clone + Debug + PartialEq + Eq);

fn solved_roots(it: &Solved) -> &[Root] { Solved::roots(it) }
fn solved_steps(it: &Solved) -> &[Step] { Solved::steps(it) }
implements!(Solved: Send + Sync + Clone + Debug + Default + PartialEq + Eq);

fn step_fields(Step { s, closure, .. }: Step) { let _: rug::Integer = s; let _: Closure = closure; }
implements!(Step: Send + Sync + Clone + Debug + PartialEq + Eq);
fn defective_pairs(n: u64) -> Option<Vec<Pair>> { lehmer::defective_pairs(n) }
fn primitive_divisor_exponents(field: qfield::Field, q: &rug::Integer, budget: &arith::Budget) -> Result<Vec<rug::Integer>, arith::FactorError> { lehmer::primitive_divisor_exponents(field, q, budget) }

fn pair_new(a: impl Into<rug::Integer>, b: impl Into<rug::Integer>) -> Result<Pair, PairError> { Pair::new(a, b) }
fn pair_a(it: &Pair) -> &rug::Integer { Pair::a(it) }
fn pair_b(it: &Pair) -> &rug::Integer { Pair::b(it) }
fn pair_norm(it: &Pair) -> rug::Integer { Pair::norm(it) }
fn pair_is_equivalent(it: &Pair, other: &Pair) -> bool { Pair::is_equivalent(it, other) }
fn pair_term(it: &Pair, n: u32) -> rug::Integer { Pair::term(it, n) }
fn pair_primitive_part(it: &Pair, n: u32) -> rug::Integer { Pair::primitive_part(it, n) }
fn pair_primitive_divisors(it: &Pair, n: u32, budget: &arith::Budget) -> Result<Vec<rug::Integer>, arith::FactorError> { Pair::primitive_divisors(it, n, budget) }
fn pair_is_defective(it: &Pair, n: u32) -> bool { Pair::is_defective(it, n) }
implements!(Pair: Send + Sync + Clone + Debug + PartialEq + Eq + Hash + Display);

fn pair_error_variants(it: PairError) { match it {
    PairError::NotIntegral => {}
    PairError::Zero => {}
    PairError::NotCoprime => {}
    PairError::RootOfUnity => {}
    _ => {}
} }
implements!(PairError: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display);
