//! Why a theorem does not apply.

/// A hypothesis that fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unmet {
    /// The form is too short.
    #[error("the bound needs at least {least} logarithms")]
    TooFewLogarithms {
        /// The fewest for which the bound holds.
        least: usize,
    },
    /// The degree of the field is given as 0.
    #[error("the degree of a number field is at least 1")]
    Degree,
    /// `(c4³ − c6²)/1728` is zero, or not an integer.
    #[error("c4 and c6 are not the invariants of an elliptic curve over Z")]
    NotElliptic,
    /// This inequality fails, or the intervals are too wide to confirm it.
    #[error("the hypothesis {0} is not met")]
    Inequality(&'static str),
}

impl Unmet {
    pub(crate) fn unless(holds: bool, inequality: &'static str) -> Result<(), Self> {
        holds.then_some(()).ok_or(Self::Inequality(inequality))
    }
}
