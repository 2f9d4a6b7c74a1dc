//! Choosing the route to the Thue equations of a curve.

use crate::Reason;
use crate::descent::Isogeny;
use crate::model::Model;

/// The limits, as powers of ten: on |Δ| and |c4| for the search for quartics, on |b6| for the
/// search for cubics, and on |Δ| with a point of order 2.
const DISCRIMINANT_DIGITS: u32 = 24;
const C4_DIGITS: u32 = 14;
const MORDELL_DIGITS: u32 = 16;
const TWO_TORSION_DIGITS: u32 = 44;
/// The bits of |Δ| and |c4|³ for which a point of order 2 is looked for. Below them the search
/// for quartics is quicker than a descent; above them every route is refused.
const DESCENT_BITS: std::ops::Range<u32> = 45..4000;
/// The bits of |Δ|, |c4| and |b6| from which a search takes more than a few tenths of a second.
const SLOW_DISCRIMINANT_BITS: u32 = 69;
const SLOW_C4_BITS: u32 = 38;
const SLOW_MORDELL_BITS: u32 = 42;

/// Where the equations come from.
#[derive(Clone, Debug)]
pub(crate) enum Plan {
    /// A search for the quartic forms with the curve's invariants.
    Quartics,
    /// A search for cubic forms, when j = 0.
    Cubics,
    /// A descent, when there is a rational point of order 2.
    TwoTorsion(Isogeny),
}

impl Plan {
    /// The cheapest route, unless the curve is past the limits of all.
    pub fn new(model: &Model) -> Result<Self, Reason> {
        let (discriminant, c4) = (model.discriminant(), model.c4());
        let what = "the discriminant of the minimal model";
        let bits = discriminant
            .significant_bits()
            .max(3 * c4.significant_bits());
        if DESCENT_BITS.contains(&bits)
            && let Some(isogeny) = Isogeny::all(model).pop()
        {
            Reason::check_size(what, &discriminant, TWO_TORSION_DIGITS)?;
            return Ok(Self::TwoTorsion(isogeny));
        }
        if c4 == 0 {
            Reason::check_size("4k in y^2 = x^3 + k", &model.b6, MORDELL_DIGITS)?;
            return Ok(Self::Cubics);
        }
        Reason::check_size(what, &discriminant, DISCRIMINANT_DIGITS)?;
        Reason::check_size("the invariant c4 of the minimal model", &c4, C4_DIGITS)?;
        Ok(Self::Quartics)
    }

    /// Whether the search for forms is long enough that the L-series should be tried before it.
    pub fn is_slow(&self, model: &Model) -> bool {
        match self {
            Self::Quartics => {
                model.discriminant().significant_bits() >= SLOW_DISCRIMINANT_BITS
                    || model.c4().significant_bits() >= SLOW_C4_BITS
            }
            Self::Cubics => model.b6.significant_bits() >= SLOW_MORDELL_BITS,
            Self::TwoTorsion(_) => false,
        }
    }
}
