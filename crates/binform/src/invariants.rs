//! What a change of variables in GL₂(Z) keeps.

use crate::Form;
use arith::{Budget, Stopped};
use rug::Integer;

/// The invariants of the quartic form `(a, b, c, d, e)`, whose discriminant is `(4I³ − J²)/27`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuarticInvariants {
    /// `I = 12ae − 3bd + c²`.
    pub i: Integer,
    /// `J = 72ace + 9bcd − 27ad² − 27eb² − 2c³`.
    pub j: Integer,
}

impl Form {
    /// The discriminant: `b² − 4ac` in degree 2, 1 in degree 1, and 0 for a constant.
    pub fn discriminant(&self) -> Integer {
        let discriminant = self.discriminant_within(&Budget::default());
        discriminant.expect("the default budget never stops")
    }

    /// The discriminant, for forms so large that the caller may want to stop.
    pub fn discriminant_within(&self, budget: &Budget) -> Result<Integer, Stopped> {
        Ok(match self.coefficients() {
            [_, _] => 1.into(),
            [a, b, c] => b.clone().square() - a.clone() * c * 4,
            // The form is y·G, and the resultant of y and G is ±b.
            [a, b, ..] if a.is_zero() => self.to_poly().discriminant_within(budget)? * b * b,
            _ => self.to_poly().discriminant_within(budget)?,
        })
    }

    /// `I` and `J`, if the degree is 4.
    pub fn quartic_invariants(&self) -> Option<QuarticInvariants> {
        let [a, b, c, d, e] = self.coefficients() else {
            return None;
        };
        let (ae, bd, cc) = (a.clone() * e, b.clone() * d, c.clone() * c);
        let ends = a.clone() * d * d + e.clone() * b * b;
        let j = (ae.clone() * 72 + &bd * 9 - &cc * 2) * c - ends * 27;
        let i = ae * 12 - bd * 3 + cc;
        Some(QuarticInvariants { i, j })
    }
}
