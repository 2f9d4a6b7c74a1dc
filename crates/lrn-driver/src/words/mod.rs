//! Putting problems, proofs and open cases into words. No decision rests on what is written here.

mod explain;
pub(crate) mod open;
mod outline;
mod problem;

use crate::{Answer, CrossCheck, Status};
use std::fmt;

impl Answer {
    /// The argument for each branch and exponent, in lines for a mathematician to follow.
    pub fn explanation(&self) -> String {
        format!("{}\n", self.explain())
    }

    /// The same argument, which can also be set in LaTeX.
    pub fn explain(&self) -> prose::Prose {
        explain::answer(self)
    }

    /// One short line for each branch and exponent: why it is a candidate, and how it was closed.
    pub fn outline(&self) -> Vec<String> {
        outline::lines(&self.proof)
    }
}

/// The released name of a method for integral points.
pub(crate) fn method_name(method: ellint::Method) -> &'static str {
    if method == ellint::Method::EllipticLog {
        "elliptic-log"
    } else {
        "thue"
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Incomplete => "incomplete",
        })
    }
}

impl fmt::Display for CrossCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "n = {} on {}: ", self.n, self.curve)?;
        match self.method {
            Some(method) => write!(f, "agrees (method {method})"),
            None => write!(
                f,
                "no disagreement, but one of the two lists is not proved complete"
            ),
        }
    }
}
