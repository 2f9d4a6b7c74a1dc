//! A cheap estimate of the work, for dealing equations out evenly.

use crate::descent::exponents::LAST_SMALL_PRIME;
use crate::{Exponents, Options, Problem};
use arith::{Budget, factor_u64};
use rug::Integer;

/// What an equation costs apart from its Thue equations.
const FIXED: u64 = 1000;
/// What the sieves cost, for each unit of an exponent that divides the class number.
const PER_CLASS: u64 = 30;
/// Up to this c, a class number costs less than any solution.
const CHEAP_FIELD: u64 = 100_000_000;

impl Problem {
    /// A rough cost of [`Self::solve`] in microseconds. It is cheap, and the same on every machine.
    ///
    /// Most of the work is in the Thue equations, whose degrees divide the class number.
    ///
    /// ```
    /// use lrn_driver::{Options, Problem};
    ///
    /// // The class numbers are 1 and 13.
    /// let cost = |c2| Problem::new(1, c2).unwrap().cost(&Options::default());
    /// assert!(cost(163) * 10 < cost(1019));
    /// ```
    pub fn cost(&self, options: &Options) -> u64 {
        let Some(product) = Integer::from(&self.c1 * &self.c2).to_u64() else {
            return 100 * FIXED;
        };
        let c: u64 = factor_u64(product)
            .into_iter()
            .filter(|(_, e)| e % 2 == 1)
            .map(|(q, _)| q)
            .product();
        let group = (c <= CHEAP_FIELD)
            .then(|| options.groups.get(-(c as i64), &Budget::default()).ok())
            .flatten();
        let wanted = |p: u64| match self.exponents {
            Exponents::Basic | Exponents::All => true,
            Exponents::One(n) => n.is_multiple_of(p),
            Exponents::Base(_) => p == 3,
        };
        let classes = group.map_or(c.isqrt() * 10, |group| {
            let degrees = group
                .order_factors()
                .iter()
                .map(|&(p, _)| p)
                .filter(|&p| p > 2 && wanted(p));
            degrees
                .map(|p| PER_CLASS * p + survivors(p, options.highest_degree()))
                .sum()
        });
        let swept = product % 8 == 7 && matches!(self.exponents, Exponents::Basic | Exponents::All);
        FIXED + classes + if swept { options.max_exponent / 2 } else { 0 }
    }
}

/// What closing the exponent n may cost, where the class number is h. It orders the steps of a descent.
pub(crate) fn of_step(n: u64, h: u64, max_degree: impl FnOnce() -> u32) -> u64 {
    if n <= LAST_SMALL_PRIME {
        return n;
    }
    let classes = if h.is_multiple_of(n) {
        PER_CLASS * n
    } else {
        FIXED
    };
    classes + survivors(n, max_degree())
}

/// The expected cost of the Thue equations of degree p that pass the sieve.
fn survivors(p: u64, max_degree: u32) -> u64 {
    match p {
        101.. => 0,
        _ if p > u64::from(max_degree) => 10 * FIXED,
        _ => (FIXED / 4) << (2 * p / 3).min(26),
    }
}
