//! The public items of `arith`, as released.

use arith::{Budget, EllipticStep, FactorError, Factorization, Poly, PrimeCertificate, Progress,
    Stopped};
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

fn word_mul_mod(a: u64, b: u64, m: u64) -> u64 { arith::word::mul_mod(a, b, m) }
fn word_pow_mod(base: u64, exponent: u64, m: u64) -> u64 { arith::word::pow_mod(base, exponent, m) }
fn word_inv_mod(a: u64, m: u64) -> Option<u64> { arith::word::inv_mod(a, m) }
fn word_sqrt_mod(a: u64, p: u64) -> Option<u64> { arith::word::sqrt_mod(a, p) }
fn word_kronecker(a: i64, n: u64) -> i32 { arith::word::kronecker(a, n) }

fn budget_with_deadline(it: Budget, deadline: std::time::Instant) -> Budget { Budget::with_deadline(it, deadline) }
fn budget_with_timeout(it: Budget, timeout: std::time::Duration) -> Budget { Budget::with_timeout(it, timeout) }
fn budget_with_cancel(it: Budget, flag: std::sync::Arc<std::sync::atomic::AtomicBool>) -> Budget { Budget::with_cancel(it, flag) }
fn budget_with_progress(it: Budget, listener: impl Fn(Progress) + Send + Sync + 'static) -> Budget { Budget::with_progress(it, listener) }
fn budget_check(it: &Budget) -> Result<(), Stopped> { Budget::check(it) }
fn budget_report(it: &Budget, stage: &'static str, done: u64, total: u64) -> Result<(), Stopped> { Budget::report(it, stage, done, total) }
implements!(Budget: Send + Sync + Clone + Default + Debug);

fn progress_fields(Progress { stage, done, total, .. }: Progress) { let _: &'static str = stage; let _: u64 = done; let _: u64 = total; }
implements!(Progress: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

fn stopped_variants(it: Stopped) { match it {
    Stopped::Deadline => {}
    Stopped::Cancelled => {}
    _ => {}
} }
implements!(Stopped: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display);
implements!(FactorError: From<Stopped>);

fn factor_error_variants(it: FactorError) { match it {
    FactorError::Zero => {}
    FactorError::Unfactored(f0) => { let _: rug::Integer = f0; }
    FactorError::Unproved(f0) => { let _: rug::Integer = f0; }
    FactorError::Stopped(f0) => { let _: Stopped = f0; }
    _ => {}
} }
implements!(FactorError: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<Stopped>);

fn factorization_primes(it: &Factorization) -> &[(rug::Integer, u32)] { Factorization::primes(it) }
fn factorization_value(it: &Factorization) -> rug::Integer { Factorization::value(it) }
fn factorization_squarefree_part(it: &Factorization) -> rug::Integer { Factorization::squarefree_part(it) }
fn factorization_square_part_root(it: &Factorization) -> rug::Integer { Factorization::square_part_root(it) }
fn factorization_divisor_count(it: &Factorization) -> u64 { Factorization::divisor_count(it) }
fn factorization_divisors(it: &Factorization) -> Vec<rug::Integer> { Factorization::divisors(it) }
fn factorization_mul(it: &Factorization, other: &Factorization) -> Factorization { Factorization::mul(it, other) }
fn factorization_gcd(it: &Factorization, n: &rug::Integer) -> Factorization { Factorization::gcd(it, n) }
implements!(Factorization: Send + Sync + Clone + Debug + Default + PartialEq + Eq + Hash + From<u64> + Display);
fn factor(n: &rug::Integer, budget: &Budget) -> Result<Factorization, FactorError> { arith::factor(n, budget) }
fn factor_partly(n: &rug::Integer, effort: u64) -> (Vec<(rug::Integer, u32)>, rug::Integer) { arith::factor_partly(n, effort) }
fn factor_u64(n: u64) -> Vec<(u64, u32)> { arith::factor_u64(n) }
fn sqrt_mod_prime(a: &rug::Integer, p: &rug::Integer) -> Option<rug::Integer> { arith::sqrt_mod_prime(a, p) }

fn poly_factor(it: &Poly, budget: &Budget) -> Result<(rug::Integer, Vec<(Poly, u32)>), Stopped> { Poly::factor(it, budget) }
fn poly_gcd(it: &Poly, other: &Poly) -> Poly { Poly::gcd(it, other) }
fn poly_squarefree_part(it: &Poly) -> Poly { Poly::squarefree_part(it) }
fn poly_discriminant(it: &Poly) -> rug::Integer { Poly::discriminant(it) }
fn poly_discriminant_within(it: &Poly, budget: &Budget) -> Result<rug::Integer, Stopped> { Poly::discriminant_within(it, budget) }
fn poly_roots_mod(it: &Poly, p: &rug::Integer) -> Vec<rug::Integer> { Poly::roots_mod(it, p) }
fn poly_roots_mod_u64(it: &Poly, p: u64) -> Vec<u64> { Poly::roots_mod_u64(it, p) }
fn poly_integer_roots(it: &Poly) -> Vec<rug::Integer> { Poly::integer_roots(it) }
fn poly_new(coefficients: Vec<rug::Integer>) -> Poly { Poly::new(coefficients) }
fn poly_coefficients(it: &Poly) -> &[rug::Integer] { Poly::coefficients(it) }
fn poly_degree(it: &Poly) -> usize { Poly::degree(it) }
fn poly_is_zero(it: &Poly) -> bool { Poly::is_zero(it) }
fn poly_leading(it: &Poly) -> &rug::Integer { Poly::leading(it) }
fn poly_eval(it: &Poly, x: &rug::Integer) -> rug::Integer { Poly::eval(it, x) }
fn poly_derivative(it: &Poly) -> Poly { Poly::derivative(it) }
fn poly_content(it: &Poly) -> rug::Integer { Poly::content(it) }
fn poly_primitive_part(it: &Poly) -> Poly { Poly::primitive_part(it) }
fn poly_mul(it: &Poly, other: &Poly) -> Poly { Poly::mul(it, other) }
fn poly_div_exact(it: &Poly, divisor: &Poly) -> Option<Poly> { Poly::div_exact(it, divisor) }
implements!(Poly: Send + Sync + Clone + Debug + Default + PartialEq + Eq + Hash + Display);

fn elliptic_step_fields(EllipticStep { n, a, b, x, y, cofactor, q, .. }: EllipticStep) { let _: rug::Integer = n; let _: rug::Integer = a; let _: rug::Integer = b; let _: rug::Integer = x; let _: rug::Integer = y; let _: rug::Integer = cofactor; let _: rug::Integer = q; }
implements!(EllipticStep: Send + Sync + Clone + Debug + PartialEq + Eq);

fn prime_certificate_fields(PrimeCertificate { steps, .. }: PrimeCertificate) { let _: Vec<EllipticStep> = steps; }
fn prime_certificate_proves(it: &PrimeCertificate, n: &rug::Integer) -> bool { PrimeCertificate::proves(it, n) }
implements!(PrimeCertificate: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
fn is_prime_u64(n: u64) -> bool { arith::is_prime_u64(n) }
fn prime_certificate(n: &rug::Integer, budget: &Budget) -> Result<PrimeCertificate, FactorError> { arith::prime_certificate(n, budget) }
fn primes() -> impl Iterator<Item = u64> { arith::primes() }
