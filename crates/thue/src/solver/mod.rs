//! Choosing the route of a proof.

mod inequality;
mod salvage;

use crate::divisors::{self, along};
use crate::lattices::{Engine, Found};
use crate::proof::{Route, Shape};
use crate::shape::Target;
use crate::sublattice::Sublattices;
use crate::{
    Budget, Family, Form, FormError, Incomplete, Infinite, MAX_CASES, MAX_DEGREE, Options, Outcome,
    Proof, Proved, Reason, Solution, Stopped,
};
use binform::point;
use rug::Integer;

/// About how many divisors cost as much as finding the roots, and as one sublattice.
const DIVISORS_WORTH: [u64; 2] = [16, 4];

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
            .unwrap_or_else(|| self.solve_signed(m, false))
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

    fn solve_signed(&mut self, m: &Integer, either_sign: bool) -> Outcome {
        let _span = tracing::debug_span!("thue", degree = self.form.degree()).entered();
        let mut attempt = Attempt::default();
        match self.prove(m, either_sign, &mut attempt) {
            Ok(proof) => {
                let solutions = self.checked(&attempt.found, m, either_sign);
                settled(solutions, attempt.found.families, proof)
            }
            Err(reason) => {
                let searched = self.salvage(m, either_sign, &mut attempt);
                let solutions = self.checked(&attempt.found, m, either_sign);
                Outcome::Incomplete(Incomplete {
                    solutions,
                    reason,
                    searched,
                })
            }
        }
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
            attempt
                .found
                .families
                .extend(shape.lines().map(|line| level(&shape, line, 0.into())));
            Route::Zero
        } else {
            match shape.target(m, either_sign) {
                None => Route::NoValue,
                Some(Target { value, signs }) if shape.working.degree() == 1 => {
                    let lines = signs
                        .iter()
                        .map(|&sign| level(&shape, &shape.working, value.clone() * sign));
                    attempt.found.families.extend(lines);
                    Route::Linear
                }
                Some(target) => split(engine, target, attempt, &self.options)?,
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

/// Solves `W = ±t` for a form of degree 2 or more, through the primes of `t`.
fn split(
    engine: &mut Engine,
    target: Target,
    attempt: &mut Attempt,
    options: &Options,
) -> Result<Route, Reason> {
    let (shape, budget) = (engine.shape.clone(), &options.budget);
    let value = arith::factor(&target.value, budget)
        .map_err(|error| Reason::from_factoring(error, &target.value))?;
    let sublattices = Sublattices::new(&shape.working, &value, budget)?;
    let worth = sublattices.count().saturating_mul(DIVISORS_WORTH[1]);
    if let Some(line) = shape.lines().next()
        && worth > 0
        && value.divisor_count() <= worth.saturating_add(DIVISORS_WORTH[0]).min(MAX_CASES)
    {
        let mut points = Vec::new();
        let result = divisors::solve(&shape.working, line, (&target, &value), &mut points, budget);
        attempt
            .found
            .points
            .extend(points.iter().map(|p| point(&shape.basis, p)));
        result?;
        return Ok(Route::Divisors { value });
    }
    let (sublattices, target) = attempt.split.insert((sublattices, target));
    let (cases, units) = engine.prove(sublattices, target, &mut attempt.found, options)?;
    Ok(Route::Sublattices {
        value,
        signs: target.signs.clone(),
        cases,
        units,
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
