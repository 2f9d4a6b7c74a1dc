//! The integers modulo a prime ℓ = k·p + 1 of one machine word, with their p-th powers.

use super::word::{Modulus, Residue};
use crate::clock;

/// A prime nearly always has a primitive root among the bases below this.
const BASES: u64 = 400;

/// The k-th roots of unity modulo ℓ = k·p + 1, for an odd prime p. If k ≤ p, finding them proves ℓ prime.
///
/// They are the powers of an aᵖ of order k. If also aᵏ ≠ 1, then p divides the order of a, so some
/// prime q of ℓ is 1 modulo p. Then so is ℓ/q, and it is 1 because ℓ < (p + 1)².
pub fn roots_of_unity(field: &Modulus, p: u64, k: u64) -> Option<Vec<Residue>> {
    let negative = |x: Residue| field.minus(Residue::ZERO, x);
    // As ℓ is odd, k is even. A ζ has order k if ζ^half = −1 and no earlier power is 1.
    let (half, minus_one) = (k as usize / 2, negative(field.one));
    let mut roots = Vec::with_capacity(k as usize + 1);
    for offset in (0..BASES).step_by(8) {
        let bases = [2, 3, 5, 7].map(|a| field.of_word(a + offset));
        let zetas = field.powers(bases, p);
        let signs = field.powers(zetas, k / 2);
        for i in (0..bases.len()).filter(|&i| signs[i] == minus_one) {
            // Each round doubles the list, with products that do not wait for each other.
            let mut step = zetas[i];
            roots.clear();
            roots.push(field.one);
            while roots.len() < half {
                let known = roots.len();
                roots.extend_from_within(..known.min(half - known));
                (roots[known..].iter_mut()).for_each(|x| *x = field.times(*x, step));
                step = field.times(step, step);
            }
            if !roots[1..].contains(&field.one) && field.power(bases[i], k) != field.one {
                roots.extend_from_within(..);
                roots[half..].iter_mut().for_each(|x| *x = negative(*x));
                return Some(roots);
            }
        }
    }
    None
}

/// A proved prime ℓ = k·p + 1, where p is an odd prime.
pub struct ResidueField {
    pub modulus: Modulus,
    pub p: u64,
    pub k: u64,
    /// The non-zero p-th powers, as the powers of one of them.
    pub powers: Vec<Residue>,
    /// The squares among them, ascending, each with the inverse of a square root.
    squares: Vec<(Residue, Residue)>,
}

impl ResidueField {
    /// The field, if ℓ is a prime above 20 modulo which `square` is a non-zero square.
    pub fn new(p: u64, k: u64, square: u64) -> Option<Self> {
        let l = k.checked_mul(p)?.checked_add(1)?;
        if [3, 5, 7, 11, 13, 17, 19]
            .iter()
            .any(|&q| l.is_multiple_of(q))
        {
            return None;
        }
        let modulus = Modulus::new(l)?;
        let is_root = |a: u64, order: u64| modulus.power(modulus.of_word(a), order) == modulus.one;
        if !is_root(square, l / 2) || !is_root(2, l - 1) {
            return None;
        }
        clock::spend(k);
        if k > p && (3..=l.isqrt()).any(|q| l.is_multiple_of(q)) {
            return None;
        }
        let powers = roots_of_unity(&modulus, p, k)?;
        let pair = |j: usize| (powers[2 * j], powers[(powers.len() - j) % powers.len()]);
        let mut squares: Vec<_> = (0..powers.len() / 2).map(pair).collect();
        squares.sort_unstable();
        Some(Self {
            modulus,
            p,
            k,
            powers,
            squares,
        })
    }

    /// a/b, for b ≠ 0.
    pub fn quotient(&self, a: Residue, b: Residue) -> Residue {
        let inverse = self.modulus.power(b, self.k * self.p - 1);
        self.modulus.times(a, inverse)
    }

    /// A square root, if there is one. As p is odd, x is a square exactly when xᵖ is a square
    /// among the p-th powers; and x^((p+1)/2) squares to x·xᵖ.
    pub fn square_root(&self, x: Residue) -> Option<Residue> {
        if x == Residue::ZERO {
            return Some(x);
        }
        let below = self.modulus.power(x, self.p / 2);
        let near = self.modulus.times(below, x);
        let error = self.modulus.times(below, near);
        let place = self.squares.binary_search_by_key(&error, |pair| pair.0);
        Some(self.modulus.times(near, self.squares[place.ok()?].1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The k run past p, and through multiples of p.
    #[test]
    fn the_fields_are_those_of_the_split_primes() {
        for (p, k) in [11, 13, 31, 101]
            .into_iter()
            .flat_map(|p| (1..70).map(move |k| (p, k)))
        {
            let l: u64 = k * p + 1;
            let is_split = (2..l).all(|q| !l.is_multiple_of(q)) && (1..l).any(|x| x * x % l == 6);
            let field = ResidueField::new(p, k, 6);
            assert_eq!(field.is_some(), is_split, "p = {p}, k = {k}");
            let Some(field) = field else { continue };
            let (modulus, mut squares) = (&field.modulus, 0);
            for x in (0..l).map(|x| modulus.of_word(x)) {
                assert!(x == Residue::ZERO || field.powers.contains(&modulus.power(x, p)));
                if let Some(root) = field.square_root(x) {
                    assert!(modulus.times(root, root) == x);
                    squares += 1;
                }
            }
            assert_eq!(squares, l.div_ceil(2));
        }
    }

    /// No test of small factors stands before this one.
    #[test]
    fn roots_are_found_only_for_primes() {
        for p in super::super::eratosthenes::odd_primes().take(80) {
            for k in (2..=p).step_by(2) {
                let (l, field) = (k * p + 1, Modulus::new(k * p + 1).unwrap());
                let roots = roots_of_unity(&field, p, k);
                assert_eq!(roots.is_some(), (2..=l.isqrt()).all(|q| l % q != 0));
                let Some(roots) = roots else { continue };
                assert!((0..k).all(|j| roots[j as usize] == field.power(roots[1], j)));
                assert!(field.power(roots[1], k) == field.one && roots.len() == k as usize);
                assert_eq!(
                    std::collections::BTreeSet::from_iter(roots).len(),
                    k as usize
                );
            }
        }
    }

    /// 341 = 11·31 and 8911 = 7·19·67 pass Fermat's test, and so do 2047 = 23·89 and 4681 = 31·151.
    #[test]
    fn a_pseudoprime_is_no_field() {
        for (p, k) in [(17, 20), (11, 810), (11, 186), (31, 66), (13, 360)] {
            assert!(ResidueField::new(p, k, 1).is_none());
        }
    }
}
