//! The optional parts of a record.

/// The parts of a record that are made only when asked for. The default has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Details {
    pub(super) exponents: bool,
    pub(super) explanation: bool,
    pub(super) cross_checks: bool,
}

impl Details {
    /// Whether a pair's record says how each exponent was closed. Only JSON shows that.
    #[must_use]
    pub fn with_exponents(self, exponents: bool) -> Self {
        Self { exponents, ..self }
    }

    /// Whether the record holds the argument behind the answer.
    #[must_use]
    pub fn with_explanation(self, explanation: bool) -> Self {
        Self {
            explanation,
            ..self
        }
    }

    /// Whether a pair's record lists the cross-checks that its answer has.
    #[must_use]
    pub fn with_cross_checks(self, cross_checks: bool) -> Self {
        Self {
            cross_checks,
            ..self
        }
    }
}
