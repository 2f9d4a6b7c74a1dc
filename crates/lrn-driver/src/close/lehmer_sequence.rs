//! The paper's Case I: a Lehmer class, solved for each divisor of m.

use super::attempt::{Attempt, Verdict};
use crate::answer::gaps::Gap;
use crate::proof::Closure;
use lehmer::{CaseOne, CaseOneError};

/// With a = N(𝔞), α = δ/√a has αⁿ − ᾱⁿ = m·√(D/a).
pub(super) fn close(attempt: &mut Attempt) -> Option<Verdict> {
    if !attempt.class.is_lehmer() {
        return None;
    }
    let (setting, branch) = (attempt.class.of.setting, attempt.class.of.branch);
    let norm = branch.ambiguous_norm(attempt.n())?;
    let cofactor = -setting.discriminant / norm.clone();
    let m = setting.f.gcd(&branch.m);
    match CaseOne::new(norm, cofactor, &m).solve(attempt.n(), attempt.budget) {
        Ok(solved) => {
            // Case I leaves out |α| = 1, which is y = y₀.
            let norms = solved
                .roots()
                .iter()
                .map(|root| root.y.clone())
                .chain([1.into()]);
            Some(Verdict {
                solutions: attempt.solutions(norms),
                ..Verdict::empty(Closure::LehmerSequence)
            })
        }
        Err(CaseOneError::Stopped(stopped)) => Some(Verdict::open(Gap::unsearched(stopped))),
        Err(error) => {
            tracing::debug!(%error, "Case I gave up");
            None
        }
    }
}
