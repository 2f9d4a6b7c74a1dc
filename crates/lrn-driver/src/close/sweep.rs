//! Closing the prime exponents of an oriented branch one by one.

use super::split_prime;
use crate::descent::exponents::LAST_SMALL_PRIME;
use crate::descent::setting::Setting;
use crate::proof::{Branch, Sweep};
use arith::word::{inv_mod, pow_mod};
use arith::{Budget, Stopped};
use classgroup::ReducedForm;
use qfield::{Element, Ideal, PowerProduct};
use rayon::prelude::*;
use rug::Integer;
use rug::ops::Pow;

/// The exponents between two looks at the budget.
const BLOCK: usize = 1 << 12;

/// How far a sweep came.
#[derive(Default)]
pub(crate) struct Swept {
    pub closed: Sweep,
    /// The exponents that need their classes listed.
    pub survivors: Vec<u64>,
    /// The last exponent that was reached, if the budget ran out.
    pub stopped: Option<(u64, Stopped)>,
}

/// The part of a branch that does not depend on n: 𝔞′ = 𝔠/k with 𝔠 integral, and 𝔠^order = π·O.
/// So k·γ₀ is π^z times an n-th power, where order·z ≡ 1 (mod n).
pub(crate) struct Sweeper<'a> {
    setting: &'a Setting,
    order: u64,
    pi: PowerProduct,
    /// π written out, if it is short.
    short: Option<Element>,
    /// k·m.
    difference: Integer,
}

impl<'a> Sweeper<'a> {
    pub fn new(setting: &'a Setting, branch: &Branch) -> Self {
        let group = &setting.group;
        let mut difference = branch.m.clone();
        let mut powers = Vec::new();
        for at in branch.types.iter().filter(|at| at.t != 0) {
            let (prime, e) = (at.prime_ideal(group.field()), at.t.unsigned_abs());
            if at.t < 0 {
                difference *= at.prime.clone().pow(e as u32);
            }
            powers.push((if at.t < 0 { prime.conj() } else { prime }, e));
        }
        let class = powers.iter().fold(group.identity(), |x, (prime, e)| {
            x * ReducedForm::of_ideal(prime).pow(*e)
        });
        let order = if class.is_identity() {
            1
        } else {
            group.order()
        };
        let powers: Vec<(&Ideal, u64)> =
            powers.iter().map(|(prime, e)| (prime, e * order)).collect();
        let pi = PowerProduct::generating(group.field(), &powers).expect("h kills the class group");
        let bits: u64 = powers
            .iter()
            .map(|(prime, e)| e * u64::from(prime.norm().significant_bits()))
            .sum();
        let short = (bits < 10_000).then(|| pi.expand());
        Self {
            setting,
            order,
            pi,
            short,
            difference,
        }
    }

    /// Sieves the primes above [`LAST_SMALL_PRIME`], up to `limit`.
    pub fn run(&self, limit: u64, budget: &Budget) -> Swept {
        let mut swept = Swept::default();
        let mut primes = arith::primes()
            .skip_while(|&p| p <= LAST_SMALL_PRIME)
            .take_while(|&p| p <= limit);
        let mut reached = LAST_SMALL_PRIME;
        loop {
            let block: Vec<u64> = primes.by_ref().take(BLOCK).collect();
            let Some(&last) = block.last() else {
                return swept;
            };
            if let Err(stopped) = budget.report("exponents sieved", reached, limit) {
                swept.stopped = Some((reached, stopped));
                return swept;
            }
            let witnesses: Vec<_> = block
                .par_iter()
                .with_min_len(64)
                .map(|&p| self.witness(p))
                .collect();
            for (p, witness) in block.into_iter().zip(witnesses) {
                match witness {
                    Some(ell) => swept.closed.0.push((p as u32, (ell / p) as u32)),
                    None => swept.survivors.push(p),
                }
            }
            reached = last;
        }
    }

    /// The split prime that closes the prime p ≥ 5, if p has a single class.
    fn witness(&self, p: u64) -> Option<u64> {
        if self.setting.class_number().is_multiple_of(p) {
            return None;
        }
        let z = inv_mod(self.order, p)?;
        split_prime::witness(self.setting, p, &self.difference, |ell, root| {
            let pi = match &self.short {
                Some(pi) => pi.residue(ell, root),
                None => self.pi.residue(ell, root).unwrap_or(0),
            };
            pow_mod(pi, z, ell)
        })
    }
}

/// Whether γ₀ can generate 𝔞′ itself. That is a rational point with y = 1 for every n, which no
/// split prime removes. Its x need not be an integer.
pub(crate) fn has_unit_point(setting: &Setting, branch: &Branch) -> bool {
    let field = setting.field();
    if branch.types.iter().any(|at| at.t < 0) {
        return false;
    }
    let powers = branch
        .types
        .iter()
        .filter(|at| at.t > 0)
        .map(|at| at.prime_ideal(field).pow(at.t as u32));
    let generator = powers.fold(Ideal::whole(field), |x, y| &x * &y).generator();
    generator.is_some_and(|z| {
        field
            .units()
            .iter()
            .any(|unit| (unit * &z).irrational_part() == branch.m)
    })
}
