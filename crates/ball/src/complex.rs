//! Complex balls, as rectangles.

use crate::{Ball, Mag};
use rug::Integer;
use std::ops::{Add, Div, Mul, Sub};

/// A rectangle in the complex plane.
#[derive(Clone, Debug)]
pub struct Complex {
    /// The real part.
    pub re: Ball,
    /// The imaginary part.
    pub im: Ball,
}

impl From<Ball> for Complex {
    fn from(re: Ball) -> Self {
        let im = Ball::zero(re.precision());
        Self { re, im }
    }
}

impl Complex {
    /// Whether the imaginary part is exactly zero.
    #[inline]
    pub fn is_real(&self) -> bool {
        self.im.head().is_zero() && self.im.radius().is_zero()
    }

    /// The conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self {
            re: self.re.clone(),
            im: -&self.im,
        }
    }

    /// A rectangle that contains this one, with midpoints of `precision` bits.
    #[must_use]
    pub fn with_precision(&self, precision: u32) -> Self {
        Self {
            re: self.re.with_precision(precision),
            im: self.im.with_precision(precision),
        }
    }

    /// The product with `n`.
    #[must_use]
    pub fn mul_integer(&self, n: &Integer) -> Self {
        Self {
            re: self.re.mul_integer(n),
            im: self.im.mul_integer(n),
        }
    }

    /// `|z|²`.
    pub fn norm(&self) -> Ball {
        let mut norm = self.re.square();
        norm += &self.im.square();
        norm
    }

    /// At least `|z|` for every point.
    pub fn abs_upper(&self) -> Mag {
        self.re.abs_upper().hypot_up(self.im.abs_upper())
    }

    /// At most `|z|` for every point.
    pub fn abs_lower(&self) -> Mag {
        self.re.abs_lower().hypot_down(self.im.abs_lower())
    }

    /// At most `|z − w|` for all points of the two.
    pub fn distance_lower(&self, other: &Self) -> Mag {
        let across = (&self.re - &other.re).abs_lower();
        if self.is_real() {
            return across.hypot_down(other.im.abs_lower());
        }
        across.hypot_down((&self.im - &other.im).abs_lower())
    }

    /// `ln |z|`.
    pub fn ln_abs(&self) -> Ball {
        if self.is_real() {
            self.re.abs().ln()
        } else {
            self.norm().ln().mul_pow2(-1)
        }
    }

    /// A ball that holds, for each point, its argument plus some multiple of π.
    pub fn arg_mod_pi(&self) -> Ball {
        if self.re.abs_lower() >= self.im.abs_lower() {
            return (&self.im / &self.re).atan();
        }
        let mut angle = Ball::pi(self.im.precision()).mul_pow2(-1);
        angle -= &(&self.re / &self.im).atan();
        angle
    }
}

impl Add for &Complex {
    type Output = Complex;
    fn add(self, other: Self) -> Complex {
        Complex {
            re: &self.re + &other.re,
            im: &self.im + &other.im,
        }
    }
}

impl Sub for &Complex {
    type Output = Complex;
    fn sub(self, other: Self) -> Complex {
        Complex {
            re: &self.re - &other.re,
            im: &self.im - &other.im,
        }
    }
}

impl Mul for &Complex {
    type Output = Complex;
    fn mul(self, other: Self) -> Complex {
        let mut re = &self.re * &other.re;
        if self.is_real() && other.is_real() {
            return re.into();
        }
        re -= &(&self.im * &other.im);
        let mut im = &self.re * &other.im;
        im += &(&self.im * &other.re);
        Complex { re, im }
    }
}

impl Div for &Complex {
    type Output = Complex;
    fn div(self, other: Self) -> Complex {
        if other.is_real() {
            return Complex {
                re: &self.re / &other.re,
                im: &self.im / &other.re,
            };
        }
        let (product, norm) = (self.mul(&other.conjugate()), other.norm());
        Complex {
            re: &product.re / &norm,
            im: &product.im / &norm,
        }
    }
}
