//! From a tree to the normal form, within the limits.

use super::sum::{Monomial, Sum};
use crate::linear::Linear;
use lrn_driver::limits::MAX_N;
use polyparse::{Expr, MAX_DEGREE, MAX_DIGITS, Node, Role, Sign, Span};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// The work allowed for one equation, in products of two machine words: about a second.
const MAX_WORK: u64 = 1_000_000_000;
/// The work of handling one term, whatever its size.
const TERM_WORK: u64 = 2000;
/// A number of more bits has more than [`MAX_DIGITS`] digits.
const MAX_BITS: u32 = MAX_DIGITS * 3322 / 1000;

/// Why an expression has no normal form.
pub(crate) enum Fault {
    /// It has no value, or is past a limit, at this place.
    Mistake(Span, String),
    /// It is well formed, but has this feature.
    Beyond(&'static str),
}

type Result<T> = std::result::Result<T, Fault>;

fn mistake<T>(span: &Span, message: impl Into<String>) -> Result<T> {
    Err(Fault::Mistake(span.clone(), message.into()))
}

fn too_long<T>(span: &Span) -> Result<T> {
    mistake(
        span,
        format!("a number is above the limit of {MAX_DIGITS} digits"),
    )
}

/// Counts the work done on one equation.
#[derive(Default)]
pub(crate) struct Expander {
    work: u64,
}

impl Expander {
    pub fn expand(&mut self, expr: &Expr) -> Result<Sum> {
        let span = &expr.span;
        match &expr.node {
            Node::Number(n) => Ok(Sum::number(n)),
            Node::Unknown(unknown) => Ok(Sum::term(Monomial::power_of(*unknown, 1), 1)),
            Node::Sum(terms) => terms.iter().try_fold(Sum::default(), |sum, (sign, term)| {
                let term = self.expand(term)?;
                self.charge(weight(&term), span)?;
                let sum = sum.plus(if *sign == Sign::Minus { -1 } else { 1 }, &term);
                term.terms()
                    .try_for_each(|(monomial, _)| check_length(&sum.coefficient(monomial), span))?;
                Ok(sum)
            }),
            Node::Product(parts) => {
                parts
                    .iter()
                    .try_fold(Sum::number(1), |product, (role, part)| {
                        let factor = match (role, self.expand(part)?) {
                            (Role::Factor, factor) => factor,
                            (Role::Divisor, divisor) => {
                                self.constant_power(&divisor, &(-1).into(), &part.span)?
                            }
                        };
                        self.mul(&product, &factor, span)
                    })
            }
            Node::Power(base, exponent) => {
                let (base, exponent) = (self.expand(base)?, self.expand(exponent)?);
                if exponent
                    .terms()
                    .any(|(_, coefficient)| !coefficient.is_integer())
                {
                    return Err(Fault::Beyond("an exponent is a fraction"));
                }
                match (base.as_number(), exponent.as_number()) {
                    (_, Some(n)) => self.constant_power(&base, n.numer(), span),
                    (Some(base), None) => self.exponential(&base, &exponent, span),
                    (None, None) => unknown_power(&base, &exponent, span),
                }
            }
        }
    }

    fn charge(&mut self, work: u64, span: &Span) -> Result<()> {
        self.work = self.work.saturating_add(work);
        match self.work > MAX_WORK {
            true => mistake(span, "the expression takes too much work to expand"),
            false => Ok(()),
        }
    }

    fn mul(&mut self, a: &Sum, b: &Sum, span: &Span) -> Result<Sum> {
        let pairs = a.terms().len() as u64 * b.terms().len() as u64;
        self.charge((pairs + 1) * TERM_WORK + words(a) * words(b), span)?;
        let mut product = Sum::default();
        for (s, c) in a.terms() {
            for (t, d) in b.terms() {
                let monomial = times(s, t, span)?;
                product.add(monomial.clone(), Rational::from(c * d));
                check_length(&product.coefficient(&monomial), span)?;
            }
        }
        Ok(product)
    }

    /// A huge exponent meets a limit within a few squarings.
    fn constant_power(&mut self, base: &Sum, n: &Integer, span: &Span) -> Result<Sum> {
        let base = match base.as_number() {
            _ if *n >= 0 => base.clone(),
            Some(number) if number == 0 => return mistake(span, "this divides by zero"),
            Some(number) => Sum::number(number.recip()),
            None => {
                return Err(Fault::Beyond(
                    "it divides by an unknown, so multiply through, or cancel",
                ));
            }
        };
        if base.terms().len() > 1 && *n > MAX_DEGREE {
            return mistake(
                span,
                format!("the power of a sum is above the limit of {MAX_DEGREE}"),
            );
        }
        let (mut power, n) = (Sum::number(1), n.as_abs());
        for bit in (0..n.significant_bits()).rev() {
            power = self.mul(&power, &power, span)?;
            if n.get_bit(bit) {
                power = self.mul(&power, &base, span)?;
            }
        }
        Ok(power)
    }

    /// B^(a·n + b) is B^b·(B^a)ⁿ.
    fn exponential(&mut self, base: &Rational, exponent: &Sum, span: &Span) -> Result<Sum> {
        if !exponent.is_polynomial() || exponent.degree() > 1 {
            return Err(Fault::Beyond("an exponent is not linear in the unknowns"));
        } else if *base == 0 {
            return Err(Fault::Beyond("it has a power of 0"));
        }
        let (mut coefficient, mut monomial) = (Rational::from(1), Monomial::default());
        for (term, multiple) in exponent.terms() {
            let power = self
                .constant_power(&Sum::number(base), multiple.numer(), span)?
                .constant_term();
            match term.unknowns().next() {
                None => coefficient = power,
                Some(_) if power == 1 => {}
                Some(unknown) => drop(monomial.bases.insert(unknown, power)),
            }
        }
        Ok(Sum::term(monomial, coefficient))
    }
}

/// (a·y + b)^(c·n + d), where (yᵏ)ⁿ is y^(k·n).
fn unknown_power(base: &Sum, exponent: &Sum, span: &Span) -> Result<Sum> {
    let plain_power = || {
        let (monomial, _) = base
            .as_term()
            .filter(|(_, coefficient)| **coefficient == 1)?;
        let (&unknown, &k) = monomial.degrees.first_key_value()?;
        (*monomial == Monomial::power_of(unknown, k)).then(|| (Linear::identity(unknown), k))
    };
    let base = base.as_linear().map(|base| (base, 1)).or_else(plain_power);
    let Some(((base, k), mut exponent)) = base.zip(exponent.as_linear()) else {
        return Err(Fault::Beyond(
            "the base and the exponent of an unknown power must each be linear in one unknown",
        ));
    };
    exponent.slope *= k;
    exponent.offset *= k;
    check_exponent(&exponent, span)?;
    Ok(Sum::term(
        Monomial {
            powers: [(base, exponent)].into(),
            ..Monomial::default()
        },
        1,
    ))
}

fn times(s: &Monomial, t: &Monomial, span: &Span) -> Result<Monomial> {
    let mut product = s.clone();
    for (&unknown, degree) in &t.degrees {
        let total = product.degrees.entry(unknown).or_default();
        *total += degree;
        if u64::from(*total) > MAX_N {
            return mistake(span, format!("an exponent is above the limit of {MAX_N}"));
        }
    }
    for (&unknown, base) in &t.bases {
        let total = product.bases.remove(&unknown).unwrap_or(1.into()) * base;
        check_length(&total, span)?;
        product
            .bases
            .extend((total != 1).then_some((unknown, total)));
    }
    for (base, exponent) in &t.powers {
        let mut total = exponent.clone();
        if let Some(other) = product.powers.get(base) {
            total.slope += &other.slope;
            total.offset += &other.offset;
            if other.unknown != total.unknown || total.slope == 0 {
                return Err(Fault::Beyond("it has two unknown powers of one base"));
            }
        }
        check_exponent(&total, span)?;
        product.powers.insert(base.clone(), total);
    }
    Ok(product)
}

fn check_exponent(exponent: &Linear, span: &Span) -> Result<()> {
    match [&exponent.slope, &exponent.offset]
        .iter()
        .all(|n| *n.as_abs() <= MAX_N)
    {
        true => Ok(()),
        false => mistake(span, format!("an exponent is above the limit of {MAX_N}")),
    }
}

fn check_length(number: &Rational, span: &Span) -> Result<()> {
    let is_long = |n: &Integer| {
        n.significant_bits() >= MAX_BITS && *n.as_abs() >= Integer::from(10).pow(MAX_DIGITS)
    };
    match is_long(number.numer()) || is_long(number.denom()) {
        true => too_long(span),
        false => Ok(()),
    }
}

/// The machine words in the numbers of a sum. A denominator counts more, for the gcds that it brings.
fn words(sum: &Sum) -> u64 {
    const GCD_WORK: usize = 8;
    let of = |number: &Rational| match number.is_integer() {
        true => number.numer().significant_digits::<u64>(),
        false => {
            GCD_WORK
                * (number.numer().significant_digits::<u64>()
                    + number.denom().significant_digits::<u64>())
        }
    };
    let of_term = |(monomial, coefficient): (&Monomial, _)| {
        of(coefficient) + monomial.bases.values().map(of).sum::<usize>()
    };
    sum.terms().map(of_term).sum::<usize>() as u64
}

fn weight(sum: &Sum) -> u64 {
    sum.terms().len() as u64 * TERM_WORK + words(sum)
}
