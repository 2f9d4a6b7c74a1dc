//! All roots of a polynomial, from approximations that are not trusted.

use super::complex::Complex;
use super::int::Int;
use super::poly::{Basis, derivative};
use super::real::Real;
use crate::limits::MAX_PRECISION;
use crate::rejection::{Fault, Result, limit};

/// Runs a check at the precision that a certificate asks for, and at twice that if a ball is too wide.
/// A pass at any precision is a proof, so a lower one may be tried first. A failure there counts for nothing.
pub fn with_precision<T>(
    lower: Option<i64>,
    asked: i64,
    check: impl Fn(i64) -> Result<T>,
) -> Result<T> {
    let asked = asked.max(64);
    limit(asked, MAX_PRECISION, "the precision")?;
    if let Some(Ok(passed)) = lower.map(|lower| check(lower.max(64))) {
        return Ok(passed);
    }
    check(asked).or_else(|rejection| match rejection.fault() {
        Fault::Precision => check(2 * asked),
        _ => Err(rejection),
    })
}

/// Numbers said to be near the roots, times 2^places.
pub struct Near<'a> {
    pub places: i64,
    pub real: &'a [Int],
    /// The real and imaginary parts of one of each conjugate pair.
    pub complex: &'a [[Int; 2]],
}

/// The roots of a squarefree polynomial.
#[derive(Clone)]
pub struct Roots {
    /// The real roots, then one of each conjugate pair, then the conjugates of those.
    pub all: Vec<Complex>,
    /// How many are real.
    pub real: usize,
}

impl Roots {
    /// Some root lies within `n·|f(z)/f′(z)|` of any z. So n disjoint discs of that kind hold one
    /// root each, and a disc centred on the real axis holds a real one.
    pub fn certify(f: &[Int], near: Near, precision: i64) -> Result<Self> {
        let (n, real) = (f.len() - 1, near.real.len());
        let count = real + 2 * near.complex.len();
        ensure!(count == n, "{count} roots are given for the degree {n}");
        let places = near.places;
        limit(places, MAX_PRECISION, "the precision")?;
        let fixed = |n: &Int| Real::from(n).shift(-places);
        let on_axis = near.real.iter().map(|re| (fixed(re), Real::default()));
        let off_axis = near.complex.iter().map(|[re, im]| (fixed(re), fixed(im)));

        let mut all = Vec::new();
        for (re, im) in on_axis.chain(off_axis) {
            let (z, step) = newton(f, Complex::new(re, im), places, precision)?;
            let radius = (step.re.abs() + step.im.abs()) * n as i64;
            all.push(Complex::new(z.re.widen(&radius), z.im.widen(&radius)));
        }
        all.extend(
            all[real..]
                .iter()
                .map(Complex::conjugate)
                .collect::<Vec<_>>(),
        );
        for (i, a) in all.iter().enumerate() {
            let apart = |gap: Complex| gap.re.sign().is_ok() || gap.im.sign().is_ok();
            let alone = all[..i].iter().all(|b| apart(a - b));
            ensure!(alone, "root {i} is not apart from the others");
        }
        for root in &mut all[..real] {
            root.im = Real::default();
        }
        Ok(Self { all, real })
    }

    /// The roots of the form in the coordinates of a basis, whose first vector is not a root.
    pub fn on(&self, [[x1, y1], [x2, y2]]: &Basis) -> Result<Self> {
        let moved = |theta: &Complex| {
            (theta.times(y2) - Complex::from(x2)).over(&(Complex::from(x1) - theta.times(y1)))
        };
        Ok(Self {
            all: self.all.iter().map(moved).collect::<Result<_>>()?,
            real: self.real,
        })
    }

    /// One root for each place of the field.
    pub fn places(&self) -> &[Complex] {
        &self.all[..(self.all.len() + self.real) / 2]
    }

    /// The local degree of a place.
    pub fn weight(&self, place: usize) -> i64 {
        if place < self.real { 1 } else { 2 }
    }
}

/// An exact point z nearer to the root, and `f(z)/f′(z)`. Nothing rests on its convergence.
fn newton(f: &[Int], mut z: Complex, start: i64, precision: i64) -> Result<(Complex, Complex)> {
    let slope = derivative(f);
    let (mut places, target) = (start.max(32), precision.max(start));
    let last = target + start + 32;
    loop {
        // A small radius keeps the evaluation from growing to n times the precision.
        let aim = (2 * places - start / 2).min(last);
        let guard = Real::from(1).shift(-(aim + aim / 4).min(2 * places) - 64);
        let ball = Complex::new(z.re.widen(&guard), z.im.clone());
        let step = ball.evaluate(f).over(&ball.evaluate(&slope))?;
        if places >= last {
            return Ok((z, step));
        }
        places = aim;
        let next = &z - step;
        let im = match z.im.sign() {
            Ok(_) => next.im.centre(places),
            Err(_) => Real::default(),
        };
        z = Complex::new(next.re.centre(places), im);
    }
}
