//! The public items of `ball`, as released.

use ball::{Ball, Complex, Mag, Roots};
use std::fmt::Debug;
use std::fmt::Display;

fn complex_fields(Complex { re, im }: Complex) { let _: Ball = re; let _: Ball = im; }
fn complex_is_real(it: &Complex) -> bool { Complex::is_real(it) }
fn complex_conjugate(it: &Complex) -> Complex { Complex::conjugate(it) }
fn complex_with_precision(it: &Complex, precision: u32) -> Complex { Complex::with_precision(it, precision) }
fn complex_mul_integer(it: &Complex, n: &rug::Integer) -> Complex { Complex::mul_integer(it, n) }
fn complex_norm(it: &Complex) -> Ball { Complex::norm(it) }
fn complex_abs_upper(it: &Complex) -> Mag { Complex::abs_upper(it) }
fn complex_abs_lower(it: &Complex) -> Mag { Complex::abs_lower(it) }
fn complex_distance_lower(it: &Complex, other: &Complex) -> Mag { Complex::distance_lower(it, other) }
fn complex_ln_abs(it: &Complex) -> Ball { Complex::ln_abs(it) }
fn complex_arg_mod_pi(it: &Complex) -> Ball { Complex::arg_mod_pi(it) }
implements!(Complex: Send + Sync + Clone + Debug + From<Ball>);
implements!(&'static Complex: std::ops::Add<Output = Complex> + std::ops::Sub<Output = Complex> + std::ops::Mul<Output = Complex> + std::ops::Div<Output = Complex>);

fn mag_add_up(it: Mag, other: Mag) -> Mag { Mag::add_up(it, other) }
fn mag_sub_down(it: Mag, other: Mag) -> Mag { Mag::sub_down(it, other) }
fn mag_mul_up(it: Mag, other: Mag) -> Mag { Mag::mul_up(it, other) }
fn mag_mul_down(it: Mag, other: Mag) -> Mag { Mag::mul_down(it, other) }
fn mag_div_up(it: Mag, other: Mag) -> Mag { Mag::div_up(it, other) }
fn mag_pow_up(it: Mag, power: u32) -> Mag { Mag::pow_up(it, power) }
fn mag_root_up(it: Mag, k: u32) -> Mag { Mag::root_up(it, k) }
fn mag_hypot_up(it: Mag, other: Mag) -> Mag { Mag::hypot_up(it, other) }
fn mag_hypot_down(it: Mag, other: Mag) -> Mag { Mag::hypot_down(it, other) }
const _: Mag = Mag::ZERO;
const _: Mag = Mag::ONE;
const _: Mag = Mag::INFINITY;
const fn mag_pow2(exponent: i64) -> Mag { Mag::pow2(exponent) }
fn mag_from_u32(n: u32) -> Mag { Mag::from_u32(n) }
fn mag_integer_up(n: &rug::Integer) -> Mag { Mag::integer_up(n) }
fn mag_integer_down(n: &rug::Integer) -> Mag { Mag::integer_down(n) }
fn mag_is_zero(it: Mag) -> bool { Mag::is_zero(it) }
fn mag_is_finite(it: Mag) -> bool { Mag::is_finite(it) }
fn mag_log2_ceil(it: Mag) -> i64 { Mag::log2_ceil(it) }
fn mag_log2_floor(it: Mag) -> i64 { Mag::log2_floor(it) }
fn mag_ln_up(it: Mag) -> Mag { Mag::ln_up(it) }
fn mag_mul_pow2(it: Mag, shift: i64) -> Mag { Mag::mul_pow2(it, shift) }
fn mag_to_float(it: Mag) -> rug::Float { Mag::to_float(it) }
fn mag_ceil(it: Mag) -> Option<rug::Integer> { Mag::ceil(it) }
fn mag_to_f64(it: Mag) -> f64 { Mag::to_f64(it) }
implements!(Mag: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Ord + PartialOrd);
fn invert(rows: Vec<Vec<Ball>>) -> Option<(Vec<Vec<Ball>>, Ball)> { ball::invert(rows) }

fn ball_pi(precision: u32) -> Ball { Ball::pi(precision) }
fn ball_ln(it: &Ball) -> Ball { Ball::ln(it) }
fn ball_exp(it: &Ball) -> Ball { Ball::exp(it) }
fn ball_sqrt(it: &Ball) -> Ball { Ball::sqrt(it) }
fn ball_atan(it: &Ball) -> Ball { Ball::atan(it) }
fn ball_sin(it: &Ball) -> Ball { Ball::sin(it) }
fn ball_cos(it: &Ball) -> Ball { Ball::cos(it) }
fn ball_fractions(it: &Ball, limit: &rug::Integer) -> Option<impl Iterator<Item = (rug::Integer, rug::Integer)> + use<>> { Ball::fractions(it, limit) }
fn ball_new(midpoint: rug::Float, radius: Mag) -> Ball { Ball::new(midpoint, radius) }
fn ball_zero(precision: u32) -> Ball { Ball::zero(precision) }
fn ball_whole(precision: u32) -> Ball { Ball::whole(precision) }
fn ball_from_i64(n: i64, precision: u32) -> Ball { Ball::from_i64(n, precision) }
fn ball_from_integer(n: &rug::Integer, precision: u32) -> Ball { Ball::from_integer(n, precision) }
fn ball_from_rational(q: &rug::Rational, precision: u32) -> Ball { Ball::from_rational(q, precision) }
fn ball_midpoint(it: &Ball) -> &rug::Float { Ball::midpoint(it) }
fn ball_radius(it: &Ball) -> Mag { Ball::radius(it) }
fn ball_precision(it: &Ball) -> u32 { Ball::precision(it) }
fn ball_with_precision(it: &Ball, precision: u32) -> Ball { Ball::with_precision(it, precision) }
fn ball_widened(it: Ball, error: Mag) -> Ball { Ball::widened(it, error) }
fn ball_abs_upper(it: &Ball) -> Mag { Ball::abs_upper(it) }
fn ball_abs_lower(it: &Ball) -> Mag { Ball::abs_lower(it) }
fn ball_upper(it: &Ball) -> rug::Float { Ball::upper(it) }
fn ball_lower(it: &Ball) -> rug::Float { Ball::lower(it) }
fn ball_contains_zero(it: &Ball) -> bool { Ball::contains_zero(it) }
fn ball_is_positive(it: &Ball) -> bool { Ball::is_positive(it) }
fn ball_is_negative(it: &Ball) -> bool { Ball::is_negative(it) }
fn ball_is_below(it: &Ball, other: &Ball) -> bool { Ball::is_below(it, other) }
fn ball_round(it: &Ball) -> rug::Integer { Ball::round(it) }
fn ball_round_scaled(it: &Ball, shift: i32) -> rug::Integer { Ball::round_scaled(it, shift) }
fn ball_unique_integer(it: &Ball) -> Option<rug::Integer> { Ball::unique_integer(it) }
fn ball_to_f64(it: &Ball) -> f64 { Ball::to_f64(it) }
fn ball_abs(it: &Ball) -> Ball { Ball::abs(it) }
fn ball_square(it: &Ball) -> Ball { Ball::square(it) }
fn ball_mul_pow2(it: &Ball, shift: i32) -> Ball { Ball::mul_pow2(it, shift) }
fn ball_mul_i64(it: &Ball, n: i64) -> Ball { Ball::mul_i64(it, n) }
fn ball_mul_integer(it: &Ball, n: &rug::Integer) -> Ball { Ball::mul_integer(it, n) }
fn ball_div_integer(it: &Ball, n: &rug::Integer) -> Ball { Ball::div_integer(it, n) }
fn ball_combination<'a>(terms: impl IntoIterator<Item = (&'a rug::Integer, &'a Ball)>, precision: u32) -> Ball { Ball::combination(terms, precision) }
implements!(Ball: Send + Sync + std::ops::Neg<Output = Ball> + std::ops::AddAssign<&'static Ball> + std::ops::AddAssign<&'static rug::Integer> + std::ops::SubAssign<&'static Ball> + std::ops::SubAssign<&'static rug::Integer> + std::ops::MulAssign<&'static Ball> + Clone + Debug + Display);
implements!(Complex: From<Ball>);
implements!(&'static Ball: std::ops::Add<Output = Ball> + std::ops::Sub<Output = Ball> + std::ops::Mul<Output = Ball> + std::ops::Div<Output = Ball> + std::ops::Neg<Output = Ball>);

fn roots_isolate(coefficients: &[rug::Integer], budget: &arith::Budget) -> Result<Roots, arith::Stopped> { Roots::isolate(coefficients, budget) }
fn roots_refine(it: &mut Roots, bits: u32, budget: &arith::Budget) -> Result<(), arith::Stopped> { Roots::refine(it, bits, budget) }
fn roots_places(it: &Roots) -> &[Complex] { Roots::places(it) }
fn roots_all(it: &Roots) -> Vec<Complex> { Roots::all(it) }
fn roots_real_count(it: &Roots) -> usize { Roots::real_count(it) }
fn roots_separation(it: &Roots, place: usize) -> Mag { Roots::separation(it, place) }
implements!(Roots: Send + Sync + Clone + Debug);
