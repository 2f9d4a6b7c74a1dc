//! Deadlines, cancellation and progress reports.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a computation ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Deadline,
    /// The caller's flag was raised.
    #[error("the computation was cancelled")]
    Cancelled,
}

/// How far a long computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, in words.
    pub stage: &'static str,
    /// Steps done in this stage.
    pub done: u64,
    /// Steps expected in this stage; an estimate, which may grow.
    pub total: u64,
    /// The exponent that this work closes, if it is part of a descent.
    pub exponent: Option<u64>,
}

type Listener = dyn Fn(Progress) + Send + Sync;

/// The caller's hold on a long computation. The default never stops one.
///
/// ```
/// use arith::{Budget, Stopped};
/// use std::time::Duration;
///
/// assert_eq!(Budget::default().check(), Ok(()));
/// let spent = Budget::default().with_timeout(Duration::ZERO);
/// assert_eq!(spent.check(), Err(Stopped::Deadline));
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    listener: Option<Arc<Listener>>,
    exponent: Option<u64>,
}

impl Budget {
    /// Stops at `deadline`, or at an earlier one already set.
    #[must_use]
    pub fn with_deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(self.deadline.map_or(deadline, |old| old.min(deadline)));
        self
    }

    /// Stops once `timeout` has passed, counted from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        match Instant::now().checked_add(timeout) {
            Some(deadline) => self.with_deadline(deadline),
            None => self,
        }
    }

    /// Stops once `flag` is set, from any thread.
    #[must_use]
    pub fn with_cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Sends progress to `listener`, which any worker thread may call.
    #[must_use]
    pub fn with_progress(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Names `exponent` in every report.
    #[must_use]
    pub fn for_exponent(mut self, exponent: u64) -> Self {
        self.exponent = Some(exponent);
        self
    }

    /// Whether there is a time limit.
    pub fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    /// Whether work may go on.
    pub fn check(&self) -> Result<(), Stopped> {
        let raised = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        if self.cancel.as_ref().is_some_and(raised) {
            Err(Stopped::Cancelled)
        } else if self.deadline.is_some_and(|end| Instant::now() >= end) {
            Err(Stopped::Deadline)
        } else {
            Ok(())
        }
    }

    /// Reports progress, then checks whether work may go on.
    pub fn report(&self, stage: &'static str, done: u64, total: u64) -> Result<(), Stopped> {
        if let Some(listener) = &self.listener {
            listener(Progress {
                stage,
                done,
                total,
                exponent: self.exponent,
            });
        }
        self.check()
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("deadline", &self.deadline)
            .field("cancel", &self.cancel)
            .finish_non_exhaustive()
    }
}
