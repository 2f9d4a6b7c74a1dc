//! Changes of one unknown.

use arith::Poly;
use binform::Form;
use rug::{Integer, Rational};

/// `slope·unknown + offset`, with a slope that is not zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Linear {
    /// A position among the equation's unknowns.
    pub unknown: usize,
    /// The coefficient of the unknown.
    pub slope: Integer,
    /// The constant term.
    pub offset: Integer,
}

impl Linear {
    pub(crate) fn identity(unknown: usize) -> Self {
        Self::through(unknown, Rational::new())
    }

    /// The least positive multiple of `unknown + shift` that has integer coefficients.
    pub(crate) fn through(unknown: usize, shift: Rational) -> Self {
        let (offset, slope) = shift.into_numer_denom();
        Self {
            unknown,
            slope,
            offset,
        }
    }

    /// The S in which a polynomial of degree d ≥ 1 has no term of degree d − 1, and slopeᵈ times
    /// the polynomial in terms of S.
    pub(crate) fn centring(unknown: usize, polynomial: &Poly) -> (Self, Poly) {
        let degree = polynomial.degree();
        let second = polynomial.coefficients()[degree - 1].clone();
        let centre = Self::through(
            unknown,
            (second, polynomial.leading().clone() * degree).into(),
        );
        let basis = [
            [1.into(), 0.into()],
            [-centre.offset.clone(), centre.slope.clone()],
        ];
        (
            centre,
            Form::from_poly(polynomial).compose(&basis).to_poly(),
        )
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.slope == 1 && self.offset == 0
    }

    /// The integer at which it has this value, if there is one.
    pub(crate) fn preimage(&self, value: &Integer) -> Option<Integer> {
        let (quotient, remainder) = Integer::from(value - &self.offset).div_rem(self.slope.clone());
        remainder.is_zero().then_some(quotient)
    }

    /// The integers at which its k-th power has this value, for k ≥ 1.
    pub(crate) fn power_preimages(&self, k: u32, value: &Integer) -> Vec<Integer> {
        let is_even = k.is_multiple_of(2);
        if is_even && *value < 0 {
            return Vec::new();
        }
        let (root, excess) = value.clone().root_rem(Integer::new(), k);
        let other = (is_even && root != 0).then(|| -root.clone());
        let roots = other.into_iter().chain([root]).filter(|_| excess.is_zero());
        roots.filter_map(|root| self.preimage(&root)).collect()
    }
}
