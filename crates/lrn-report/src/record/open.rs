//! What an answer leaves open.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A case in which further solutions may exist.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Open {
    /// What is left.
    pub case: String,
    /// A fixed word for the reason, such as `timeout`. docs/command-line.md lists them.
    pub kind: String,
    /// The reason, in words.
    pub reason: String,
    /// How far it was searched, if at all.
    pub searched: Option<String>,
}

impl Open {
    /// The kind of a case whose equation is past a stated limit.
    pub const REFUSED: &str = "refused";
    /// The kind of a case on which the solver failed.
    pub const INTERNAL_ERROR: &str = "internal-error";

    /// Every solution beyond the search is left.
    pub fn everything(kind: &str, reason: impl fmt::Display, searched: Option<String>) -> Self {
        Self {
            case: "further solutions".into(),
            kind: kind.into(),
            reason: reason.to_string(),
            searched,
        }
    }
}

impl fmt::Display for Open {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}; ", self.case, self.reason)?;
        match &self.searched {
            Some(range) => write!(f, "searched for {range}"),
            None => write!(f, "not searched"),
        }
    }
}
