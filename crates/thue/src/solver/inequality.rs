//! `|F(x, y)| = m`, and `|F(x, y)| ≤ m` as a union of equations.

use super::{Solver, prepared, settled, sorted};
use crate::proof::Route;
use crate::room::Room;
use crate::{Incomplete, MAX_INEQUALITY, Outcome, Proof, Reason};
use rug::Integer;

impl Solver {
    /// Solves `F(x, y) = ±m`, in one proof.
    pub fn solve_either_sign(&mut self, m: &Integer) -> Outcome {
        self.refusal()
            .unwrap_or_else(|| self.solve_signed(&m.as_abs(), true).0)
    }

    /// Solves `|F(x, y)| ≤ m`, one value at a time, for `m` up to [`MAX_INEQUALITY`].
    pub fn solve_up_to(&mut self, m: &Integer) -> Outcome {
        if let Some(refusal) = self.refusal() {
            return refusal;
        }
        let options = self.options.clone();
        let outcome = self.each_value(m);
        self.options = options;
        outcome
    }

    fn each_value(&mut self, m: &Integer) -> Outcome {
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
        let (count, mut room) = (m.to_u64().map_or(0, |m| m + 1), Room::default());
        for value in 0..count {
            let (outcome, size) = self.solve_signed(&value.into(), true);
            let fits = room.take_answer(size);
            if let Err(reason) = fits.and_then(|()| room.foresee(value + 1, count)) {
                return incomplete(Vec::new(), reason, None);
            }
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
                    // The other values have cycles as long, and there is no proof anyway.
                    if let Reason::LongCycle | Reason::WideCycle { .. } = reason {
                        self.options.cycle_steps = 0;
                    }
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
