//! What is done once for a form: reducing and factoring it.

use crate::proof::Shape;
use crate::reduce::reduce;
use crate::{Budget, Form, Stopped};
use arith::Poly;
use rug::Integer;

/// `W(x, y) = ±value`, for the working form `W`.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// Positive.
    pub value: Integer,
    /// The signs that may occur, of 1 and −1.
    pub signs: Vec<i8>,
}

impl Target {
    /// The values that `W` may take.
    pub fn values(&self) -> impl Iterator<Item = Integer> {
        self.signs.iter().map(|&sign| self.value.clone() * sign)
    }
}

impl Shape {
    pub(crate) fn new(form: &Form, budget: &Budget) -> Result<Self, Stopped> {
        let (reduced, basis) = reduce(form, budget)?;
        let (content, factors) = reduced.to_poly().factor(budget)?;
        let product = |powers: &mut dyn Iterator<Item = &Poly>| {
            Form::from_poly(&powers.fold(Poly::from_iter([1]), |product, f| product.mul(f)))
        };
        let radical = product(&mut factors.iter().map(|(f, _)| f));
        let working = match factors.len() {
            1 => radical.clone(),
            _ => product(
                &mut factors
                    .iter()
                    .flat_map(|(f, e)| std::iter::repeat_n(f, *e as usize)),
            ),
        };
        let factors = factors
            .iter()
            .map(|(f, e)| (Form::from_poly(f), *e))
            .collect();
        Ok(Self {
            basis,
            content,
            factors,
            working,
            radical,
        })
    }

    /// The `e` with `F = content·Wᵉ`.
    pub(crate) fn power(&self) -> u32 {
        match &self.factors[..] {
            [(_, e)] => *e,
            _ => 1,
        }
    }

    /// What `W` must be for `F` to be `m ≠ 0`, or `±m` if `either_sign`; `None` if no integer will do.
    pub(crate) fn target(&self, m: &Integer, either_sign: bool) -> Option<Target> {
        let (quotient, remainder) = m.clone().div_rem(self.content.clone());
        let (e, wanted) = (self.power(), if quotient.is_negative() { -1 } else { 1 });
        let (value, excess) = quotient.abs().root_rem(Integer::new(), e);
        let signs: Vec<i8> = [1i8, -1]
            .into_iter()
            .filter(|sign| either_sign || sign.pow(e) == wanted)
            .collect();
        let possible = remainder.is_zero() && excess.is_zero() && !signs.is_empty();
        possible.then_some(Target { value, signs })
    }

    /// The linear factors.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &Form> {
        self.factors
            .iter()
            .map(|(factor, _)| factor)
            .filter(|factor| factor.degree() == 1)
    }

    /// Whether the working form is an indefinite irreducible quadratic.
    pub(crate) fn is_pell(&self) -> bool {
        let ([a, b, c], 1) = (self.working.coefficients(), self.factors.len()) else {
            return false;
        };
        b.clone().square() > Integer::from(a * c) * 4u32
    }
}
