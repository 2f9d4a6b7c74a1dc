//! Non-negative bounds with a short mantissa and directed rounding.

mod operations;
mod tally;

pub(crate) use tally::Tally;

use crate::short::Short;
use rug::float::Round;
use rug::{Float, Integer};
use std::cmp::Ordering;

/// An exact number `mantissa · 2^exponent ≥ 0`, or infinity.
///
/// Each operation is one IEEE operation on mantissas, which errs by at most half
/// a unit in the last place, then one step in the direction that its name gives.
///
/// ```
/// use ball::Mag;
///
/// let third = Mag::ONE.div_up(Mag::from_u32(3));
/// assert!(third.mul_up(Mag::from_u32(3)) >= Mag::ONE);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mag {
    exponent: i64,
    /// In [1/2, 1), except for zero and infinity.
    mantissa: f64,
}

/// Past this, exponents saturate, far inside the range of `i64`.
const EXPONENT_LIMIT: i64 = 1 << 40;

impl Eq for Mag {}

impl Ord for Mag {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let by_exponent = self.exponent.cmp(&other.exponent);
        by_exponent.then(self.mantissa.total_cmp(&other.mantissa))
    }
}

impl PartialOrd for Mag {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `2^exponent`, for an exponent in the normal range.
#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits((exponent.wrapping_add(1023) as u64) << 52)
}

impl Mag {
    /// Zero.
    pub const ZERO: Self = Self {
        exponent: -4 * EXPONENT_LIMIT,
        mantissa: 0.0,
    };
    /// One.
    pub const ONE: Self = Self::pow2(0);
    /// No bound at all.
    pub const INFINITY: Self = Self {
        exponent: 4 * EXPONENT_LIMIT,
        mantissa: f64::INFINITY,
    };

    /// Exactly `2^exponent`.
    pub const fn pow2(exponent: i64) -> Self {
        Self {
            exponent: exponent + 1,
            mantissa: 0.5,
        }
    }

    /// Splits a positive normal `value`, exactly.
    #[inline]
    fn split(value: f64, exponent: i64) -> Self {
        let bits = value.to_bits();
        Self {
            exponent: exponent + ((bits >> 52) as i64 - 1022),
            mantissa: f64::from_bits(bits & ((1 << 52) - 1) | (1022 << 52)),
        }
    }

    #[inline]
    fn up(value: f64, exponent: i64) -> Self {
        if exponent > EXPONENT_LIMIT {
            return Self::INFINITY;
        }
        Self::split(
            f64::from_bits(value.to_bits().wrapping_add(1)),
            exponent.max(-EXPONENT_LIMIT),
        )
    }

    #[inline]
    fn down(value: f64, exponent: i64) -> Self {
        if exponent < -EXPONENT_LIMIT {
            return Self::ZERO;
        }
        Self::split(
            f64::from_bits(value.to_bits().wrapping_sub(1)),
            exponent.min(EXPONENT_LIMIT),
        )
    }

    /// Exactly `n`.
    #[inline]
    pub fn from_u32(n: u32) -> Self {
        if n == 0 {
            Self::ZERO
        } else {
            Self::split(f64::from(n), 0)
        }
    }

    /// The leading 53 bits of `0.limb · 2^exponent`. The leading bit is set, or these are the parts of zero.
    #[inline]
    pub(crate) fn leading(limb: u64, exponent: i64) -> Self {
        Self {
            exponent,
            mantissa: (limb >> 11) as i64 as f64 * power_of_two(-53),
        }
    }

    /// At least the number of which these are the leading 53 bits.
    #[inline]
    pub(crate) fn next_up(self) -> Self {
        if self.is_zero() {
            return self;
        }
        Self::up(self.mantissa, self.exponent)
    }

    pub(crate) const fn exponent(self) -> i64 {
        self.exponent
    }

    /// The leading 53 bits of `word`.
    #[inline]
    pub(crate) fn word_down(word: u64) -> Self {
        Self::digits_down(&[word][..usize::from(word != 0)])
    }

    /// At least `word`.
    pub(crate) fn word_up(word: u64) -> Self {
        Self::word_down(word).next_up()
    }

    /// The leading 53 bits of a number whose last digit is its most significant, and not zero.
    #[inline]
    fn digits_down(digits: &[u64]) -> Self {
        let Some((&top, rest)) = digits.split_last() else {
            return Self::ZERO;
        };
        let two = u128::from(top) << 64 | u128::from(rest.last().copied().unwrap_or(0));
        let zeros = top.leading_zeros() % 64;
        let bits = 64 * digits.len() as i64 - i64::from(zeros);
        Self::leading((two << zeros >> 64) as u64, bits)
    }

    /// At least `|n|`.
    #[inline]
    pub fn integer_up(n: &Integer) -> Self {
        Self::integer_down(n).next_up()
    }

    /// At most `|n|`.
    #[inline]
    pub fn integer_down(n: &Integer) -> Self {
        Self::digits_down(n.as_limbs())
    }

    /// At least `|x|`.
    pub(crate) fn float_up(x: &Float) -> Self {
        if x.is_finite() {
            Short::leading(x).size().next_up()
        } else {
            Self::INFINITY
        }
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// Whether this is a bound at all.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.mantissa.is_finite()
    }

    #[inline]
    fn is_special(self) -> bool {
        self.is_zero() || !self.is_finite()
    }

    /// The least `e` with `self ≤ 2^e`; beyond ±2^41 for infinity and zero.
    #[inline]
    pub fn log2_ceil(self) -> i64 {
        self.exponent - i64::from(self.mantissa == 0.5)
    }

    /// The greatest `e` with `2^e ≤ self`; beyond ±2^41 for infinity and zero.
    #[inline]
    pub fn log2_floor(self) -> i64 {
        self.exponent - 1
    }

    /// At least `max(0, ln self)`.
    pub fn ln_up(self) -> Self {
        if self <= Self::ONE {
            return Self::ZERO;
        }
        if !self.is_finite() {
            return self;
        }
        let ln_2 = Self::up(std::f64::consts::LN_2, 0);
        Self::split(self.log2_ceil() as f64, 0).mul_up(ln_2)
    }

    /// Exactly `self · 2^shift`, for a shift of moderate size.
    #[must_use]
    #[inline]
    pub fn mul_pow2(self, shift: i64) -> Self {
        if self.is_special() {
            self
        } else {
            Self {
                exponent: self.exponent + shift,
                ..self
            }
        }
    }

    /// The value as a float, rounded up where it leaves MPFR's range.
    pub fn to_float(self) -> Float {
        let least = i64::from(rug::float::exp_min()) + 2;
        let shift = self.exponent.clamp(least, i64::from(i32::MAX));
        Float::with_val(53, self.mantissa) << shift as i32
    }

    /// The least integer that is at least this, if it is finite.
    pub fn ceil(self) -> Option<Integer> {
        if (1..=53).contains(&self.exponent) {
            let value = self.to_f64();
            let floor = value as i64;
            return Some((floor + i64::from((floor as f64) < value)).into());
        }
        if (54..1 << 20).contains(&self.exponent) {
            let digits = (self.mantissa * power_of_two(53)) as i64;
            return Some(Integer::from(digits) << (self.exponent - 53) as u32);
        }
        self.to_float().to_integer_round(Round::Up).map(|(n, _)| n)
    }

    /// An approximation, for heuristics and messages.
    pub fn to_f64(self) -> f64 {
        self.mantissa * power_of_two(self.exponent.clamp(-1022, 1023))
    }
}
