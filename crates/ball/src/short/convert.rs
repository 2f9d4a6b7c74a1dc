//! Between short numbers and those of GMP, MPFR and the processor.

use super::wide::{Wide, funnel};
use super::{BITS, LIMBS, Rounded, Short, TOP, by_limbs};
use rug::integer::Order;
use rug::ops::NegAssign;
use rug::{Float, Integer};

impl Short {
    /// Exactly `±word`.
    #[inline]
    pub fn of_word(word: u64, negative: bool) -> Self {
        let mut short = Self::ZERO;
        if word != 0 {
            short.limbs[LIMBS - 1] = word << word.leading_zeros();
            short.exponent = i64::from(64 - word.leading_zeros());
            short.negative = negative;
        }
        short
    }

    /// `±0.digits · 2^exponent`, with the least significant digit first.
    pub fn of_digits(digits: &[u64], exponent: i64, negative: bool, precision: u32) -> Rounded {
        fn kernel<const N: usize>(
            digits: &[u64],
            exponent: i64,
            negative: bool,
            precision: u32,
        ) -> Rounded {
            Wide::<N>::of_digits(digits, exponent, negative).round(precision)
        }
        let Some(last) = digits.iter().rposition(|&digit| digit != 0) else {
            return Rounded::ZERO;
        };
        let exponent = exponent - 64 * (digits.len() - 1 - last) as i64;
        let digits = &digits[..=last];
        by_limbs!(precision, kernel(digits, exponent, negative, precision))
    }

    #[inline]
    pub fn of_integer(n: &Integer, precision: u32) -> Rounded {
        match *n.as_limbs() {
            [word] if precision >= 64 => Rounded {
                value: Self::of_word(word, n.is_negative()),
                exact: true,
            },
            ref digits => {
                Self::of_digits(digits, 64 * digits.len() as i64, n.is_negative(), precision)
            }
        }
    }

    /// The leading limbs of a finite `x`, and its precision.
    pub fn leading(x: &Float) -> Self {
        let mut short = Self::ZERO;
        short.precision = x.prec();
        if let (Some(significand), Some(exponent)) = (x.get_significand(), x.get_exp()) {
            let digits = significand.as_limbs();
            match digits.last_chunk() {
                Some(leading) => short.limbs = *leading,
                None => short.limbs[LIMBS - digits.len()..].copy_from_slice(digits),
            }
            (short.exponent, short.negative) = (exponent.into(), x.is_sign_negative());
        }
        short
    }

    /// The limbs from the first that is not zero.
    fn digits(&self) -> &[u64] {
        let zeros = self.limbs.iter().take_while(|&&limb| limb == 0).count();
        &self.limbs[zeros..]
    }

    fn signed(&self, digits: &[u64]) -> Integer {
        let mut n = Integer::from_digits(digits, Order::Lsf);
        if self.negative {
            n.neg_assign();
        }
        n
    }

    /// The same number, if `precision` holds it and the exponent is in MPFR's range.
    pub fn to_float(self, precision: u32) -> Float {
        if self.is_zero() {
            return Float::new(precision);
        }
        let digits = self.digits();
        let shift = self.exponent - 64 * digits.len() as i64;
        Float::with_val(precision, self.signed(digits)) << shift as i32
    }

    /// The nearest `f64`, unless that is near the ends of its range.
    #[inline]
    pub fn to_f64(self) -> Option<f64> {
        if self.is_zero() {
            return Some(0.0);
        }
        let rest = self.limbs[..LIMBS - 1].iter().any(|&limb| limb != 0);
        (self.exponent.abs() < 900).then(|| {
            let scale = u64::from(self.negative) << 63 | ((self.exponent + 1023 - 64) as u64) << 52;
            (self.top() | u64::from(rest)) as f64 * f64::from_bits(scale)
        })
    }

    /// The integer nearest to `self · 2^shift`, or the even one of two; `None` if it is very long.
    pub fn to_integer(self, shift: i64) -> Option<Integer> {
        let bits = self.exponent + shift;
        if bits <= 0 {
            let above_half = bits == 0 && self.digits() != [TOP];
            return Some(self.signed(&[u64::from(above_half)]));
        }
        if bits > i64::from(BITS) {
            let excess = u16::try_from(bits - i64::from(BITS)).ok()?;
            return Some(self.signed(&self.limbs) << u32::from(excess));
        }
        let whole = self.round(bits as u32).value;
        let bits = (whole.exponent + shift) as u32;
        if bits < 64 {
            let word = (whole.top() >> (64 - bits)) as i64;
            return Some(Integer::from(if self.negative { -word } else { word }));
        }
        // At `BITS` bits nothing was rounded, so `bits` has not grown past it.
        let limbs = &whole.limbs[LIMBS - bits.div_ceil(64) as usize..];
        let mut digits = [0; LIMBS];
        for (i, (digit, &limb)) in digits.iter_mut().zip(limbs).enumerate() {
            let above = limbs.get(i + 1).copied().unwrap_or(0);
            *digit = funnel(above, limb, bits.wrapping_neg() % 64);
        }
        Some(self.signed(&digits[..limbs.len()]))
    }
}
