//! Arithmetic on a fixed number of limbs, which the compiler unrolls.

use super::{LIMBS, Rounded, Short, TOP};

/// `±0.limbs guard · 2^exponent`, a result before it is rounded.
///
/// An operation that drops bits sets the last bit of `guard`. So the result errs by less than 4 units
/// of `guard`, at the larger exponent of operands and result, and rounds as the exact one would.
#[derive(Clone, Copy)]
pub(super) struct Wide<const N: usize> {
    /// The least significant first.
    pub limbs: [u64; N],
    pub guard: u64,
    pub exponent: i64,
    pub negative: bool,
}

/// The low word of `high:low` shifted right by `bits < 64`.
#[inline(always)]
pub(super) fn funnel(high: u64, low: u64, bits: u32) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) >> (bits & 63)) as u64
}

/// The high word of `high:low` shifted left by `bits < 64`.
#[inline(always)]
fn funnel_left(high: u64, low: u64, bits: u32) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) << (bits & 63) >> 64) as u64
}

impl<const N: usize> Wide<N> {
    pub const ZERO: Self = Self {
        limbs: [0; N],
        guard: 0,
        exponent: Short::ZERO.exponent,
        negative: false,
    };

    /// The leading `N` limbs of `x`.
    #[inline(always)]
    pub fn of(x: &Short) -> Self {
        Self {
            limbs: std::array::from_fn(|i| x.limbs[LIMBS - N + i]),
            guard: 0,
            exponent: x.exponent,
            negative: x.negative,
        }
    }

    /// `±0.digits · 2^exponent`, where the last digit is not zero.
    #[inline(always)]
    pub fn of_digits(digits: &[u64], exponent: i64, negative: bool) -> Self {
        let from_top = |i: usize| digits.len().checked_sub(i + 1).map_or(0, |i| digits[i]);
        let (shift, next) = (from_top(0).leading_zeros(), from_top(N + 1));
        let rest = &digits[..digits.len().saturating_sub(N + 2)];
        let dropped = next << shift != 0 || rest.iter().any(|&digit| digit != 0);
        let shifted = |i: usize| funnel_left(from_top(i), from_top(i + 1), shift);
        Self {
            limbs: std::array::from_fn(|i| shifted(N - 1 - i)),
            guard: shifted(N) | u64::from(dropped),
            exponent: exponent - i64::from(shift),
            negative,
        }
    }

    /// Shifts the digits right, and says whether bits were dropped.
    #[inline(always)]
    pub fn shift_right(&mut self, mut bits: u64) -> bool {
        let mut dropped = 0;
        if bits >= 64 {
            bits = bits.min(64 * (N as u64 + 1));
            while bits >= 64 {
                dropped |= self.guard;
                self.guard = self.limbs[0];
                self.limbs = std::array::from_fn(|i| self.limb(i + 1));
                bits -= 64;
            }
        }
        let bits = bits as u32;
        dropped |= funnel(self.guard, 0, bits);
        self.guard = funnel(self.limbs[0], self.guard, bits);
        self.limbs = std::array::from_fn(|i| funnel(self.limb(i + 1), self.limbs[i], bits));
        dropped != 0
    }

    #[inline(always)]
    fn limb(&self, i: usize) -> u64 {
        if i < N { self.limbs[i] } else { 0 }
    }

    /// Shifts the digits left by `bits < 64`, and keeps the value.
    #[inline(always)]
    fn shift_left(&mut self, bits: u32) {
        let below = |i: usize| i.checked_sub(1).map_or(self.guard, |i| self.limbs[i]);
        self.limbs = std::array::from_fn(|i| funnel_left(self.limbs[i], below(i), bits));
        self.guard <<= bits & 63;
        self.exponent -= i64::from(bits);
    }

    /// Sets the leading bit, unless the value is zero.
    #[inline(always)]
    fn normalise(&mut self) {
        if self.limbs[N - 1] >= TOP {
            return;
        }
        for _ in 0..N {
            if self.limbs[N - 1] != 0 {
                break;
            }
            let below = |i: usize| i.checked_sub(1).map_or(self.guard, |i| self.limbs[i]);
            self.limbs = std::array::from_fn(below);
            self.guard = 0;
            self.exponent -= 64;
        }
        match self.limbs[N - 1] {
            0 => *self = Self::ZERO,
            top => self.shift_left(top.leading_zeros()),
        }
    }

    /// Adds the digits of `other`, and returns the carry.
    #[inline(always)]
    pub fn add_digits(&mut self, other: &Self) -> bool {
        let mut carry;
        (self.guard, carry) = self.guard.overflowing_add(other.guard);
        for i in 0..N {
            (self.limbs[i], carry) = self.limbs[i].carrying_add(other.limbs[i], carry);
        }
        carry
    }

    /// Subtracts the digits of `other`, and returns the borrow.
    #[inline(always)]
    pub fn subtract_digits(&mut self, other: &Self) -> bool {
        let mut borrow;
        (self.guard, borrow) = self.guard.overflowing_sub(other.guard);
        for i in 0..N {
            (self.limbs[i], borrow) = self.limbs[i].borrowing_sub(other.limbs[i], borrow);
        }
        borrow
    }

    /// Replaces the digits `d` by `1 − d`.
    #[inline(always)]
    pub fn complement(&mut self) {
        let digits = *self;
        (self.limbs, self.guard) = ([0; N], 0);
        self.subtract_digits(&digits);
    }

    /// The sum, and whether bits were dropped.
    #[inline(always)]
    pub fn plus(self, other: Self) -> (Self, bool) {
        if self.exponent >= other.exponent {
            self.plus_smaller(other)
        } else {
            other.plus_smaller(self)
        }
    }

    #[inline(always)]
    pub fn plus_smaller(mut self, mut other: Self) -> (Self, bool) {
        let mut dropped = other.shift_right(self.exponent.abs_diff(other.exponent));
        other.guard |= u64::from(dropped);
        if self.negative != other.negative {
            if self.subtract_digits(&other) {
                self.complement();
                self.negative = other.negative;
            }
            self.normalise();
        } else if self.add_digits(&other) {
            dropped |= self.shift_right(1);
            self.guard |= u64::from(dropped);
            self.limbs[N - 1] |= TOP;
            self.exponent += 1;
        }
        (self, dropped)
    }

    /// The product. Neither is zero, and neither has a guard.
    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        // The window moves up a limb with each row.
        let (mut limbs, mut guard, mut dropped) = ([0; N], 0, 0);
        for factor in other.limbs {
            dropped |= guard;
            let mut carry;
            (guard, carry) = self.limbs[0].carrying_mul(factor, limbs[0]);
            for i in 1..N {
                (limbs[i - 1], carry) = self.limbs[i].carrying_mul_add(factor, limbs[i], carry);
            }
            limbs[N - 1] = carry;
        }
        let mut product = Self {
            limbs,
            guard: guard | u64::from(dropped != 0),
            exponent: self.exponent + other.exponent,
            negative: self.negative != other.negative,
        };
        if limbs[N - 1] < TOP {
            product.shift_left(1);
        }
        product
    }

    /// The exact product with `±word`. Neither is zero, and there is no guard.
    #[inline(always)]
    pub fn times_word(mut self, word: u64, negative: bool) -> Self {
        let zeros = word.leading_zeros();
        let (factor, mut carry);
        factor = word << zeros;
        (self.guard, carry) = self.limbs[0].carrying_mul(factor, 0);
        for i in 1..N {
            (self.limbs[i - 1], carry) = self.limbs[i].carrying_mul(factor, carry);
        }
        self.limbs[N - 1] = carry;
        self.exponent += i64::from(64 - zeros);
        self.negative ^= negative;
        if carry < TOP {
            self.shift_left(1);
        }
        self
    }

    /// The quotient, by Knuth's Algorithm D. Neither is zero, and neither has a guard.
    #[inline(always)]
    pub fn over(self, other: Self) -> Self {
        let divisor = Self {
            guard: other.limbs[0],
            limbs: std::array::from_fn(|i| other.limb(i + 1)),
            ..other
        };
        let (mut rest, mut quotient) = (self, self);
        quotient.exponent -= other.exponent;
        quotient.negative ^= other.negative;
        let whole = !rest.subtract_digits(&other);
        if !whole {
            rest = self;
        }
        let leading = other.limbs[N - 1];
        // `rest.limbs` is below the divisor, and `rest.guard` is the next digit of the dividend.
        for place in (0..=N).rev() {
            let head = if N > 1 { rest.limbs[N - 2] } else { 0 };
            let mut digit = if rest.limbs[N - 1] >= leading {
                u64::MAX
            } else {
                ((u128::from(rest.limbs[N - 1]) << 64 | u128::from(head)) / u128::from(leading))
                    as u64
            };
            let (mut multiple, mut carry) = (divisor, 0);
            (multiple.guard, carry) = other.limbs[0].carrying_mul(digit, carry);
            for i in 1..N {
                (multiple.limbs[i - 1], carry) = other.limbs[i].carrying_mul(digit, carry);
            }
            multiple.limbs[N - 1] = carry;
            let mut too_large = rest.subtract_digits(&multiple);
            while too_large {
                digit -= 1;
                too_large = !rest.add_digits(&divisor);
            }
            let below = |i: usize| i.checked_sub(1).map_or(rest.guard, |i| rest.limbs[i]);
            (rest.limbs, rest.guard) = (std::array::from_fn(below), 0);
            match place.checked_sub(1) {
                Some(i) => quotient.limbs[i] = digit,
                None => quotient.guard = digit,
            }
        }
        let mut dropped = rest.limbs != [0; N];
        if whole {
            dropped |= quotient.shift_right(1);
            quotient.limbs[N - 1] |= TOP;
            quotient.exponent += 1;
        }
        quotient.guard |= u64::from(dropped);
        quotient
    }

    /// The nearest number of `precision` bits, which must need `N` limbs. A tie goes to the even one.
    #[inline(always)]
    pub fn round(mut self, precision: u32) -> Rounded {
        let spare = precision.wrapping_neg() % 64;
        let tail = match spare {
            0 => self.guard,
            _ => self.limbs[0] << (64 - spare) | u64::from(self.guard != 0),
        };
        let unit = 1 << spare;
        self.limbs[0] &= !(unit - 1);
        let up = tail | u64::from(self.limbs[0] & unit != 0) > TOP;
        let mut carry;
        (self.limbs[0], carry) = self.limbs[0].overflowing_add(u64::from(up) << spare);
        if carry {
            for limb in &mut self.limbs[1..] {
                (*limb, carry) = limb.overflowing_add(u64::from(carry));
            }
            if carry {
                self.limbs[N - 1] = TOP;
                self.exponent += 1;
            }
        }
        let limb = |i: usize| (i + N).checked_sub(LIMBS).map_or(0, |i| self.limbs[i]);
        Rounded {
            value: Short {
                limbs: std::array::from_fn(limb),
                exponent: self.exponent,
                negative: self.negative,
                precision,
            },
            exact: tail == 0,
        }
    }
}
