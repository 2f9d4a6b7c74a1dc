//! Integers of the field.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use arith::word::{mul_mod, residue};
use rug::Integer;

use crate::Field;

/// An algebraic integer (r + s√d)/2. [`Field::element`] and [`Field::half`] make one.
///
/// ```
/// let alpha = qfield::Field::new(7)?.half(1, 1).unwrap();
/// assert_eq!(alpha.norm(), 2);
/// assert_eq!(alpha.pow(13).to_string(), "(-181 - √−7)/2");
/// # Ok::<(), qfield::FieldError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    field: Field,
    r: Integer,
    s: Integer,
}

impl Element {
    /// The caller vouches that (r + s√d)/2 is integral.
    pub(crate) fn from_halves(field: Field, r: Integer, s: Integer) -> Self {
        Self { field, r, s }
    }

    /// The field that it lies in.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The (r, s) of (r + s√d)/2.
    pub fn halves(&self) -> (&Integer, &Integer) {
        (&self.r, &self.s)
    }

    /// The v of (u + v√D)/2, where D is the discriminant. The u is the trace.
    pub fn irrational_part(&self) -> Integer {
        Integer::from(&self.s >> (self.field.root_ratio() - 1))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.r.is_zero() && self.s.is_zero()
    }

    /// The conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        Self::from_halves(self.field, self.r.clone(), -self.s.clone())
    }

    /// The norm to Z.
    pub fn norm(&self) -> Integer {
        (Integer::from(self.s.square_ref()) * -self.field.radicand() + &self.r * &self.r) >> 2
    }

    /// The trace to Z.
    pub fn trace(&self) -> Integer {
        self.r.clone()
    }

    /// The n-th power.
    #[must_use]
    pub fn pow(&self, n: u32) -> Self {
        if n == 0 {
            return self.field.one();
        }
        (0..n.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = &power * &power;
            if n >> bit & 1 == 1 {
                &square * self
            } else {
                square
            }
        })
    }

    /// The product with a rational integer.
    #[must_use]
    pub fn scale(&self, k: &Integer) -> Self {
        Self::from_halves(self.field, (&self.r * k).into(), (&self.s * k).into())
    }

    /// The quotient by a rational integer, if it is integral.
    pub fn div_exact(&self, k: &Integer) -> Option<Self> {
        if k.is_zero() || !self.r.is_divisible(k) || !self.s.is_divisible(k) {
            return None;
        }
        self.field
            .half(self.r.div_exact_ref(k), self.s.div_exact_ref(k))
    }

    /// The product with (b + √D)/2a, which must be integral.
    ///
    /// That is the ratio of the two basis elements of the ideal \[a, b\].
    #[must_use]
    pub fn times_ratio(&self, a: &Integer, b: &Integer) -> Self {
        let ratio = self.field.root_ratio();
        let r = Integer::from(&self.s * (self.field.radicand() * i64::from(ratio))) + &self.r * b;
        let s = Integer::from(&self.s * b) + &self.r * ratio;
        Self::from_halves(self.field, r.div_exact(a) >> 1, s.div_exact(a) >> 1)
    }

    /// The image in Z/ℓ under √d ↦ `root`, where root² ≡ d (mod ℓ). Panics if ℓ is even.
    pub fn residue(&self, ell: u64, root: u64) -> u64 {
        assert!(ell % 2 == 1, "the modulus must be odd");
        let (r, s) = (
            residue(&self.r, ell),
            mul_mod(residue(&self.s, ell), root, ell),
        );
        let twice = if r >= ell - s { r - (ell - s) } else { r + s };
        mul_mod(twice, ell / 2 + 1, ell)
    }

    fn common_field(&self, other: &Self) -> Field {
        assert_eq!(self.field, other.field, "elements of different fields");
        self.field
    }
}

impl Add for &Element {
    type Output = Element;

    fn add(self, other: Self) -> Element {
        let (r, s) = (&self.r + &other.r, &self.s + &other.s);
        Element::from_halves(self.common_field(other), r.into(), s.into())
    }
}

impl Sub for &Element {
    type Output = Element;

    fn sub(self, other: Self) -> Element {
        let (r, s) = (&self.r - &other.r, &self.s - &other.s);
        Element::from_halves(self.common_field(other), r.into(), s.into())
    }
}

impl Mul for &Element {
    type Output = Element;

    fn mul(self, other: Self) -> Element {
        let field = self.common_field(other);
        let r = Integer::from(&self.s * &other.s) * field.radicand() + &self.r * &other.r;
        let s = Integer::from(&self.r * &other.s) + &self.s * &other.r;
        Element::from_halves(field, r >> 1, s >> 1)
    }
}

impl Neg for Element {
    type Output = Self;

    fn neg(self) -> Self {
        Self::from_halves(self.field, -self.r, -self.s)
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let halved = self.r.is_odd();
        let [x, y] = [&self.r, &self.s].map(|n| Integer::from(n >> u32::from(!halved)));
        let (minus, c) = (if self.field.is_real() { "" } else { "−" }, self.field.c());
        let root = match y.as_abs() {
            size if *size == 1 => format!("√{minus}{c}"),
            size => format!("{}√{minus}{c}", *size),
        };
        let sign = if y.is_negative() { '-' } else { '+' };
        match (x.is_zero(), y.is_zero()) {
            (_, true) => write!(f, "{x}"),
            (true, _) if sign == '-' => write!(f, "-{root}"),
            (true, _) => write!(f, "{root}"),
            _ if halved => write!(f, "({x} {sign} {root})/2"),
            _ => write!(f, "{x} {sign} {root}"),
        }
    }
}
