//! Ideals of the ring of integers.

use std::fmt;
use std::ops::Mul;

use rug::Integer;
use rug::ops::RemRounding;

use crate::{Element, Field};

/// A non-zero integral ideal k·(a·Z + (b + √D)/2·Z), with k, a > 0 and −a < b ≤ a.
///
/// ```
/// use qfield::{Field, Ideal};
///
/// let p = Ideal::primitive(Field::new(5)?, 2, 2).unwrap();
/// assert_eq!(p.to_string(), "(2, 1 + √−5)");
/// assert_eq!((&p * &p).to_string(), "(2)");
/// # Ok::<(), qfield::FieldError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    field: Field,
    k: Integer,
    a: Integer,
    b: Integer,
}

impl Ideal {
    /// The caller vouches that 4a divides b² − D.
    pub(crate) fn normalized(field: Field, k: Integer, a: Integer, b: Integer) -> Self {
        let period = Integer::from(&a << 1);
        let mut b = b.rem_euc(&period);
        if b > a {
            b -= period;
        }
        Self { field, k, a, b }
    }

    /// The ring of integers itself.
    pub fn whole(field: Field) -> Self {
        Self::normalized(field, 1.into(), 1.into(), field.discriminant().into())
    }

    /// a·Z + (b + √D)/2·Z, if that is an ideal: a > 0 and 4a divides b² − D.
    pub fn primitive(field: Field, a: impl Into<Integer>, b: impl Into<Integer>) -> Option<Self> {
        let (a, b) = (a.into(), b.into());
        let norm = Integer::from(b.square_ref()) - field.discriminant();
        (a.is_positive() && norm.is_divisible(&Integer::from(&a << 2)))
            .then(|| Self::normalized(field, 1.into(), a, b))
    }

    /// The ideal that `generator` generates. Panics if that is zero.
    pub fn principal(generator: &Element) -> Self {
        assert!(!generator.is_zero(), "the zero ideal is not represented");
        let field = generator.field();
        let [_, omega] = Self::whole(field).basis();
        Self::spanned(generator, &(generator * &omega), generator.norm().abs())
    }

    /// The ideal of the given norm that has the Z-basis `x`, `y`.
    fn spanned(x: &Element, y: &Element, norm: Integer) -> Self {
        let field = x.field();
        let ((xr, xs), (yr, ys)) = (x.halves(), y.halves());
        let (least, u, v) = xs.clone().extended_gcd(ys.clone(), Integer::new());
        let k = least / field.root_ratio();
        let b = (u * xr + v * yr).div_exact(&k);
        let a = norm.div_exact(&k).div_exact(&k);
        Self::normalized(field, k, a, b)
    }

    /// The field that it lies in.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The largest rational integer k that divides it.
    pub fn content(&self) -> &Integer {
        &self.k
    }

    /// The index in the ring of integers.
    pub fn norm(&self) -> Integer {
        Integer::from(self.k.square_ref()) * &self.a
    }

    /// The Z-basis k·a, k·(b + √D)/2.
    pub fn basis(&self) -> [Element; 2] {
        let (k, field) = (&self.k, self.field);
        let second =
            Element::from_halves(field, (k * &self.b).into(), k.clone() * field.root_ratio());
        [field.element(k * &self.a, 0), second]
    }

    /// Whether `x` lies in it.
    pub fn contains(&self, x: &Element) -> bool {
        assert_eq!(self.field, x.field(), "an element of another field");
        x.div_exact(&self.k).is_some_and(|x| {
            let (r, s) = x.halves();
            let rest = r - Integer::from(s / self.field.root_ratio()) * &self.b;
            (rest >> 1_u32).is_divisible(&self.a)
        })
    }

    /// The conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        Self::normalized(self.field, self.k.clone(), self.a.clone(), -self.b.clone())
    }

    /// The n-th power. For a large n see [`PowerProduct`](crate::PowerProduct).
    #[must_use]
    pub fn pow(&self, n: u32) -> Self {
        if n == 0 {
            return Self::whole(self.field);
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

    /// The a and b of its primitive part.
    pub(crate) fn coefficients(&self) -> (&Integer, &Integer) {
        (&self.a, &self.b)
    }

    pub(crate) fn third_coefficient(&self) -> Integer {
        (Integer::from(self.b.square_ref()) - self.field.discriminant()).div_exact(&self.a) >> 2
    }
}

impl Mul for &Ideal {
    type Output = Ideal;

    /// Dirichlet's composition; the common divisor d of a₁, a₂ and (b₁ + b₂)/2 is new content.
    fn mul(self, other: Self) -> Ideal {
        assert_eq!(self.field, other.field, "ideals of different fields");
        let mean = Integer::from(&self.b + &other.b) >> 1_u32;
        let (common, u, _) = other.a.clone().extended_gcd(self.a.clone(), Integer::new());
        let (d, x, y) = common.extended_gcd(mean.clone(), Integer::new());
        let shift = u * x * (mean - &other.b) - y * other.third_coefficient();
        let [a1, a2] = [&self.a, &other.a].map(|a| Integer::from(a.div_exact_ref(&d)));
        let b = shift * &a2 * 2 + &other.b;
        Ideal::normalized(self.field, d * &self.k * &other.k, a1 * a2, b)
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second] = self.basis();
        if self.a == 1 {
            write!(f, "({first})")
        } else {
            write!(f, "({first}, {second})")
        }
    }
}
