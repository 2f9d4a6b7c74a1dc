//! Complex numbers whose parts are real balls.

use super::int::Int;
use super::owned_operands;
use super::real::Real;
use crate::rejection::Result;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Debug, Default)]
pub struct Complex {
    pub re: Real,
    pub im: Real,
}

impl Complex {
    pub fn new(re: Real, im: Real) -> Self {
        Self { re, im }
    }

    /// Whether the imaginary part is exactly 0.
    fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// A box around this one, on which further work is cheap.
    pub fn coarse(&self) -> Self {
        Self::new(self.re.coarse(), self.im.coarse())
    }

    pub fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), &self.im * -1)
    }

    pub fn times(&self, factor: &Int) -> Self {
        self.scaled(&factor.into())
    }

    pub fn scaled(&self, factor: &Real) -> Self {
        Self::new(&self.re * factor, &self.im * factor)
    }

    /// `|z|²`.
    pub fn norm(&self) -> Real {
        match self.is_real() {
            true => &self.re * &self.re,
            false => &self.re * &self.re + &self.im * &self.im,
        }
    }

    /// `|z|`, for z ≠ 0.
    pub fn abs(&self) -> Result<Real> {
        match self.is_real() {
            true => self.re.sign().map(|_| self.re.abs()),
            false => self.norm().sqrt(),
        }
    }

    /// `ln |z|`.
    pub fn ln_abs(&self) -> Result<Real> {
        match self.is_real() {
            true => self.re.abs().ln(),
            false => Ok(self.norm().ln()?.shift(-1)),
        }
    }

    pub fn over(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_real() {
            return Ok(Self::new(
                self.re.over(&divisor.re)?,
                self.im.over(&divisor.re)?,
            ));
        }
        let (top, norm) = (self * divisor.conjugate(), divisor.norm());
        Ok(Self::new(top.re.over(&norm)?, top.im.over(&norm)?))
    }

    /// An argument of z or of −z.
    pub fn arg_modulo_pi(&self) -> Result<Real> {
        Real::angle(&self.re, &self.im)
    }

    /// The value of a polynomial, highest coefficient first.
    pub fn evaluate(&self, polynomial: &[Int]) -> Self {
        let horner = |sum: Self, a: &Int| (sum * self).plus(a);
        polynomial.iter().fold(Self::default(), horner)
    }

    pub fn plus(self, n: &Int) -> Self {
        Self::new(self.re + Real::from(n), self.im)
    }
}

impl Add<&Complex> for &Complex {
    type Output = Complex;
    fn add(self, other: &Complex) -> Complex {
        Complex::new(&self.re + &other.re, &self.im + &other.im)
    }
}

impl Sub<&Complex> for &Complex {
    type Output = Complex;
    fn sub(self, other: &Complex) -> Complex {
        Complex::new(&self.re - &other.re, &self.im - &other.im)
    }
}

impl Mul<&Complex> for &Complex {
    type Output = Complex;
    fn mul(self, other: &Complex) -> Complex {
        if other.is_real() {
            return self.scaled(&other.re);
        }
        let re = &self.re * &other.re - &self.im * &other.im;
        Complex::new(re, &self.re * &other.im + &self.im * &other.re)
    }
}

owned_operands!(Complex: Add add, Sub sub, Mul mul);

impl From<&Int> for Complex {
    fn from(n: &Int) -> Self {
        Self::new(n.into(), Real::default())
    }
}
