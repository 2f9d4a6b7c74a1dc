//! The k for which k·p + 1 is likely to be a split prime.

use arith::word::{inv_mod, kronecker};
use std::sync::LazyLock;

/// The largest k. One exponent in 10⁵ needs more.
pub(super) const LAST_MULTIPLIER: u64 = 128 * WORDS as u64;
/// Each word has a bit for 64 even k.
const WORDS: usize = 4;
/// No candidate has one of these factors.
pub(super) const SIEVED: [u64; 24] = [
    3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
];
/// Up to this |D|, the symbols (D/ℓ) are tabulated.
const TABULATED: u64 = 1 << 12;

type Masks = [[u64; 128]; SIEVED.len()];

/// For each word, prime q and p mod q, the bits of the k with q ∤ k·p + 1.
static MASKS: LazyLock<Vec<Masks>> = LazyLock::new(|| {
    let mut words = vec![[[u64::MAX; 128]; SIEVED.len()]; WORDS];
    for (i, &q) in SIEVED.iter().enumerate() {
        for p in 1..q {
            let first_half = q - inv_mod(2 * p, q).expect("q is an odd prime");
            for bit in (first_half as usize - 1..64 * WORDS).step_by(q as usize) {
                words[bit / 64][i][p as usize] &= !(1 << (bit % 64));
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
                self.left = (0..SIEVED.len()).fold(u64::MAX, |left, i| {
                    left & masks[i][(p % SIEVED[i]) as usize]
                });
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
