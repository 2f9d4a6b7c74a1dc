//! How hard to try.

use arith::Budget;

/// The options of each solver that an equation may be reduced to, and one budget for them all.
#[derive(Clone, Debug, Default)]
pub struct Options {
    driver: lrn_driver::Options,
    thue: thue::Options,
    curves: ellint::Options,
    pub(crate) budget: Budget,
}

impl Options {
    /// The options for C1·x² + C2 = λ·yⁿ, but for their budget.
    #[must_use]
    pub fn with_driver(self, driver: lrn_driver::Options) -> Self {
        Self { driver, ..self }
    }

    /// The options for a Thue equation, but for their budget.
    #[must_use]
    pub fn with_thue(self, thue: thue::Options) -> Self {
        Self { thue, ..self }
    }

    /// The options for an elliptic curve, but for their budget.
    #[must_use]
    pub fn with_curves(self, curves: ellint::Options) -> Self {
        Self { curves, ..self }
    }

    /// The deadline, the cancellation flag and the listener for progress.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    pub(crate) fn driver(&self) -> lrn_driver::Options {
        self.driver.clone().with_budget(self.budget.clone())
    }

    pub(crate) fn thue(&self) -> thue::Options {
        self.thue.clone().with_budget(self.budget.clone())
    }

    pub(crate) fn curves(&self) -> ellint::Options {
        self.curves.clone().with_budget(self.budget.clone())
    }
}
