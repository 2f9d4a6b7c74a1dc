//! Positive floats with 128-bit mantissas, to guess norms too long for an `f64`.

use rug::Integer;

/// About `mantissa · 2^exponent`, with the mantissa near its top bit unless it is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    mantissa: u128,
    exponent: i64,
}

impl Wide {
    #[inline(always)]
    pub fn new(mantissa: u128, exponent: i64) -> Self {
        let shift = mantissa.leading_zeros().min(127);
        Self {
            mantissa: mantissa << shift,
            exponent: exponent - i64::from(shift),
        }
    }

    /// `2^exponent / n`, for a positive `n`.
    pub fn reciprocal(n: &Integer, exponent: i64) -> Self {
        let shift = n.significant_bits() + 126;
        Self::new(
            ((Integer::from(1) << shift) / n).to_u128_wrapping(),
            exponent - i64::from(shift),
        )
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        let halves = |x: u128| (x >> 64, u128::from(x as u64));
        let ((a, b), (c, d)) = (halves(self.mantissa), halves(other.mantissa));
        let high = (a * c).wrapping_add(((a * d) >> 64) + ((b * c) >> 64));
        // The product of two top bits is at most one place short.
        let shift = u32::from(high >> 127 == 0);
        Self {
            mantissa: high << shift,
            exponent: self.exponent + other.exponent + 128 - i64::from(shift),
        }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent) + 1;
        let aligned = |x: Self| x.mantissa >> (exponent - x.exponent).min(127);
        Self::new(aligned(self) + aligned(other), exponent)
    }

    /// The nearest integer, if that is positive and of at most 120 bits.
    pub fn round(self) -> Option<u128> {
        (-128..=-8)
            .contains(&self.exponent)
            .then(|| (self.mantissa >> (-self.exponent - 1)).div_ceil(2))
    }

    pub fn log2(self) -> f64 {
        libm::log2(self.mantissa as f64) + self.exponent as f64
    }
}
