//! The record of a proof through Thue equations, and its text.

use super::plan::Plan;
use super::task::{Case, Task};
use crate::Reason;
use arith::Budget;
use binform::Form;
use prose::Prose;
use rug::Integer;

/// The unknowns of the Thue equations, since x and y are the curve's.
const VARIABLES: [&str; 2] = ["u", "v"];

/// How much is said of each Thue equation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Results,
    Proofs,
}

/// The data of a proof through Thue equations.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub(super) plan: Plan,
    pub(super) solved: Vec<Solved>,
}

/// One equation with all its solutions.
#[derive(Clone, Debug)]
pub(super) struct Solved {
    form: Form,
    rhs: Integer,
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
        match outcome {
            thue::Outcome::Proved(answer) => Ok(Self {
                form: task.form.clone(),
                rhs: case.rhs.clone(),
                numerator: task.numerator.clone(),
                denominator: case.denominator.clone(),
                answer,
            }),
            thue::Outcome::Incomplete(open) => {
                budget.check()?;
                Err(Reason::Thue {
                    equation: format!("{} = {}", task.form.in_variables(VARIABLES), case.rhs),
                    why: open.reason().to_string(),
                })
            }
            _ => unreachable!("a squarefree form of degree 3 or 4 takes a value finitely often"),
        }
    }
}

impl Argument {
    /// The curve's first unknown is `given`, and the model's is `x`.
    pub fn explain(&self, out: &mut Prose, given: &str, x: &str, detail: Detail) {
        match &self.plan {
            Plan::Quartics => out
                .then("By Mordell [Mor69], an integral point gives a quartic form with the invariants $I = c4$ and $J = 2*c6$ of this model.")
                .then(format_args!("It represents a square that divides the coefficient of ${x}$ in ${given}$."))
                .then("A search of the region of reduced forms finds one form in each class."),
            Plan::Cubics => out
                .then("Since $j = 0$, an integral point gives a cubic form of discriminant $-27*b6$, by Mordell [Mor69].")
                .then(format_args!("It represents the cube of a number whose square divides the coefficient of ${x}$ in ${given}$."))
                .then("A search of the reduced forms finds one form in each class."),
            Plan::TwoTorsion(isogeny) => out
                .then(format_args!("There is a point of order 2 at ${x} = {}$.", isogeny.root))
                .then("Two descents put every other point on one of finitely many quartics.")
                .then(format_args!("The primes of the discriminant leave finitely many lattices on which ${given}$ can be integral.")),
        };
        if self.solved.is_empty() {
            out.then("No equation is left.");
            return;
        }
        let count = self.solved.len();
        out.begin(0, format_args!("The Thue equations, {count} in all, are solved completely. Where Baker's method is needed,"))
            .then("we follow [BH96] and [Han00], with the bounds of Matveev [Mat00] and Friedman [Fri89].");
        // The curve's own unknowns may be called u and v.
        let names @ [u, v] = if VARIABLES.contains(&given) {
            ["r", "s"]
        } else {
            VARIABLES
        };
        for Solved {
            form,
            rhs,
            numerator,
            denominator,
            answer,
        } in &self.solved
        {
            let equation = format!("${} = {rhs}$", form.in_variables(names));
            let solutions: Vec<_> = answer.solutions().iter().map(ToString::to_string).collect();
            let value = match denominator.to_u8() {
                Some(1) => numerator.in_variables(names).to_string(),
                _ => format!("({})/{denominator}", numerator.in_variables(names)),
            };
            match solutions.is_empty() {
                true => out.begin(1, format_args!("{equation} has no solution.")),
                false => out.begin(
                    1,
                    format_args!(
                        "{equation} has $({u}, {v}) = {}$; ${x} = {value}$.",
                        solutions.join(", ")
                    ),
                ),
            };
            if detail == Detail::Proofs {
                out.nest(2, answer.proof().explain(names));
            }
        }
    }
}
