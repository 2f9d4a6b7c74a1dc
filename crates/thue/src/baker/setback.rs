//! How an attempt at one precision fails.

use crate::Stopped;

/// Why one attempt gave no bounds.
#[derive(Debug, thiserror::Error)]
pub(super) enum Setback {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// By how many bits, if that is known.
    #[error("the precision is too low")]
    Blurred(Option<u32>),
}
