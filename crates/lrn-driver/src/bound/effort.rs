//! How far to reduce small y. A larger y₁ takes longer, but lowers the bound, and so shortens the sweep.
//!
//! The costs are microseconds on one core, from a fixed model, so the choice is the same everywhere.

use crate::descent::setting::Setting;
use crate::proof::{Bound, Branch};
use libm::{log, log2};
use rug::Integer;

/// The sweep, for one prime exponent.
const PER_EXPONENT: f64 = 0.5;
/// The argument of a split prime, for each bit of 2h.
const PER_PRIME: f64 = 12.0;
/// The reduction, for each unit of y.
const PER_NUMBER: f64 = 2.0;
/// ρ·π in a typical round. The bound on p is about proportional to a₁/ln y₁.
const ANGLE_WEIGHT: f64 = 16.5;

/// y₁ is 2^this times the primes that must divide y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Effort(u32);

impl Effort {
    /// For a bound that is only stated. It takes a millisecond or two.
    pub const LEAST: Self = Self(8);
    /// More would slow the checker down more than it shortens the sweep.
    const MOST: Self = Self(20);

    pub(super) fn least_y(self, branch: &Branch) -> Integer {
        let forced = branch
            .types
            .iter()
            .filter(|at| at.is_oriented() && at.t < 0);
        forced.map(|at| &at.prime).product::<Integer>() << self.0
    }

    /// The effort that makes the reduction and the sweep quickest together, and their cost.
    /// `known` is the bound from the least effort.
    pub fn best(setting: &Setting, branch: &Branch, known: &Bound) -> (Self, f64) {
        let ln = |n: &Integer| {
            let (mantissa, exponent) = n.to_f64_exp();
            log(mantissa) + f64::from(exponent) * log(2.0)
        };
        let oriented = || branch.types.iter().filter(|at| at.is_oriented());
        let e = oriented().fold(0, |e, at| arith::word::gcd(e, at.t.unsigned_abs()));
        let ln_n1: f64 = oriented()
            .map(|at| ln(&at.prime) * (at.t.unsigned_abs() / e) as f64)
            .sum();
        let fixed =
            ANGLE_WEIGHT / f64::from(setting.field().torsion()) + (known.order / 2) as f64 * ln_n1;
        let weight = |least_y: &Integer| 1.0 + fixed / ln(least_y);
        let cost = |effort: Self| {
            let range = f64::from(1 << effort.0);
            let primes = range / (2.0 * log(range)) * log2(2.0 * setting.class_number() as f64);
            let bound =
                known.exponent.to_f64() * weight(&effort.least_y(branch)) / weight(&known.least_y);
            (
                effort,
                PER_PRIME * primes + PER_NUMBER * range + sweep_micros(bound),
            )
        };
        let costs = (Self::LEAST.0..=Self::MOST.0).map(Self).map(cost);
        costs
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("there are efforts")
    }
}

/// The cost of sweeping the primes up to `last`.
fn sweep_micros(last: f64) -> f64 {
    PER_EXPONENT * last / (log(last) - 1.0)
}
