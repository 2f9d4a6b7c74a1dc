//! Approximating all roots at once by Aberth's iteration. Nothing here is trusted.

use rug::{Float, Integer};
use std::ops::{Add, Div, Mul, Sub};

/// The numbers that the iteration runs on: `f64` first, then MPFR's.
pub(crate) trait Real:
    Clone
    + PartialOrd
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
{
    /// `value` at the precision of `self`.
    fn like(&self, value: f64) -> Self;
    fn magnitude(self) -> Self;
    fn finite(&self) -> bool;
}

impl Real for f64 {
    fn like(&self, value: f64) -> Self {
        value
    }
    fn magnitude(self) -> Self {
        self.abs()
    }
    fn finite(&self) -> bool {
        self.is_finite()
    }
}

impl Real for Float {
    fn like(&self, value: f64) -> Self {
        Float::with_val(self.prec(), value)
    }
    fn magnitude(self) -> Self {
        self.abs()
    }
    fn finite(&self) -> bool {
        self.is_finite()
    }
}

/// A complex number with no error bound.
#[derive(Clone, Debug)]
pub(crate) struct Point<T>(pub T, pub T);

impl<T: Real> Point<T> {
    fn real(x: T) -> Self {
        let zero = x.like(0.0);
        Self(x, zero)
    }

    fn plus(self, other: &Self) -> Self {
        Self(self.0 + &other.0, self.1 + &other.1)
    }

    fn minus(self, other: &Self) -> Self {
        Self(self.0 - &other.0, self.1 - &other.1)
    }

    fn times(self, other: &Self) -> Self {
        let re = self.0.clone() * &other.0 - &(self.1.clone() * &other.1);
        Self(re, self.0 * &other.1 + &(self.1 * &other.0))
    }

    fn norm(&self) -> T {
        self.0.clone() * &self.0 + &(self.1.clone() * &self.1)
    }

    fn reciprocal(self) -> Self {
        let norm = self.norm();
        Self(self.0 / &norm, (norm.like(0.0) - &self.1) / &norm)
    }

    fn size(&self) -> T {
        self.0.clone().magnitude() + &self.1.clone().magnitude()
    }
}

/// Logarithms to base 2 of the moduli, and angles, of good starting points: the
/// slopes of the Newton polygon give the sizes of the roots.
pub(crate) fn starting_points(coefficients: &[Integer]) -> Vec<(f64, f64)> {
    let height = |i: usize| {
        let (mantissa, exponent) = coefficients[i].to_f64_exp();
        libm::log2(mantissa.abs()).max(-64.0) + f64::from(exponent)
    };
    let degree = coefficients.len() - 1;
    let mut points = Vec::with_capacity(degree);
    while points.len() < degree {
        let from = points.len();
        let slope = |to: usize| (height(to) - height(from)) / (to - from) as f64;
        let to = (from + 1..=degree)
            .max_by(|&a, &b| slope(a).total_cmp(&slope(b)))
            .unwrap_or(degree);
        let turn = std::f64::consts::TAU / (to - from) as f64;
        // The offset breaks the symmetry about the real axis, which the iteration keeps.
        points.extend(
            (0..to - from).map(|k| (-slope(to), turn * k as f64 + 0.7 + 1.3 * from as f64)),
        );
    }
    points
}

/// Moves each unsettled point once. A point settles when its value is below the
/// rounding noise, which is `noise` times the size of the terms.
pub(crate) fn sweep<T: Real>(
    coefficients: &[T],
    points: &mut [Point<T>],
    settled: &mut [bool],
    noise: &T,
) {
    let zero = Point::real(noise.like(0.0));
    for i in 0..points.len() {
        if settled[i] {
            continue;
        }
        let z = points[i].clone();
        let (re, im) = (z.0.clone().magnitude(), z.1.clone().magnitude());
        let modulus = if re > im { re } else { im };
        let (mut value, mut slope, mut terms) = (zero.clone(), zero.clone(), noise.like(0.0));
        for coefficient in coefficients.iter().rev() {
            slope = slope.times(&z).plus(&value);
            value = value.times(&z);
            value.0 = value.0 + coefficient;
            terms = terms * &modulus + &coefficient.clone().magnitude();
        }
        if value.size() <= terms * noise {
            settled[i] = true;
            continue;
        }
        let others = points.iter().enumerate().filter(|&(j, _)| j != i);
        let pull = others.fold(slope.times(&value.reciprocal()), |sum, (_, other)| {
            sum.minus(&z.clone().minus(other).reciprocal())
        });
        let step = pull.reciprocal();
        if step.size().finite() {
            settled[i] = step.size() <= modulus * noise;
            points[i] = z.minus(&step);
        } else {
            points[i] = z.times(&Point(noise.like(0.99), noise.like(0.1)));
        }
    }
}

/// Whether point `i` is nearer than any other to its own mirror image.
pub(crate) fn seems_real<T: Real>(points: &[Point<T>], i: usize) -> bool {
    let mirror = Point(points[i].0.clone(), points[i].1.like(0.0) - &points[i].1);
    let distance = |j: usize| mirror.clone().minus(&points[j]).size();
    let own = distance(i);
    (0..points.len()).all(|j| j == i || own < distance(j))
}
