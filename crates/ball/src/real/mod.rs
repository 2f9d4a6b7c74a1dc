//! Real balls.

mod operators;

use crate::Mag;
use rug::float::Round;
use rug::ops::AssignRound;
use rug::{Float, Integer, Rational};
use std::cmp::Ordering;
use std::fmt;

/// The interval `midpoint ± radius`.
///
/// A result has the larger precision of its operands. Comparisons answer `true`
/// only when they hold for every point.
///
/// ```
/// use ball::Ball;
///
/// let third = &Ball::from_i64(1, 64) / &Ball::from_i64(3, 64);
/// assert_eq!(third.mul_i64(6).unique_integer().unwrap(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct Ball {
    mid: Float,
    rad: Mag,
}

/// A bound on the error of a correctly rounded `result`.
fn rounding_error(result: &Float, direction: Ordering) -> Mag {
    if direction == Ordering::Equal {
        return Mag::ZERO;
    }
    let underflow = i64::from(rug::float::exp_min());
    let last_place = result
        .get_exp()
        .map_or(underflow, |e| i64::from(e) - i64::from(result.prec()));
    Mag::pow2(last_place.max(underflow))
}

impl Ball {
    /// The ball around `value`, rounded to `precision` bits, of radius `spread` and the rounding.
    pub(crate) fn rounded<T>(precision: u32, value: T, spread: Mag) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (mid, direction) = Float::with_val_round(precision, value, Round::Nearest);
        let mut ball = Self { mid, rad: spread };
        ball.account(direction);
        ball
    }

    /// Adds the rounding error of the midpoint, and keeps the midpoint finite.
    fn account(&mut self, direction: Ordering) {
        if self.mid.is_finite() {
            self.rad = self.rad.add_up(rounding_error(&self.mid, direction));
        } else {
            *self = Self::whole(self.precision());
        }
    }

    /// The ball with exactly this midpoint and radius.
    pub fn new(midpoint: Float, radius: Mag) -> Self {
        let mut ball = Self {
            mid: midpoint,
            rad: radius,
        };
        ball.account(Ordering::Equal);
        ball
    }

    /// Exactly zero.
    pub fn zero(precision: u32) -> Self {
        Self {
            mid: Float::new(precision),
            rad: Mag::ZERO,
        }
    }

    /// The whole line.
    pub fn whole(precision: u32) -> Self {
        Self {
            mid: Float::new(precision),
            rad: Mag::INFINITY,
        }
    }

    /// A ball around `n`.
    pub fn from_i64(n: i64, precision: u32) -> Self {
        Self::rounded(precision, n, Mag::ZERO)
    }

    /// A ball around `n`.
    pub fn from_integer(n: &Integer, precision: u32) -> Self {
        Self::rounded(precision, n, Mag::ZERO)
    }

    /// A ball around `q`.
    pub fn from_rational(q: &Rational, precision: u32) -> Self {
        Self::rounded(precision, q, Mag::ZERO)
    }

    /// The centre.
    pub fn midpoint(&self) -> &Float {
        &self.mid
    }

    /// The radius.
    pub fn radius(&self) -> Mag {
        self.rad
    }

    /// The bits of the midpoint.
    pub fn precision(&self) -> u32 {
        self.mid.prec()
    }

    /// A ball that contains this one, with a midpoint of `precision` bits.
    #[must_use]
    pub fn with_precision(&self, precision: u32) -> Self {
        Self::rounded(precision, &self.mid, self.rad)
    }

    /// This ball with `error` added to its radius.
    #[must_use]
    pub fn widened(mut self, error: Mag) -> Self {
        self.rad = self.rad.add_up(error);
        self
    }

    /// At least `|x|` for every point.
    pub fn abs_upper(&self) -> Mag {
        Mag::float_up(&self.mid).add_up(self.rad)
    }

    /// At most `|x|` for every point.
    pub fn abs_lower(&self) -> Mag {
        Mag::float_down(&self.mid).sub_down(self.rad)
    }

    /// At least every point; may be infinite.
    pub fn upper(&self) -> Float {
        Float::with_val_round(
            self.precision(),
            &self.mid + &self.rad.to_float(),
            Round::Up,
        )
        .0
    }

    /// At most every point; may be infinite.
    pub fn lower(&self) -> Float {
        Float::with_val_round(
            self.precision(),
            &self.mid - &self.rad.to_float(),
            Round::Down,
        )
        .0
    }

    /// Whether zero could not be excluded.
    pub fn contains_zero(&self) -> bool {
        self.abs_lower().is_zero()
    }

    /// Whether every point is positive.
    pub fn is_positive(&self) -> bool {
        self.mid.is_sign_positive() && !self.contains_zero()
    }

    /// Whether every point is negative.
    pub fn is_negative(&self) -> bool {
        self.mid.is_sign_negative() && !self.contains_zero()
    }

    /// Whether every point is below every point of `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        (other - self).is_positive()
    }

    /// The integer nearest to the midpoint.
    pub fn round(&self) -> Integer {
        self.mid.to_integer().expect("a midpoint is finite")
    }

    /// The integer nearest to `2^shift` times the midpoint.
    pub fn round_scaled(&self, shift: i32) -> Integer {
        Float::with_val(self.precision(), &self.mid << shift)
            .to_integer()
            .unwrap_or_default()
    }

    /// The value of a ball known to hold an integer, if it is narrow enough to tell.
    pub fn unique_integer(&self) -> Option<Integer> {
        (self.rad < Mag::pow2(-1)).then(|| self.round())
    }

    /// The midpoint, for heuristics and messages.
    pub fn to_f64(&self) -> f64 {
        self.mid.to_f64()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self {
            mid: self.mid.clone().abs(),
            rad: self.rad,
        }
    }

    /// The larger of the two numbers.
    #[must_use]
    pub fn max(&self, other: &Self) -> Self {
        (&(self + other) + &(self - other).abs()).mul_pow2(-1)
    }

    /// The square.
    #[must_use]
    pub fn square(&self) -> Self {
        self * self
    }

    /// The product with `2^shift`.
    #[must_use]
    pub fn mul_pow2(&self, shift: i32) -> Self {
        let factor = Float::with_val(2, 1) << shift;
        if !factor.is_normal() {
            return Self::whole(self.precision());
        }
        Self::rounded(
            self.precision(),
            &self.mid * &factor,
            self.rad.mul_pow2(shift.into()),
        )
    }

    /// The product with `n`.
    #[must_use]
    pub fn mul_i64(&self, n: i64) -> Self {
        self.mul_integer(&rug::integer::MiniInteger::from(n).borrow())
    }

    /// The product with `n`.
    #[must_use]
    pub fn mul_integer(&self, n: &Integer) -> Self {
        Self::rounded(
            self.precision(),
            &self.mid * n,
            self.rad.mul_up(Mag::integer_up(n)),
        )
    }

    /// The quotient by `n`.
    #[must_use]
    pub fn div_integer(&self, n: &Integer) -> Self {
        Self::rounded(
            self.precision(),
            &self.mid / n,
            self.rad.div_up(Mag::integer_down(n)),
        )
    }

    /// `Σ nᵢ·xᵢ` at the given precision.
    pub fn combination<'a>(
        terms: impl IntoIterator<Item = (&'a Integer, &'a Ball)>,
        precision: u32,
    ) -> Self {
        let mut sum = Self::zero(precision);
        let mut term = Self::zero(precision);
        for (n, x) in terms.into_iter().filter(|(n, _)| !n.is_zero()) {
            term.rad = x.rad.mul_up(Mag::integer_up(n));
            let direction = term.mid.assign_round(&x.mid * n, Round::Nearest);
            term.account(direction);
            sum += &term;
        }
        sum
    }
}

impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.12} ± {:.2}", self.mid, self.rad.to_float())
    }
}
