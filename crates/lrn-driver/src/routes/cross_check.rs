//! A second opinion on the exponents 3 and 4, from elliptic curves.

use super::base;
use super::curve::Model;
use crate::proof::Proof;
use crate::words::method_name;
use crate::{Answer, CrossCheck, Error, Exponents, OpenExponents, Options, Solution};
use ellint::{Method, Outcome};
use rug::ops::Pow;

/// Solves the problem's exponents 3 and 4 again, by a method that the answer did not use.
pub(super) fn run(answer: &Answer, options: &Options) -> Result<Vec<CrossCheck>, Error> {
    let problem = &answer.problem;
    if let Exponents::Base(base) = &problem.exponents {
        let check = |r: u32| {
            let mut cubic = problem.clone();
            cubic.lambda *= base.clone().pow(r);
            let model = Model::new(&cubic, 3);
            let outcome = model.points(&[Method::Auto], options);
            let found = model
                .solutions(&outcome)
                .into_iter()
                .filter_map(|s| base::with_x(problem, base, &s.x));
            compare(answer, &model, &outcome, found.collect(), |n| n % 3 == r)
        };
        return (0..3).map(check).collect();
    }
    let check = |n: u32| {
        let methods: &[Method] = match (&answer.proof, n) {
            (Proof::Curve(first), _) if first.proved_by == Some(Method::Thue) => {
                &[Method::EllipticLog]
            }
            (Proof::Curve(_), _) => &[Method::Thue],
            (_, 4) => &[Method::EllipticLog, Method::Thue],
            _ => &[Method::Auto],
        };
        let model = Model::new(problem, n);
        let outcome = model.points(methods, options);
        let found = problem.wanted(&model.solutions(&outcome));
        compare(answer, &model, &outcome, found, |k| k % n == 0)
    };
    let asked = |n: &u32| !matches!(problem.exponents, Exponents::One(k) if k % u64::from(*n) != 0);
    [3, 4].into_iter().filter(asked).map(check).collect()
}

/// Fails if a list that is proved complete lacks a solution of the other, among the exponents `covered`.
fn compare(
    answer: &Answer,
    model: &Model,
    outcome: &Outcome,
    found: Vec<Solution>,
    covered: impl Fn(u32) -> bool,
) -> Result<CrossCheck, Error> {
    let one_exponent = matches!(answer.problem.exponents, Exponents::One(_));
    let complete = answer.open.iter().all(|open| match &open.exponents {
        OpenExponents::One(n) => !one_exponent && *n != model.n,
        OpenExponents::PrimesAbove(_) => true,
        OpenExponents::ModuloThree(r) => !covered(*r),
        OpenExponents::All => false,
    });
    let ours: Vec<Solution> = answer
        .solutions
        .iter()
        .filter(|s| covered(s.n))
        .cloned()
        .collect();
    let lacks = |who: &str, proved: bool, list: &[Solution], other: &[Solution]| match other
        .iter()
        .find(|s| !list.contains(s))
    {
        Some(Solution { n, y, x }) if proved => {
            let problem = &answer.problem;
            Err(Error::Disagreement(format!(
                "{who} lacks the solution x = {x}, y = {y}, n = {n} of {problem}"
            )))
        }
        _ => Ok(()),
    };
    lacks("the answer", complete, &ours, &found)?;
    lacks(
        &format!("the list of points on {}", model.curve),
        outcome.is_proved(),
        &found,
        &ours,
    )?;
    let method = outcome
        .method()
        .filter(|_| complete && outcome.is_proved())
        .map(method_name);
    Ok(CrossCheck {
        n: model.n,
        curve: model.curve.to_string(),
        method,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;

    #[test]
    fn an_answer_that_lacks_a_solution_fails_the_cross_check() {
        let options = Options::default();
        for (c1, c2, n) in [(5, 61, 4), (2, 13, 3)] {
            let problem = Problem::new(c1, c2)
                .unwrap()
                .with_exponents(Exponents::One(n))
                .unwrap();
            let mut answer = problem.solve(&options).unwrap();
            assert_eq!(run(&answer, &options).unwrap().len(), 1);
            answer.solutions.remove(0);
            assert!(matches!(
                run(&answer, &options),
                Err(Error::Disagreement(_))
            ));
        }
    }
}
