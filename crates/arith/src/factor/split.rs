//! Which method gets a composite, and for how long.

use super::{FactorError, ecm, rho, siqs};
use crate::Budget;
use rug::Integer;

/// The work allowed to rho and the elliptic curves for one number. A unit is about a nanosecond.
const MAX_WORK: u64 = 10_000_000_000;

/// The most work between two looks at the budget.
const MAX_STEP: u64 = MAX_WORK / 20;

/// The bound B1 and the number of curves that suit primes of about 8, 11, 15, 20 and 25 digits,
/// after the size in bits up to which the quadratic sieve is the better choice.
const LEVELS: [(u32, u32, u32); 5] = [
    (100, 150, 6),
    (140, 500, 12),
    (170, 2_000, 30),
    (210, 11_000, 90),
    (siqs::MAX_BITS, 50_000, 300),
];

/// What is left of the fixed effort, and the caller's budget.
pub(super) struct Effort<'a> {
    total: u64,
    left: u64,
    /// The most bits in a number that is given to the quadratic sieve.
    sieve_bits: u32,
    budget: &'a Budget,
}

impl<'a> Effort<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            sieve_bits: siqs::MAX_BITS,
            ..Self::at_most(MAX_WORK, budget)
        }
    }

    /// This much work, which limits the sieve too: for b bits that takes about 2^(12 + b/10).
    pub fn at_most(work: u64, budget: &'a Budget) -> Self {
        Self {
            total: work,
            left: work,
            sieve_bits: (10 * work.max(1).ilog2().saturating_sub(12)).min(siqs::MAX_BITS),
            budget,
        }
    }

    /// Pays for `products` multiplications modulo `n`, if enough is left.
    fn afford(&mut self, products: u64, n: &Integer) -> Result<bool, FactorError> {
        self.budget
            .report("factoring", self.total - self.left, self.total)?;
        let words = u64::from(n.significant_bits().div_ceil(64));
        let each = 50 + words * words.min(8 + 4 * words.isqrt()) * 3 / 2;
        let cost = products.saturating_mul(each);
        let affordable = cost <= self.left.min(MAX_STEP);
        if affordable {
            self.left -= cost;
        }
        Ok(affordable)
    }
}

/// A proper divisor of an odd composite that is not a perfect power.
pub(super) fn split(n: &Integer, effort: &mut Effort) -> Result<Integer, FactorError> {
    let unfactored = || FactorError::Unfactored(n.clone());
    let bits = n.significant_bits();
    let steps = if bits <= 64 { u64::MAX } else { 4096 };
    // The primality test that `n` has just failed is paid for here too.
    if (bits <= effort.sieve_bits.max(64) || effort.afford(2 * steps + u64::from(bits), n)?)
        && let Some(divisor) = rho::rho(n, steps)
    {
        return Ok(divisor);
    }
    let mut seeds = 6..;
    for (_, bound, curves) in LEVELS.into_iter().take_while(|level| bits > level.0) {
        if effort.left < u64::from(bound) {
            break;
        }
        let plan = ecm::Plan::new(bound);
        for seed in seeds.by_ref().take(curves as usize) {
            if !effort.afford(plan.products(), n)? {
                break;
            } else if let Some(divisor) = plan.try_curve(n, seed) {
                return Ok(divisor);
            }
        }
    }
    if bits > effort.sieve_bits {
        return Err(unfactored());
    }
    siqs::siqs(n, effort.budget)?.ok_or_else(unfactored)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hopeless_number_is_named_once_the_effort_is_spent() {
        let mersenne = |p: u32| (Integer::from(1) << p) - 1u32;
        let n = mersenne(521) * mersenne(607);
        let budget = Budget::default();
        let mut effort = Effort::at_most(MAX_WORK / 200, &budget);
        assert_eq!(split(&n, &mut effort), Err(FactorError::Unfactored(n)));
    }
}
