//! The answer to a typed equation.

use crate::Equation;
use crate::found::{Apart, Family, Open, Reduced, Solution};
use crate::shapes::Reduction;
use polyparse::Sign;

/// Whether the listed solutions are all there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// There is no other solution.
    Proved,
    /// There are infinitely many, and the families hold those that are not listed.
    Infinite,
    /// The open cases may hold others.
    Incomplete,
}

/// How the equation was solved for one sign of its right side.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The sign, if the right side has two.
    pub sign: Option<Sign>,
    /// The change of unknowns.
    pub reduction: Reduction,
    /// What it led to.
    pub reduced: Reduced,
}

/// The solutions of an equation under its [conditions](Equation::conditions), and their proof.
#[derive(Clone, Debug)]
pub struct Answer {
    equation: Equation,
    pub(crate) solutions: Vec<Solution>,
    pub(crate) apart: Vec<Apart>,
    pub(crate) families: Vec<Family>,
    pub(crate) open: Vec<Open>,
    pub(crate) steps: Vec<Step>,
}

impl Answer {
    pub(crate) fn empty(equation: Equation) -> Self {
        Self {
            equation,
            solutions: Vec::new(),
            apart: Vec::new(),
            families: Vec::new(),
            open: Vec::new(),
            steps: Vec::new(),
        }
    }

    pub(crate) fn sorted(mut self) -> Self {
        match self.equation.conditions().is_empty() {
            true => self.solutions.sort_unstable(),
            false => self
                .solutions
                .sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev())),
        }
        self.solutions.dedup();
        self.apart.sort_unstable();
        self.apart.dedup();
        self
    }

    /// The equation that this answers.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    /// `Incomplete` exactly when something is open.
    pub fn status(&self) -> Status {
        match (self.open.is_empty(), self.families.is_empty()) {
            (false, _) => Status::Incomplete,
            (true, true) => Status::Proved,
            (true, false) => Status::Infinite,
        }
    }

    /// The solutions that were found, each checked by substitution; of a family, one member.
    /// They ascend from the first unknown, or from the last if that is an exponent.
    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// The solutions outside the conditions: a base 0 or ±1, or a negative exponent of a number.
    pub fn apart(&self) -> &[Apart] {
        &self.apart
    }

    /// The infinite families.
    pub fn families(&self) -> &[Family] {
        &self.families
    }

    /// The cases in which further solutions may exist.
    pub fn open(&self) -> &[Open] {
        &self.open
    }

    /// The proof: one step, or one for each sign of the right side that is in reach, + first.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}

/// What to add to a phrase that is about one of two signs.
pub(crate) fn sign_words(sign: Option<Sign>) -> String {
    let words = |sign| format!(", with a {sign} sign on the right side");
    sign.map_or(String::new(), |sign| {
        words(if sign == Sign::Plus { "plus" } else { "minus" })
    })
}
