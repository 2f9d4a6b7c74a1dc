//! Substituting into the equation as it was typed, with no use of the normal form.

use polyparse::{Expr, Formula, Node, Relation, Role, Sign};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// The most bits in a power that is worked out.
const MAX_BITS: u64 = 1 << 26;

/// Why an expression has no value at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoValue {
    /// It divides by zero, or has a fraction for an exponent.
    Undefined,
    TooLarge,
}

/// Whether the formula is true at these values of its unknowns.
pub(crate) fn holds(formula: &Formula, values: &[Integer]) -> Result<bool, NoValue> {
    let (left, right) = (
        value(&formula.left, values)?,
        value(&formula.right, values)?,
    );
    Ok(match formula.relation {
        Relation::Equal => left == right,
        Relation::EitherSign => left.abs() == right.abs(),
        Relation::Absolute => left.abs() == right,
        Relation::AtMost => left.abs() <= right,
        Relation::Below => left.abs() < right,
        _ => false,
    })
}

fn value(expr: &Expr, values: &[Integer]) -> Result<Rational, NoValue> {
    match &expr.node {
        Node::Number(n) => Ok(n.into()),
        Node::Unknown(unknown) => Ok((&values[*unknown]).into()),
        Node::Sum(terms) => {
            terms
                .iter()
                .try_fold(Rational::new(), |sum, (sign, term)| match sign {
                    Sign::Plus => Ok(sum + value(term, values)?),
                    Sign::Minus => Ok(sum - value(term, values)?),
                })
        }
        Node::Product(parts) => {
            parts
                .iter()
                .try_fold(Rational::from(1), |product, (role, part)| {
                    match (role, value(part, values)?) {
                        (Role::Factor, factor) => Ok(product * factor),
                        (Role::Divisor, divisor) if divisor == 0 => Err(NoValue::Undefined),
                        (Role::Divisor, divisor) => Ok(product / divisor),
                    }
                })
        }
        Node::Power(base, exponent) => power(value(base, values)?, &value(exponent, values)?),
    }
}

fn power(base: Rational, exponent: &Rational) -> Result<Rational, NoValue> {
    let n = exponent.numer();
    if !exponent.is_integer() || (base == 0 && *n < 0) {
        return Err(NoValue::Undefined);
    } else if *n == 0 || (*base.as_abs() == 1 && n.is_even()) {
        return Ok(1.into());
    } else if base == 0 || *base.as_abs() == 1 {
        return Ok(base);
    }
    let bits = base
        .numer()
        .significant_bits()
        .max(base.denom().significant_bits());
    let n = n
        .to_i32()
        .filter(|n| u64::from(n.unsigned_abs()) * u64::from(bits) <= MAX_BITS);
    n.map(|n| base.pow(n)).ok_or(NoValue::TooLarge)
}
