//! Real balls.

mod operators;

use crate::Mag;
use crate::mag::Tally;
use crate::short::{BITS, Rounded, Short};
use rug::float::Round;
use rug::ops::AssignRound;
use rug::{Float, Integer, Rational};
use std::cmp::Ordering;
use std::fmt;
use std::sync::OnceLock;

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
pub struct Ball {
    /// The midpoint, or its leading limbs if `float` is set and has more.
    head: Short,
    /// The midpoint for MPFR. Up to [`BITS`] bits it is a copy, made when first asked for.
    float: OnceLock<Box<Float>>,
    rad: Mag,
}

/// MPFR's exponents are at most this in size, and so are those of midpoints.
const MOST_EXPONENT: u64 = (1 << 30) - 1;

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
    /// The ball whose midpoint is exactly `head`, which `precision` bits hold.
    #[inline(always)]
    fn of_head(mut head: Short, precision: u32, rad: Mag) -> Self {
        head.precision = precision;
        let float = OnceLock::new();
        Self { head, float, rad }
    }

    /// The ball around `value`, rounded to `precision` bits, of radius `spread` and the rounding.
    pub(crate) fn rounded<T>(precision: u32, value: T, spread: Mag) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (mid, direction) = Float::with_val_round(precision, value, Round::Nearest);
        let error = rounding_error(&mid, direction);
        Self::new(mid, spread.add_up(error))
    }

    /// The ball around a short result, of radius `spread` and the rounding.
    #[inline(always)]
    pub(crate) fn short(mid: Rounded, precision: u32, mut spread: Tally) -> Self {
        let exponent = mid.value.exponent();
        if exponent.unsigned_abs() > MOST_EXPONENT {
            return Self::out_of_range(&mid.value, precision, spread);
        }
        if !mid.exact {
            spread.add(Mag::pow2(exponent - i64::from(precision)));
        }
        Self::of_head(mid.value, precision, spread.total())
    }

    /// The ball for a result that is zero, or too small or too large to keep.
    fn out_of_range(mid: &Short, precision: u32, mut spread: Tally) -> Self {
        if mid.exponent() > 0 {
            return Self::whole(precision);
        }
        if !mid.is_zero() {
            spread.add(Mag::pow2(-(MOST_EXPONENT as i64)));
        }
        Self::zero(precision).widened(spread.total())
    }

    /// Lets MPFR change the midpoint in place. The radius becomes `spread` and the rounding.
    fn update(&mut self, spread: Mag, change: impl FnOnce(&mut Float) -> Ordering) {
        self.midpoint();
        let mid = self.float.get_mut().expect("it was just set");
        let direction = change(mid);
        if mid.is_finite() {
            self.head = Short::leading(mid);
            self.rad = spread.add_up(rounding_error(mid, direction));
        } else {
            *self = Self::whole(self.precision());
        }
    }

    /// The ball with exactly this midpoint and radius.
    pub fn new(midpoint: Float, radius: Mag) -> Self {
        let precision = midpoint.prec();
        if !midpoint.is_finite() {
            return Self::whole(precision);
        }
        Self {
            head: Short::leading(&midpoint),
            float: match precision {
                ..=BITS => OnceLock::new(),
                _ => Box::new(midpoint).into(),
            },
            rad: radius,
        }
    }

    /// Exactly zero.
    #[inline]
    pub fn zero(precision: u32) -> Self {
        assert!(precision > 0, "precision out of range");
        Self::of_head(Short::ZERO, precision, Mag::ZERO)
    }

    /// The whole line.
    pub fn whole(precision: u32) -> Self {
        Self::zero(precision).widened(Mag::INFINITY)
    }

    /// A ball around `n`.
    #[inline]
    pub fn from_i64(n: i64, precision: u32) -> Self {
        let head = Short::of_word(n.unsigned_abs(), n < 0);
        if precision < 64 {
            return Self::short(head.round(precision), precision, Tally::of(Mag::ZERO));
        }
        Self::of_head(head, precision, Mag::ZERO)
    }

    /// A ball around `n`.
    pub fn from_integer(n: &Integer, precision: u32) -> Self {
        if (1..=BITS).contains(&precision) {
            let mid = Short::of_integer(n, precision);
            return Self::short(mid, precision, Tally::of(Mag::ZERO));
        }
        Self::rounded(precision, n, Mag::ZERO)
    }

    /// Exactly `x`, with 64 bits; the whole line unless `x` is finite.
    pub(crate) fn from_f64(x: f64) -> Self {
        if !x.is_normal() {
            return Self::new(Float::with_val(64, x), Mag::ZERO);
        }
        let bits = x.to_bits();
        let mut head = Short::of_word(bits & ((1 << 52) - 1) | 1 << 52, x < 0.0);
        head.scale((bits >> 52 & 0x7ff) as i64 - 1075);
        Self::of_head(head, 64, Mag::ZERO)
    }

    /// A ball around `q`.
    pub fn from_rational(q: &Rational, precision: u32) -> Self {
        Self::rounded(precision, q, Mag::ZERO)
    }

    /// The centre.
    pub fn midpoint(&self) -> &Float {
        self.float
            .get_or_init(|| Box::new(self.head.to_float(self.precision())))
    }

    /// The leading limbs of the midpoint, which are all of it up to [`BITS`] bits.
    #[inline]
    pub(crate) fn head(&self) -> &Short {
        &self.head
    }

    /// The midpoint alone, rounded to `precision` bits.
    pub(crate) fn centre(&self, precision: u32) -> Self {
        let mut centre = self.with_precision(precision);
        centre.rad = Mag::ZERO;
        centre
    }

    /// The radius.
    #[inline]
    pub fn radius(&self) -> Mag {
        self.rad
    }

    /// The bits of the midpoint.
    #[inline]
    pub fn precision(&self) -> u32 {
        self.head.precision
    }

    /// A ball that contains this one, with a midpoint of `precision` bits.
    #[must_use]
    pub fn with_precision(&self, precision: u32) -> Self {
        if self.precision() <= precision.min(BITS) {
            return Self::of_head(self.head, precision, self.rad);
        }
        if self.precision() <= BITS {
            return Self::short(self.head.round(precision), precision, Tally::of(self.rad));
        }
        Self::rounded(precision, self.midpoint(), self.rad)
    }

    /// This ball with `error` added to its radius.
    #[must_use]
    #[inline]
    pub fn widened(mut self, error: Mag) -> Self {
        self.rad = self.rad.add_up(error);
        self
    }

    /// At least `|x|` for every point.
    pub fn abs_upper(&self) -> Mag {
        self.head.size().next_up().add_up(self.rad)
    }

    /// At most `|x|` for every point.
    pub fn abs_lower(&self) -> Mag {
        self.head.size().sub_down(self.rad)
    }

    /// At least every point; may be infinite.
    pub fn upper(&self) -> Float {
        Float::with_val_round(
            self.precision(),
            self.midpoint() + &self.rad.to_float(),
            Round::Up,
        )
        .0
    }

    /// At most every point; may be infinite.
    pub fn lower(&self) -> Float {
        Float::with_val_round(
            self.precision(),
            self.midpoint() - &self.rad.to_float(),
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
        !self.head.is_negative() && !self.contains_zero()
    }

    /// Whether every point is negative.
    pub fn is_negative(&self) -> bool {
        self.head.is_negative() && !self.contains_zero()
    }

    /// Whether every point is below every point of `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        (other - self).is_positive()
    }

    /// The integer nearest to the midpoint.
    pub fn round(&self) -> Integer {
        self.round_scaled(0)
    }

    /// The integer nearest to `2^shift` times the midpoint.
    pub fn round_scaled(&self, shift: i32) -> Integer {
        if self.precision() <= BITS
            && let Some(n) = self.head.to_integer(shift.into())
        {
            return n;
        }
        Float::with_val(self.precision(), self.midpoint() << shift)
            .to_integer()
            .unwrap_or_default()
    }

    /// The value of a ball known to hold an integer, if it is narrow enough to tell.
    pub fn unique_integer(&self) -> Option<Integer> {
        (self.rad < Mag::pow2(-1)).then(|| self.round())
    }

    /// The midpoint, for heuristics and messages.
    pub fn to_f64(&self) -> f64 {
        let short = (self.precision() <= BITS).then(|| self.head.to_f64());
        short.flatten().unwrap_or_else(|| self.midpoint().to_f64())
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.head.is_negative() {
            -self
        } else {
            self.clone()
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
        if u64::from(shift.unsigned_abs()) >= MOST_EXPONENT {
            return Self::whole(self.precision());
        }
        let (mut head, rad) = (self.head, self.rad.mul_pow2(shift.into()));
        head.scale(shift.into());
        let in_range = head.exponent().unsigned_abs() <= MOST_EXPONENT;
        if head.is_zero() || self.precision() <= BITS && in_range {
            return Self::of_head(head, self.precision(), rad);
        }
        Self::rounded(self.precision(), self.midpoint() << shift, rad)
    }
}

impl Clone for Ball {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            float: match self.precision() {
                ..=BITS => OnceLock::new(),
                _ => self.float.clone(),
            },
            ..*self
        }
    }
}

impl fmt::Debug for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ball")
            .field("mid", self.midpoint())
            .field("rad", &self.rad)
            .finish()
    }
}

impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.12} ± {:.2}", self.midpoint(), self.rad.to_float())
    }
}
