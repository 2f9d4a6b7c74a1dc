//! The pairs (a, X) at which a polynomial is a square, by a sieve on bits.

use crate::clock;
use crate::math::int::{Int, int};
use crate::math::poly;
use crate::rejection::Result;
use std::ops::RangeInclusive;

/// Each leaves about half of the pairs.
const MODULI: [usize; 34] = [
    64, 63, 65, 47, 43, 41, 37, 31, 29, 23, 19, 17, 11, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
    101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151,
];
/// So many moduli are applied to every word, and the rest only to those that are left.
const DENSE: usize = 10;
/// About 2 to this many pairs are left to be tested exactly.
const SURVIVOR_BITS: i64 = 6;
/// The most words that are sieved at once.
const SEGMENT: i64 = 2048;

/// For each a, a cubic in X whose coefficients are polynomials over Z in a.
pub struct Sieve<F> {
    cubic: F,
    tables: Vec<Table>,
    words: Vec<u64>,
}

/// Bit j of `masks[a][w]` says whether X = 64·w + j gives a square, with a and w modulo the modulus.
struct Table {
    modulus: i64,
    masks: Vec<Vec<u64>>,
}

impl Table {
    fn new(cubic: impl Fn(&Int) -> [Int; 4], modulus: usize) -> Self {
        let mut is_square = vec![false; modulus];
        (0..modulus).for_each(|root| is_square[root * root % modulus] = true);
        let row = |a: usize| {
            clock::spend(modulus as u64);
            let residues = cubic(&a.into()).map(|c| c.residue(modulus) as u32);
            // A cubic in numbers below 2⁸ fits 32 bits.
            let value = |x: u32| residues.iter().fold(0, |sum, c| sum * x + c) % modulus as u32;
            let passes = (0..modulus as u32).map(|x| u64::from(is_square[value(x) as usize]));
            let passes: Vec<_> = passes.collect();
            // The 64 bits from each X on, in turn.
            let slide = |word: &mut u64, bit: &u64| {
                *word = *word >> 1 | bit << 63;
                Some(*word)
            };
            let windows = passes.iter().cycle().scan(0, slide).skip(63);
            let from: Vec<_> = windows.take(modulus).collect();
            (0..modulus).map(|w| from[64 * w % modulus]).collect()
        };
        Self {
            modulus: modulus as i64,
            masks: (0..modulus).map(row).collect(),
        }
    }

    fn row(&self, a: i64) -> &[u64] {
        &self.masks[a.rem_euclid(self.modulus) as usize]
    }

    /// Sieves consecutive words, from the word w on.
    fn apply(&self, a: i64, w: i64, words: &mut [u64]) {
        let and = |words: &mut [u64], masks: &[u64]| {
            words
                .iter_mut()
                .zip(masks)
                .for_each(|(word, mask)| *word &= mask);
        };
        let row = self.row(a);
        let first = &row[w.rem_euclid(self.modulus) as usize..];
        let (head, tail) = words.split_at_mut(first.len().min(words.len()));
        and(head, first);
        tail.chunks_mut(row.len())
            .for_each(|period| and(period, row));
    }
}

impl<F: Fn(&Int) -> [Int; 4]> Sieve<F> {
    /// A sieve that suits about so many pairs.
    pub fn new(cubic: F, pairs: &Int) -> Self {
        let moduli = MODULI
            .iter()
            .take((pairs.bits() - SURVIVOR_BITS).max(0) as usize);
        let tables = moduli.map(|modulus| Table::new(&cubic, *modulus)).collect();
        Self {
            cubic,
            tables,
            words: Vec::new(),
        }
    }

    /// Visits each X of a range at which the cubic of a is R², with that R ≥ 0.
    pub fn row(
        &mut self,
        a: i64,
        range: RangeInclusive<i64>,
        mut visit: impl FnMut(Int, Int) -> Result<()>,
    ) -> Result<()> {
        clock::spend(1);
        if range.is_empty() {
            return Ok(());
        }
        let (dense, sparse) = self.tables.split_at(DENSE.min(self.tables.len()));
        let last = range.end() >> 6;
        for first in (range.start() >> 6..=last).step_by(SEGMENT as usize) {
            self.words.clear();
            self.words
                .resize((last + 1 - first).min(SEGMENT) as usize, u64::MAX);
            clock::spend(self.words.len() as u64);
            dense
                .iter()
                .for_each(|table| table.apply(a, first, &mut self.words));
            for (w, &word) in (first..).zip(&self.words).filter(|(_, word)| **word != 0) {
                let sieve = |word: u64, table: &Table| {
                    Some(word & table.row(a)[w.rem_euclid(table.modulus) as usize])
                        .filter(|left| *left != 0)
                };
                let Some(word) = sparse.iter().try_fold(word, sieve) else {
                    continue;
                };
                let left = (0..64).filter(|j| word >> j & 1 == 1).map(|j| 64 * w + j);
                for x in left.filter(|x| range.contains(x)).map(int) {
                    if let Some(root) = poly::evaluate(&(self.cubic)(&int(a)), &x).exact_root(2) {
                        visit(x, root)?;
                    }
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_bit_of_a_table_says_whether_the_value_is_a_square() {
        let mut random = fastrand::Rng::with_seed(1);
        let cubic = |a: &Int| [int(-1), a * 5 - 1, a * a - 1, a.pow(3) * -7 - 1];
        for modulus in MODULI {
            let (table, m) = (Table::new(cubic, modulus), modulus as i64);
            for _ in 0..300 {
                let (a, x) = (random.i64(-999..999), random.i64(-99_999..99_999));
                let value = poly::evaluate(&cubic(&int(a)), &int(x)) % m;
                let word = table.row(a)[(x >> 6).rem_euclid(m) as usize];
                assert_eq!(
                    word >> (x & 63) & 1 == 1,
                    (0..m).any(|r| value == r * r % m)
                );
            }
        }
    }

    #[test]
    fn planted_squares_pass_every_modulus() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..4 {
            let (a, x) = (random.i64(-99_999..0), random.i64(-1 << 40..1 << 40));
            let (root, slope) = (int(random.i64(0..)), int(random.i64(..)));
            let constant = root.pow(2) - int(x).pow(3) * 4 - &slope * a * x;
            let cubic = |a: &Int| [int(4), int(0), &slope * a, constant.clone()];
            let mut sieve = Sieve::new(cubic, &int(1).shift(60));
            for range in [x..=x, x - 300_000..=x, x - random.i64(0..300_000)..=x + 999] {
                let mut found = Vec::new();
                let keep = |x, root| {
                    found.push((x, root));
                    Ok(())
                };
                sieve.row(a, range, keep).unwrap();
                assert_eq!(found, [(int(x), root.clone())]);
            }
        }
    }
}
