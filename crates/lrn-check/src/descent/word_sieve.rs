//! The sieve of `sieve.rs` in machine words, for the millions of exponents of a sweep.
//!
//! It only ever confirms. Whatever it does not, the general sieve decides.

use super::branches::{Branch, Setting};
use super::ideal::{Number, Product, gather};
use crate::clock;
use crate::math::int::Int;
use crate::math::residue_field::roots_of_unity;
use crate::math::word::{Modulus, Residue};
use malachite_base::num::arithmetic::traits::ModInverse;

/// The largest k that is taken on, and the size of the table that compares two sets of k residues.
const BUCKETS: usize = 1 << 12;

pub struct WordSieve<'a> {
    d: &'a Int,
    m: &'a Int,
    h: u64,
    /// The primes of 2·C1·C2·λ that fit a word.
    excluded: Vec<u64>,
    /// π, as a product of positive powers.
    pi: Vec<(Number, u64)>,
}

impl<'a> WordSieve<'a> {
    pub fn new(setting: &'a Setting, branch: &'a Branch, pi: &Product) -> Option<Self> {
        let word = |n: &Int| n.to::<u64>();
        let factors = gather(pi, &setting.field.d).into_iter();
        Some(Self {
            d: &setting.field.d,
            m: &branch.m,
            h: word(&setting.field.class_number())?,
            excluded: setting.primes.iter().filter_map(word).collect(),
            pi: factors
                .map(|(z, exponent)| Some((z, word(&exponent)?)))
                .collect::<Option<_>>()?,
        })
    }

    /// `Some` proves that ℓ = k·p + 1 is a split prime that closes p, which must be a prime above 3.
    pub fn closes(&self, p: u64, k: u64) -> Option<()> {
        let l = k.checked_mul(p)?.checked_add(1)?;
        if k > p.min(BUCKETS as u64) || self.h.is_multiple_of(p) || self.excluded.contains(&l) {
            return None;
        }
        clock::spend(k);
        let field = Modulus::new(l)?;
        let mut powers = roots_of_unity(&field, p, k)?;

        // D^((p+1)/2) squares to D·Dᵖ, and Dᵖ is a k-th root of unity.
        let d = field.of(self.d);
        let [near] = field.powers([d], p.div_ceil(2));
        let mut candidates = powers.iter().map(|&u| field.times(near, u));
        let rho = candidates.find(|&rho| field.times(rho, rho) == d)?;

        // e₁·u − e₂·v ≡ m·ρ, multiplied by the denominator of ε = π^z.
        let z = (self.h % p).mod_inverse(p)?;
        let [e1, e2, denominator] = field.powers(self.images(&field, rho)?, z);
        let gap = field.times(field.times(field.of(self.m), rho), denominator);
        powers.push(Residue::ZERO);
        let left: Vec<_> = powers
            .iter()
            .map(|&u| field.minus(field.times(e1, u), gap))
            .collect();
        let right = powers.iter().map(|&v| field.times(e2, v));
        are_disjoint(&left, right).then_some(())
    }

    /// The numerator of π at √D = ρ and at −ρ, and its denominator, if none of them vanishes.
    fn images(&self, field: &Modulus, rho: Residue) -> Option<[Residue; 3]> {
        let mut images = [field.one; 3];
        for (z, exponent) in &self.pi {
            let (u, v) = (field.of(&z.u), field.times(field.of(&z.v), rho));
            let factors = [field.plus(u, v), field.minus(u, v), field.of(&z.w)];
            for (image, power) in images.iter_mut().zip(field.powers(factors, *exponent)) {
                *image = field.times(*image, power);
            }
        }
        (!images.contains(&Residue::ZERO)).then_some(images)
    }
}

fn are_disjoint(left: &[Residue], mut right: impl Iterator<Item = Residue>) -> bool {
    let place = |x: &Residue| (x.bucket(BUCKETS) / 64, 1 << (x.bucket(BUCKETS) % 64));
    let mut occupied = [0_u64; BUCKETS / 64];
    for (word, bit) in left.iter().map(place) {
        occupied[word] |= bit;
    }
    !right.any(|x| {
        let (word, bit) = place(&x);
        occupied[word] & bit != 0 && left.contains(&x)
    })
}
