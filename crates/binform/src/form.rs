//! The type, its constructors and its values.

use arith::Poly;
use rug::Integer;
use std::ops::Index;

/// The highest degree that [`Form::new`] accepts.
pub const MAX_DEGREE: u32 = 100;

/// Why coefficients do not make the left side of an equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormError {
    /// There are fewer than two coefficients.
    #[error("a form needs degree 1 or more")]
    Constant,
    /// Every coefficient is zero.
    #[error("the form is zero")]
    Zero,
    /// The degree is past [`MAX_DEGREE`].
    #[error("the degree is above the limit of {MAX_DEGREE}")]
    Degree,
}

/// A binary form `a₀xⁿ + a₁xⁿ⁻¹y + … + aₙyⁿ` over Z. `form[k]` is `aₖ`.
///
/// Forms are ordered by their lists of coefficients.
///
/// ```
/// let form = binform::Form::new([1, 0, 0, -2].map(Into::into).to_vec())?;
/// assert_eq!(form.to_string(), "x^3 - 2*y^3");
/// assert_eq!(form.eval(&5.into(), &4.into()), -3);
/// # Ok::<(), binform::FormError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Form(pub(crate) Vec<Integer>);

impl Form {
    /// The form with the coefficients `a₀, …, aₙ`, if it passes [`Self::check`].
    pub fn new(coefficients: Vec<Integer>) -> Result<Self, FormError> {
        let form = Self(coefficients);
        form.check().map(|()| form)
    }

    /// The form with the coefficients `a₀, …, aₙ`, of any degree. It may be a constant, or zero;
    /// an empty list gives the constant 0.
    ///
    /// ```
    /// use binform::{Form, FormError};
    ///
    /// let form = Form::from_coefficients([1; 257]);
    /// assert_eq!((form.degree(), form.check()), (256, Err(FormError::Degree)));
    /// ```
    pub fn from_coefficients(coefficients: impl IntoIterator<Item: Into<Integer>>) -> Self {
        let mut coefficients: Vec<Integer> = coefficients.into_iter().map(Into::into).collect();
        if coefficients.is_empty() {
            coefficients.push(Integer::new());
        }
        Self(coefficients)
    }

    /// The form `F` of the degree of `poly` with `F(x, 1) = poly(x)`.
    pub fn from_poly(poly: &Poly) -> Self {
        Self::from_coefficients(poly.coefficients().iter().rev())
    }

    /// Requires a form that is not zero, of degree 1 to [`MAX_DEGREE`].
    pub fn check(&self) -> Result<(), FormError> {
        if self.0.len() < 2 {
            Err(FormError::Constant)
        } else if self.0.len() > MAX_DEGREE as usize + 1 {
            Err(FormError::Degree)
        } else if self.0.iter().all(Integer::is_zero) {
            Err(FormError::Zero)
        } else {
            Ok(())
        }
    }

    /// The degree `n`.
    pub fn degree(&self) -> u32 {
        self.0.len() as u32 - 1
    }

    /// The coefficients, that of `xⁿ` first. Any of them may be zero.
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    /// The value at `(x, y)`.
    pub fn eval(&self, x: &Integer, y: &Integer) -> Integer {
        let (mut value, mut power) = (self.0[0].clone(), Integer::from(1));
        for coefficient in &self.0[1..] {
            power *= y;
            value *= x;
            value += coefficient * &power;
        }
        value
    }

    /// `F(x, 1)`.
    pub fn to_poly(&self) -> Poly {
        self.0.iter().rev().collect()
    }

    /// `F(1, y)`.
    pub fn to_poly_in_y(&self) -> Poly {
        Poly::new(self.0.clone())
    }
}

impl Index<usize> for Form {
    type Output = Integer;

    #[inline]
    fn index(&self, k: usize) -> &Integer {
        &self.0[k]
    }
}
