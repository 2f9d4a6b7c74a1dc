//! Choosing the route for a problem, and turning its findings into an answer.

mod base;
mod cross_check;
mod curve;
mod descent;
mod squares;

use crate::answer::gaps::{Findings, Gap};
use crate::descent::degree;
use crate::descent::setting::{Halt, Setting};
use crate::proof::Proof;
use crate::{Answer, Error, Exponents, OpenExponents, Options, Problem, Solution, words};
use descent::descend;
use rug::Integer;

impl Problem {
    /// Finds the solutions, and proves that there are no others as far as the options allow.
    ///
    /// ```
    /// use lrn_driver::{Options, Problem, Status};
    ///
    /// let answer = Problem::new(2, 1)?.solve(&Options::default())?;
    /// assert_eq!(answer.status(), Status::Proved);
    /// let [only] = answer.solutions() else { unreachable!() };
    /// assert!(only.x == 11 && only.y == 3 && only.n == 5);
    /// # Ok::<(), lrn_driver::Error>(())
    /// ```
    pub fn solve(&self, options: &Options) -> Result<Answer, Error> {
        let _span = tracing::info_span!("solve", equation = %self).entered();
        let (proof, findings) = match self.prove(options) {
            Ok(done) => done,
            Err(Halt::Refused(error)) => return Err(error),
            Err(Halt::Open(reason)) => {
                let mut findings = Findings::default();
                findings
                    .open
                    .add(&[], OpenExponents::All, Gap::unsearched(reason));
                (Proof::Missing, findings)
            }
        };
        let mut answer = Answer {
            problem: self.clone(),
            solutions: self.wanted(&findings.solutions),
            open: words::open::cases(&findings.open, &self.exponents, proof.exponent_bound()),
            max_degree: degree::least_limit(options, &proof),
            cross_checks: Vec::new(),
            proof,
        };
        if options.cross_check {
            answer.cross_checks = cross_check::run(&answer, options)?;
        }
        Ok(answer)
    }

    fn prove(&self, options: &Options) -> Result<(Proof, Findings), Halt> {
        match &self.exponents {
            Exponents::Base(base) => match squares::root(self) {
                Some(d) => squares::solve(self, base, d, options),
                None => base::solve(self, base, options),
            },
            other if self.c2 < 0 && !matches!(other, Exponents::One(3 | 4)) => {
                Err(Error::NegativeC2.into())
            }
            _ if !self.any_gcd && Integer::from(self.c1.gcd_ref(&self.c2)) != 1 => {
                Ok((Proof::CommonFactor, Findings::default()))
            }
            Exponents::One(n) if self.c2 < 0 => Ok(curve::solve(self, *n as u32, options)),
            Exponents::One(n) => self.prove_one(*n, options),
            Exponents::Basic | Exponents::All => {
                let (descent, findings) = descend(&Setting::new(self, options)?, None, options)?;
                Ok((Proof::Descent(Box::new(descent)), findings))
            }
        }
    }

    /// One exponent, through the least of its divisors, 4 or an odd prime, that can be proved.
    fn prove_one(&self, n: u64, options: &Options) -> Result<(Proof, Findings), Halt> {
        let setting = Setting::new(self, options)?;
        let basic = |(p, e): (u64, u32)| {
            if p == 2 {
                (e > 1).then_some(4)
            } else {
                Some(p)
            }
        };
        let mut divisors: Vec<u64> = arith::factor_u64(n).into_iter().filter_map(basic).collect();
        divisors.sort_unstable();
        let (mut descent, mut findings) = descend(&setting, Some(divisors[0]), options)?;
        for &divisor in &divisors[1..] {
            if findings.open.is_empty() || options.budget.check().is_err() {
                break;
            }
            let next = descend(&setting, Some(divisor), options)?;
            if next.1.open.is_empty() {
                (descent, findings) = next;
            }
        }
        Ok((Proof::Descent(Box::new(descent)), findings))
    }

    /// The solutions that the problem asks for, from those with n = 4 or an odd prime.
    pub(crate) fn wanted(&self, found: &[Solution]) -> Vec<Solution> {
        let found = found.iter().filter(|solution| solution.y >= 2);
        let mut wanted: Vec<Solution> = match self.exponents {
            Exponents::Basic | Exponents::Base(_) => found.cloned().collect(),
            Exponents::All => found
                .flat_map(|solution| self.multiples(solution))
                .collect(),
            Exponents::One(n) => {
                let multiples = found.flat_map(|solution| self.multiples(solution));
                multiples
                    .filter(|solution| u64::from(solution.n) == n)
                    .collect()
            }
        };
        wanted.sort_unstable();
        wanted.dedup();
        wanted
    }

    /// The solutions (x, z, k·n) with y = z^k.
    fn multiples(&self, solution: &Solution) -> impl Iterator<Item = Solution> {
        let last = if solution.y.is_perfect_power() {
            solution.y.significant_bits()
        } else {
            1
        };
        (1..=last).filter_map(move |k| {
            let (root, rest) = solution.y.clone().root_rem(Integer::new(), k);
            self.solution(root, solution.n * k)
                .filter(|_| rest.is_zero())
        })
    }
}
