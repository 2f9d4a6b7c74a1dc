//! A fixed base: C1·x² + C2 = λ·Bⁿ is three cubic equations, one for each n modulo 3.

use super::descent::descend;
use crate::answer::gaps::Findings;
use crate::descent::setting::{Halt, Setting, factor};
use crate::proof::Proof;
use crate::{Exponents, OpenExponents, Options, Problem, Solution};
use rug::Integer;

/// −C1·C2 must not be a square.
pub(crate) fn solve(
    problem: &Problem,
    base: &Integer,
    options: &Options,
) -> Result<(Proof, Findings), Halt> {
    let cubic = problem
        .clone()
        .with_any_gcd(true)
        .with_exponents(Exponents::One(3))?;
    let mut setting = Setting::new(&cubic, options)?;
    let factors = factor(base, &options.budget)?;
    let (mut descents, mut findings) = (Vec::new(), Findings::default());
    for r in 0..3 {
        let (descent, found) = descend(&setting, Some(3), options)?;
        descents.push(descent);
        findings.solutions.extend(
            found
                .solutions
                .iter()
                .filter_map(|s| with_x(problem, base, &s.x)),
        );
        for gap in found.open.into_gaps() {
            findings.open.add(&[], OpenExponents::ModuloThree(r), gap);
        }
        setting.scale_lambda(&factors);
    }
    Ok((Proof::Base(descents), findings))
}

/// The solution with this x, if there is one.
pub(crate) fn with_x(problem: &Problem, base: &Integer, x: &Integer) -> Option<Solution> {
    let power = (x.clone().square() * &problem.c1 + &problem.c2) / &problem.lambda;
    let n = (power >= 1).then(|| power.remove_factor(base).1)?;
    problem.solution(base.clone(), n)
}
