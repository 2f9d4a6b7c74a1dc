//! The answer for one pair (C1, C2).

use lrn_driver::{Answer, Problem};
use rug::Integer;
use serde::{Deserialize, Serialize};

use super::{Details, Open, Record, Status, sealed};
use crate::decimal;

/// A solution of C1·x² + C2 = λ·yⁿ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the unknowns of the equation")]
pub struct Solution {
    #[serde(with = "decimal")]
    pub x: Integer,
    #[serde(with = "decimal")]
    pub y: Integer,
    pub n: u32,
}

/// One exponent, solved a second time on an elliptic curve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CrossCheck {
    /// The exponent.
    pub n: u32,
    /// The curve's equation.
    pub curve: String,
    /// The method that proved the curve's list of points, if either did.
    pub method: Option<String>,
}

/// The answer to C1·x² + C2 = λ·yⁿ for one pair.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PairRecord {
    /// The coefficient of x².
    #[serde(with = "decimal")]
    pub c1: Integer,
    /// The constant term.
    #[serde(with = "decimal")]
    pub c2: Integer,
    /// Whether the solutions are all there are.
    pub status: Status,
    /// Those found, by n and y.
    pub solutions: Vec<Solution>,
    /// The cases in which further solutions may exist.
    pub open: Vec<Open>,
    /// The x that solves every exponent with y = 1.
    #[serde(
        default,
        with = "decimal::optional",
        skip_serializing_if = "Option::is_none"
    )]
    pub x_with_y_one: Option<Integer>,
    /// The equation as it was understood.
    pub equation: String,
    /// The conditions on x, y and n, in words.
    pub conditions: String,
    /// How each exponent was closed, if [asked for](Details::with_exponents).
    pub exponents: Vec<String>,
    /// The cross-checks, if [asked for](Details::with_cross_checks).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cross_checks: Option<Vec<CrossCheck>>,
    /// The argument, if [asked for](Details::with_explanation).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<String>,
    /// The same argument, as a section of a LaTeX paper.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation_latex: Option<String>,
    /// The bound from linear forms in logarithms on the prime exponents, if the proof needs one.
    #[serde(
        default,
        with = "decimal::optional",
        skip_serializing_if = "Option::is_none"
    )]
    pub exponent_bound: Option<Integer>,
    /// The limit on the degree that applied. It is not serialized.
    #[serde(skip)]
    pub max_degree: Option<u32>,
}

impl PairRecord {
    /// The record of an answer.
    pub fn of(answer: &Answer, details: Details) -> Self {
        let solution = |s: &lrn_driver::Solution| Solution {
            x: s.x.clone(),
            y: s.y.clone(),
            n: s.n,
        };
        let explanation = details.explanation.then(|| answer.explain());
        let title = || format!("The equation ${}$", answer.problem());
        let cross_check = |check: &lrn_driver::CrossCheck| CrossCheck {
            n: check.n,
            curve: check.curve.clone(),
            method: check.method.map(String::from),
        };
        Self {
            status: match answer.status() {
                lrn_driver::Status::Proved => Status::Proved,
                lrn_driver::Status::Incomplete => Status::Incomplete,
            },
            solutions: answer.solutions().iter().map(solution).collect(),
            x_with_y_one: answer.x_with_y_one(),
            exponents: if details.exponents {
                answer.outline()
            } else {
                Vec::new()
            },
            cross_checks: details
                .cross_checks
                .then(|| answer.cross_checks().iter().map(cross_check).collect()),
            explanation: explanation.as_ref().map(|prose| format!("{prose}\n")),
            explanation_latex: explanation.map(|prose| prose.latex(&title())),
            exponent_bound: answer.exponent_bound().cloned(),
            max_degree: Some(answer.max_degree()),
            ..Self::blank(
                answer.problem(),
                answer.open().iter().map(Open::of).collect(),
            )
        }
    }

    /// A problem of which nothing is known.
    pub fn unsolved(problem: &Problem, open: Open) -> Self {
        Self::blank(problem, vec![open])
    }

    fn blank(problem: &Problem, open: Vec<Open>) -> Self {
        Self {
            c1: problem.c1().clone(),
            c2: problem.c2().clone(),
            status: Status::Incomplete,
            solutions: Vec::new(),
            open,
            x_with_y_one: None,
            equation: problem.to_string(),
            conditions: problem.conditions(),
            exponents: Vec::new(),
            cross_checks: None,
            explanation: None,
            explanation_latex: None,
            exponent_bound: None,
            max_degree: None,
        }
    }

    /// Whether it has the explanation and the cross-checks, where `details` asks for them.
    pub fn holds(&self, details: Details) -> bool {
        self.explanation.is_some() >= details.explanation
            && self.cross_checks.is_some() >= details.cross_checks
    }

    /// Drops the explanation and the cross-checks, unless `details` asks for them.
    #[must_use]
    pub fn with_only(mut self, details: Details) -> Self {
        self.explanation.take_if(|_| !details.explanation);
        self.explanation_latex.take_if(|_| !details.explanation);
        self.cross_checks.take_if(|_| !details.cross_checks);
        self
    }

    /// Whether the two cannot both be true answers for one place in a table.
    pub fn contradicts(&self, other: &Self) -> bool {
        let excludes = |a: &Self, b: &Self| {
            a.status == Status::Proved && b.solutions.iter().any(|s| !a.solutions.contains(s))
        };
        (&self.c1, &self.c2) != (&other.c1, &other.c2)
            || excludes(self, other)
            || excludes(other, self)
    }

    /// "(C1, C2)".
    pub fn pair(&self) -> String {
        format!("({}, {})", self.c1, self.c2)
    }

    /// What is reported apart from the rows and the open cases, a line each.
    pub(crate) fn remarks(&self) -> Vec<String> {
        self.y_one_remark()
            .into_iter()
            .chain(self.cross_check_remarks())
            .collect()
    }

    pub(crate) fn y_one_remark(&self) -> Option<String> {
        self.x_with_y_one
            .as_ref()
            .map(|x| format!("Also x = {x}, y = 1, for any n."))
    }

    pub(crate) fn cross_check_remarks(&self) -> impl Iterator<Item = String> {
        self.cross_checks.iter().flatten().map(CrossCheck::remark)
    }
}

impl CrossCheck {
    pub(super) fn remark(&self) -> String {
        let Self { n, curve, method } = self;
        let outcome = match method {
            Some(method) => &format!("agrees (method {method})"),
            None => "no disagreement, but its points are not proved complete",
        };
        format!("Cross-check of n = {n} on {curve}: {outcome}.")
    }
}

impl sealed::Sealed for PairRecord {}

impl Record for PairRecord {
    fn status(&self) -> Status {
        self.status
    }

    fn solution_count(&self) -> usize {
        self.solutions.len()
    }

    fn open(&self) -> &[Open] {
        &self.open
    }
}
