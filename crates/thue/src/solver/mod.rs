//! Choosing the route of a proof.

mod inequality;
mod routes;
mod salvage;

use crate::divisors::along;
use crate::found::Found;
use crate::lattices::Engine;
use crate::proof::{Route, Shape};
use crate::room::Room;
use crate::shape::Target;
use crate::sublattice::Sublattices;
use crate::{
    Budget, Family, Form, FormError, Incomplete, Infinite, MAX_DEGREE, Options, Outcome, Proof,
    Proved, Reason, Solution, Stopped,
};
use binform::point;
use rug::Integer;

/// A form, ready for many right sides. Its field is computed once, when first needed.
///
/// ```
/// use thue::{Form, Options, Solver};
///
/// let form = Form::new([1, 0, 0, -2].map(Into::into).to_vec())?;
/// let mut solver = Solver::new(&form, &Options::default());
/// assert_eq!(solver.solve(&3.into()).solutions(), [(-5, -4), (1, -1)]);
/// assert!(solver.solve(&4.into()).solutions().is_empty());
/// assert_eq!(solver.solve_up_to(&1.into()).solutions().len(), 5);
/// # Ok::<(), thue::FormError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    form: Form,
    options: Options,
    engine: Option<Engine>,
}

/// The work on one right side.
#[derive(Default)]
struct Attempt {
    found: Found,
    /// What a search can use if the proof fails.
    split: Option<(Sublattices, Target)>,
}

impl Solver {
    /// Prepares nothing yet, so it is quick and cannot fail.
    pub fn new(form: &Form, options: &Options) -> Self {
        Self {
            form: form.clone(),
            options: options.clone(),
            engine: None,
        }
    }

    /// Replaces the options, as for a new deadline, and keeps what is computed.
    pub fn set_options(&mut self, options: &Options) {
        self.options = options.clone();
    }

    /// Solves `F(x, y) = m`.
    pub fn solve(&mut self, m: &Integer) -> Outcome {
        self.refusal()
            .unwrap_or_else(|| self.solve_signed(m, false).0)
    }

    /// The answer, with no search, for a form that [`Form::new`] would have refused.
    fn refusal(&self) -> Option<Outcome> {
        let reason = match self.form.check().err()? {
            FormError::Degree => Reason::Degree {
                degree: self.form.degree(),
                limit: self.options.max_degree.min(MAX_DEGREE),
            },
            degenerate => Reason::Degenerate(degenerate),
        };
        Some(Outcome::Incomplete(Incomplete {
            solutions: Vec::new(),
            reason,
            searched: None,
        }))
    }

    /// The answer, and the memory that it takes.
    fn solve_signed(&mut self, m: &Integer, either_sign: bool) -> (Outcome, Room) {
        let _span = tracing::debug_span!("thue", degree = self.form.degree()).entered();
        let mut attempt = Attempt::default();
        let outcome = match self.prove(m, either_sign, &mut attempt) {
            Ok(proof) => {
                let solutions = self.checked(&attempt.found, m, either_sign);
                settled(solutions, attempt.found.families, proof)
            }
            Err(reason) => {
                if reason == Reason::LargeAnswer {
                    attempt = Attempt::default();
                }
                let searched = self.salvage(m, either_sign, &mut attempt);
                let solutions = self.checked(&attempt.found, m, either_sign);
                Outcome::Incomplete(Incomplete {
                    solutions,
                    reason,
                    searched,
                })
            }
        };
        (outcome, attempt.found.room)
    }

    fn prove(
        &mut self,
        m: &Integer,
        either_sign: bool,
        attempt: &mut Attempt,
    ) -> Result<Proof, Reason> {
        let engine = prepared(&mut self.engine, &self.form, &self.options.budget)?;
        let shape = engine.shape.clone();
        let route = if m.is_zero() {
            attempt.found.points.push([0.into(), 0.into()]);
            for line in shape.lines() {
                attempt.found.add_family(level(&shape, line, 0.into()))?;
            }
            Route::Zero
        } else {
            match shape.target(m, either_sign) {
                None => Route::NoValue,
                Some(target) if shape.working.degree() == 1 => {
                    for value in target.values() {
                        let line = level(&shape, &shape.working, value);
                        attempt.found.add_family(line)?;
                    }
                    Route::Linear
                }
                Some(target) => routes::solve(engine, target, attempt, &self.options)?,
            }
        };
        Ok(Proof {
            shape,
            rhs: m.clone(),
            either_sign,
            route,
        })
    }

    /// The points and their negatives that pass substitution, and the starts of the families.
    fn checked(&self, found: &Found, m: &Integer, either_sign: bool) -> Vec<Solution> {
        let both = found
            .points
            .iter()
            .flat_map(|p| [p.clone(), p.clone().map(|x| -x)]);
        let starts = found.families.iter().map(|family| family.start().clone());
        let fits = |p: &Solution| {
            let value = self.form.eval(&p.x, &p.y);
            value == *m || either_sign && value == *m.as_neg()
        };
        sorted(
            both.map(Solution::from)
                .chain(starts)
                .filter(fits)
                .collect(),
        )
    }
}

fn prepared<'a>(
    engine: &'a mut Option<Engine>,
    form: &Form,
    budget: &Budget,
) -> Result<&'a mut Engine, Stopped> {
    Ok(match engine {
        Some(engine) => engine,
        empty => empty.insert(Engine::new(Shape::new(form, budget)?)),
    })
}

/// The points where the linear factor `line` has this value.
fn level(shape: &Shape, line: &Form, value: Integer) -> Family {
    let [step, unit] = along(line).map(|vector| point(&shape.basis, &vector));
    Family::line(unit.map(|x| x * &value), step)
}

fn sorted(mut solutions: Vec<Solution>) -> Vec<Solution> {
    solutions.sort_unstable();
    solutions.dedup();
    solutions
}

fn settled(solutions: Vec<Solution>, mut families: Vec<Family>, proof: Proof) -> Outcome {
    let proof = Box::new(proof);
    if families.is_empty() {
        return Outcome::Proved(Proved { solutions, proof });
    }
    families.sort_by(|a, b| a.start().cmp(b.start()));
    families.dedup();
    Outcome::Infinite(Infinite {
        families,
        solutions,
        proof,
    })
}
