//! The words of the grammar.

use crate::Span;
use rug::Integer;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Number(Integer),
    Superscript(Integer),
    /// Replaced by variables and functions before parsing.
    Word(Word),
    Variable(usize),
    Function(Function),
    /// One of `+ - ± * / ^ = < ≤ > ≥ , ; : | ( ) [ ] { }`.
    Symbol(char),
    /// LaTeX's `\over`.
    Over,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Absolute,
    Fraction,
    Binomial,
    Power,
    /// SymPy's `Eq(left, right)`.
    Equation,
}

/// A run of letters and its subscript.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Word {
    pub letters: String,
    pub subscript: String,
    /// Whether the subscript is plain digits, as in `x1`.
    pub bare: bool,
    /// Whether it is a LaTeX command, and so certainly one name.
    pub command: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// How much a text may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Polynomials over Z in two variables.
    Polynomial,
    /// Also fractions, unknown exponents and more unknowns.
    Formula,
}
