//! Why a certificate is not accepted.

use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Rejection>;

/// What kind of fault stopped the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The input cannot be read as a certificate of a known version.
    Unreadable,
    /// It is past one of the [`limits`](crate::limits).
    Limit,
    /// A step of the proof does not hold.
    Step,
    /// An interval is too wide to decide a step.
    Precision,
    /// The time limit was reached. This says nothing about the certificate, for it or against it.
    Timeout,
}

/// A refusal. It displays as the path to the failing step, and what fails there.
#[derive(Clone, Debug)]
pub struct Rejection {
    fault: Fault,
    message: String,
}

impl Rejection {
    pub(crate) fn new(fault: Fault, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { fault, message }
    }

    /// The kind of fault.
    pub fn fault(&self) -> Fault {
        self.fault
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Rejection {}

/// Adds the name of a step to a rejection from within it.
pub(crate) trait Step {
    fn step<S: fmt::Display>(self, name: impl FnOnce() -> S) -> Self;
}

impl<T> Step for Result<T> {
    fn step<S: fmt::Display>(self, name: impl FnOnce() -> S) -> Self {
        self.map_err(|inner| Rejection::new(inner.fault, format!("{}: {inner}", name())))
    }
}

/// Rejects, because a step does not hold.
macro_rules! reject {
    ($($message:tt)+) => {
        return Err($crate::Rejection::new($crate::Fault::Step, format!($($message)+)))
    };
}

/// Rejects unless a step holds.
macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {
        match $holds {
            true => {}
            false => reject!($($message)+),
        }
    };
}

/// Refuses a size past its limit.
pub(crate) fn limit<T: PartialOrd<L>, L: fmt::Display>(size: T, most: L, what: &str) -> Result<()> {
    if size <= most {
        return Ok(());
    }
    let message = format!("{what} is past the limit of {most}");
    Err(Rejection::new(Fault::Limit, message))
}

pub(crate) fn too_wide() -> Rejection {
    Rejection::new(Fault::Precision, "an interval is too wide to decide")
}
