//! The record of a proof through Thue equations, and its text.

use super::plan::Plan;
use super::task::{Case, Task};
use crate::Reason;
use arith::Budget;
use binform::Form;
use rug::Integer;
use std::fmt;

/// The unknowns of the Thue equations, since x and y are the curve's.
const VARIABLES: [&str; 2] = ["u", "v"];

/// The data of a proof through Thue equations.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub(super) plan: Plan,
    pub(super) solved: Vec<Solved>,
}

/// One equation with all its solutions.
#[derive(Clone, Debug)]
pub(super) struct Solved {
    equation: String,
    numerator: Form,
    denominator: Integer,
    answer: thue::Proved,
}

impl Solved {
    /// The record of an equation, or the reason that it is open.
    pub fn new(
        task: &Task,
        case: &Case,
        outcome: thue::Outcome,
        budget: &Budget,
    ) -> Result<Self, Reason> {
        let equation = format!("{} = {}", task.form.in_variables(VARIABLES), case.rhs);
        match outcome {
            thue::Outcome::Proved(answer) => Ok(Self {
                equation,
                numerator: task.numerator.clone(),
                denominator: case.denominator.clone(),
                answer,
            }),
            thue::Outcome::Incomplete(open) => {
                budget.check()?;
                Err(Reason::Thue {
                    equation,
                    why: open.reason().to_string(),
                })
            }
            _ => unreachable!("a squarefree form of degree 3 or 4 takes a value finitely often"),
        }
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.plan {
            Plan::Quartics => f.write_str(
                "An integral point gives a quartic form with the invariants I = c4 and J = 2·c6 \
                 that represents a square dividing the scale of x (Mordell). A search of the \
                 region of reduced forms finds one in each class.",
            )?,
            Plan::Cubics => f.write_str(
                "Since j = 0, an integral point gives a cubic form of discriminant -27·b6 that \
                 represents d^3, where d^2 divides the scale of x (Mordell). A search of the \
                 reduced forms finds one in each class.",
            )?,
            Plan::TwoTorsion(isogeny) => write!(
                f,
                "There is a point of order 2 at x = {}. Two descents put every other point on one \
                 of finitely many quartics, and the primes of the discriminant leave finitely many \
                 lattices on which x can be integral.",
                isogeny.root,
            )?,
        }
        match self.solved.len() {
            0 => return f.write_str("\nNo equation is left."),
            count => write!(
                f,
                "\nThe Thue equations, {count} in all, are solved completely:"
            )?,
        }
        for Solved {
            equation,
            numerator,
            denominator,
            answer,
        } in &self.solved
        {
            let solutions: Vec<_> = answer.solutions().iter().map(ToString::to_string).collect();
            if solutions.is_empty() {
                write!(f, "\n  {equation} has no solution.")?;
            } else {
                write!(f, "\n  {equation} has (u, v) = {}; ", solutions.join(", "))?;
                let numerator = numerator.in_variables(VARIABLES);
                match denominator.to_u8() {
                    Some(1) => write!(f, "x = {numerator}.")?,
                    _ => write!(f, "x = ({numerator})/{denominator}.")?,
                }
            }
            if f.alternate() {
                for line in answer.proof().to_string().lines() {
                    write!(f, "\n    {line}")?;
                }
            }
        }
        Ok(())
    }
}
