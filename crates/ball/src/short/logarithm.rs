//! The method of [`crate::logarithm`] on a fixed number of limbs.
//!
//! Digits are in fixed point here, with one limb more than the precision needs. A unit is the last bit.

use super::tables::{FACTORS, Fraction, RECIPROCALS};
use super::wide::Wide;
use super::{LIMBS, Rounded, Short, TOP, by_limbs};
use crate::Mag;

/// Within about 2^−40 of 1, the extra limb no longer makes up for the leading zeros of the logarithm.
const NEAR_ONE: u64 = 1 << 24;

impl Short {
    /// The logarithm of a positive number, and a bound on its error before the rounding; `None` near 1.
    pub fn ln(&self, precision: u32) -> Option<(Rounded, Mag)> {
        match (self.exponent, self.top()) {
            (1, _) if self.limbs == Self::of_word(1, false).limbs => {
                Some((Rounded::ZERO, Mag::ZERO))
            }
            (1, top) if top - TOP < NEAR_ONE => None,
            (0, top) if !top < NEAR_ONE => None,
            _ => Some(by_limbs!(precision, ln(self, precision))),
        }
    }
}

#[inline(always)]
fn cut<const N: usize>(fraction: &Fraction) -> Wide<N> {
    Wide {
        limbs: std::array::from_fn(|i| fraction[LIMBS + 1 - N + i]),
        guard: fraction[LIMBS - N],
        ..Wide::ZERO
    }
}

fn ln<const N: usize>(x: &Short, precision: u32) -> (Rounded, Mag) {
    // Exactly, x = 2^exponent·(1 − gap), with 0 < gap ≤ 1/2.
    let mut gap = Wide::<N>::of(x);
    gap.complement();
    let (mut taken, mut steps) = ([0u8; 128], 0);
    // (1 − gap)(1 + 2^−j) = 1 − (gap − 2^−j + gap·2^−j), where 2^−j is the leading bit of the gap.
    // No j is taken more than twice.
    while gap.limbs[N - 1] != 0 {
        let j = gap.limbs[N - 1].leading_zeros() + 1;
        let mut part = gap;
        part.shift_right(j.into());
        gap.limbs[N - 1] ^= TOP >> (j - 1);
        gap.add_digits(&part);
        taken[steps] = j as u8;
        steps += 1;
    }
    let mut sum = minus_ln(&gap);
    for &j in &taken[..steps] {
        sum.add_digits(&cut(&FACTORS[usize::from(j)]));
    }

    // ln x = exponent·ln 2 − sum, which has the sign of exponent − 1/2.
    let (twos, negative) = (x.exponent.unsigned_abs(), x.exponent <= 0);
    let (mut log, mut whole) = (cut::<N>(&FACTORS[0]), 0);
    for limb in std::iter::once(&mut log.guard).chain(&mut log.limbs) {
        (*limb, whole) = limb.carrying_mul(twos, whole);
    }
    if negative {
        whole += u64::from(log.add_digits(&sum));
    } else {
        whole -= u64::from(log.subtract_digits(&sum));
    }
    let mut digits = [0; LIMBS + 2];
    (digits[0], digits[N + 1]) = (log.guard, whole);
    digits[1..=N].copy_from_slice(&log.limbs);
    // A step errs by two units in the table, and by one in 1 − gap ≥ 1/2, which is two in its logarithm.
    let units = 2 * twos + 4 * steps as u64 + SERIES_ERROR;
    (
        Short::of_digits(&digits[..N + 2], 64, negative, precision),
        Mag::word_up(units).mul_pow2(-64 * (N as i64 + 1)),
    )
}

/// The tail is below one unit. The round of [`minus_ln`] on `n` limbs adds `2n` for the products that
/// it leaves out, and two for cutting the gap and the reciprocal.
const SERIES_ERROR: u64 = (1 + LIMBS * (LIMBS + 3)) as u64;

/// `−ln(1 − gap) = Σ gapᵏ/k` for a gap below 2^−64, by Horner's rule. Each round has one limb more than
/// the last, so that an error keeps its size in units.
#[inline(always)]
fn minus_ln<const N: usize>(gap: &Wide<N>) -> Wide<N> {
    let mut digits = [0; LIMBS + 1];
    digits[0] = gap.guard;
    digits[1..=N].copy_from_slice(&gap.limbs);
    let mut sum = [0; LIMBS + 1];
    sum[0] = RECIPROCALS[N][LIMBS];
    macro_rules! rounds {
        ($($n:literal)*) => {$(
            if $n <= N {
                // The coefficient 1 of the first power has no fraction, so the last round adds the gap.
                let k = N.saturating_sub($n);
                let constant = if k == 0 { &digits[..] } else { &RECIPROCALS[k][LIMBS - $n..] };
                round::<$n>(&mut sum, &digits[k..], constant);
            }
        )*};
    }
    rounds!(1 2 3 4 5 6 7 8 9 10);
    Wide {
        limbs: std::array::from_fn(|i| sum[i + 1]),
        guard: sum[0],
        ..Wide::ZERO
    }
}

/// Replaces the `M` limbs of `sum` by the `M + 1` of `constant + 2^−64·factor·sum`, where `factor` has `M`.
#[inline(never)]
fn round<const M: usize>(sum: &mut Fraction, factor: &[u64], constant: &[u64]) {
    let (factor, constant) = (&factor[..M], &constant[..=M]);
    let mut high = [0; M];
    for (row, &word) in factor.iter().enumerate() {
        let mut carry = word.carrying_mul(sum[M - 1 - row], 0).1;
        for i in 0..row {
            (high[i], carry) = word.carrying_mul_add(sum[M - row + i], high[i], carry);
        }
        high[row] = carry;
    }
    let mut carry = false;
    for i in 0..M {
        (sum[i], carry) = constant[i].carrying_add(high[i], carry);
    }
    sum[M] = constant[M] + u64::from(carry);
}
