//! Generators of high powers of ideals, kept unexpanded.

use arith::word::{inv_mod, mul_mod, pow_mod};
use rug::Integer;
use rug::ops::Pow;

use crate::reduction::Reduction;
use crate::{Element, Field, Ideal};

/// An algebraic integer written as ∏ (γᵢ/aᵢ)^eᵢ, with small γᵢ and aᵢ.
///
/// A generator of 𝔟ⁿ has about n·log N(𝔟) digits, but takes only log n such factors.
///
/// ```
/// use qfield::{Field, Ideal, PowerProduct};
///
/// let field = Field::new(23)?;
/// let p = Ideal::primitive(field, 2, 1).unwrap();
/// assert!(PowerProduct::generating(field, &[(&p, 1_000_000_000)]).is_none());
/// let generator = PowerProduct::generating(field, &[(&p, 9)]).unwrap();
/// assert_eq!(generator.expand().norm(), 512);
/// # Ok::<(), qfield::FieldError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PowerProduct {
    field: Field,
    factors: Vec<(Element, u64, u64)>,
}

impl PowerProduct {
    /// A generator of ∏ ideal^exponent, if that is principal.
    pub fn generating(field: Field, powers: &[(&Ideal, u64)]) -> Option<Self> {
        let bits = powers.iter().filter_map(|(_, e)| e.checked_ilog2()).max();
        let whole = Ideal::whole(field);
        let mut rest = whole.clone();
        let mut factors = Vec::new();
        for bit in (0..=bits.unwrap_or(0)).rev() {
            rest = &rest * &rest;
            for (ideal, _) in powers.iter().filter(|(_, e)| e >> bit & 1 == 1) {
                rest = &rest * ideal;
            }
            let Reduction {
                form: [a, b, _],
                basis: [gamma, _],
            } = rest.reduction();
            rest = Ideal::normalized(field, 1.into(), a.into(), b.into());
            if gamma != field.element(a, 0) {
                factors.push((gamma, a.unsigned_abs(), 1 << bit));
            }
        }
        // In a real field, a principal ideal may have reduced to any member of its cycle.
        if rest != whole {
            factors.push((rest.generator()?, 1, 1));
        }
        Some(Self { field, factors })
    }

    /// The field that it lies in.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The triples (γᵢ, aᵢ, eᵢ).
    pub fn factors(&self) -> &[(Element, u64, u64)] {
        &self.factors
    }

    /// As [`Element::residue`]; `None` if some aᵢ is not invertible modulo ℓ.
    pub fn residue(&self, ell: u64, root: u64) -> Option<u64> {
        let (mut numerator, mut denominator) = (1, 1);
        for (gamma, a, e) in &self.factors {
            numerator = mul_mod(numerator, pow_mod(gamma.residue(ell, root), *e, ell), ell);
            denominator = mul_mod(denominator, pow_mod(*a, *e, ell), ell);
        }
        Some(mul_mod(numerator, inv_mod(denominator, ell)?, ell))
    }

    /// The element written out. Panics if an exponent passes 2³², where it would not fit in memory.
    pub fn expand(&self) -> Element {
        let (mut numerator, mut denominator) = (self.field.one(), Integer::from(1));
        for (gamma, a, e) in &self.factors {
            let e = u32::try_from(*e).expect("a power too large to write out");
            numerator = &numerator * &gamma.pow(e);
            denominator *= Integer::from(*a).pow(e);
        }
        let generator = numerator.div_exact(&denominator);
        generator.expect("a generator of an integral ideal is integral")
    }
}
