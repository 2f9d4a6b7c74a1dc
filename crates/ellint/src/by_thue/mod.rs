//! Integral points through Thue equations, after Mordell.
//!
//! Each route gives finitely many equations G(u, v) = m and, for each, a form whose values at the
//! solutions are the x of the integral points.

mod cubics;
mod explain;
mod quartics;
mod region;
#[cfg(test)]
mod tests;
mod two_torsion;

pub(crate) use explain::Argument;

use crate::Reason;
use crate::descent::Isogeny;
use crate::found::Found;
use crate::model::{Model, Reduced};
use arith::{Budget, factor};
use binform::Form;
use explain::Solved;
use rug::Integer;
use rug::ops::Pow;

/// The limits, as powers of ten: on |Δ| and |c4| for the search for quartics, on |b6| for the
/// search for cubics, on |Δ| with a point of order 2, and on the number of equations.
const DISCRIMINANT_DIGITS: u32 = 24;
const C4_DIGITS: u32 = 14;
const MORDELL_DIGITS: u32 = 16;
const TWO_TORSION_DIGITS: u32 = 44;
const EQUATION_DIGITS: u32 = 4;
/// The limit on the u by which the caller's model is not minimal, which enters the right sides.
const SCALE_DIGITS: u32 = 30;
/// The bits of |Δ| and |c4|³ for which a point of order 2 is looked for. Below them the search
/// for quartics is quicker than a descent; above them every route is refused.
const DESCENT_BITS: std::ops::Range<u32> = 45..4000;

/// Where the equations come from.
#[derive(Clone, Debug)]
pub(crate) enum Plan {
    /// A search for the quartic forms with the curve's invariants.
    Quartics,
    /// A search for cubic forms, when j = 0.
    Cubics,
    /// A descent, when there is a rational point of order 2.
    TwoTorsion(Isogeny),
}

/// The equation `form` = `rhs`, at whose solutions x = `numerator`/`denominator` for each case.
struct Task {
    form: Form,
    numerator: Form,
    cases: Vec<Case>,
}

#[derive(Clone)]
struct Case {
    rhs: Integer,
    denominator: Integer,
}

impl Plan {
    /// The cheapest route, unless the curve is past the limits of all.
    pub fn new(model: &Model) -> Result<Self, Reason> {
        let (discriminant, c4) = (model.discriminant(), model.c4());
        let what = "the discriminant of the minimal model";
        let bits = discriminant
            .significant_bits()
            .max(3 * c4.significant_bits());
        if DESCENT_BITS.contains(&bits)
            && let Some(isogeny) = Isogeny::all(model).pop()
        {
            Reason::check_size(what, &discriminant, TWO_TORSION_DIGITS)?;
            return Ok(Self::TwoTorsion(isogeny));
        }
        if c4 == 0 {
            Reason::check_size("4k in y^2 = x^3 + k", &model.b6, MORDELL_DIGITS)?;
            return Ok(Self::Cubics);
        }
        Reason::check_size(what, &discriminant, DISCRIMINANT_DIGITS)?;
        Reason::check_size("the invariant c4 of the minimal model", &c4, C4_DIGITS)?;
        Ok(Self::Quartics)
    }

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

fn check_count(count: Integer) -> Result<(), Reason> {
    Reason::check_size("the number of Thue equations", &count, EQUATION_DIGITS)
}
