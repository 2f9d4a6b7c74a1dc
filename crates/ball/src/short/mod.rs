//! Floating-point numbers of a few limbs, which need no allocation.
//!
//! The four operations round to the nearest, and so give the very bits that MPFR would.

mod convert;
mod logarithm;
mod tables;
mod wide;

use crate::Mag;
use crate::mag::Tally;
use wide::Wide;

const LIMBS: usize = 10;

/// The most bits of a [`Short`].
pub(crate) const BITS: u32 = 64 * LIMBS as u32;

/// The leading bit of a limb.
const TOP: u64 = 1 << 63;

/// Calls `function::<N>` for the `N` limbs that a precision of 1 to [`BITS`] needs.
macro_rules! by_limbs {
    ($precision:expr, $function:ident $arguments:tt) => {
        match $precision.wrapping_sub(1) / 64 {
            0 => $function::<1> $arguments,
            1 => $function::<2> $arguments,
            2 => $function::<3> $arguments,
            3 => $function::<4> $arguments,
            4 => $function::<5> $arguments,
            5 => $function::<6> $arguments,
            6 => $function::<7> $arguments,
            7 => $function::<8> $arguments,
            8 => $function::<9> $arguments,
            9 => $function::<10> $arguments,
            _ => panic!("precision out of range"),
        }
    };
}
use by_limbs;

/// `±0.limbs · 2^exponent`. The leading bit is set, except in [`Short::ZERO`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Short {
    /// The least significant first. A number of fewer limbs has zeros there.
    limbs: [u64; LIMBS],
    exponent: i64,
    negative: bool,
    /// The bits of the midpoint that this leads. Only balls set it; it is here to fill the padding,
    /// which keeps a ball small enough to be moved without a call.
    pub precision: u32,
}

/// The result of an operation.
pub(crate) struct Rounded {
    pub value: Short,
    pub exact: bool,
}

impl Rounded {
    const ZERO: Self = Self {
        value: Short::ZERO,
        exact: true,
    };
}

impl Short {
    /// Its exponent is below all others, so a sum needs no case for it.
    pub const ZERO: Self = Self {
        limbs: [0; LIMBS],
        exponent: Mag::ZERO.exponent(),
        negative: false,
        precision: 0,
    };

    #[inline]
    fn top(&self) -> u64 {
        self.limbs[LIMBS - 1]
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.top() == 0
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The `e` with `2^(e−1) ≤ |self| < 2^e`.
    #[inline]
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The leading 53 bits of the absolute value.
    #[inline]
    pub fn size(&self) -> Mag {
        Mag::leading(self.top(), self.exponent)
    }

    #[inline]
    pub fn negate(&mut self) {
        self.negative = !self.negative && !self.is_zero();
    }

    #[inline]
    pub fn scale(&mut self, shift: i64) {
        if !self.is_zero() {
            self.exponent += shift;
        }
    }

    #[inline]
    pub fn round(&self, precision: u32) -> Rounded {
        fn kernel<const N: usize>(x: &Short, precision: u32) -> Rounded {
            let mut wide = Wide::<N>::of(x);
            if let Some((&guard, rest)) = x.limbs[..LIMBS - N].split_last() {
                wide.guard = guard | u64::from(rest.iter().fold(0, |any, limb| any | limb) != 0);
            }
            wide.round(precision)
        }
        by_limbs!(precision, kernel(self, precision))
    }

    /// `self ± other`. Here and below, no operand has more limbs than `precision` needs.
    #[inline]
    pub fn sum(&self, other: &Self, subtract: bool, precision: u32) -> Rounded {
        fn kernel<const N: usize>(terms: [(&Short, bool); 2], precision: u32) -> Rounded {
            let [large, small] = terms.map(|(x, negative)| Wide::<N> {
                negative,
                ..Wide::of(x)
            });
            large.plus_smaller(small).0.round(precision)
        }
        let mut terms = [(self, self.negative), (other, other.negative != subtract)];
        if self.exponent < other.exponent {
            terms.reverse();
        }
        by_limbs!(precision, kernel(terms, precision))
    }

    #[inline]
    pub fn product(&self, other: &Self, precision: u32) -> Rounded {
        fn kernel<const N: usize>(x: &Short, y: &Short, precision: u32) -> Rounded {
            Wide::<N>::of(x).times(Wide::of(y)).round(precision)
        }
        if self.is_zero() || other.is_zero() {
            return Rounded::ZERO;
        }
        by_limbs!(precision, kernel(self, other, precision))
    }

    /// The product with `±word`.
    #[inline]
    pub fn multiple(&self, word: u64, negative: bool, precision: u32) -> Rounded {
        fn kernel<const N: usize>(x: &Short, word: u64, negative: bool, precision: u32) -> Rounded {
            Wide::<N>::of(x).times_word(word, negative).round(precision)
        }
        if self.is_zero() || word == 0 {
            return Rounded::ZERO;
        }
        by_limbs!(precision, kernel(self, word, negative, precision))
    }

    /// The quotient by `other`, which is not zero.
    #[inline]
    pub fn quotient(&self, other: &Self, precision: u32) -> Rounded {
        fn kernel<const N: usize>(x: &Short, y: &Short, precision: u32) -> Rounded {
            Wide::<N>::of(x).over(Wide::of(y)).round(precision)
        }
        if self.is_zero() {
            return Rounded::ZERO;
        }
        by_limbs!(precision, kernel(self, other, precision))
    }

    /// The sum of the terms, with one rounding. Its other errors are added to `error`.
    pub fn combination(terms: &[Term], precision: u32, error: &mut Tally) -> Rounded {
        fn kernel<const N: usize>(terms: &[Term], precision: u32, error: &mut Tally) -> Rounded {
            let (mut sum, bits) = (Wide::<N>::ZERO, 64 * N as i64);
            for term in terms {
                let product = Wide::of(term.value).times_word(term.word, term.negative);
                if i64::from(term.value.precision) > bits {
                    // With 2^(e−1) ≤ |value| and 2^(w−1) ≤ word, the product has exponent e + w − 1 or more.
                    error.add(Mag::pow2(product.exponent + 1 - bits));
                }
                let larger = sum.exponent.max(product.exponent);
                let dropped;
                (sum, dropped) = sum.plus(product);
                if dropped {
                    error.add(Mag::pow2(larger + 3 - bits - 64));
                }
            }
            sum.round(precision)
        }
        by_limbs!(precision, kernel(terms, precision, error))
    }
}

/// `±word` times the midpoint whose leading limbs are `value`. Neither is zero.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a> {
    pub value: &'a Short,
    pub word: u64,
    pub negative: bool,
}
