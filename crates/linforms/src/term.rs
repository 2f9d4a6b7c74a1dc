//! One term of a linear form whose numbers lie on the unit circle of an imaginary quadratic field.

use ball::Ball;
use rug::Rational;

/// Upper bounds for a term `b·log α`, where `|α| = 1`. The logarithm need not be the principal one.
#[derive(Clone, Debug)]
pub struct Term {
    /// At least `|b|`.
    pub coefficient: Ball,
    /// At least `|log α|`.
    pub angle: Ball,
    /// At least `2·h(α)`, which is the logarithm of the norm of the denominator of `α`.
    pub height: Ball,
}

impl Term {
    /// The `a = ρ·|log α| + 2·h(α)` of the methods that use interpolation determinants.
    pub(crate) fn weight(&self, rho: &Ball) -> Ball {
        &(rho * &self.angle) + &self.height
    }

    /// The fraction `numerator/denominator`, at the precision of this term.
    pub(crate) fn ratio(&self, numerator: i64, denominator: i64) -> Ball {
        Ball::from_rational(
            &Rational::from((numerator, denominator)),
            self.angle.precision(),
        )
    }
}
