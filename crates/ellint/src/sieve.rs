//! Finding the square values of a polynomial f(x, row) by a sieve on bits.

use arith::{Budget, Poly, Stopped};
use binform::Form;
use rug::Integer;
use rug::ops::Pow;
use std::ops::RangeInclusive;

/// The moduli, the most selective first.
const MODULI: [usize; 16] = [
    64, 63, 55, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61,
];
/// This many moduli sieve whole blocks; the rest only see the words that survive.
const DENSE: usize = 10;
/// Words in a block.
const BLOCK: usize = 1024;
/// A pattern is repeated to about this many words, so that it is applied in long runs.
const RUN: usize = 128;

/// A sieve for a polynomial in x and the row, with integer coefficients.
pub(crate) struct SquareSieve<'a> {
    /// The polynomial in x that a row leaves.
    row: Box<dyn Fn(i64) -> Poly + 'a>,
    /// By modulus and the row's residue: bit x says whether the value at x is a square.
    patterns: Vec<Vec<Vec<u64>>>,
    block: Vec<u64>,
}

impl<'a> SquareSieve<'a> {
    /// The sieve for form(x, rowᵉ), with e the `exponent`.
    pub fn on_form(form: &'a Form, exponent: u32) -> Self {
        Self::new(move |row| {
            let v = Integer::from(row).pow(exponent);
            let terms = form.coefficients().iter().zip(0..form.degree() + 1);
            terms.map(|(c, i)| v.clone().pow(i) * c).rev().collect()
        })
    }

    pub fn new(row: impl Fn(i64) -> Poly + 'a) -> Self {
        Self {
            row: Box::new(row),
            patterns: MODULI.iter().map(|&m| vec![Vec::new(); m]).collect(),
            block: Vec::new(),
        }
    }

    /// Calls `visit` with every x in `range` at which the row's value is a square, and its root.
    pub fn run(
        &mut self,
        row: i64,
        range: RangeInclusive<i64>,
        budget: &Budget,
        mut visit: impl FnMut(i64, Integer),
    ) -> Result<(), Stopped> {
        if range.is_empty() {
            return Ok(());
        }
        let poly = (self.row)(row);
        let (mut first, last) = (range.start() >> 6, range.end() >> 6);
        let mut patterns = self
            .patterns
            .iter_mut()
            .zip(MODULI)
            .map(|(cache, m)| (&mut cache[row.rem_euclid(m as i64) as usize], m))
            .collect::<Vec<_>>();
        // A short row dies after a few moduli, and then needs no more patterns.
        let (dense, sparse) = patterns.split_at_mut(if last - first < 4 { 0 } else { DENSE });
        while first <= last {
            budget.check()?;
            self.block.clear();
            self.block
                .resize(BLOCK.min((last - first + 1) as usize), u64::MAX);
            for (cached, m) in &mut *dense {
                apply(pattern(cached, &poly, *m), first, &mut self.block);
            }
            for (i, &word) in self.block.iter().enumerate().filter(|(_, w)| **w != 0) {
                let (place, mut word) = (first + i as i64, word);
                for (cached, m) in &mut *sparse {
                    if word != 0 {
                        word &= pattern(cached, &poly, *m)[place.rem_euclid(*m as i64) as usize];
                    }
                }
                while word != 0 {
                    let x = 64 * place + i64::from(word.trailing_zeros());
                    word &= word - 1;
                    let value = poly.eval(&x.into());
                    if range.contains(&x) && value.is_perfect_square() {
                        visit(x, value.sqrt());
                    }
                }
            }
            first += BLOCK as i64;
        }
        Ok(())
    }
}

/// The pattern of `poly` modulo `m`, a whole number of periods, made on first use.
fn pattern<'a>(cached: &'a mut Vec<u64>, poly: &Poly, m: usize) -> &'a [u64] {
    if cached.is_empty() {
        let m = m as u32;
        let squares = (0..=m / 2).fold(0u64, |set, r| set | 1 << (r * r % m));
        let residues: Vec<u32> = poly.coefficients().iter().map(|c| c.mod_u(m)).collect();
        // The degree is at most 4, so a value stays below 64⁵.
        let value = |x| residues.iter().rfold(0, |sum, c| sum * x + c) % m;
        let period = (0..m).fold(0u128, |bits, x| {
            bits | u128::from(squares >> value(x) & 1) << x
        });
        let bits = (0..128)
            .step_by(m as usize)
            .fold(0, |bits, i| bits | period << i);
        let words: Vec<u64> = (0..m).map(|i| (bits >> (64 * i % m)) as u64).collect();
        *cached = words.repeat(RUN / m as usize);
    }
    cached
}

/// Sieves `block`, which starts at the word numbered `first`.
fn apply(pattern: &[u64], first: i64, block: &mut [u64]) {
    let and = |words: &mut [u64], mask: &[u64]| {
        words.iter_mut().zip(mask).for_each(|(word, m)| *word &= m);
    };
    let head = &pattern[first.rem_euclid(pattern.len() as i64) as usize..];
    let (front, rest) = block.split_at_mut(head.len().min(block.len()));
    and(front, head);
    for run in rest.chunks_mut(pattern.len()) {
        and(run, pattern);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_exactly_the_squares() {
        let row = |r: i64| Poly::from_iter([r * r * r + 1, -3 * r, r * r, 0, 0]);
        let mut sieve = SquareSieve::new(row);
        let mut total = 0;
        for r in [-70, -1, 0, 1, 2, 64, 65] {
            let range = -70_001 + r..=70_003;
            let mut found = Vec::new();
            let visit = |x, _| found.push(x);
            sieve
                .run(r, range.clone(), &Budget::default(), visit)
                .unwrap();
            let poly = row(r);
            let square = |&x: &i64| poly.eval(&x.into()).is_perfect_square();
            assert_eq!(found, range.filter(square).collect::<Vec<_>>());
            total += found.len();
        }
        assert!(total > 140_000);
    }
}
