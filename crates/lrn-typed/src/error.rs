//! Why an equation gets no answer.

use std::fmt;

/// A text that is no equation, or an equation that cannot be answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text cannot be read, or is past a limit.
    #[error(transparent)]
    Syntax(#[from] polyparse::Error),
    /// No shape fits, or its solver refuses the reduced equation.
    #[error(transparent)]
    OutOfReach(#[from] OutOfReach),
    /// A check of the solver's own work failed, which is a bug.
    #[error("{0}")]
    Failed(String),
}

/// What an equation was read as, why it is out of reach, and what would work.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct OutOfReach {
    /// The equation as it was understood.
    pub equation: String,
    /// Why it cannot be answered.
    pub why: String,
    /// The nearest shapes that work.
    pub nearest: &'static str,
}

impl fmt::Display for OutOfReach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 200;
        let Self {
            equation,
            why,
            nearest,
        } = self;
        let start: String = equation.chars().take(LONGEST).collect();
        let dots = if start.len() < equation.len() {
            "..."
        } else {
            ""
        };
        write!(
            f,
            "read as {start}{dots}, which is out of reach: {why}.\n  The nearest shapes that work: {nearest}."
        )
    }
}
