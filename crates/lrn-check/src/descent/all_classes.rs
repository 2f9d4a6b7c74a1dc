//! Section 4 of docs/negative.md: the sieve of all classes of an exponent at once, for C2 < 0.
//!
//! Let π generate 𝔞′ᶜ, where c is 1 if 𝔞′ is principal, and otherwise h. For a prime p that does not
//! divide h, a solution has γ₀ᶜ = π·ζⁱ up to p-th powers. With c = 1, this i is that of its class.

use super::branches::{Branch, Setting};
use super::case::Case;
use super::field::Kind;
use super::ideal::Number;
use super::unit_points::UnitPoints;
use crate::format::descent as witness;
use crate::limits::MAX_SIEVED;
use crate::math::eratosthenes::odd_primes;
use crate::math::int::{Int, int};
use crate::math::logarithms::Logarithms;
use crate::math::residue_field::ResidueField;
use crate::math::word::Residue;
use crate::rejection::{Result, Step};
use std::collections::BTreeSet;

/// The primes up to this one always have steps.
pub const LARGEST_LISTED: i64 = 7;
/// The search for primes k·p + 1 ends at k = min(`PER_CLASS`·p, `LAST_MULTIPLIER`), four times as
/// far as the solver's.
const PER_CLASS: u64 = 16;
const LAST_MULTIPLIER: u64 = 1 << 16;

/// Checks each prime that `sieved` speaks of, up to the bound. It returns the last of them.
pub fn check(
    case: &Case,
    witness: &witness::Branch,
    points: Option<&UnitPoints>,
    bound: Option<&Int>,
) -> Result<Option<Int>> {
    let Some(end) = &witness.sieved else {
        return Ok(None);
    };
    case.context.needs_version(2)?;
    ensure!(
        case.setting.field.d > 0 && case.branch.multiple_of_n == 0,
        "the sieve of all classes needs C2 < 0 and E = 0"
    );
    ensure!(*end >= 0, "the end of the sieve is negative");
    let end = bound.map_or(end, |bound| bound.min(end));
    let end = end.at_most(MAX_SIEVED, "the end of the sieve")? as u64;
    let primes: Box<dyn Iterator<Item = u64>> = match case.only {
        Some(n) => Box::new(n.to::<u64>().into_iter()),
        None => Box::new(odd_primes()),
    };
    let steps: BTreeSet<_> = witness.steps.iter().map(|step| &step.n).collect();
    let (mut sieve, mut last) = (Sieve::new(case.setting, case.branch)?, None);
    for p in primes.take_while(|&p| p <= end) {
        let n = int(p as i64);
        if n > LARGEST_LISTED && !steps.contains(&n) {
            let open = points.map_or(Vec::new(), |points| points.classes(&n));
            ensure!(
                points.is_none() || !open.is_empty(),
                "n = {p} needs a step for the classes of the unit points"
            );
            let open: Vec<_> = open.iter().map(|i| i.residue(p as usize)).collect();
            sieve.close(p, &open).step(|| format!("n = {p}"))?;
            last = Some(n);
        }
    }
    Ok(last)
}

pub struct Sieve<'a> {
    setting: &'a Setting<'a>,
    m: &'a Int,
    /// N(𝔞′).
    norm: Number,
    pi: Number,
    c: u64,
    h: u64,
    d: u64,
    logarithms: Logarithms,
}

/// What one prime ℓ allows of χ(ζ)ⁱ = χ(γ₀)ᶜ/χ(π).
struct Allowed {
    /// One value for each pair of roots T and mρ − T.
    values: Vec<Residue>,
    /// The product of the two values of a pair.
    product: Residue,
    /// χ(ζ).
    base: Residue,
}

impl<'a> Sieve<'a> {
    pub fn new(setting: &'a Setting, branch: &'a Branch) -> Result<Self> {
        let field = &setting.field;
        let word = |n: &Int| Ok(n.at_most(usize::MAX, "the discriminant")? as u64);
        let (ideal, h) = (branch.ideal(field, None), field.class_number());
        let c = if field.reduce(&ideal).1.a == 1 {
            &int(1)
        } else {
            &h
        };
        let power: Vec<_> = ideal.into_iter().map(|(prime, e)| (prime, e * c)).collect();
        Ok(Self {
            setting,
            m: &branch.m,
            norm: branch.norm(),
            pi: field.generator(&power)?,
            c: word(c)?,
            h: word(&h)?,
            d: word(&field.d)?,
            logarithms: Logarithms::default(),
        })
    }

    /// Checks that no class of the prime p > 7 has a solution, but for the `open` ones.
    pub fn close(&mut self, p: u64, open: &[u64]) -> Result<()> {
        ensure!(
            !self.h.is_multiple_of(p),
            "it divides h, so it needs a step"
        );
        let last = LAST_MULTIPLIER.min(PER_CLASS * p);
        ensure!(
            self.survivors(p, open, last)
                .is_some_and(|left| left.is_empty()),
            "the sieve of all classes leaves one"
        );
        Ok(())
    }

    /// The i, other than the `open` ones, that pass at each ℓ = k·p + 1 with k ≤ `last`; or `None` for all.
    pub fn survivors(&mut self, p: u64, open: &[u64], last: u64) -> Option<Vec<u64>> {
        let mut left = (self.setting.field.kind == Kind::Square).then(|| vec![0]);
        for k in (2..=last).step_by(2) {
            if let Some(left) = &mut left {
                left.retain(|i| !open.contains(i));
                if left.is_empty() {
                    break;
                }
            }
            let Some(field) = self.split_prime(p, k) else {
                continue;
            };
            let Some(allowed) = self.allowed(&field) else {
                continue;
            };
            match &mut left {
                Some(left) => left.retain(|&i| allowed.has(&field, i)),
                None => left = allowed.list(&field, &mut self.logarithms),
            }
        }
        left.map(|left| left.into_iter().filter(|i| !open.contains(i)).collect())
    }

    /// The field of ℓ = k·p + 1, if that is a split prime that does not divide 2·C1·C2·λ.
    fn split_prime(&self, p: u64, k: u64) -> Option<ResidueField> {
        let is_excluded = || self.setting.primes.contains(&int((k * p + 1) as i64));
        ResidueField::new(p, k, self.d).filter(|_| !is_excluded())
    }

    /// From the roots T of T² − mρ·T = N(𝔞′)·w. Here π, ζ, m and N(𝔞′) are units at ℓ.
    fn allowed(&self, field: &ResidueField) -> Option<Allowed> {
        let ring = &field.modulus;
        let rho = field.square_root(ring.of_word(self.d))?;
        let image = |Number { u, v, w }: &Number| {
            let top = ring.plus(ring.of(u), ring.times(ring.of(v), rho));
            field.quotient(top, ring.of(w))
        };
        let chi = |x: Residue| ring.power(x, field.k);
        let (norm, gap) = (image(&self.norm), ring.times(ring.of(self.m), rho));
        let scale = chi(field.quotient(ring.one, image(&self.pi)));
        let value = |t: Residue| ring.times(ring.power(t, field.k * self.c), scale);

        // T = mρ/2 ± √((mρ/2)² + N(𝔞′)·w). For w = 0 one of them is mρ.
        let half = field.quotient(gap, ring.of_word(2));
        let square = ring.times(half, half);
        let root = |&w: &Residue| field.square_root(ring.plus(square, ring.times(norm, w)));
        let roots = field.powers.iter().filter_map(root);
        let roots = roots.map(|root| ring.plus(half, root)).chain([gap]);
        Some(Allowed {
            values: roots.map(value).collect(),
            // The two roots have the product −N(𝔞′)·w, and T = 0 stands for N(𝔞′)/mρ.
            product: ring.times(value(norm), scale),
            base: chi(image(&self.setting.field.zeta)),
        })
    }
}

impl Allowed {
    /// Whether I_ℓ holds i.
    fn has(&self, field: &ResidueField, i: u64) -> bool {
        let x = field.modulus.power(self.base, i);
        let fits = |&value: &Residue| value == x || field.modulus.times(value, x) == self.product;
        crate::clock::spend(field.k);
        self.values.iter().any(fits)
    }

    /// I_ℓ, unless it holds every i.
    fn list(mut self, field: &ResidueField, logarithms: &mut Logarithms) -> Option<Vec<u64>> {
        let p = field.p;
        if self.base == field.modulus.one {
            return (!self.has(field, 0)).then(Vec::new);
        }
        self.values.push(self.product);
        let mut found = logarithms.of(&field.modulus, self.base, p, &self.values)?;
        let sum = found.pop()?;
        Some(
            found
                .into_iter()
                .flat_map(|i| [i, (sum + p - i) % p])
                .collect(),
        )
    }
}
