//! Integral points through Thue equations, after Mordell.
//!
//! Each route gives finitely many equations G(u, v) = m and, for each, a form whose values at the
//! solutions are the x of the integral points.

mod cubics;
mod explain;
mod plan;
mod quartics;
mod region;
mod task;
#[cfg(test)]
mod tests;
mod two_torsion;

pub(crate) use explain::{Argument, Detail};
pub(crate) use plan::Plan;

use crate::Reason;
use crate::found::Found;
use crate::model::Reduced;
use arith::{Budget, factor};
use binform::Form;
use explain::Solved;
use rug::Integer;
use rug::ops::Pow;
use task::{Case, Task, check_count};

/// The limit on the u by which the caller's model is not minimal, which enters the right sides.
const SCALE_DIGITS: u32 = 30;

impl Plan {
    /// Puts every integral point into `found`; or, on failure, those met so far.
    pub fn solve(
        self,
        curve: &Reduced,
        found: &mut Found,
        budget: &Budget,
    ) -> Result<Argument, Reason> {
        let _span = tracing::debug_span!("Thue equations").entered();
        let what = "the factor by which the model is not minimal";
        Reason::check_size(what, &curve.scale, SCALE_DIGITS)?;
        let tasks = match &self {
            Self::Quartics => scaled(quartics::search(&curve.model, budget)?, curve, 2, budget)?,
            Self::Cubics => scaled(cubics::search(&curve.model.b6, budget)?, curve, 3, budget)?,
            Self::TwoTorsion(isogeny) => {
                found.consider(&isogeny.root);
                two_torsion::tasks(curve, isogeny, budget)?
            }
        };
        let options = thue::Options::default().with_budget(budget.clone());
        let mut solved = Vec::new();
        for (done, task) in tasks.iter().enumerate() {
            budget.report("Thue equations", done as u64, tasks.len() as u64)?;
            let mut solver = thue::Solver::new(&task.form, &options);
            for case in &task.cases {
                let outcome = solver.solve(&case.rhs);
                for solution in outcome.solutions() {
                    let numerator = task.numerator.eval(&solution.x, &solution.y);
                    found.consider(&(numerator, &case.denominator).into());
                }
                solved.push(Solved::new(task, case, outcome, budget)?);
            }
        }
        Ok(Argument { plan: self, solved })
    }
}

/// An x with denominator d² comes from a solution of form = d^`weight`, for each d that the
/// caller's model allows.
fn scaled(
    forms: Vec<[Form; 2]>,
    curve: &Reduced,
    weight: u32,
    budget: &Budget,
) -> Result<Vec<Task>, Reason> {
    let scale = factor(&curve.scale, budget)?;
    check_count(Integer::from(scale.divisor_count()) * forms.len().max(1))?;
    let case = |d: Integer| Case {
        rhs: d.clone().pow(weight),
        denominator: d.square(),
    };
    let cases: Vec<Case> = scale.divisors().into_iter().map(case).collect();
    let task = |[form, numerator]: [Form; 2]| Task {
        form,
        numerator,
        cases: cases.clone(),
    };
    Ok(forms.into_iter().map(task).collect())
}
