//! What a caller may set.

use crate::{Budget, MAX_CYCLE_STEPS, MAX_DEGREE};

/// Limits on the work. The default has no deadline and tries every degree.
///
/// ```
/// use std::time::Duration;
/// use thue::{Budget, Equation, Options};
///
/// let no_time = Budget::default().with_timeout(Duration::ZERO);
/// let equation: Equation = "x^3 - 2y^3 = 1".parse()?;
/// let outcome = equation.solve(&Options::default().with_budget(no_time));
/// assert!(!outcome.is_proved() && outcome.solutions().len() == 2);
/// # Ok::<(), thue::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) max_degree: u32,
    pub(crate) budget: Budget,
    pub(crate) cycle_steps: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_degree: MAX_DEGREE,
            budget: Budget::default(),
            cycle_steps: MAX_CYCLE_STEPS,
        }
    }
}

impl Options {
    /// Where a proof would need the units of a field of higher degree, searches to
    /// 10^1000 instead and answers [`Incomplete`](crate::Incomplete).
    #[must_use]
    pub fn with_max_degree(mut self, degree: u32) -> Self {
        self.max_degree = degree;
        self
    }

    /// Sets the deadline, the flag that cancels and the listener for progress. A stopped
    /// solver looks for small solutions for up to a tenth of a second more.
    #[must_use]
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }
}
