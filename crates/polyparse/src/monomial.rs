//! Terms such as `24*x^2*y`, which need no arithmetic on polynomials.

use crate::formula::{Expr, Node, Sign};
use crate::{MAX_DEGREE, Span};

/// Enough for `-x^2*y`. A deeper look that fails would be repeated at each level.
const DEPTH: u32 = 4;

/// A term whose coefficient fits a word, with the span that a full expansion would give it.
pub(crate) struct Monomial {
    pub coefficient: i64,
    pub exponents: [u32; 2],
    pub span: Span,
}

impl Monomial {
    /// `None` for anything else, and past the limit on the degree.
    pub fn of(expr: &Expr) -> Option<Self> {
        Self::within(expr, DEPTH)
    }

    fn within(expr: &Expr, depth: u32) -> Option<Self> {
        let depth = depth.checked_sub(1)?;
        let mut span = expr.span.clone();
        let (coefficient, exponents) = match &expr.node {
            Node::Number(n) => (n.to_i64()?, [0, 0]),
            Node::Unknown(0) => (1, [1, 0]),
            Node::Unknown(_) => (1, [0, 1]),
            Node::Sum(terms) => {
                let [(sign, term)] = &terms[..] else {
                    return None;
                };
                let term = Self::within(term, depth)?;
                let sign = if *sign == Sign::Minus { -1 } else { 1 };
                span = term.span;
                (term.coefficient.checked_mul(sign)?, term.exponents)
            }
            Node::Product(parts) => {
                let [(_, first), .., (_, last)] = &parts[..] else {
                    return None;
                };
                span = first.span.start..last.span.end;
                parts
                    .iter()
                    .try_fold((1i64, [0u32; 2]), |(c, [i, j]), (_, part)| {
                        let part = Self::within(part, depth)?;
                        let [k, l] = part.exponents;
                        Some((
                            c.checked_mul(part.coefficient)?,
                            [i.checked_add(k)?, j.checked_add(l)?],
                        ))
                    })?
            }
            Node::Power(base, exponent) => {
                let Node::Number(n) = &exponent.node else {
                    return None;
                };
                let (base, n) = (Self::within(base, depth)?, u32::from(n.to_u16()?));
                (
                    base.coefficient.checked_pow(n)?,
                    base.exponents.map(|e| e * n),
                )
            }
        };
        (exponents[0].saturating_add(exponents[1]) <= MAX_DEGREE).then_some(Self {
            coefficient,
            exponents,
            span,
        })
    }
}
