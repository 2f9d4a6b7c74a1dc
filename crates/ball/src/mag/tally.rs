//! Sums of several bounds and products of bounds, rounded once.

use super::{Mag, power_of_two};

/// About `sum · 2^exponent`, where the exponent is that of the largest term.
///
/// A factor may fall short of its true value by one part in 2^52, as [`Mag::leading`] does.
#[derive(Clone, Copy)]
pub(crate) struct Tally {
    sum: f64,
    exponent: i64,
    /// Outweighs the roundings so far.
    margin: f64,
}

/// A term brings two factors that fall short, their product, and a sum: under four parts in 2^52.
const STEP: f64 = 8.0 * f64::EPSILON;

impl Tally {
    #[inline]
    pub fn of(term: Mag) -> Self {
        Self {
            sum: term.mantissa,
            exponent: term.exponent,
            margin: 1.0 + STEP,
        }
    }

    #[inline]
    pub fn of_product(x: Mag, y: Mag) -> Self {
        Self::of(product(x, y))
    }

    #[inline]
    pub fn add(&mut self, term: Mag) {
        // Scaling is exact, or overstates a term that is far smaller.
        let gap = term.exponent.wrapping_sub(self.exponent);
        if gap > 0 {
            self.sum = self.sum * power_of_two(-gap.min(100)) + term.mantissa;
            self.exponent = term.exponent;
        } else {
            self.sum += term.mantissa * power_of_two(gap.max(-100));
        }
        self.margin += STEP;
    }

    #[inline]
    pub fn add_product(&mut self, x: Mag, y: Mag) {
        self.add(product(x, y));
    }

    /// At least the sum; infinite if a term or a factor was.
    #[inline]
    pub fn total(self) -> Mag {
        if self.sum == 0.0 {
            Mag::ZERO
        } else if self.sum < f64::INFINITY {
            Mag::up(self.sum * self.margin, self.exponent)
        } else {
            Mag::INFINITY
        }
    }
}

/// Its mantissa may be as small as 1/4, and is not a number for zero times infinity.
#[inline]
fn product(x: Mag, y: Mag) -> Mag {
    Mag {
        mantissa: x.mantissa * y.mantissa,
        exponent: x.exponent + y.exponent,
    }
}
