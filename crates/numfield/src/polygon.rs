//! Integers of the field from Newton polygons (Ore), which spare most steps of Round 2.
//!
//! Write the form in powers of `x − c`, and let `yⱼ` be the height at `j` of its Newton polygon at
//! `p`. Its quotient by `(x − c)ʲ` is then `p^⌊yⱼ⌋` times an integer. Nothing here is trusted: an order
//! is adopted only once its table has shown it to be a ring.

use crate::Matrix;
use arith::{Budget, Stopped};
use binform::Form;
use padic::{Disc, Restriction, Root};
use rug::Integer;
use rug::ops::Pow;

/// Elements of the ring of the form, and a power of `p` over which they are integers.
pub(crate) fn integers(
    form: &Form,
    p: &Integer,
    budget: &Budget,
) -> Result<(Matrix, Integer), Stopped> {
    let mut found = Vec::new();
    for disc in clusters(form, p, budget)? {
        budget.check()?;
        found.extend(around(form, &disc, p));
    }
    let most = found.iter().map(|&(_, height)| height).max().unwrap_or(0);
    let scaled = |(row, height): (Vec<Integer>, u32)| {
        let factor = p.clone().pow(most - height);
        row.into_iter().map(|x| x * &factor).collect()
    };
    Ok((found.into_iter().map(scaled).collect(), p.clone().pow(most)))
}

/// The smallest discs in which roots crowd.
fn clusters(form: &Form, p: &Integer, budget: &Budget) -> Result<Vec<Disc>, Stopped> {
    let mut branches = vec![Restriction::affine(form)];
    branches.extend(Restriction::at_infinity(form, p));
    let mut discs = Vec::new();
    while let Some(on) = branches.pop() {
        budget.check()?;
        let before = branches.len();
        let digits = on.local.roots_mod(p).into_iter();
        let repeated = digits.filter(|digit| Root::new(&on, digit, p).is_none());
        branches.extend(repeated.map(|digit| on.narrow(&digit, p)));
        if branches.len() == before && on.valuation > 1 {
            discs.push(on.disc);
        }
    }
    Ok(discs)
}

/// The quotients at the centre of a disc, in terms of `1, H₁, …, Hₙ₋₁`, each with its `⌊yⱼ⌋ > 0`.
fn around(form: &Form, disc: &Disc, p: &Integer) -> Vec<(Vec<Integer>, u32)> {
    let n = form.degree() as usize;
    let mut shifted = form.coefficients().to_vec();
    if disc.inverted {
        shifted.reverse();
    }
    // `quotient[k]` is the coefficient of the `Hₖ` of the form as it is turned, where `H₀` is its first coefficient.
    let mut quotient = vec![Integer::new(); n + 1];
    quotient[n] = 1.into();
    let mut quotients = Vec::new();
    for last in (1..=n).rev() {
        for i in 1..=last {
            shifted[i] = Integer::from(&shifted[i - 1] * &disc.centre) + &shifted[i];
        }
        quotient.remove(0);
        for k in (0..last - 1).rev() {
            quotient[k] = Integer::from(&quotient[k + 1] * &disc.centre) + &quotient[k];
        }
        quotients.push(quotient.clone());
    }
    let valuation = |x: &Integer| (!x.is_zero()).then(|| x.clone().remove_factor(p).1);
    let heights = heights(&shifted.iter().rev().map(valuation).collect::<Vec<_>>());
    let in_ring = |quotient: &[Integer]| {
        let mut row = vec![Integer::new(); n];
        for (k, x) in quotient.iter().enumerate() {
            match (disc.inverted, k) {
                (false, 0) => row[0] += x * &form[0],
                (false, _) => row[k] += x,
                // The `Hₖ` of the reversed form is `aₙ₋ₖ − Hₙ₋ₖ`, and `Hₙ = 0`.
                (true, _) => {
                    row[0] += x * &form[n - k];
                    row.get_mut(n - k).into_iter().for_each(|y| *y -= x);
                }
            }
        }
        row
    };
    let pairs = quotients.iter().zip(&heights[1..n]);
    let useful = pairs.filter(|&(_, &height)| height > 0);
    useful.map(|(q, &height)| (in_ring(q), height)).collect()
}

/// The whole part of the lower convex hull at each abscissa. A zero coefficient has no point.
fn heights(points: &[Option<u32>]) -> Vec<u32> {
    let point = |i: usize| Some((i as u64, u64::from(points[i]?)));
    let at = |j: usize| {
        let chords = (0..j).filter_map(point).flat_map(|(left, a)| {
            let height = move |(right, b): (u64, u64)| {
                (a * (right - j as u64) + b * (j as u64 - left)) / (right - left)
            };
            (j..points.len()).filter_map(point).map(height)
        });
        chords.min().unwrap_or(0) as u32
    };
    (0..points.len()).map(at).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    /// A cluster may be thousands of digits deep.
    #[test]
    fn the_way_down_to_a_cluster_can_be_stopped() {
        let form = Form::from_coefficients([1, 0, 0, -(1i64 << 61)]);
        let cancelled = Budget::default().with_cancel(Arc::new(AtomicBool::new(true)));
        assert_eq!(
            clusters(&form, &2.into(), &cancelled),
            Err(Stopped::Cancelled)
        );
        // θ²/2⁴⁰ is a cube root of 4.
        let (_, divisor) = integers(&form, &2.into(), &Budget::default()).unwrap();
        assert_eq!(divisor, 1u64 << 40);
    }
}
