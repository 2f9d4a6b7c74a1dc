//! The descent: list the branches and their exponents, and close the classes of each.

use crate::answer::gaps::{Findings, Gap, Restriction, Searched, TAIL_N, TAIL_Y};
use crate::close::sweep::{Sweeper, has_unit_point};
use crate::close::{self, MAX_WRITTEN};
use crate::descent::exponents::{LAST_DEFECTIVE_PRIME, LAST_SMALL_PRIME, consider, consider_all};
use crate::descent::setting::Setting;
use crate::descent::{branches, degree};
use crate::proof::{Branch, Descent, Step};
use crate::{Error, OpenExponents, Options, Reason};
use rayon::prelude::*;
use rug::Integer;

/// The exponents that are closed together.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// Those up to [`LAST_SMALL_PRIME`], which are too quick to share among threads.
    Small,
    Large,
}

impl Pass {
    fn of(step: &Step) -> Self {
        if step.n <= LAST_SMALL_PRIME {
            Self::Small
        } else {
            Self::Large
        }
    }
}

/// Solves the equation for one exponent, which is 4 or an odd prime, or else for all of those.
/// The findings may include y = 1.
pub(crate) fn descend(
    setting: &Setting,
    exponent: Option<u64>,
    options: &Options,
) -> Result<(Descent, Findings), Error> {
    let branches = branches::branches(setting, exponent)?;
    let restrictions = |branch: &Branch| branch.restrictions(&setting.problem.c1);
    let mut work = Work {
        restrictions: branches.iter().map(restrictions).collect(),
        setting,
        options,
        branches,
        findings: Findings::default(),
    };
    work.list_exponents(exponent);
    // The cheap exponents come first, so that a time limit loses the fewest solutions.
    work.close_steps(Pass::Small);
    if exponent.is_none() {
        work.sweep_oriented_branches();
    }
    work.close_steps(Pass::Large);

    let descent = Descent {
        problem: setting.problem.clone(),
        exponent,
        primes: setting.primes.iter().map(|prime| prime.q.clone()).collect(),
        discriminant: setting.discriminant,
        class_number: setting.class_number(),
        branches: work.branches,
    };
    Ok((descent, work.findings))
}

struct Work<'a> {
    setting: &'a Setting,
    options: &'a Options,
    branches: Vec<Branch>,
    /// Those of each branch.
    restrictions: Vec<Vec<Restriction>>,
    findings: Findings,
}

impl Work<'_> {
    fn list_exponents(&mut self, exponent: Option<u64>) {
        for index in 0..self.branches.len() {
            let branch = &mut self.branches[index];
            if let Some(n) = exponent {
                consider(self.setting, branch, n.into());
            } else if let Err(reason) = consider_all(self.setting, branch, &self.options.budget) {
                self.leave_open_above(index, LAST_DEFECTIVE_PRIME, reason);
            }
        }
    }

    fn close_steps(&mut self, pass: Pass) {
        let mut places = Vec::new();
        for (index, branch) in self.branches.iter().enumerate() {
            let chosen =
                (0..branch.steps.len()).filter(|&step| Pass::of(&branch.steps[step]) == pass);
            places.extend(chosen.map(|step| (index, step)));
        }
        let close = |&(index, step): &(usize, usize)| {
            let branch: &Branch = &self.branches[index];
            close::close(self.setting, branch, &branch.steps[step], self.options)
        };
        let verdicts: Vec<_> = match pass == Pass::Large && places.len() > 1 {
            true => places.par_iter().with_max_len(1).map(close).collect(),
            false => places.iter().map(close).collect(),
        };
        for ((index, step), verdicts) in places.into_iter().zip(verdicts) {
            let branch = &mut self.branches[index];
            let step = &mut branch.steps[step];
            let mut leave_open = |gap| {
                let exponents = OpenExponents::One(step.n.clone());
                self.findings
                    .open
                    .add(&self.restrictions[index], exponents, gap);
            };
            match verdicts {
                Ok(verdicts) => {
                    for (class, gap) in verdicts {
                        self.findings.solutions.extend_from_slice(&class.solutions);
                        gap.into_iter().for_each(&mut leave_open);
                        step.classes.push(class);
                    }
                }
                Err(stopped) => {
                    leave_open(Gap::unsearched(stopped));
                    branch.unreached.push(step.n.clone());
                }
            }
        }
        // A step with no class would say that its exponent has no solution.
        for branch in &mut self.branches {
            branch
                .steps
                .retain(|step| !branch.unreached.contains(&step.n));
        }
    }

    /// Sieves the large prime exponents where no theorem bounds them, and adds steps for the survivors.
    fn sweep_oriented_branches(&mut self) {
        for index in 0..self.branches.len() {
            let branch = &mut self.branches[index];
            if branch.multiple_of_n > 0 || !branch.is_oriented() {
                continue;
            }
            if let Err(stopped) = self.options.budget.check() {
                self.leave_open_above(index, LAST_SMALL_PRIME, stopped.into());
                continue;
            }
            let solvable = degree::limit(self.options, self.setting.discriminant, branch);
            let solvable = u64::from(solvable).min(MAX_WRITTEN);
            let (limit, reason) = match has_unit_point(self.setting, branch) {
                true => (
                    solvable.min(self.options.max_exponent),
                    Reason::UnitSolution,
                ),
                false => (self.options.max_exponent, Reason::MaxExponent),
            };
            let swept = Sweeper::new(self.setting, branch).run(limit, &self.options.budget);
            branch.sweep = swept.closed;
            for p in swept.survivors {
                consider(self.setting, branch, p.into());
            }
            let (reached, reason) = swept
                .stopped
                .map_or((limit, reason), |(p, stopped)| (p, stopped.into()));
            self.leave_open_above(index, reached.max(LAST_SMALL_PRIME), reason);
        }
    }

    fn leave_open_above(&mut self, index: usize, limit: u64, reason: Reason) {
        let problem = &self.setting.problem;
        let searched = (limit < TAIL_N && self.options.budget.check().is_ok()).then(|| {
            for n in arith::primes()
                .take_while(|&p| p <= TAIL_N)
                .filter(|&p| p > limit)
            {
                let found =
                    (2..=TAIL_Y).filter_map(|y| problem.solution(Integer::from(y), n as u32));
                self.findings.solutions.extend(found);
            }
            Searched::Tail
        });
        self.branches[index].open_above = Some(limit);
        let (exponents, gap) = (OpenExponents::PrimesAbove(limit), Gap { reason, searched });
        self.findings
            .open
            .add(&self.restrictions[index], exponents, gap);
    }
}
