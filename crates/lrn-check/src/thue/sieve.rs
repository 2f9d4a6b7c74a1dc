//! Section 9: the residues that one form can take where W has one of some values.

use crate::clock;
use crate::math::int::Int;
use crate::math::poly::Residues;

/// How many primes are used, where the values to test are not [`FEW`].
const PRIMES: usize = 40;
const FEW: usize = 500;

/// For some primes ℓ, whether each residue modulo ℓ occurs.
pub struct Sieve(Vec<Vec<bool>>);

impl Sieve {
    /// For `count` values of `part`, where `w` is one of `values`, which are ±t.
    pub fn new(part: &[Int], w: &[Int], values: &[Int], count: usize) -> Self {
        let is_prime = |l: &usize| (2..*l).all(|d| !l.is_multiple_of(d));
        let moduli = (7..)
            .filter(is_prime)
            .filter(|l| values[0].residue(*l) != 0);
        let wanted = if count < FEW { 0 } else { PRIMES };
        let table = |l| occurring(part, w, values, l);
        let mut tables: Vec<_> = moduli.take(wanted).map(table).collect();
        // No divisor of t has the residue 0, so a table must exclude another. The sharpest go first.
        tables.retain(|table| table[1..].contains(&false));
        tables.sort_by_cached_key(|t| 1000 * t.iter().filter(|occurs| **occurs).count() / t.len());
        Self(tables)
    }

    /// Whether a value may occur, given its residue for each modulus.
    pub fn allows(&self, residue: impl Fn(usize) -> usize) -> bool {
        clock::spend(1);
        self.0.iter().all(|table| table[residue(table.len())])
    }
}

/// Every pair modulo the prime ℓ is a multiple of (1, 0) or of some (z, 1).
fn occurring(part: &[Int], w: &[Int], values: &[Int], l: usize) -> Vec<bool> {
    let modulus = l as u64;
    let powers = |form: &[Int]| -> Vec<u64> {
        let power = |k| (1..form.len()).fold(1, |product, _| product * k % modulus);
        (0..modulus).map(power).collect()
    };
    let (part_powers, w_powers) = (powers(part), powers(w));
    let (part, w) = (Residues::new(part, l), Residues::new(w, l));
    let wanted: Vec<u64> = values.iter().map(|value| value.residue(l)).collect();
    let mut table = vec![false; l];
    for (x, y) in (0..modulus).map(|z| (z, 1)).chain([(1, 0)]) {
        let (of_part, of_w) = (part.value(x, y), w.value(x, y));
        for (for_part, for_w) in part_powers.iter().zip(&w_powers) {
            if wanted.contains(&(of_w * for_w % modulus)) {
                table[(of_part * for_part % modulus) as usize] = true;
            }
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::int::int;

    #[test]
    fn agrees_with_trying_every_pair() {
        let part = [3, -1, 5].map(int);
        let w = crate::math::poly::multiply(&part, &[2, 0, 1, -7].map(int));
        for l in [7, 11, 13, 31] {
            let (of_part, of_w) = (Residues::new(&part, l), Residues::new(&w, l));
            for t in 1..l as u64 {
                let mut table = vec![false; l];
                let pairs = (0..(l * l) as u64).map(|k| (k / l as u64, k % l as u64));
                for (x, y) in pairs.filter(|&(x, y)| of_w.value(x, y) == t) {
                    table[of_part.value(x, y) as usize] = true;
                }
                assert_eq!(occurring(&part, &w, &[int(t as i64)], l), table);
            }
        }
    }
}
