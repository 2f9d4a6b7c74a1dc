//! The cheapest way to solve `W = ±t`, for a form of degree 2 or more.

use super::Attempt;
use crate::lattices::Engine;
use crate::proof::{Route, Shape};
use crate::shape::Target;
use crate::sublattice::Sublattices;
use crate::{MAX_CASES, Options, Reason, divisors, factors, scan};
use arith::Factorization;
use rug::Integer;

/// About how many divisors cost as much as finding the roots, and as one sublattice.
const DIVISORS_WORTH: [u64; 2] = [16, 4];
/// This many sublattices take a moment, and certificate format 1 can hold them.
const FEW_SUBLATTICES: u64 = 4096;
/// About how many sieved divisors cost as much as one sublattice.
const SIEVED_DIVISORS: u64 = 50;
/// About how many sieved rows cost as much as one sublattice.
const SIEVED_ROWS: u64 = 1500;
/// A composite of more bits than this may take longer to factor than a scan takes.
const EASY_BITS: u32 = 160;
/// A prime of more bits than this may take longer to prove than a scan takes.
const EASY_PRIME_BITS: u32 = 512;
/// The steps of Pollard's rho that tell an easy right side from a hard one.
const TRIAL_STEPS: u64 = 1 << 16;

/// A route before it is followed.
#[derive(Clone, Copy)]
enum Plan {
    Sublattices,
    Divisors,
    /// By the values of the factor at this position.
    Factors(usize),
    /// Up to this row.
    Scan(u32),
}

pub(super) fn solve(
    engine: &mut Engine,
    target: Target,
    attempt: &mut Attempt,
    options: &Options,
) -> Result<Route, Reason> {
    let (shape, budget, found) = (engine.shape.clone(), &options.budget, &mut attempt.found);
    if target.value.significant_bits() > EASY_BITS
        && let Some(rows) = engine.last_row(&target.value, budget)?
        && is_hard_to_factor(&target.value)
    {
        scan::solve(&shape, &target, rows, found, budget)?;
        return Ok(Route::Scan { rows });
    }
    let value = arith::factor(&target.value, budget)
        .map_err(|error| Reason::from_factoring(error, &target.value))?;
    let sublattices = Sublattices::new(&shape.working, &value, budget)?;
    let count = sublattices.count();
    let plan = if is_worth_divisors(&shape, &value, count) {
        Plan::Divisors
    } else if count <= FEW_SUBLATTICES {
        Plan::Sublattices
    } else {
        let rows = engine.last_row(&target.value, budget)?;
        cheapest(&shape, &value, count, rows)
    };
    Ok(match plan {
        Plan::Divisors => {
            divisors::solve(&shape, (&target, &value), found, budget)?;
            Route::Divisors { value }
        }
        Plan::Factors(factor) => {
            factors::solve(&shape, factor, (&target, &value), found, budget)?;
            Route::Factors { value, factor }
        }
        Plan::Scan(rows) => {
            scan::solve(&shape, &target, rows, found, budget)?;
            Route::Scan { rows }
        }
        Plan::Sublattices => {
            let (sublattices, target) = attempt.split.insert((sublattices, target));
            let (cases, units) = engine.prove(sublattices, target, found, options)?;
            Route::Sublattices {
                value,
                signs: target.signs.clone(),
                cases,
                units,
            }
        }
    })
}

fn is_hard_to_factor(value: &Integer) -> bool {
    let (primes, rest) = arith::factor_partly(value, TRIAL_STEPS);
    let is_large = |(p, _): &(Integer, u32)| p.significant_bits() > EASY_PRIME_BITS;
    rest.significant_bits() > EASY_BITS || primes.iter().any(is_large)
}

/// Whether there is a linear factor, and its values are few beside the sublattices.
fn is_worth_divisors(shape: &Shape, value: &Factorization, sublattices: u64) -> bool {
    let worth = sublattices.saturating_mul(DIVISORS_WORTH[1]);
    shape.lines().next().is_some()
        && worth > 0
        && value.divisor_count() <= worth.saturating_add(DIVISORS_WORTH[0]).min(MAX_CASES)
}

/// The plan that costs least, in units of one sublattice.
fn cheapest(shape: &Shape, value: &Factorization, sublattices: u64, rows: Option<u32>) -> Plan {
    let by_divisors = match shape.lines().next() {
        _ if value.divisor_count() > MAX_CASES => None,
        Some(_) => Some(Plan::Divisors),
        None => factors::best_factor(shape).map(Plan::Factors),
    };
    let plans = [
        by_divisors.map(|plan| (value.divisor_count() / SIEVED_DIVISORS, plan)),
        rows.map(|rows| (u64::from(rows) / SIEVED_ROWS, Plan::Scan(rows))),
    ];
    let better = plans.into_iter().flatten();
    let best = better.min_by_key(|&(cost, _)| cost);
    best.filter(|&(cost, _)| cost < sublattices)
        .map_or(Plan::Sublattices, |(_, plan)| plan)
}
