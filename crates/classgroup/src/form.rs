//! Reduced forms and their composition, in machine words.

use std::fmt;
use std::ops::Mul;

use malachite_base::num::arithmetic::traits::ExtendedGcd;
use qfield::{Field, Ideal};

/// An ideal class, as the reduced form ax² + bxy + cy² that [`Ideal::reduced_form`] gives.
/// The product of forms is the product of classes; it panics across two fields.
///
/// ```
/// use classgroup::ReducedForm;
///
/// let f = ReducedForm::new(qfield::Field::new(23)?, 2, 1).unwrap();
/// assert_eq!((f * f).to_string(), "(2, -1, 3)");
/// assert!(f.pow(3).is_identity());
/// # Ok::<(), qfield::FieldError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ReducedForm {
    a: i64,
    b: i64,
    c: i64,
    field: Field,
}

impl ReducedForm {
    /// The class of the form (a, b, ·) of the field's discriminant, if there is such a form.
    pub fn new(field: Field, a: i64, b: i64) -> Option<Self> {
        Ideal::primitive(field, a, b).map(|ideal| Self::of_ideal(&ideal))
    }

    /// The class of the principal ideals.
    pub fn identity(field: Field) -> Self {
        let d = field.discriminant();
        let top = if field.is_real() { d.isqrt() } else { 1 };
        let b = top - ((top - d) & 1);
        Self {
            a: 1,
            b,
            c: (b * b - d) / 4,
            field,
        }
    }

    /// The class of `ideal`.
    pub fn of_ideal(ideal: &Ideal) -> Self {
        let ([a, b, c], field) = (ideal.reduced_form(), ideal.field());
        Self { a, b, c, field }
    }

    /// Reduces (a, b, ·). The caller vouches that 4a divides b² − D and that |b| ≤ 3a ≤ |D| + 3.
    pub(crate) fn reduce(field: Field, mut a: i64, mut b: i64) -> Self {
        if field.is_real() {
            return Self::new(field, a, b).expect("4a divides b² − D");
        }
        let four_ac = i128::from(b).pow(2) - i128::from(field.discriminant());
        let mut c = (four_ac / i128::from(4 * a)) as i64;
        loop {
            let shift = (a - b).div_euclid(2 * a);
            c += shift * (b + shift * a);
            b += 2 * shift * a;
            if a < c || (a == c && b >= 0) {
                return Self { a, b, c, field };
            }
            (a, b, c) = (c, -b, a);
        }
    }

    /// The coefficient of x², which is the least norm of an ideal in the class.
    pub fn a(&self) -> i64 {
        self.a
    }

    /// The coefficient of xy.
    pub fn b(&self) -> i64 {
        self.b
    }

    /// The coefficient of y².
    pub fn c(&self) -> i64 {
        self.c
    }

    /// The field whose class this is.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The ideal a·Z + (b + √D)/2·Z, which lies in the class.
    pub fn ideal(&self) -> Ideal {
        Ideal::primitive(self.field, self.a, self.b).expect("the form has the field's discriminant")
    }

    /// Whether this is the class of the principal ideals.
    pub fn is_identity(&self) -> bool {
        self.a == 1
    }

    /// The inverse, which is the conjugate class.
    #[must_use]
    pub fn inverse(&self) -> Self {
        if self.field.is_real() {
            return Self::reduce(self.field, self.a, -self.b);
        }
        let ambiguous = self.b == self.a || self.a == self.c;
        let b = if ambiguous { self.b } else { -self.b };
        Self { b, ..*self }
    }

    /// The n-th power.
    #[must_use]
    pub fn pow(&self, n: u64) -> Self {
        if n == 0 {
            return Self::identity(self.field);
        }
        (0..n.ilog2()).rev().fold(*self, |power, bit| {
            let square = power * power;
            if n >> bit & 1 == 1 {
                square * *self
            } else {
                square
            }
        })
    }
}

impl Mul for ReducedForm {
    type Output = Self;

    /// Dirichlet's composition. Both a are at most √(|D|/3), so a product of two residues fits a word.
    fn mul(self, other: Self) -> Self {
        assert_eq!(self.field, other.field, "classes of different fields");
        if self.is_identity() || other.is_identity() {
            return self.max(other);
        }
        let mean = (self.b + other.b) / 2;
        let (common, u, _) = other.a.extended_gcd(self.a);
        let (d, x, y) = (common as i64).extended_gcd(mean);
        let (a1, a2) = (self.a / d as i64, other.a / d as i64);
        let shift = (u * x % a1 * (mean - other.b) - y * (other.c % a1)) % a1;
        Self::reduce(self.field, a1 * a2, other.b + 2 * a2 * shift)
    }
}

impl fmt::Display for ReducedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.a, self.b, self.c)
    }
}
