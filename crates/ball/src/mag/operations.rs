//! Arithmetic on bounds, rounded in the direction that each name gives.

use super::{Mag, power_of_two};

impl Mag {
    /// At least `self + other`.
    #[must_use]
    #[inline]
    pub fn add_up(self, other: Self) -> Self {
        let (big, small) = if self.exponent >= other.exponent {
            (self, other)
        } else {
            (other, self)
        };
        if small.is_zero() || !big.is_finite() {
            return big;
        }
        let gap = (small.exponent - big.exponent).max(-100);
        Self::up(
            big.mantissa + small.mantissa * power_of_two(gap),
            big.exponent,
        )
    }

    /// At most `max(0, self − other)`.
    #[must_use]
    #[inline]
    pub fn sub_down(self, other: Self) -> Self {
        if self <= other {
            return Self::ZERO;
        }
        if other.is_zero() || !self.is_finite() {
            return self;
        }
        let gap = (other.exponent - self.exponent).max(-100);
        Self::down(
            self.mantissa - other.mantissa * power_of_two(gap),
            self.exponent,
        )
    }

    /// At least `self · other`; infinite if either is.
    #[must_use]
    #[inline]
    pub fn mul_up(self, other: Self) -> Self {
        if !self.is_finite() || !other.is_finite() {
            Self::INFINITY
        } else if self.is_zero() || other.is_zero() {
            Self::ZERO
        } else {
            Self::up(
                self.mantissa * other.mantissa,
                self.exponent + other.exponent,
            )
        }
    }

    /// At most `self · other`; zero if either is.
    #[must_use]
    #[inline]
    pub fn mul_down(self, other: Self) -> Self {
        if self.is_special() || other.is_special() {
            return if self.is_zero() || other.is_zero() {
                Self::ZERO
            } else {
                Self::INFINITY
            };
        }
        Self::down(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }

    /// At least `self / other`; infinite if `other` is zero.
    #[must_use]
    #[inline]
    pub fn div_up(self, other: Self) -> Self {
        if other.is_zero() || !self.is_finite() {
            Self::INFINITY
        } else if self.is_zero() || !other.is_finite() {
            Self::ZERO
        } else {
            Self::up(
                self.mantissa / other.mantissa,
                self.exponent - other.exponent,
            )
        }
    }

    /// At least `self^power`.
    #[must_use]
    pub fn pow_up(self, power: u32) -> Self {
        (0..power).fold(Self::ONE, |product, _| product.mul_up(self))
    }

    /// A power of two that is at least the `k`-th root, for `k ≥ 1`.
    #[must_use]
    pub fn root_up(self, k: u32) -> Self {
        if self.is_special() {
            return self;
        }
        Self::pow2(-(-self.log2_ceil()).div_euclid(i64::from(k)))
    }

    /// At least `√(self² + other²)`.
    #[must_use]
    pub fn hypot_up(self, other: Self) -> Self {
        self.hypot(other, Self::up, 1.0 + 4.0 * f64::EPSILON)
    }

    /// At most `√(self² + other²)`.
    #[must_use]
    pub fn hypot_down(self, other: Self) -> Self {
        self.hypot(other, Self::down, 1.0 - 4.0 * f64::EPSILON)
    }

    /// `margin` outweighs the roundings, and a smaller term too small to matter.
    fn hypot(self, other: Self, round: fn(f64, i64) -> Self, margin: f64) -> Self {
        let (big, small) = (self.max(other), self.min(other));
        if small.is_zero() || !big.is_finite() {
            return big;
        }
        let scaled = small.mantissa * power_of_two((small.exponent - big.exponent).max(-100));
        let root = (big.mantissa * big.mantissa + scaled * scaled).sqrt();
        round(root * margin, big.exponent)
    }
}
