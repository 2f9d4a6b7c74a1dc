//! The functions that a text may name, in terms of sums, products and powers.

use crate::error::{Fault, fail};
use crate::formula::{Expr, Node, Role, Sign};
use crate::token::Function;
use crate::{MAX_DEGREE, Span};
use rug::Integer;

/// The most nodes in the top of a binomial coefficient, which is copied into each factor.
const LARGEST_TOP: usize = 20;

impl Function {
    /// The function with this name in Python, SymPy, Sage, PARI, Magma or Mathematica.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "abs" | "Abs" | "AbsoluteValue" => Self::Absolute,
            "binomial" | "Binomial" | "binom" | "comb" => Self::Binomial,
            "pow" | "Pow" => Self::Power,
            "Rational" => Self::Fraction,
            "Eq" => Self::Equation,
            _ => return None,
        })
    }

    /// Its value at two arguments.
    pub(crate) fn apply(self, [a, b]: [Expr; 2], span: Span) -> Result<Expr, Fault> {
        let node = match self {
            Self::Fraction => Node::Product(vec![(Role::Factor, a), (Role::Divisor, b)]),
            Self::Power => Node::Power(a.into(), b.into()),
            Self::Binomial => binomial(&a, &b)?,
            Self::Absolute | Self::Equation => {
                return fail(&span, "this function cannot stand here");
            }
        };
        Ok(Expr::new(node, span))
    }
}

/// top·(top − 1)⋯(top − k + 1)/k!
fn binomial(top: &Expr, bottom: &Expr) -> Result<Node, Fault> {
    let k = match &bottom.node {
        Node::Number(k) => k.to_u32().filter(|k| (1..=MAX_DEGREE).contains(k)),
        _ => None,
    };
    let Some(k) = k else {
        let message =
            format!("the bottom of a binomial coefficient must be a number from 1 to {MAX_DEGREE}");
        return fail(&bottom.span, message);
    };
    if size(top) > LARGEST_TOP {
        return fail(
            &top.span,
            "the top of a binomial coefficient must be a short expression",
        );
    }
    let at_top = |node| Expr::new(node, top.span.clone());
    let lowered = |by: u32| match by {
        0 => top.clone(),
        _ => at_top(Node::Sum(vec![
            (Sign::Plus, top.clone()),
            (Sign::Minus, at_top(Node::Number(by.into()))),
        ])),
    };
    let factors = (0..k).map(|by| (Role::Factor, lowered(by)));
    let factorial = at_top(Node::Number(Integer::factorial(k).into()));
    Ok(Node::Product(
        factors.chain([(Role::Divisor, factorial)]).collect(),
    ))
}

/// The nodes of an expression, where a long number counts as several.
fn size(expr: &Expr) -> usize {
    1 + match &expr.node {
        Node::Number(n) => n.significant_digits::<u64>().saturating_sub(1),
        Node::Unknown(_) => 0,
        Node::Sum(terms) => terms.iter().map(|(_, term)| size(term)).sum(),
        Node::Product(parts) => parts.iter().map(|(_, part)| size(part)).sum(),
        Node::Power(base, exponent) => size(base) + size(exponent),
    }
}
