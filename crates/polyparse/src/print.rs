//! A formula as plain text that reads back as the same equation.

use crate::formula::{Expr, Formula, Node, Relation, Role, Sign};
use std::fmt::{self, Display, Formatter};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// An expression in a place that needs at least this binding, and otherwise brackets.
struct Placed<'a>(&'a Formula, &'a Expr, Binding);

impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let [left, right] = [&self.left, &self.right].map(|side| Placed(self, side, Binding::Sum));
        match self.relation {
            Relation::Equal => write!(f, "{left} = {right}"),
            Relation::EitherSign => write!(
                f,
                "{left} = ±{}",
                Placed(self, &self.right, Binding::Product)
            ),
            Relation::Absolute => write!(f, "|{left}| = {right}"),
            Relation::AtMost => write!(f, "|{left}| <= {right}"),
            Relation::Below => write!(f, "|{left}| < {right}"),
        }
    }
}

/// The operand of a negation.
fn negated(expr: &Expr) -> Option<&Expr> {
    match &expr.node {
        Node::Sum(terms) if terms.len() == 1 && terms[0].0 == Sign::Minus => Some(&terms[0].1),
        _ => None,
    }
}

fn binding(expr: &Expr) -> Binding {
    match &expr.node {
        Node::Number(_) | Node::Unknown(_) => Binding::Atom,
        Node::Sum(_) => Binding::Sum,
        // A product that starts with a minus sign stands where a sum may.
        Node::Product(parts) if negated(&parts[0].1).is_some() => Binding::Sum,
        Node::Product(_) => Binding::Product,
        Node::Power(..) => Binding::Power,
    }
}

impl Display for Placed<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(formula, expr, needed) = *self;
        let at = |expr, needed| Placed(formula, expr, needed);
        if binding(expr) < needed {
            return write!(f, "({})", at(expr, Binding::Sum));
        }
        match &expr.node {
            Node::Number(n) => write!(f, "{n}"),
            Node::Unknown(index) => f.write_str(&formula.unknowns[*index].name),
            Node::Sum(terms) => {
                terms
                    .iter()
                    .enumerate()
                    .try_for_each(|(i, (sign, term))| match (i, sign) {
                        (0, Sign::Plus) => write!(f, "{}", at(term, Binding::Sum)),
                        (0, Sign::Minus) => write!(f, "-{}", at(term, Binding::Product)),
                        (_, Sign::Plus) => write!(f, " + {}", at(term, Binding::Product)),
                        (_, Sign::Minus) => write!(f, " - {}", at(term, Binding::Product)),
                    })
            }
            Node::Product(parts) => {
                parts
                    .iter()
                    .enumerate()
                    .try_for_each(|(i, (role, part))| match (i, role) {
                        (0, _) if negated(part).is_some() => {
                            write!(f, "{}", at(part, Binding::Sum))
                        }
                        (0, _) => write!(f, "{}", at(part, Binding::Product)),
                        (_, Role::Factor) => write!(f, "*{}", at(part, Binding::Power)),
                        (_, Role::Divisor) => write!(f, "/{}", at(part, Binding::Power)),
                    })
            }
            Node::Power(base, exponent) => {
                let (base, exponent) = (
                    at(base, Binding::Atom),
                    at(exponent, Binding::Atom).to_string(),
                );
                // 2^n1 would read as 2^n·1.
                match exponent.starts_with(char::is_alphabetic)
                    && exponent.ends_with(char::is_numeric)
                {
                    true => write!(f, "{base}^({exponent})"),
                    false => write!(f, "{base}^{exponent}"),
                }
            }
        }
    }
}
