//! Rank 0 or 1, from the L-series.
//!
//! The curve is modular, of level its conductor N. So L(E, s) has a functional equation, whose
//! sign w satisfies θ(1/t) = w·t²·θ(t). By Gross and Zagier and by Kolyvagin, if L(E, s) vanishes
//! at s = 1 to order 0 or 1, that order is the rank. The cost is about √N, whatever Δ and Ш are.

mod coefficients;
mod explain;
mod record;
mod sums;
#[cfg(test)]
mod tests;

pub(super) use coefficients::Series;
pub(super) use record::{AnalyticRank, Sign};

use crate::numeric::ratio;
use arith::{Budget, Stopped};
use sums::Sums;

/// The sums stop where exp(−2πn/√N) is exp(−this)/√N.
const DEPTH: f64 = 23.0;
/// The t at which the sign is read. One is enough unless θ(t) is close to 0.
const SAMPLES: [(i64, i64); 2] = [(9, 8), (17, 16)];

/// The rank, if L(E, s) is shown to vanish at 1 to order at most 1.
pub(super) fn rank(series: &mut Series, budget: &Budget) -> Result<Option<AnalyticRank>, Stopped> {
    let _span = tracing::debug_span!("L-series").entered();
    let conductor = series.conductor.clone();
    let root = conductor.value.isqrt() + 1;
    let depth = DEPTH + f64::from(root.ilog2()) * std::f64::consts::LN_2;
    let terms = (depth * root as f64 / std::f64::consts::TAU) as usize;
    let sums = Sums::new(series.up_to(terms, budget)?, conductor.value, budget);
    let Some(sign) = sign(&sums)? else {
        return Ok(None);
    };
    let leading = match sign {
        Sign::Plus => sums.value()?,
        Sign::Minus => sums.derivative()?,
    };
    Ok((!leading.contains_zero()).then_some(AnalyticRank {
        conductor,
        terms,
        sign,
        leading,
    }))
}

/// The sign of the functional equation: the other one is excluded.
///
/// A wrong conductor or coefficient would exclude both, and then nothing is concluded.
fn sign(sums: &Sums) -> Result<Option<Sign>, Stopped> {
    for (above, below) in SAMPLES {
        let t = ratio(above, below);
        let left = sums.theta(&ratio(below, above))?;
        let right = &sums.theta(&t)? * &t.square();
        match [&left - &right, &left + &right].map(|error| error.contains_zero()) {
            [true, false] => return Ok(Some(Sign::Plus)),
            [false, true] => return Ok(Some(Sign::Minus)),
            [false, false] => break,
            [true, true] => {}
        }
    }
    Ok(None)
}
