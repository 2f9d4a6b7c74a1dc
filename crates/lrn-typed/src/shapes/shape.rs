//! What a shape is given, and what it must do.

use crate::Options;
use crate::found::Found;
use crate::names::Names;
use crate::normal::Sum;
use rug::Rational;

/// `sum = 0` with coprime integer coefficients, or a bound on `|sum|`. Every unknown occurs in it.
pub(crate) struct Part {
    pub sum: Sum,
    pub bound: Option<Bound>,
}

pub(crate) enum Bound {
    AtMost(Rational),
    Below(Rational),
}

impl Part {
    /// The sum, if it must be 0.
    pub fn equation(&self) -> Option<&Sum> {
        self.bound.is_none().then_some(&self.sum)
    }
}

/// Why a reduction gives no answer, in words.
pub(crate) enum Refusal {
    /// The reduced equation is past what its solver takes.
    Limit(String),
    /// A check of the solver's own work failed.
    Failed(String),
}

pub(crate) trait Shape {
    fn key(&self) -> &'static str;

    /// The conditions on the solutions, beyond being integers.
    fn conditions(&self, _names: &Names) -> Vec<String> {
        Vec::new()
    }

    /// Every solution that meets the conditions is found, is in a family, or is in an open case.
    fn solve(&self, names: &Names, options: &Options) -> Result<Found, Refusal>;

    /// The reduction and the way back, a sentence or two for each step, with formulas marked.
    fn explain(&self, names: &Names) -> Vec<String>;
}
