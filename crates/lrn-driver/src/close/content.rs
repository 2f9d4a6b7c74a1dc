//! The content of F does not divide m.

use super::attempt::{Attempt, Verdict};
use crate::proof::Closure;

pub(super) fn close(attempt: &mut Attempt) -> Option<Verdict> {
    (attempt.is_written() && attempt.class.forms().is_none())
        .then(|| Verdict::empty(Closure::Content))
}
