//! A point of infinite order on a curve of analytic rank 1, from Heegner points.
//!
//! This is a search, after Cohen's *Number Theory*, volume I, section 8.6. The conjecture of Birch
//! and Swinnerton-Dyer only says where to look: the point is tested exactly, and then saturated
//! like any other.

mod forms;
mod sum;

use super::analytic::{AnalyticRank, Series};
use super::group::Affine;
use super::real::{Circle, Shape};
use super::torsion::{self, Torsion};
use crate::model::Model;
use crate::tate::Conductor;
use arith::word::{gcd, kronecker};
use arith::{Budget, Stopped};
use ball::{Ball, Mag};
use forms::Orbit;
use rug::{Float, Integer, Rational};
use std::f64::consts::{LOG2_E, PI, TAU};

/// Bits beyond those that the expected height asks for.
const MARGIN: u32 = 48;
/// A point that needs more bits than this is not looked for.
const MOST_BITS: f64 = 20_000.0;
/// The cheapest of this many discriminants is used, none below `LEAST_DISCRIMINANT`.
const DISCRIMINANTS: usize = 24;
const LEAST_DISCRIMINANT: i64 = -100_000;
/// A coefficient costs about as much as this many terms of a sum.
const COEFFICIENT_COST: usize = 16;
/// The series of a twist stops where its exponential is exp(−this).
const TWIST_DEPTH: f64 = 12.0;
/// A twist whose L-value is below this is taken to have positive rank.
const VANISHING: f64 = 1e-3;
/// The most parts into which a Heegner point is divided.
const MOST_PARTS: f64 = 1e6;

/// What the conjecture of Birch and Swinnerton-Dyer predicts, if Ш is trivial.
pub(super) struct Forecast {
    /// The height of a generator; of a multiple of one, if Ш is not trivial.
    pub height: f64,
    /// ℓ²/(√|D|·L(E_D, 1)), where the Heegner point of D prime to N is ℓ times that point.
    index_factor: f64,
}

impl Forecast {
    pub fn new(
        model: &Model,
        rank: &AnalyticRank,
        torsion: &Torsion,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let circle = Circle::new(model, 64, budget)?;
        let finite = rank
            .conductor
            .primes
            .iter()
            .map(|bad| f64::from(bad.tamagawa));
        let real = if model.discriminant() > 0 { 2.0 } else { 1.0 };
        let local = real * finite.product::<f64>() / torsion.order().pow(2) as f64;
        Ok(Self {
            height: rank.leading.to_f64() / (circle.period().to_f64() * local),
            index_factor: local / (4.0 * lattice_height(&circle.shape)),
        })
    }
}

/// A point of about the forecast height, unless it needs more than `most_terms` coefficients.
pub(super) fn point(
    series: &mut Series,
    forecast: &Forecast,
    most_terms: usize,
    budget: &Budget,
) -> Result<Option<Affine>, Stopped> {
    let _span = tracing::debug_span!("Heegner point").entered();
    let (model, conductor) = (series.model, series.conductor.clone());
    // A fraction is recognised from twice the digits of its denominator. Those are the height's,
    // and at most a quarter of the discriminant's.
    let bits = 2.0 * LOG2_E * forecast.height;
    if bits > MOST_BITS {
        return Ok(None);
    }
    let bits = bits as u32 + model.discriminant().significant_bits() / 2 + MARGIN;
    for orbit in orbits(&conductor, bits, most_terms, budget)? {
        let d = orbit.discriminant;
        let twist = twisted_value(series, d, budget)?;
        if twist < VANISHING {
            continue;
        }
        let ramified = conductor.primes.iter().filter(|bad| d % bad.p as i64 == 0);
        let doubling = f64::from(1 << ramified.count());
        let index = (forecast.index_factor * (-d as f64).sqrt() * twist * doubling).sqrt();
        tracing::debug!(d, bits, index, terms = orbit.most_terms(bits));
        let sum = orbit.real_sum(series.up_to(orbit.most_terms(bits), budget)?, bits, budget)?;
        return divide(model, &sum, index, bits, budget);
    }
    Ok(None)
}

/// The orbits within the limit on terms, the cheapest first.
fn orbits(
    conductor: &Conductor,
    bits: u32,
    most_terms: usize,
    budget: &Budget,
) -> Result<Vec<Orbit>, Stopped> {
    let mut orbits = Vec::new();
    for d in (LEAST_DISCRIMINANT..-4).rev() {
        if orbits.len() < DISCRIMINANTS && twist_terms(conductor, d) <= most_terms {
            orbits.extend(Orbit::new(d, conductor, budget)?);
        }
    }
    let terms = |orbit: &Orbit| {
        let twist = twist_terms(conductor, orbit.discriminant);
        orbit.most_terms(bits).max(twist)
    };
    orbits.retain(|orbit| terms(orbit) <= most_terms);
    orbits.sort_by_key(|orbit| COEFFICIENT_COST * terms(orbit) + orbit.all_terms(bits));
    Ok(orbits)
}

/// 2π over the root of the conductor of the twist by `d`.
fn twist_decay(conductor: &Conductor, d: i64) -> f64 {
    let coprime = conductor.value / gcd(conductor.value, d.unsigned_abs());
    TAU / ((coprime as f64).sqrt() * -d as f64)
}

fn twist_terms(conductor: &Conductor, d: i64) -> usize {
    (TWIST_DEPTH / twist_decay(conductor, d)) as usize
}

/// L(E_D, 1), roughly. The sign of this twist is +1.
fn twisted_value(series: &mut Series, d: i64, budget: &Budget) -> Result<f64, Stopped> {
    // The system's own exponential may round in another way on another machine.
    let x = Float::with_val(53, -twist_decay(&series.conductor, d))
        .exp()
        .to_f64();
    let character: Vec<i32> = (0..-d).map(|n| kronecker(d, (n - d) as u64)).collect();
    let a = series.up_to(twist_terms(&series.conductor, d), budget)?;
    let term = |n: usize| f64::from(a[n] * character[n % character.len()]) / n as f64;
    Ok(2.0 * (1..a.len()).rfold(0.0, |sum, n| (sum + term(n)) * x))
}

/// The point P such that the Heegner point, whose logarithm has the real part `sum`, is
/// `index`·P up to torsion.
///
/// That torsion lives on another curve of the isogeny class, and the index may be a fraction.
/// A bound on the torsion in the class, or its square, clears both.
fn divide(
    model: &Model,
    sum: &Ball,
    index: f64,
    bits: u32,
    budget: &Budget,
) -> Result<Option<Affine>, Stopped> {
    let circle = Circle::new(model, bits, budget)?;
    let trace = &sum.with_precision(circle.shape.precision()).mul_pow2(1) / &circle.period();
    let bound = torsion::order_bound(model).to_i64_wrapping();
    let mut multipliers = vec![1, bound, bound * bound];
    multipliers.dedup();
    for multiplier in multipliers {
        let parts = (2.0 * index * multiplier as f64).round().min(MOST_PARTS) as u64;
        let mut multiple = trace.mul_i64(multiplier);
        for k in 0..parts {
            budget.report("divisions of a Heegner point", k, parts)?;
            multiple += Integer::ONE;
            let mut psi = multiple.div_integer(&parts.into());
            psi -= &psi.round();
            let psi = psi
                .abs()
                .widened(Mag::pow2(i64::from(MARGIN / 3) - i64::from(bits)));
            if let Some(point) = recognise(model, &circle, &psi) {
                return Ok(Some(point));
            }
        }
    }
    Ok(None)
}

/// A rational point, on either real component, whose logarithm has the real part ψ.
fn recognise(model: &Model, circle: &Circle, psi: &Ball) -> Option<Affine> {
    let (shape, w) = (&circle.shape, circle.exponential(psi));
    let egg = (model.discriminant() > 0).then(|| opposite(shape, &w));
    [Some(w), egg].into_iter().flatten().find_map(|w| {
        let x = &w + &shape.e1;
        let radius = x.radius();
        if !radius.is_finite() || radius > Mag::pow2(-8) {
            return None;
        }
        let limit = Integer::from(1) << (-radius.log2_ceil() / 2) as u32;
        let mut fractions = x.fractions(&limit)?.filter(|(_, q)| q.is_perfect_square());
        fractions.find_map(|fraction| model.lift(Rational::from(fraction)))
    })
}

/// The w of P + (e3, 0), when there are three real roots.
fn opposite(shape: &Shape, w: &Ball) -> Ball {
    let excess = &shape.kappa - &Ball::from_i64(1, shape.precision());
    // e1 − e3 and e1 − e2.
    let far = &shape.rho * &(&shape.kappa.sqrt() + &excess.sqrt()).square();
    let near = &shape.rho.square() / &far;
    -(&(&far * &(w + &near)) / &(w + &far))
}

/// The area of the period lattice over its real period, roughly.
fn lattice_height(shape: &Shape) -> f64 {
    let excess = &shape.kappa - &Ball::from_i64(1, shape.precision());
    let rho = shape.rho.to_f64();
    let squares = [shape.kappa.to_f64().max(1.0), excess.to_f64().abs()];
    let [mut a, mut b] = squares.map(|square| (rho * square).sqrt());
    while a - b > 1e-12 * a {
        (a, b) = ((a + b) / 2.0, (a * b).sqrt());
    }
    PI / (2.0 * a)
}
