//! The time limit.
//!
//! Every long loop of the checker does arithmetic, so the arithmetic watches the clock, and leaves by
//! unwinding once the time is up. No step of a proof sees that, so none can mistake it for a result.

use crate::rejection::{Fault, Rejection, Result};
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The work between two looks at the clock, in words of operands.
const STRETCH: u64 = 1 << 12;

thread_local! {
    static LIMIT: RefCell<Option<Limit>> = const { RefCell::new(None) };
    static WORK: Cell<u64> = const { Cell::new(0) };
}

struct TimeIsUp;

/// When a check gives up, with [`Fault::Timeout`]. The default never does.
#[derive(Clone, Debug, Default)]
pub struct Limit {
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    stop: Option<Arc<AtomicBool>>,
}

/// Dropping it ends the checks under its limit.
pub struct Stop(Arc<AtomicBool>);

impl Drop for Stop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Limit {
    /// Gives up once `timeout` has passed, counted from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        let deadline = Instant::now().checked_add(timeout);
        Self { deadline, ..self }
    }

    /// Gives up once `flag` is set, from any thread.
    #[must_use]
    pub fn with_cancel(self, flag: Arc<AtomicBool>) -> Self {
        let cancel = Some(flag);
        Self { cancel, ..self }
    }

    /// This limit, and a way to reach it early that leaves the caller's flag alone.
    pub(crate) fn with_stop(&self) -> (Self, Stop) {
        let (mut limit, flag) = (self.clone(), Arc::<AtomicBool>::default());
        limit.stop = Some(flag.clone());
        (limit, Stop(flag))
    }

    fn is_reached(&self) -> bool {
        let raised = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        self.cancel.iter().chain(&self.stop).any(raised)
            || self.deadline.is_some_and(|end| Instant::now() >= end)
    }
}

/// Runs a check, unless the limit is reached first.
pub fn until<T>(limit: &Limit, check: impl FnOnce() -> Result<T>) -> Result<T> {
    let timeout = || Rejection::new(Fault::Timeout, "the time limit was reached");
    if limit.is_reached() {
        return Err(timeout());
    }
    let outer = LIMIT.replace(Some(limit.clone()));
    let outcome = catch_unwind(AssertUnwindSafe(check));
    LIMIT.set(outer);
    outcome.unwrap_or_else(|cause| match cause.is::<TimeIsUp>() {
        true => Err(timeout()),
        false => resume_unwind(cause),
    })
}

/// Counts an operation on this many machine words. A loop that does nothing with an `Int` must call it.
#[inline]
pub fn spend(words: u64) {
    let work = WORK.get() + words + 1;
    WORK.set(work);
    if work >= STRETCH {
        look();
    }
}

#[cold]
fn look() {
    WORK.set(0);
    let is_up = LIMIT.with_borrow(|limit| limit.as_ref().is_some_and(Limit::is_reached));
    if cfg!(panic = "unwind") && is_up {
        resume_unwind(Box::new(TimeIsUp));
    }
}
