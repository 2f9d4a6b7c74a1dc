//! An equation as it is written, before any expansion.

use crate::{Span, Variable};
use rug::Integer;

/// An equation or inequality as a tree. See [`formula`](crate::formula).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formula {
    /// The unknowns that are written, in alphabetical order.
    pub unknowns: Vec<Variable>,
    /// The left side, without the bars of an absolute value.
    pub left: Expr,
    /// How the sides compare.
    pub relation: Relation,
    /// The right side, without a sign ±. It is 0 if none is written.
    pub right: Expr,
    /// What the user should be told about the reading.
    pub notes: Vec<String>,
}

/// How the two sides compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `left = right`
    Equal,
    /// `left = ±right`
    EitherSign,
    /// `|left| = right`
    Absolute,
    /// `|left| ≤ right`
    AtMost,
    /// `|left| < right`
    Below,
}

/// An expression and its place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expr {
    /// What it is.
    pub node: Node,
    /// Where it is written.
    pub span: Span,
}

/// The kinds of expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// An integer, which is not negative.
    Number(Integer),
    /// The unknown at this position of [`Formula::unknowns`].
    Unknown(usize),
    /// Terms with their signs. A negation is a sum of one term.
    Sum(Vec<(Sign, Expr)>),
    /// Factors and divisors, from left to right. The first is a factor.
    Product(Vec<(Role, Expr)>),
    /// A base and its exponent.
    Power(Box<Expr>, Box<Expr>),
}

/// The sign of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Sign {
    Plus,
    Minus,
}

/// What a part of a product does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Role {
    Factor,
    Divisor,
}

impl Expr {
    pub(crate) fn new(node: Node, span: Span) -> Self {
        Self { node, span }
    }

    /// The first unknown that is written in it.
    pub fn first_unknown(&self) -> Option<&Self> {
        match &self.node {
            Node::Number(_) => None,
            Node::Unknown(_) => Some(self),
            Node::Sum(terms) => terms.iter().find_map(|(_, term)| term.first_unknown()),
            Node::Product(parts) => parts.iter().find_map(|(_, part)| part.first_unknown()),
            Node::Power(base, exponent) => base.first_unknown().or(exponent.first_unknown()),
        }
    }
}
