//! The four operations on real balls.

use super::Ball;
use crate::Mag;
use crate::mag::Tally;
use crate::short::{BITS, Short, Term};
use rug::float::Round;
use rug::ops::{AddAssignRound, AssignRound, MulAssignRound, SubAssignRound};
use rug::{Float, Integer};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

impl Ball {
    #[inline]
    fn sum_spread(&self, other: &Self) -> Tally {
        let mut spread = Tally::of(self.rad);
        spread.add(other.rad);
        spread
    }

    /// `|xy − mn| ≤ |m|·s + |n|·r + r·s` for `x = m ± r` and `y = n ± s`.
    #[inline]
    fn product_spread(&self, other: &Self) -> Tally {
        let mut spread = Tally::of_product(self.head.size(), other.rad);
        spread.add_product(other.head.size(), self.rad);
        spread.add_product(self.rad, other.rad);
        spread
    }

    fn sum(&self, other: &Self, subtract: bool) -> Self {
        let precision = self.precision().max(other.precision());
        let spread = self.sum_spread(other);
        if precision <= BITS {
            let sum = self.head.sum(&other.head, subtract, precision);
            Self::short(sum, precision, spread)
        } else if subtract {
            Self::rounded(
                precision,
                self.midpoint() - other.midpoint(),
                spread.total(),
            )
        } else {
            Self::rounded(
                precision,
                self.midpoint() + other.midpoint(),
                spread.total(),
            )
        }
    }

    #[inline]
    fn accumulate(&mut self, other: &Self, subtract: bool) {
        if self.precision() <= BITS || self.precision() < other.precision() {
            *self = self.sum(other, subtract);
            return;
        }
        self.update(self.sum_spread(other).total(), |mid| match subtract {
            true => mid.sub_assign_round(other.midpoint(), Round::Nearest),
            false => mid.add_assign_round(other.midpoint(), Round::Nearest),
        });
    }

    /// Exactly `n`, if it has no more limbs than the short midpoint.
    #[inline]
    fn operand(&self, n: &Integer) -> Option<Short> {
        let bits = 64 * n.as_limbs().len().max(1) as u64;
        (self.precision() <= BITS && bits < u64::from(self.precision()) + 64)
            .then(|| Short::of_integer(n, bits as u32).value)
    }

    fn accumulate_integer(&mut self, n: &Integer, subtract: bool) {
        if let Some(n) = self.operand(n) {
            let sum = self.head.sum(&n, subtract, self.precision());
            *self = Self::short(sum, self.precision(), Tally::of(self.rad));
            return;
        }
        self.update(self.rad, |mid| match subtract {
            true => mid.sub_assign_round(n, Round::Nearest),
            false => mid.add_assign_round(n, Round::Nearest),
        });
    }

    /// The product with `n`.
    #[must_use]
    pub fn mul_i64(&self, n: i64) -> Self {
        self.mul_integer(&rug::integer::MiniInteger::from(n).borrow())
    }

    /// The product with `n`.
    #[must_use]
    pub fn mul_integer(&self, n: &Integer) -> Self {
        let precision = self.precision();
        let spread = Tally::of_product(self.rad, Mag::integer_down(n));
        if let (&[word], ..=BITS) = (n.as_limbs(), precision) {
            let product = self.head.multiple(word, n.is_negative(), precision);
            Self::short(product, precision, spread)
        } else if let Some(n) = self.operand(n) {
            Self::short(self.head.product(&n, precision), precision, spread)
        } else {
            Self::rounded(precision, self.midpoint() * n, spread.total())
        }
    }

    /// The quotient by `n`.
    #[must_use]
    pub fn div_integer(&self, n: &Integer) -> Self {
        match n.as_limbs() {
            [] => return Self::whole(self.precision()),
            [1] if n.is_negative() => return -self,
            [1] => return self.clone(),
            _ => {}
        }
        let spread = self.rad.div_up(Mag::integer_down(n));
        match self.operand(n) {
            Some(n) => {
                let quotient = self.head.quotient(&n, self.precision());
                Self::short(quotient, self.precision(), Tally::of(spread))
            }
            None => Self::rounded(self.precision(), self.midpoint() / n, spread),
        }
    }

    /// `Σ nᵢ·xᵢ` at the given precision.
    pub fn combination<'a>(
        terms: impl IntoIterator<Item = (&'a Integer, &'a Ball)>,
        precision: u32,
    ) -> Self {
        /// So many terms with one-word factors are summed with one rounding.
        const BATCH: usize = 8;
        let nothing = Term {
            value: &Short::ZERO,
            word: 0,
            negative: false,
        };
        let (mut batch, mut count, mut spread) = ([nothing; BATCH], 0, Tally::of(Mag::ZERO));
        let (mut rest, mut scratch) = (None, None);
        for (n, x) in terms {
            match *n.as_limbs() {
                [] => {}
                [word] if precision <= BITS => {
                    if count == BATCH {
                        let sum = Self::sum_of_terms(&batch, precision, Tally::of(Mag::ZERO));
                        *rest.get_or_insert_with(|| Self::zero(precision)) += &sum;
                        count = 0;
                    }
                    spread.add_product(x.rad, Mag::word_down(word));
                    batch[count] = Term {
                        value: &x.head,
                        word,
                        negative: n.is_negative(),
                    };
                    count += usize::from(!x.head.is_zero());
                }
                _ => {
                    let term = scratch.get_or_insert_with(|| Self::zero(precision));
                    term.set_multiple(x, n);
                    *rest.get_or_insert_with(|| Self::zero(precision)) += &*term;
                }
            }
        }
        match rest {
            Some(rest) if precision > BITS => rest,
            None if precision > BITS => Self::zero(precision),
            Some(rest) => &rest + &Self::sum_of_terms(&batch[..count], precision, spread),
            None => Self::sum_of_terms(&batch[..count], precision, spread),
        }
    }

    fn sum_of_terms(terms: &[Term], precision: u32, mut spread: Tally) -> Self {
        let sum = Short::combination(terms, precision, &mut spread);
        Self::short(sum, precision, spread)
    }

    /// Becomes `n·x`, and keeps its precision.
    fn set_multiple(&mut self, x: &Self, n: &Integer) {
        if self.precision() <= BITS {
            *self = x.with_precision(self.precision()).mul_integer(n);
            return;
        }
        let multiple = |mid: &mut Float| mid.assign_round(x.midpoint() * n, Round::Nearest);
        self.update(x.rad.mul_up(Mag::integer_up(n)), multiple);
    }
}

impl Add for &Ball {
    type Output = Ball;
    #[inline]
    fn add(self, other: Self) -> Ball {
        self.sum(other, false)
    }
}

impl Sub for &Ball {
    type Output = Ball;
    #[inline]
    fn sub(self, other: Self) -> Ball {
        self.sum(other, true)
    }
}

impl Mul for &Ball {
    type Output = Ball;
    fn mul(self, other: Self) -> Ball {
        let precision = self.precision().max(other.precision());
        let spread = self.product_spread(other);
        if precision <= BITS {
            return Ball::short(self.head.product(&other.head, precision), precision, spread);
        }
        Ball::rounded(
            precision,
            self.midpoint() * other.midpoint(),
            spread.total(),
        )
    }
}

impl Div for &Ball {
    type Output = Ball;
    fn div(self, other: Self) -> Ball {
        let precision = self.precision().max(other.precision());
        if other.head.is_zero() {
            return Ball::whole(precision);
        }
        // |x/y − m/n| ≤ (r + |m/n|·s) / |y| for x = m ± r and y = n ± s.
        let ratio = self.head.size().next_up().div_up(other.head.size());
        let mut spread = Tally::of_product(ratio, other.rad);
        spread.add(self.rad);
        let spread = spread.total().div_up(other.abs_lower());
        if precision <= BITS {
            let quotient = self.head.quotient(&other.head, precision);
            return Ball::short(quotient, precision, Tally::of(spread));
        }
        Ball::rounded(precision, self.midpoint() / other.midpoint(), spread)
    }
}

impl Neg for Ball {
    type Output = Ball;
    #[inline]
    fn neg(mut self) -> Ball {
        self.head.negate();
        if let Some(float) = self.float.get_mut().filter(|float| !float.is_zero()) {
            rug::ops::NegAssign::neg_assign(&mut **float);
        }
        self
    }
}

impl Neg for &Ball {
    type Output = Ball;
    #[inline]
    fn neg(self) -> Ball {
        -self.clone()
    }
}

impl AddAssign<&Ball> for Ball {
    fn add_assign(&mut self, other: &Ball) {
        self.accumulate(other, false);
    }
}

impl AddAssign<&Integer> for Ball {
    #[inline]
    fn add_assign(&mut self, n: &Integer) {
        self.accumulate_integer(n, false);
    }
}

impl SubAssign<&Ball> for Ball {
    fn sub_assign(&mut self, other: &Ball) {
        self.accumulate(other, true);
    }
}

impl SubAssign<&Integer> for Ball {
    #[inline]
    fn sub_assign(&mut self, n: &Integer) {
        self.accumulate_integer(n, true);
    }
}

impl MulAssign<&Ball> for Ball {
    fn mul_assign(&mut self, other: &Ball) {
        if self.precision() <= BITS || self.precision() < other.precision() {
            *self = &*self * other;
            return;
        }
        self.update(self.product_spread(other).total(), |mid| {
            mid.mul_assign_round(other.midpoint(), Round::Nearest)
        });
    }
}
