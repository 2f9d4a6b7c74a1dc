//! The oriented branches: a bound on the exponent, and a sweep of the primes below it.

use super::work::Work;
use crate::bound::{Effort, bound};
use crate::close::MAX_WRITTEN;
use crate::close::sweep::{Swept, has_unit_point, sweep};
use crate::descent::degree;
use crate::descent::exponents::{LAST_SMALL_PRIME, consider};
use crate::limits::{MAX_SWEEP, MAX_WITNESSES};
use crate::proof::Sweep;
use crate::{Checkpoint, Options, Reach, Reason, parallel};

/// Up to here the sweep takes milliseconds, and it meets nearly every exponent that needs a step.
const SHORT_SWEEP: u64 = Options::DEFAULT_MAX_EXPONENT;
/// The most work that [`Reach::Affordable`] takes on, in microseconds.
const AFFORDABLE: f64 = 300e6;
/// More effort never lowers a bound by this factor.
const MOST_GAIN: u64 = 4;

/// The sweep of one branch.
struct Course {
    index: usize,
    /// The primes up to here are closed, or have a step.
    reached: u64,
    /// Where it is to end, and why the exponents above stay open.
    last: u64,
    reason: Reason,
}

impl Course {
    fn may_go_on(&self) -> bool {
        self.reason == Reason::MaxExponent
    }
}

pub(super) struct Sweeps(Vec<Course>);

impl Sweeps {
    /// Sweeps the first exponents of each branch, adds steps for the survivors, and finds a first bound.
    pub fn begin(work: &mut Work) -> Self {
        let (setting, options) = (work.setting, work.options);
        let mut courses = Vec::new();
        for (index, branch) in work
            .branches
            .iter_mut()
            .enumerate()
            .filter(|(_, branch)| branch.is_swept())
        {
            let (last, reason) = match options
                .budget
                .check()
                .map(|()| has_unit_point(setting, branch))
            {
                Err(stopped) => (LAST_SMALL_PRIME, stopped.into()),
                Ok(false) => (options.max_exponent, Reason::MaxExponent),
                Ok(true) => {
                    let solvable = u64::from(degree::limit(options, setting.discriminant, branch));
                    (
                        solvable.min(MAX_WRITTEN).min(options.max_exponent),
                        Reason::UnitSolution,
                    )
                }
            };
            let mut course = Course {
                index,
                reached: LAST_SMALL_PRIME,
                last,
                reason,
            };
            let mut parts = Vec::new();
            let range = course.reached + 1..=last.min(SHORT_SWEEP);
            if let Err(stopped) = sweep(setting, branch, range, &options.budget, |swept| {
                parts.push(swept)
            }) {
                course.reason = stopped.into();
            }
            for Swept {
                closed,
                survivors,
                reached,
            } in parts
            {
                branch.sweep.append(closed);
                survivors
                    .into_iter()
                    .for_each(|p| consider(setting, branch, p.into()));
                course.reached = reached;
            }
            courses.push(course);
        }
        let first_bound = |course: &Course| {
            bound(
                setting,
                &work.branches[course.index],
                Effort::LEAST,
                &options.budget,
            )
        };
        for (course, bound) in courses
            .iter()
            .zip(parallel::in_order(&courses, first_bound))
        {
            work.branches[course.index].bound = bound.ok().map(Box::new);
        }
        Self(courses)
    }

    /// Sweeps on, as far as the options reach, and adds steps for the survivors.
    pub fn go_on(&mut self, work: &mut Work) {
        self.plan(work);
        let (setting, options) = (work.setting, work.options);
        let mut room = MAX_WITNESSES;
        for course in self
            .0
            .iter_mut()
            .filter(|course| course.may_go_on() && course.reached < course.last)
        {
            let branch = &mut work.branches[course.index];
            let mut state = options.checkpoints.resume(Checkpoint::new(
                &setting.problem,
                branch,
                course.reached,
            ));
            let mut closed = Sweep::unrecorded(state.closed);
            let range = state.reached + 1..=course.last;
            let outcome = sweep(setting, branch, range, &options.budget, |swept| {
                let count = swept.closed.closed();
                closed.append(if count <= room {
                    swept.closed
                } else {
                    Sweep::unrecorded(count)
                });
                room = room.saturating_sub(count);
                (state.reached, state.closed) = (swept.reached, closed.closed());
                state.survivors.extend(swept.survivors);
                options
                    .checkpoints
                    .save
                    .iter()
                    .for_each(|save| save(&state));
            });
            branch.sweep.append(closed);
            state
                .survivors
                .iter()
                .for_each(|&p| consider(setting, branch, p.into()));
            course.reached = state.reached;
            if let Err(stopped) = outcome {
                course.reason = stopped.into();
            }
        }
    }

    /// Lowers the bounds that the sweep is to reach, and fixes where it ends.
    fn plan(&mut self, work: &mut Work) {
        let (setting, options) = (work.setting, work.options);
        let mut efforts = Vec::new();
        for course in self.0.iter_mut().filter(|course| course.may_go_on()) {
            let branch = &work.branches[course.index];
            efforts.extend(
                branch
                    .bound
                    .as_ref()
                    .map(|known| (course, Effort::best(setting, branch, known))),
            );
        }
        let cost: f64 = efforts.iter().map(|(_, (_, cost))| cost).sum();
        let to_the_bound = options.reach == Reach::Bound
            || options.reach == Reach::Affordable && cost <= AFFORDABLE;
        for (course, (effort, _)) in efforts {
            let farthest = if to_the_bound { MAX_SWEEP } else { course.last };
            let branch = &work.branches[course.index];
            let mut best = branch.bound.clone().expect("the effort was chosen for it");
            if best.exponent <= MOST_GAIN * farthest
                && let Ok(lower) = bound(setting, branch, effort, &options.budget)
                && lower.exponent < best.exponent
            {
                *best = lower;
            }
            course.last = best
                .exponent
                .to_u64()
                .filter(|&p| p <= farthest)
                .unwrap_or(course.last);
            work.branches[course.index].bound = Some(best);
        }
    }

    /// Leaves open what lies between the end of each sweep and its bound.
    pub fn report(self, work: &mut Work) {
        for Course {
            index,
            reached,
            reason,
            ..
        } in self.0
        {
            if work.branches[index]
                .bound
                .as_ref()
                .is_none_or(|bound| bound.exponent > reached)
            {
                work.leave_open_above(index, reached, reason);
            }
        }
    }
}
