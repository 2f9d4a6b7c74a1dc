//! Real balls. Each operation returns a ball that holds the result for all points of its operands.
//!
//! Sums and products of exact numbers are exact. Otherwise a result keeps the bits that its radius
//! leaves meaningful, so the precision of the roots sets that of everything computed from them.

use super::int::{Int, int};
use super::matrix::dot;
use super::{owned_operands, series, word_operands};
use crate::rejection::{Result, too_wide};
use std::borrow::Cow;
use std::ops::{Add, Mul, Sub};

/// A result keeps about this many bits of its radius.
const KEPT: i64 = 32;
/// No radius has more bits, so two can be added in a word.
const MOST: i64 = 60;

/// The interval `(mid ± rad)·2^exp`.
#[derive(Clone, Debug, Default)]
pub struct Real {
    mid: Int,
    rad: i64,
    exp: i64,
}

fn bits(n: i64) -> i64 {
    int(n).bits()
}

impl Real {
    /// Drops the bits far below a large radius ≥ 0. Rounding `mid` and `rad` down costs less than 2.
    #[inline]
    fn new(mid: Int, rad: Int, exp: i64) -> Self {
        if let Some(rad) = rad.to::<i64>().filter(|rad| *rad < 1 << MOST) {
            return Self { mid, rad, exp };
        }
        let excess = rad.bits() - KEPT;
        Self {
            mid: mid.into_shift(-excess),
            rad: rad.into_shift(-excess).leading().0 as i64 + 2,
            exp: exp + excess,
        }
    }

    /// The centre and radius in units of `2^exp`, which is no finer than [`finest`](Self::finest).
    /// Rounding both down costs less than 2.
    fn in_units(&self, exp: i64) -> (Cow<'_, Int>, i64) {
        let shift = self.exp - exp;
        let mid = match shift {
            0 => Cow::Borrowed(&self.mid),
            _ => Cow::Owned(self.mid.shift(shift)),
        };
        let rad = match shift {
            _ if self.is_zero() => 0,
            0.. => self.rad << shift.min(KEPT),
            _ => (self.rad >> (-shift).min(MOST)) + 2,
        };
        (mid, rad)
    }

    /// The exponent below which the radius leaves no bit worth keeping.
    fn finest(&self) -> i64 {
        match self.rad {
            0 => i64::MIN,
            rad => self.exp - (KEPT - 8 - bits(rad)).max(0),
        }
    }

    /// The bits of the centre above the radius, or `None` for an exact number.
    fn accuracy(&self) -> Option<i64> {
        (self.rad > 0).then(|| self.mid.bits() - bits(self.rad))
    }

    /// Whether this is exactly 0.
    pub fn is_zero(&self) -> bool {
        self.rad == 0 && self.mid == 0
    }

    /// `self·2^shift`.
    pub fn shift(&self, shift: i64) -> Self {
        let exp = self.exp + shift;
        Self {
            exp,
            ..self.clone()
        }
    }

    /// An exact number near the centre, written with this many binary places.
    pub fn centre(&self, places: i64) -> Self {
        Self::new(self.mid.shift(self.exp + places), int(0), -places)
    }

    /// This ball, widened by every value of `|error|`.
    pub fn widen(&self, error: &Self) -> Self {
        self + Self::new(int(0), error.mid.abs() + error.rad, error.exp)
    }

    /// A ball around this one with about 64 bits, on which further work is cheap.
    pub fn coarse(&self) -> Self {
        let excess = self.mid.bits() - 66;
        match excess {
            _ if self.rad > 0 && excess <= 0 || self.is_zero() => self.clone(),
            _ => Self::new(
                self.mid.shift(-excess),
                int(self.rad).shift(-excess) + 2,
                self.exp + excess,
            ),
        }
    }

    /// An integer at most every point.
    pub fn floor(&self) -> Int {
        (&self.mid - self.rad).into_shift(self.exp)
    }

    /// An integer at least every point.
    pub fn ceil(&self) -> Int {
        -(-&self.mid - self.rad).into_shift(self.exp)
    }

    /// The integer nearest to the centre.
    pub fn round(&self) -> Int {
        (self.mid.shift(self.exp + 1) + 1).shift(-1)
    }

    /// The value of a ball that is known to hold an integer.
    pub fn integer(&self) -> Result<Int> {
        let narrow = self.rad == 0 || bits(self.rad) + self.exp < 0;
        narrow.then(|| self.round()).ok_or_else(too_wide)
    }

    /// An e with `|x| < 2^e` at every point.
    pub fn log2_above(&self) -> i64 {
        (self.mid.abs() + self.rad).bits() + self.exp
    }

    /// An e with `|x| ≥ 2^e` at every point.
    pub fn log2_below(&self) -> Result<i64> {
        self.sign()?;
        Ok((self.mid.abs() - self.rad).bits() - 1 + self.exp)
    }

    /// The sign, 1 or −1, that all points have.
    pub fn sign(&self) -> Result<i64> {
        let decided = self.mid > self.rad || self.mid < -self.rad;
        decided.then(|| self.mid.sign()).ok_or_else(too_wide)
    }

    /// Whether every point is below every point of `other` (true), or above it (false).
    pub fn below(&self, other: &Self) -> Result<bool> {
        Ok((other - self).sign()? > 0)
    }

    pub fn abs(&self) -> Self {
        let mid = self.mid.abs();
        Self { mid, ..*self }
    }

    /// ‖x‖, the distance to Z. This is exact at the centre, and it moves no faster than x.
    pub fn distance_to_integers(&self) -> Self {
        (self - Self::from(&self.round())).abs()
    }

    pub fn max(&self, other: &Self) -> Self {
        match self.below(other) {
            Ok(true) => other.clone(),
            Ok(false) => self.clone(),
            Err(_) => (self + other + (self - other).abs()).shift(-1),
        }
    }

    pub fn min(&self, other: &Self) -> Self {
        match self.below(other) {
            Ok(true) => self.clone(),
            Ok(false) => other.clone(),
            Err(_) => (self + other - (self - other).abs()).shift(-1),
        }
    }

    /// `|a/b − m/n| ≤ (|a − m| + |m/n|·|b − n|)/|b|`.
    pub fn over(&self, divisor: &Self) -> Result<Self> {
        divisor.sign()?;
        if self.is_zero() {
            return Ok(Self::default());
        }
        let (top, bottom) = (self.mid.bits(), divisor.mid.bits());
        let accuracy = [self, divisor].into_iter().filter_map(Self::accuracy).min();
        let wanted = accuracy.map_or(top.max(bottom) + 64, |bits| bits + KEPT);
        let shift = (wanted + bottom - top).max(0);
        let mid = self.mid.shift(shift) / &divisor.mid;
        let spread = int(self.rad).shift(shift) + (mid.abs() + 1) * divisor.rad;
        let rad = spread / (divisor.mid.abs() - divisor.rad) + 2;
        Ok(Self::new(mid, rad, self.exp - divisor.exp - shift))
    }

    fn require_positive(&self) -> Result<()> {
        (self.mid > self.rad).then_some(()).ok_or_else(too_wide)
    }

    /// `|√x − √m| ≤ |x − m|/√m`, for a positive ball.
    pub fn sqrt(&self) -> Result<Self> {
        self.require_positive()?;
        let wanted = self.accuracy().unwrap_or(self.mid.bits().max(128)) + KEPT;
        let shift = (2 * wanted - self.mid.bits()).max(0);
        let shift = shift + (self.exp - shift).rem_euclid(2);
        let mid = self.mid.shift(shift).sqrt();
        let rad = int(self.rad).shift(shift) / &mid + 2;
        Ok(Self::new(mid, rad, (self.exp - shift) / 2))
    }

    /// `|ln x − ln m| ≤ |x − m|/min(x, m)`, for a positive ball.
    pub fn ln(&self) -> Result<Self> {
        self.require_positive()?;
        let places = series::places(self.accuracy(), self.mid.bits());
        let (mid, error) = series::ln(&self.mid, self.exp, places);
        let least = (&self.mid - self.rad).bits() - 1;
        let rad = int(self.rad).shift(places - least) + (error + 1);
        Ok(Self::new(mid, rad, -places))
    }

    /// An argument of `±(x + iy)`, with the sign that makes x positive if one does.
    ///
    /// Within δ < |z| of z the argument moves by at most arcsin(δ/|z|) ≤ 2δ/|z|.
    pub fn angle(x: &Self, y: &Self) -> Result<Self> {
        let x = match x.sign() {
            Ok(_) => x.clone(),
            Err(_) => Self::default().widen(x),
        };
        let exp = x.common_exponent(y);
        let ((u, off_u), (v, off_v)) = (x.in_units(exp), y.in_units(exp));
        let sign = if *u < 0 { -v.sign() } else { v.sign() };
        let (u, v, delta) = (u.abs(), v.abs(), int(off_u + off_v));
        let size = (&u).max(&v).clone();
        if size <= delta {
            return Err(too_wide());
        }
        let accuracy = (delta > 0).then(|| size.bits() - delta.bits());
        let places = series::places(accuracy, size.bits());
        let (mid, error) = series::angle(u, v, places);
        let rad = delta.shift(places + 1) / size + (error + 1);
        Ok(Self::new(mid * sign, rad, -places))
    }

    /// The sum or the difference, given that of the centres. The radii add in both.
    fn combine(&self, other: &Self, centre: impl Fn(Cow<Int>, Cow<Int>) -> Int) -> Self {
        let exp = self.common_exponent(other);
        let ((a, r), (b, s)) = (self.in_units(exp), other.in_units(exp));
        Self::new(centre(a, b), int(r + s), exp)
    }

    /// The exponent at which two balls are added. It is the lesser one if both are exact.
    fn common_exponent(&self, other: &Self) -> i64 {
        let finest = self.finest().max(other.finest());
        self.exp.min(other.exp).max(finest)
    }
}

/// π, as twice the argument of i, to more than this many binary places.
pub fn pi(places: i64) -> Result<Real> {
    Ok(Real::angle(&0.into(), &Real::from(1).centre(places))?.shift(1))
}

/// Balls written with one exponent, so that a combination of them is two sums of integers.
pub struct Row {
    mids: Vec<Int>,
    rads: Vec<Int>,
    exp: i64,
}

impl Row {
    pub fn new<'a>(balls: impl Iterator<Item = &'a Real> + Clone) -> Self {
        let exp = balls.clone().map(|x| x.exp).min().unwrap_or(0);
        let aligned = |x: &Real| (x.mid.shift(x.exp - exp), int(x.rad).shift(x.exp - exp));
        let (mids, rads) = balls.map(aligned).unzip();
        Self { mids, rads, exp }
    }

    /// `Σ cᵢ·xᵢ`, over the first balls.
    pub fn combination(&self, coefficients: &[Int]) -> Real {
        let spread = coefficients
            .iter()
            .zip(&self.rads)
            .map(|(c, r)| c.abs() * r);
        Real::new(dot(coefficients, &self.mids), spread.sum(), self.exp)
    }
}

/// The largest absolute value, or 0.
pub fn largest(values: impl IntoIterator<Item = Real>) -> Real {
    let larger = |most: Real, value: Real| most.max(&value.abs());
    values.into_iter().fold(Real::default(), larger)
}

impl Add<&Real> for &Real {
    type Output = Real;
    fn add(self, other: &Real) -> Real {
        self.combine(other, |a, b| match a {
            Cow::Owned(a) => a + &*b,
            Cow::Borrowed(a) => a + b.into_owned(),
        })
    }
}

impl Sub<&Real> for &Real {
    type Output = Real;
    fn sub(self, other: &Real) -> Real {
        self.combine(other, |a, b| match a {
            Cow::Owned(a) => a - &*b,
            Cow::Borrowed(a) => a - b.into_owned(),
        })
    }
}

/// `|x·y − m·n| ≤ |m|·s + |n|·r + r·s`, for the radii r and s.
impl Mul<&Real> for &Real {
    type Output = Real;
    fn mul(self, other: &Real) -> Real {
        if self.is_zero() || other.is_zero() {
            return Real::default();
        }
        let terms = [
            Product::new(&self.mid, other.rad),
            Product::new(&other.mid, self.rad),
            Product::new(&int(self.rad), other.rad),
        ];
        let size = terms.iter().fold(0, |most, term| term.bits().max(most));
        let excess = (size - KEPT).max(0);
        let rad: i64 = terms.iter().map(|term| term.above(excess)).sum();
        Real {
            mid: (&self.mid * &other.mid).into_shift(-excess),
            rad: rad + i64::from(excess > 0),
            exp: self.exp + other.exp + excess,
        }
    }
}

/// An upper bound `word·2^shift` on the size of an integer times a radius.
struct Product {
    word: u128,
    shift: i64,
}

impl Product {
    #[inline]
    fn new(n: &Int, radius: i64) -> Self {
        let (leading, shift) = if radius == 0 { (0, 0) } else { n.leading() };
        let word = (u128::from(leading) + u128::from(shift > 0)) * radius as u128;
        Self { word, shift }
    }

    #[inline]
    fn bits(&self) -> i64 {
        i64::from(128 - self.word.leading_zeros()) + self.shift
    }

    /// The bound over `2^excess`, rounded up, where that leaves at most [`KEPT`] bits.
    /// A `word` with a `shift` has more, so it is never shifted to the left.
    #[inline]
    fn above(&self, excess: i64) -> i64 {
        let dropped = (excess - self.shift).min(127);
        ((self.word + ((1 << dropped) - 1)) >> dropped) as i64
    }
}

owned_operands!(Real: Add add, Sub sub, Mul mul);
word_operands!(Real: Add add, Sub sub, Mul mul);

impl std::iter::Sum for Real {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| sum + term)
    }
}

impl From<&Int> for Real {
    fn from(n: &Int) -> Self {
        Self::new(n.clone(), int(0), 0)
    }
}

impl From<i64> for Real {
    fn from(n: i64) -> Self {
        Self::new(int(n), int(0), 0)
    }
}

#[cfg(test)]
mod tests;
