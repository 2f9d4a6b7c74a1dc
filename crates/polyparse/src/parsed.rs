//! What reading a text gives.

use crate::{Polynomial, Relation, Span};
use rug::Integer;

/// What a text holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parsed {
    /// The variables that are written, at most two, in alphabetical order.
    /// [`Term::exponents`](crate::Term::exponents) follows this order.
    pub variables: Vec<Variable>,
    /// The expanded input.
    pub input: Input,
    /// How the sides of an equation compare. From [`parse`](crate::parse) it is always `Equal`.
    pub relation: Relation,
    /// What the user should be told about the reading, such as a label that was left out.
    pub notes: Vec<String>,
}

/// The shapes of input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// `x^3 - 2`
    Expression(Polynomial),
    /// `x^3 - 2y^3 = 1`
    Equation(Polynomial, Polynomial),
    /// `[0, 0, 1, -7, 6]`
    List(List),
    /// `[1, 0, 0, -2] = 1`
    ListEquation(List, Integer),
}

/// A variable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Letters, then perhaps digits: `x_{1}` is named `x1`.
    pub name: String,
    /// Where it is first written.
    pub span: Span,
}

/// A bracketed list of integers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct List {
    /// The values, in order.
    pub entries: Vec<Integer>,
    /// Where the list is written.
    pub span: Span,
}

/// What was read from a text, and what the user should be told about the reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Noted<T> {
    /// What was read.
    pub value: T,
    /// A sentence for each liberty that was taken, such as leaving out a label.
    pub notes: Vec<String>,
}
