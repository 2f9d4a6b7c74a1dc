//! From an equation to its answer.

use crate::answer::{Answer, Step, sign_words};
use crate::found::{Cause, Found, Open, Solution};
use crate::reach::Why;
use crate::shapes::{Reduction, Refusal};
use crate::substitute::{NoValue, holds};
use crate::{Equation, Error, Options};
use polyparse::Sign;

impl Equation {
    /// Finds the solutions, and proves that there are no others as far as the options allow.
    pub fn solve(&self, options: &Options) -> Result<Answer, Error> {
        let (mut answer, mut refusal) = (Answer::empty(self.clone()), None);
        for (ways, sign) in self.ways.iter().zip([Sign::Plus, Sign::Minus]) {
            let sign = (self.ways.len() > 1).then_some(sign);
            let (reduction, found) = match self.first_that_proves(ways, options) {
                Err(Error::OutOfReach(beyond)) => {
                    answer.open.push(with_sign(
                        Open::everything(Cause::OutOfReach, &beyond.why, None),
                        sign,
                    ));
                    refusal = Some(beyond);
                    continue;
                }
                other => other?,
            };
            for solution in found.solutions {
                answer
                    .solutions
                    .extend(self.is_solved_by(&solution)?.then_some(solution));
            }
            for apart in found.apart {
                answer
                    .apart
                    .extend(self.is_solved_by(&apart.solution)?.then_some(apart));
            }
            answer.families.extend(found.families);
            answer
                .open
                .extend(found.open.into_iter().map(|open| with_sign(open, sign)));
            answer.steps.push(Step {
                sign,
                reduction: reduction.clone(),
                reduced: found.reduced,
            });
        }
        match refusal.filter(|_| answer.steps.is_empty()) {
            Some(beyond) => Err(beyond.into()),
            None => Ok(answer.sorted()),
        }
    }

    /// The first reduction that leaves nothing open; or else the first that is not refused, with
    /// the solutions of them all.
    fn first_that_proves<'a>(
        &self,
        ways: &'a [Reduction],
        options: &Options,
    ) -> Result<(&'a Reduction, Found), Error> {
        let (mut partial, mut refusal): (Option<(_, Found)>, _) = (None, None);
        for way in ways {
            match (way.shape().solve(&self.names, options), &mut partial) {
                (Ok(found), _) if found.open.is_empty() => return Ok((way, found)),
                (Ok(found), None) => partial = Some((way, found)),
                (Ok(found), Some((_, first))) => first.solutions.extend(found.solutions),
                (Err(Refusal::Failed(message)), _) => return Err(Error::Failed(message)),
                (Err(Refusal::Limit(why)), _) => refusal = refusal.or(Some(why)),
            }
            if partial.is_some() && options.budget.check().is_err() {
                break;
            }
        }
        partial.ok_or_else(|| {
            Why::refused(refusal.unwrap_or_default())
                .of(&self.formula)
                .into()
        })
    }

    /// Substitutes into the typed equation. It may be undefined where its normal form is not.
    fn is_solved_by(&self, solution: &Solution) -> Result<bool, Error> {
        match holds(&self.formula, solution) {
            Ok(true) => Ok(true),
            Err(NoValue::Undefined) => Ok(false),
            Err(NoValue::TooLarge) => Err(Why::feature(
                "a power in it is too large to check a solution by",
            )
            .of(&self.formula)
            .into()),
            Ok(false) => Err(Error::Failed(format!(
                "the reduction gave {solution:?}, which is no solution"
            ))),
        }
    }
}

fn with_sign(mut open: Open, sign: Option<Sign>) -> Open {
    open.case += &sign_words(sign);
    open
}
