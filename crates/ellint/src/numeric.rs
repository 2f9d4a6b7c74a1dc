//! Small additions to ball arithmetic.

use arith::{Budget, Stopped};
use ball::{Ball, Complex, Roots};
use rug::Integer;
use rug::float::Round;

use crate::model::Model;

/// The precision of bounds, for which a wide ball only costs sharpness.
pub(crate) const COARSE: u32 = 96;

pub(crate) fn number(n: i64) -> Ball {
    Ball::from_i64(n, COARSE)
}

pub(crate) fn ratio(numerator: i64, denominator: i64) -> Ball {
    &number(numerator) / &number(denominator)
}

pub(crate) fn integer(n: &Integer) -> Ball {
    Ball::from_integer(n, COARSE)
}

/// max(0, a).
pub(crate) fn positive_part(a: &Ball) -> Ball {
    (a + &a.abs()).mul_pow2(-1)
}

/// An integer that is at least every point of a finite ball.
pub(crate) fn ceiling(a: &Ball) -> Integer {
    let rounded = a.upper().to_integer_round(Round::Up);
    rounded.expect("the ball is finite").0
}

/// An integer that is at most every point of a finite ball.
pub(crate) fn floor(a: &Ball) -> Integer {
    -ceiling(&-a)
}

/// A positive definite form as Σ dᵢ·(nᵢ + Σ_{j>i} μⱼᵢ·nⱼ)².
#[derive(Clone, Debug)]
pub(crate) struct Diagonal {
    pub d: Vec<Ball>,
    pub mu: Vec<Vec<Ball>>,
}

impl Diagonal {
    /// Completes the squares, if the balls show that the form is positive definite.
    /// Only the lower triangle of `gram` is read.
    pub fn new(gram: &[Vec<Ball>]) -> Option<Self> {
        let (mut d, mut mu) = (Vec::<Ball>::new(), Vec::<Vec<Ball>>::new());
        for (i, row) in gram.iter().enumerate() {
            let remainder = |j: usize, own: &[Ball], other: &[Ball]| {
                (0..j).fold(row[j].clone(), |sum, k| {
                    &sum - &(&(&own[k] * &other[k]) * &d[k])
                })
            };
            let mut own = Vec::new();
            for j in 0..i {
                own.push(&remainder(j, &own, &mu[j]) / &d[j]);
            }
            let pivot = remainder(i, &own, &own);
            d.push(pivot.is_positive().then_some(pivot)?);
            mu.push(own);
        }
        Some(Self { d, mu })
    }

    pub fn determinant(&self) -> Ball {
        self.d.iter().fold(number(1), |product, d| &product * d)
    }
}

/// The roots of a model's cubic.
#[derive(Clone, Debug)]
pub(crate) enum CubicRoots {
    /// e1 > e2 > e3, when Δ > 0.
    Three([Ball; 3]),
    /// The real root e1 and the root e2 above the axis, when Δ < 0.
    One(Ball, Complex),
}

impl CubicRoots {
    /// The roots, precise enough that their differences keep `bits` bits through any cancellation.
    pub fn new(model: &Model, bits: u32, budget: &Budget) -> Result<Self, Stopped> {
        // The roots are below R, the larger of |c4|^(1/2) and |c6|^(1/3), and |Δ| ≥ 1: so no
        // quantity formed from their differences cancels by more than R⁶.
        let (c4, c6) = (model.c4().significant_bits(), model.c6().significant_bits());
        let precision = bits + 32 + (3 * c4).max(2 * c6);
        let mut roots = Roots::isolate(model.cubic().to_poly().coefficients(), budget)?;
        roots.refine(precision, budget)?;
        let root = |i: usize| roots.places()[i].with_precision(precision);
        Ok(match roots.real_count() {
            3 => Self::Three([2, 1, 0].map(|i| root(i).re)),
            _ => Self::One(root(0).re, root(1)),
        })
    }
}
