//! The k for which k·p + 1 is likely to be a split prime.

use arith::word::{inv_mod, kronecker};
use std::sync::LazyLock;

/// The largest k. One exponent in 10⁵ needs more.
pub(super) const LAST_MULTIPLIER: u64 = 128 * WORDS as u64;
/// Each word has a bit for 64 even k.
const WORDS: usize = 4;
/// No candidate has one of these factors.
const SIEVED: [u64; 30] = [
    3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
    101, 103, 107, 109, 113, 127,
];
/// Up to this |D|, the symbols (D/ℓ) are tabulated.
const TABULATED: u64 = 1 << 12;

/// For one prime q and each p mod q, the bits of the k with q ∤ k·p + 1.
#[derive(Clone)]
struct Masks {
    /// ⌈2⁶⁴/q⌉.
    reciprocal: u64,
    bits: [u64; 128],
}

impl Masks {
    /// The first 7 bits of the fraction of p/q. They tell the residues apart, and need no division.
    fn slot(&self, p: u64) -> usize {
        (p.wrapping_mul(self.reciprocal) >> 57) as usize
    }
}

/// The masks of each word.
static MASKS: LazyLock<Vec<Vec<Masks>>> = LazyLock::new(|| {
    let blank = |&q: &u64| Masks {
        reciprocal: u64::MAX / q + 1,
        bits: [u64::MAX; 128],
    };
    let mut words = vec![SIEVED.iter().map(blank).collect::<Vec<_>>(); WORDS];
    for (i, &q) in SIEVED.iter().enumerate() {
        for p in 1..q {
            let slot = words[0][i].slot(p);
            let first_half = q - inv_mod(2 * p, q).expect("q is an odd prime");
            for bit in (first_half as usize - 1..64 * WORDS).step_by(q as usize) {
                words[bit / 64][i].bits[slot] &= !(1 << (bit % 64));
            }
        }
    }
    words
});

/// The field's test for a split prime.
pub(super) struct Splitting {
    discriminant: i64,
    /// Whether (D/ℓ) = 1, by ℓ mod |D|; or nothing.
    table: Vec<bool>,
}

impl Splitting {
    pub fn new(discriminant: i64) -> Self {
        let size = discriminant.unsigned_abs();
        let residues = 0..if size <= TABULATED { size } else { 0 };
        let table = residues
            .map(|ell| kronecker(discriminant, ell) == 1)
            .collect();
        Self {
            discriminant,
            table,
        }
    }

    fn splits(&self, ell: u64) -> bool {
        match self.table.len() as u64 {
            0 => kronecker(self.discriminant, ell) == 1,
            size => self.table[(ell % size) as usize],
        }
    }
}

/// The candidates of one exponent that are still to be tried.
#[derive(Clone, Copy, Default)]
pub(super) struct Candidates {
    /// The words that were taken.
    words: u8,
    /// What is left of the last of them.
    left: u64,
}

impl Candidates {
    /// The next k up to [`LAST_MULTIPLIER`] with (D/ℓ) = 1 and no small factor of ℓ = k·p + 1.
    pub fn next(&mut self, p: u64, field: &Splitting) -> Option<u64> {
        loop {
            while self.left == 0 {
                let masks = MASKS.get(usize::from(self.words))?;
                self.left = masks
                    .iter()
                    .fold(u64::MAX, |left, q| left & q.bits[q.slot(p)]);
                self.words += 1;
            }
            let k = 128 * u64::from(self.words - 1) + 2 * u64::from(self.left.trailing_zeros() + 1);
            self.left &= self.left - 1;
            if field.splits(k * p + 1) {
                return Some(k);
            }
        }
    }
}

/// The a whose powers aᵖ are tried in turn, until one generates the k-th roots of unity with −1.
pub(super) const BASES: &[u64] = &[
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61,
];

/// For each base a, a bit at each square modulo a; for 2, modulo 8.
static SQUARES: LazyLock<Vec<(u64, u64)>> = LazyLock::new(|| {
    let modulus = |&a: &u64| if a == 2 { 8 } else { a };
    let squares = |m: u64| (m, (0..m).fold(0, |bits, x| bits | 1 << (x * x % m)));
    BASES.iter().map(modulus).map(squares).collect()
});

/// The first position from `start` on whose base may serve. If 4 divides k, no square modulo ℓ does,
/// and by reciprocity those are the a modulo which ℓ is a square.
pub(super) fn base_from(start: usize, k: u64, ell: u64) -> Option<usize> {
    (start..BASES.len()).find(|&i| k % 4 == 2 || SQUARES[i].1 >> (ell % SQUARES[i].0) & 1 == 0)
}
