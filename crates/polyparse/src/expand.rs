//! From an expression to a polynomial, within the limits.

use crate::error::{Fault, fail};
use crate::formula::{Expr, Node, Sign};
use crate::monomial::Monomial;
use crate::{MAX_DEGREE, MAX_DIGITS, Polynomial, Span, Term};
use rug::Integer;
use std::sync::LazyLock;

/// The work allowed for one text, in products of two machine words.
const MAX_WORK: u64 = 1_000_000_000;
/// The work of handling one term, whatever its size.
const TERM_WORK: u64 = 200;

/// Counts the work done on one text.
#[derive(Default)]
pub(crate) struct Expander {
    work: u64,
}

impl Expander {
    /// The expansion of an expression in two variables that has no divisor.
    pub fn polynomial(&mut self, expr: &Expr) -> Result<Polynomial, Fault> {
        let span = expr.span.clone();
        let mut value = match &expr.node {
            Node::Number(n) => Polynomial::monomial(n.clone(), [0, 0], span),
            Node::Unknown(0) => Polynomial::monomial(1.into(), [1, 0], span),
            Node::Unknown(_) => Polynomial::monomial(1.into(), [0, 1], span),
            Node::Sum(terms) => {
                let mut sum = Polynomial::zero(span);
                for (sign, term) in terms {
                    if let Some(monomial) = Monomial::of(term) {
                        self.add_monomial(&mut sum, monomial, &term.span, *sign == Sign::Minus)?;
                        continue;
                    }
                    let term = self.polynomial(term)?;
                    self.add(&mut sum, term, *sign == Sign::Minus)?;
                }
                sum
            }
            Node::Product(parts) => {
                let mut product = self.polynomial(&parts[0].1)?;
                for (_, factor) in &parts[1..] {
                    let span = product.span.start..factor.span.end;
                    let factor = self.polynomial(factor)?;
                    product = self.mul(&product, &factor, &span)?;
                }
                product
            }
            Node::Power(base, exponent) => {
                let (base, n) = (
                    self.polynomial(base)?,
                    self.constant(exponent, "an exponent")?,
                );
                if n < 0 {
                    return fail(&exponent.span, "an exponent must not be negative");
                }
                self.pow(&base, &n, &span)?
            }
        };
        value.span = expr.span.clone();
        Ok(value)
    }

    /// The value of an expression that must have no variable, and is called `what`.
    pub fn constant(&mut self, expr: &Expr, what: &str) -> Result<Integer, Fault> {
        if let Some(variable) = expr.first_unknown() {
            return fail(
                &variable.span,
                format!("{what} must be an integer, with no variable"),
            );
        }
        Ok(self.polynomial(expr)?.coefficient([0, 0]))
    }

    /// Adds ±`other` to `sum`.
    fn add(&mut self, sum: &mut Polynomial, other: Polynomial, negate: bool) -> Result<(), Fault> {
        sum.span.end = other.span.end;
        self.charge(
            other.terms.len() as u64 * TERM_WORK + words(&other),
            &sum.span,
        )?;
        for (exponents, mut term) in other.terms {
            if negate {
                term.coefficient = -term.coefficient;
            }
            sum.add_term(term);
            if let Some(term) = sum.terms.get(&exponents) {
                check_digits(&term.coefficient, &other.span)?;
            }
        }
        Ok(())
    }

    /// As [`Self::add`], for a monomial that is written at `span`.
    fn add_monomial(
        &mut self,
        sum: &mut Polynomial,
        monomial: Monomial,
        span: &Span,
        negate: bool,
    ) -> Result<(), Fault> {
        sum.span.end = span.end;
        self.charge(TERM_WORK + 1, &sum.span)?;
        let (coefficient, exponents) = (Integer::from(monomial.coefficient), monomial.exponents);
        sum.add_term(Term {
            coefficient: if negate { -coefficient } else { coefficient },
            exponents,
            span: monomial.span,
        });
        let total = sum.terms.get(&exponents);
        total.map_or(Ok(()), |term| check_digits(&term.coefficient, span))
    }

    /// The product, which is written at `span`.
    fn mul(&mut self, a: &Polynomial, b: &Polynomial, span: &Span) -> Result<Polynomial, Fault> {
        if a.degree() + b.degree() > MAX_DEGREE {
            return fail(
                span,
                format!("the degree is above the limit of {MAX_DEGREE}"),
            );
        }
        let pairs = a.terms.len() as u64 * b.terms.len() as u64;
        let reading = (a.terms.len() + b.terms.len()) as u64;
        self.charge((pairs + reading) * TERM_WORK + words(a) * words(b), span)?;
        let mut product = Polynomial::zero(span.clone());
        for s in a.terms() {
            for t in b.terms() {
                product.add_term(Term {
                    coefficient: Integer::from(&s.coefficient * &t.coefficient),
                    exponents: [0, 1].map(|i| s.exponents[i] + t.exponents[i]),
                    span: span.clone(),
                });
            }
        }
        product
            .terms()
            .try_for_each(|term| check_digits(&term.coefficient, span))?;
        Ok(product)
    }

    /// The power, which is written at `span`. A huge exponent meets a limit within a few squarings.
    fn pow(
        &mut self,
        base: &Polynomial,
        exponent: &Integer,
        span: &Span,
    ) -> Result<Polynomial, Fault> {
        let mut power = Polynomial::monomial(1.into(), [0, 0], span.clone());
        for bit in (0..exponent.significant_bits()).rev() {
            self.charge(TERM_WORK, span)?;
            power = self.mul(&power, &power, span)?;
            if exponent.get_bit(bit) {
                power = self.mul(&power, base, span)?;
            }
        }
        Ok(power)
    }

    fn charge(&mut self, work: u64, span: &Span) -> Result<(), Fault> {
        self.work += work;
        if self.work > MAX_WORK {
            return fail(span, "the expression takes too much work to expand");
        }
        Ok(())
    }
}

fn words(polynomial: &Polynomial) -> u64 {
    let bits = polynomial
        .terms()
        .map(|term| term.coefficient.significant_bits());
    bits.map(|bits| u64::from(bits.div_ceil(64))).sum()
}

fn check_digits(n: &Integer, span: &Span) -> Result<(), Fault> {
    static LIMIT: LazyLock<Integer> = LazyLock::new(|| Integer::u_pow_u(10, MAX_DIGITS).into());
    if n.significant_bits() > 3 * MAX_DIGITS && n.cmp_abs(&LIMIT).is_ge() {
        return too_many_digits(span);
    }
    Ok(())
}

pub(crate) fn too_many_digits<T>(span: &Span) -> Result<T, Fault> {
    fail(
        span,
        format!("a number is above the limit of {MAX_DIGITS} digits"),
    )
}
