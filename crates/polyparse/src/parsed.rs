//! What reading a text gives.

use crate::{Polynomial, Span};
use rug::Integer;

/// What a text holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parsed {
    /// The variables that are written, at most two, in alphabetical order.
    /// [`Term::exponents`] follows this order.
    pub variables: Vec<Variable>,
    /// The expanded input.
    pub input: Input,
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
