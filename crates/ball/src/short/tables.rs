//! The constants of the logarithm, worked out by the compiler.

use super::LIMBS;

/// A number in [0, 1), the least significant limb first. Shorter ones are its leading limbs.
pub(super) type Fraction = [u64; LIMBS + 1];

/// `ln(1 + 2^−j)` for `j ≤ 64`. Cut to any length, each is within two units.
pub(super) static FACTORS: [Fraction; 65] = {
    // ln 2 = −ln(1 − 1/2).
    let mut table = [series(1, 1); 65];
    let mut j = 1;
    while j <= 64 {
        table[j] = series(j, -1);
        j += 1;
    }
    table
};

/// `1/k`, rounded down, for `2 ≤ k ≤ LIMBS`. The first two entries are zero.
pub(super) static RECIPROCALS: [Fraction; LIMBS + 1] = {
    let mut table = [[0; LIMBS + 1]; LIMBS + 1];
    let mut k = 2;
    while k <= LIMBS {
        let (mut rest, mut i) = (1u128, LIMBS + 1);
        while i > 0 {
            i -= 1;
            table[k][i] = ((rest << 64) / k as u128) as u64;
            rest = (rest << 64) % k as u128;
        }
        k += 1;
    }
    table
};

/// `Σ sign^(k−1)·2^(−jk)/k`. An extra limb absorbs the tail, and the unit that each term loses.
const fn series(j: usize, sign: i128) -> Fraction {
    const PLACES: usize = 64 * (LIMBS + 2);
    let mut columns = [0i128; LIMBS + 2];
    let (mut k, mut factor) = (1, 1);
    while j * k <= PLACES {
        let mut i = (PLACES - j * k) / 64 + 1;
        let mut rest = 1i128 << ((PLACES - j * k) % 64);
        while i > 0 {
            i -= 1;
            columns[i] += factor * (rest / k as i128);
            rest = (rest % k as i128) << 64;
        }
        (k, factor) = (k + 1, factor * sign);
    }
    let (mut sum, mut i) = ([0; LIMBS + 1], 0);
    while i <= LIMBS {
        columns[i + 1] += columns[i] >> 64;
        sum[i] = columns[i + 1] as u64;
        i += 1;
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::integer::Order;
    use rug::{Float, Integer};

    #[test]
    fn the_constants_are_within_their_units() {
        let miss = |fraction: &Fraction, value: Float| {
            (value << (64 * fraction.len())) - Integer::from_digits(fraction, Order::Lsf)
        };
        let one = || Float::with_val(1000, 1);
        for (j, factor) in FACTORS.iter().enumerate() {
            let miss = miss(factor, (one() >> j).ln_1p());
            assert!(-0.01 < miss && miss < 1.01, "{j}");
        }
        for (k, reciprocal) in (0u32..).zip(&RECIPROCALS).skip(2) {
            assert!((0.0..1.0).contains(&miss(reciprocal, one() / k)), "{k}");
        }
    }
}
