//! Choosing a method, and putting the answer together.

use crate::by_logs::{self, Effort};
use crate::by_thue::Plan;
use crate::descent::Isogeny;
use crate::found::Found;
use crate::model::{Model, Reduced};
use crate::proof::Argument;
use crate::{Curve, Error, Incomplete, Method, Options, Outcome, Proof};
use crate::{RationalPoint, Reason, Status};
use arith::Budget;

/// Every |x| up to this is tried directly, whatever the budget, as a check on the proof.
const FIRST_SCAN: i64 = 100_000;
/// Every |x| up to this is tried when there is no proof, or when the rank may be assumed.
const LAST_SCAN: i64 = 100_000_000;

impl Curve {
    /// The integral points of this model.
    ///
    /// ```
    /// use ellint::{Curve, Method, Options};
    ///
    /// let curve = Curve::short(-36, 0)?;
    /// let [first, second] = [Method::Thue, Method::EllipticLog]
    ///     .map(|method| curve.integral_points(&Options::default().with_method(method)));
    /// assert!(first.is_proved() && second.is_proved());
    /// assert_eq!(first.points(), second.points());
    /// assert_eq!(first.points().last().unwrap().to_string(), "(294, 5040)");
    /// # Ok::<(), ellint::Error>(())
    /// ```
    pub fn integral_points(&self, options: &Options) -> Outcome {
        self.solve(None, options)
    }

    /// The integral points of this model, given points that span a subgroup of finite index.
    ///
    /// The points are checked and saturated; torsion and dependent ones do no harm. That their
    /// rank is the curve's is the one [assumption](Status::Conditional), unless descent proves it.
    /// [`Method::Thue`] does not use them, and [`Method::Auto`] tries them first.
    ///
    /// ```
    /// use ellint::{Curve, Options, Status};
    ///
    /// let curve: Curve = "y^2 + y = x^3 - x".parse()?;
    /// let five_times_a_generator = ellint::parse_points("(1/4, -5/8)")?;
    /// let outcome = curve.integral_points_from(&five_times_a_generator, &Options::default())?;
    /// assert_eq!(outcome.points().len(), 10);
    /// let Status::Conditional(_, assumption) = outcome.status() else { panic!() };
    /// assert_eq!(assumption.to_string(), "the curve has rank 1");
    /// # Ok::<(), ellint::Error>(())
    /// ```
    pub fn integral_points_from(
        &self,
        generators: &[RationalPoint],
        options: &Options,
    ) -> Result<Outcome, Error> {
        match generators.iter().find(|p| !self.contains(&p.x, &p.y)) {
            Some(point) => Err(Error::NotOnCurve(point.clone())),
            None => Ok(self.solve(Some(generators), options)),
        }
    }

    fn solve(&self, generators: Option<&[RationalPoint]>, options: &Options) -> Outcome {
        let _span = tracing::info_span!("points", curve = %self).entered();
        let budget = &options.budget;
        let reduced = Reduced::new(&self.model());
        let mut seen = Found::new(self, &reduced);
        seen.scan(FIRST_SCAN, &Budget::default())
            .and_then(|()| seen.scan_reduced(FIRST_SCAN, &Budget::default()))
            .expect("the default budget has no end");
        if generators.is_some() && options.method != Method::Thue {
            // An assumed rank deserves the longer test. A spent budget stops the proof below too.
            let _ = seen.scan(LAST_SCAN, budget);
        }

        let plan = Plan::new(&reduced.model);
        let attempts = attempts(
            options.method,
            &reduced.model,
            plan.is_ok(),
            generators.is_some(),
        );
        let mut reasons: Vec<(Method, Reason)> = Vec::new();
        for (method, effort) in attempts {
            reasons.retain(|(earlier, _)| *earlier != method);
            let mut found = Found::new(self, &reduced);
            let argument = match method {
                Method::Thue => plan
                    .clone()
                    .and_then(|plan| plan.solve(&reduced, &mut found, budget).map(Argument::Thue)),
                _ => {
                    let known = by_logs::Known {
                        curve: self,
                        generators,
                        seen: &seen.points,
                    };
                    by_logs::solve(&reduced, &known, effort, &mut found, budget)
                        .map(|argument| Argument::Logs(argument.into()))
                }
            };
            let missed = seen.points.difference(&found.points).next().cloned();
            seen.points.extend(found.points);
            match (argument, missed) {
                (Ok(argument), None) => {
                    let status = Status::of(Proof::new(reduced.clone(), argument));
                    return Outcome {
                        points: seen.points.into_iter().collect(),
                        status,
                    };
                }
                (Ok(_), Some(point)) => reasons.push((method, Reason::Contradicted(point))),
                (Err(reason), _) => reasons.push((method, reason)),
            }
            if let Some((_, Reason::Stopped(_) | Reason::Contradicted(_))) = reasons.last() {
                break;
            }
        }

        let searched = seen
            .scan(LAST_SCAN, budget)
            .map_or(FIRST_SCAN, |()| LAST_SCAN)
            .into();
        Outcome {
            points: seen.points.into_iter().collect(),
            status: Status::Incomplete(Incomplete { reasons, searched }),
        }
    }
}

/// The methods to try, the cheaper first.
fn attempts(
    method: Method,
    model: &Model,
    has_plan: bool,
    has_generators: bool,
) -> Vec<(Method, Effort)> {
    let thue = (Method::Thue, Effort::Full);
    let [brief, logs] = [Effort::Brief, Effort::Full].map(|effort| (Method::EllipticLog, effort));
    match method {
        Method::Thue => vec![thue],
        Method::EllipticLog => vec![logs],
        Method::Auto if has_generators => vec![logs, thue],
        // A point of order 2 makes the rank cheap to find, and the Thue equations many.
        Method::Auto if has_plan && !Isogeny::all(model).is_empty() => vec![brief, thue, logs],
        Method::Auto => vec![thue, logs],
    }
}
