//! Dividing a combination of points by a prime.
//!
//! This is a search. What it returns is checked to be independent points of smaller regulator,
//! and is then saturated afresh.

use super::basis::Basis;
use super::group::Affine;
use super::height::Heights;
use super::real::Circle;
use super::torsion::Torsion;
use crate::model::Model;
use arith::Stopped;
use arith::word::inv_mod;
use ball::Ball;
use rug::{Integer, Rational};

/// A basis that holds the `combination` of the points, and then of torsion, divided by `p`.
pub(super) fn divide(
    basis: &Basis,
    torsion: &Torsion,
    combination: &[u64],
    p: u64,
    heights: &Heights,
) -> Result<Option<Basis>, Stopped> {
    let place = combination
        .iter()
        .position(|&a| a != 0)
        .expect("a suspect is not zero");
    let candidates = if p == 2 {
        let coefficients: Vec<i64> = combination.iter().map(|&a| a as i64).collect();
        let points = [&basis.points[..], &torsion.points].concat();
        let sum = heights.model.combination(&coefficients, &points);
        sum.map_or(Vec::new(), |sum| halves(heights.model, &sum))
    } else {
        odd_parts(basis, torsion, combination, place, p, heights)?
    };
    for candidate in candidates {
        let mut points = basis.points.clone();
        points[place] = candidate;
        if let Some(mut larger) = Basis::new(&points, heights)?
            && larger.regulator().mul_pow2(1).is_below(&basis.regulator())
        {
            larger.reduce(heights)?;
            return Ok(Some(larger));
        }
    }
    Ok(None)
}

/// The rational points Q, up to sign, with 2Q = ±`point`.
fn halves(model: &Model, point: &Affine) -> Vec<Affine> {
    let (n, m) = (point.x.numer(), point.x.denom());
    let [above, below] = model.duplication();
    let quartic = above.scaled(m).plus(&-n.clone(), &below);
    let scaled = quartic.compose(&[[1.into(), 0.into()], [0.into(), m.clone()]]);
    let roots = scaled.to_poly().integer_roots().into_iter();
    roots.filter_map(|x| model.lift((x, m).into())).collect()
}

/// Points that may replace the one at `place`, found through elliptic logarithms.
///
/// The combination is scaled to Σ 2cᵢ·Pᵢ with 2c = p + 1 at `place`, so that it and its p-th
/// part Q are on the component of the identity. The replacement is Q − P.
fn odd_parts(
    basis: &Basis,
    torsion: &Torsion,
    combination: &[u64],
    place: usize,
    p: u64,
    heights: &Heights,
) -> Result<Vec<Affine>, Stopped> {
    let model = heights.model;
    let scale = inv_mod(2 * combination[place], p).expect("p is an odd prime");
    let coefficient = |a: u64| match a * scale % p {
        c if c > p.div_ceil(2) => c as i64 - p as i64,
        c => c as i64,
    };
    let c: Vec<i64> = combination[..basis.rank()]
        .iter()
        .map(|&a| coefficient(a))
        .collect();

    let lengths = (0..basis.rank()).map(|i| c[i].abs() as f64 * basis.height(i).to_f64().sqrt());
    let height = (2.0 * lengths.sum::<f64>() / p as f64).powi(2);
    let bits = (height / 2f64.ln()) as u32 + model.discriminant().significant_bits() + 32;
    let circle = Circle::new(model, 3 * bits + 64, heights.budget)?;
    let precision = circle.shape.precision();
    let mut sum = Ball::zero(precision);
    for (point, &c) in basis.points.iter().zip(&c) {
        let double = model.multiple(2, point).expect("the order is infinite");
        sum += &circle.logarithm(&double).mul_i64(c);
    }

    // The torsion that matters has p-power order, and so a ψ with that denominator.
    let mut powers = [p * p, p].into_iter();
    let order = powers
        .find(|&n| torsion.order().is_multiple_of(n))
        .unwrap_or(1);
    for k in 0..p * order {
        heights.budget.check()?;
        let shift = Ball::from_rational(&Rational::from((k, order)), precision);
        let mut psi = (&sum + &shift).div_integer(&p.into());
        psi -= &psi.round();
        let x = &circle.exponential(&psi.abs()) + &circle.shape.e1;
        let limit = Integer::from(1) << bits;
        if x.radius().log2_ceil() > -2 * i64::from(bits) {
            continue;
        }
        let mut fractions = x.fractions(&limit).into_iter().flatten();
        if let Some(q) = fractions.find_map(|x| model.lift(x.into())) {
            let back = basis.points[place].negated();
            let differences = [q.negated(), q].map(|q| model.add(Some(&q), Some(&back)));
            return Ok(differences.into_iter().flatten().collect());
        }
    }
    Ok(Vec::new())
}
