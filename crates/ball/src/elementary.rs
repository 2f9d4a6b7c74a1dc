//! Elementary functions of a real ball.
//!
//! Each is enclosed at the midpoint, mostly by MPFR; the mean value theorem covers the rest.

use crate::mag::Tally;
use crate::{Ball, Mag, logarithm, short};
use rug::Float;
use rug::float::{Constant, Round};

impl Ball {
    /// A ball around π.
    pub fn pi(precision: u32) -> Self {
        Self::rounded(precision, Constant::Pi, Mag::ZERO)
    }

    /// The natural logarithm; the whole line unless the ball is positive.
    #[must_use]
    pub fn ln(&self) -> Self {
        if !self.is_positive() {
            return Self::whole(self.precision());
        }
        let spread = self.radius().div_up(self.abs_lower());
        if self.precision() <= short::BITS
            && let Some((log, error)) = self.head().ln(self.precision())
        {
            let mut spread = Tally::of(spread);
            spread.add(error);
            return Self::short(log, self.precision(), spread);
        }
        if logarithm::PRECISIONS.contains(&self.precision()) {
            return logarithm::ln(self.midpoint()).widened(spread);
        }
        Self::rounded(self.precision(), self.midpoint().ln_ref(), spread)
    }

    /// The exponential.
    #[must_use]
    pub fn exp(&self) -> Self {
        let slope = Float::with_val_round(32, self.upper().exp_ref(), Round::Up).0;
        let spread = self.radius().mul_up(Mag::float_up(&slope));
        Self::rounded(self.precision(), self.midpoint().exp_ref(), spread)
    }

    /// E₁(x), the integral of e⁻ᵗ/t from x on; the whole line unless the ball is positive.
    #[must_use]
    pub fn exponential_integral(&self) -> Self {
        if !self.is_positive() {
            return Self::whole(self.precision());
        }
        let spread = self.radius().mul_up((&(-self).exp() / self).abs_upper());
        // At −x, MPFR's `eint` is −E₁(x).
        -Self::rounded(
            self.precision(),
            self.midpoint().as_neg().eint_ref(),
            spread,
        )
    }

    /// The square root of the non-negative points; the whole line if there are none.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        if self.is_negative() {
            return Self::whole(self.precision());
        }
        if self.contains_zero() {
            return Self::zero(self.precision()).widened(self.abs_upper().root_up(2));
        }
        // |√x − √m| = |x − m| / (√x + √m) ≤ r / √m.
        let root = Self::rounded(self.precision(), self.midpoint().sqrt_ref(), Mag::ZERO);
        let spread = self.radius().div_up(root.abs_lower());
        root.widened(spread)
    }

    /// The arctangent.
    #[must_use]
    pub fn atan(&self) -> Self {
        Self::rounded(self.precision(), self.midpoint().atan_ref(), self.radius())
    }

    /// The sine.
    #[must_use]
    pub fn sin(&self) -> Self {
        Self::rounded(self.precision(), self.midpoint().sin_ref(), self.radius())
    }

    /// The cosine.
    #[must_use]
    pub fn cos(&self) -> Self {
        Self::rounded(self.precision(), self.midpoint().cos_ref(), self.radius())
    }
}
