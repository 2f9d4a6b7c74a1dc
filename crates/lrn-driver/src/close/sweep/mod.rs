//! Closing the prime exponents of an oriented branch one by one.

mod candidates;
mod kernel;
mod meeting;
#[cfg(test)]
mod tests;
mod twist;

use super::split_prime;
use crate::descent::setting::Setting;
use crate::proof::{Branch, Sweep};
use arith::word::{inv_mod, pow_mod};
use arith::{Budget, Stopped, primes_in};
use kernel::Kernel;
use meeting::Meeting;
use qfield::Ideal;
use std::ops::RangeInclusive;
use twist::Twist;

/// The numbers that one thread takes at a time: some 7 ms of work.
const BLOCK: u64 = 1 << 17;
/// The blocks for each thread between two reports.
const BLOCKS_A_ROUND: usize = 32;
/// The exponents that go through the kernel together, so that their roots of unity stay in the cache.
const BATCH: usize = 256;

/// The exponents of an interval: those that a split prime closes, and those that need a step.
pub(crate) struct Swept {
    pub closed: Sweep,
    pub survivors: Vec<u64>,
    /// The end of the interval.
    pub reached: u64,
}

/// Sieves the primes of `range`, and hands them to `take` in ascending intervals.
pub(crate) fn sweep(
    setting: &Setting,
    branch: &Branch,
    range: RangeInclusive<u64>,
    budget: &Budget,
    mut take: impl FnMut(Swept),
) -> Result<(), Stopped> {
    if range.is_empty() {
        return Ok(());
    }
    let twist = Twist::new(setting, branch);
    let kernel = Kernel::new(setting, &twist);
    let last = *range.end();
    let mut starts = range.step_by(BLOCK as usize).peekable();
    while let Some(&next) = starts.peek() {
        budget.report("exponents sieved", next - 1, last)?;
        let round: Vec<u64> = starts
            .by_ref()
            .take(BLOCKS_A_ROUND * rayon::current_num_threads())
            .collect();
        let block = |&first: &u64| {
            let range = first..=last.min(first + BLOCK - 1);
            budget
                .check()
                .map(|()| sweep_block(setting, &twist, &kernel, range))
        };
        // The blocks are begun in order, so that a stop wastes none.
        for swept in crate::parallel::in_order(&round, block) {
            take(swept?);
        }
    }
    Ok(())
}

fn sweep_block(
    setting: &Setting,
    twist: &Twist,
    kernel: &Kernel,
    range: RangeInclusive<u64>,
) -> Swept {
    let (primes, mut survivors) = (primes_in(range.clone()), Vec::new());
    let mut meeting = Meeting::default();
    let found = primes
        .chunks(BATCH)
        .flat_map(|batch| kernel.multipliers(batch, &mut meeting));
    let multipliers = primes.iter().zip(found).map(|(&p, k)| {
        let k = k.or_else(|| multiplier(setting, twist, p));
        survivors.extend(k.is_none().then_some(p));
        k
    });
    Swept {
        closed: Sweep::new(range.clone(), multipliers),
        survivors,
        reached: *range.end(),
    }
}

/// The least k that closes the prime p ≥ 5, if p has a single class.
fn multiplier(setting: &Setting, twist: &Twist, p: u64) -> Option<u16> {
    if setting.class_number().is_multiple_of(p) {
        return None;
    }
    let z = inv_mod(twist.order, p)?;
    let image = |ell, root| pow_mod(twist.pi(ell, root), z, ell);
    split_prime::witness(setting, p, &twist.difference, image).map(|ell| (ell / p) as u16)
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
