//! The time limit.
//!
//! Every long loop of the checker does arithmetic, so the arithmetic watches the clock, and leaves by
//! unwinding once the time is up. No step of a proof sees that, so none can mistake it for a result.

use crate::rejection::{Fault, Rejection, Result};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Instant;

/// The work between two looks at the clock, in words of operands.
const STRETCH: u64 = 1 << 12;

thread_local! {
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    static WORK: Cell<u64> = const { Cell::new(0) };
}

struct TimeIsUp;

/// Runs a check, unless the deadline passes first.
pub fn until<T>(deadline: Option<Instant>, check: impl FnOnce() -> Result<T>) -> Result<T> {
    let timeout = || Rejection::new(Fault::Timeout, "the time limit was reached");
    if has_passed(deadline) {
        return Err(timeout());
    }
    let outer = DEADLINE.replace(deadline);
    let outcome = catch_unwind(AssertUnwindSafe(check));
    DEADLINE.set(outer);
    outcome.unwrap_or_else(|cause| match cause.is::<TimeIsUp>() {
        true => Err(timeout()),
        false => resume_unwind(cause),
    })
}

/// Whether there is a deadline. Without one, the size of an operand need not be measured.
#[inline]
pub fn is_running() -> bool {
    DEADLINE.get().is_some()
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
    if cfg!(panic = "unwind") && has_passed(DEADLINE.get()) {
        resume_unwind(Box::new(TimeIsUp));
    }
}

fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}
