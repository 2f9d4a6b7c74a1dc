//! The Lehmer class of an exponent that only the class number brings in.

use super::attempt::{Attempt, Verdict};
use crate::proof::{Closure, Why};

pub(super) fn close(attempt: &mut Attempt) -> Option<Verdict> {
    let excluded = attempt.class.is_lehmer() && attempt.why == [Why::ClassNumber];
    excluded.then(|| Verdict::empty(Closure::PrimitiveDivisor))
}
