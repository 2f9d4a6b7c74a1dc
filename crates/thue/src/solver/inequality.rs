//! `|F(x, y)| = m`, and `|F(x, y)| ≤ m` as a union of equations.

use super::{Solver, prepared, settled, sorted};
use crate::proof::Route;
use crate::{Incomplete, MAX_INEQUALITY, Outcome, Proof, Reason};
use rug::Integer;

impl Solver {
    /// Solves `F(x, y) = ±m`, in one proof.
    pub fn solve_either_sign(&mut self, m: &Integer) -> Outcome {
        self.refusal()
            .unwrap_or_else(|| self.solve_signed(&m.as_abs(), true))
    }

    /// Solves `|F(x, y)| ≤ m`, one value at a time, for `m` up to [`MAX_INEQUALITY`].
    pub fn solve_up_to(&mut self, m: &Integer) -> Outcome {
        if let Some(refusal) = self.refusal() {
            return refusal;
        }
        let incomplete = |solutions, reason, searched| {
            Outcome::Incomplete(Incomplete {
                solutions: sorted(solutions),
                reason,
                searched,
            })
        };
        let shape = match prepared(&mut self.engine, &self.form, &self.options.budget) {
            Ok(_) if *m > MAX_INEQUALITY => {
                return incomplete(Vec::new(), Reason::LargeInequality, None);
            }
            Ok(engine) => engine.shape.clone(),
            Err(stopped) => return incomplete(Vec::new(), stopped.into(), None),
        };
        let (mut solutions, mut families, mut proofs) = (Vec::new(), Vec::new(), Vec::new());
        let mut open: Option<(Reason, Option<Integer>)> = None;
        for value in 0..m.to_u32().map_or(0, |m| m + 1) {
            let outcome = self.solve_signed(&value.into(), true);
            solutions.extend_from_slice(outcome.solutions());
            match outcome {
                Outcome::Proved(proved) => proofs.push(*proved.proof),
                Outcome::Infinite(mut infinite) => {
                    families.append(&mut infinite.families);
                    proofs.push(*infinite.proof);
                }
                Outcome::Incomplete(Incomplete {
                    reason, searched, ..
                }) => {
                    let (_, least) = open.get_or_insert((reason, searched.clone()));
                    *least = searched.min(least.take());
                }
            }
            if let (Err(stopped), true) = (self.options.budget.check(), *m > value) {
                return incomplete(solutions, stopped.into(), None);
            }
        }
        if let Some((reason, searched)) = open {
            // Of a family only the start is listed, so then no box is complete.
            return incomplete(solutions, reason, searched.filter(|_| families.is_empty()));
        }
        let proof = Proof {
            shape,
            rhs: m.clone(),
            either_sign: true,
            route: Route::Values(proofs),
        };
        settled(sorted(solutions), families, proof)
    }
}
