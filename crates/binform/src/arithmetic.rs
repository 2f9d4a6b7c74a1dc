//! Sums, products and contents.

use crate::Form;
use rug::Integer;
use rug::ops::Pow;

impl Form {
    /// The gcd of the coefficients, which is not negative.
    pub fn content(&self) -> Integer {
        self.0.iter().fold(Integer::new(), Integer::gcd)
    }

    /// The form divided by its content. Signs are kept, and zero stays zero.
    #[must_use]
    pub fn primitive_part(mut self) -> Self {
        let content = self.content();
        if content > 1 {
            self.0.iter_mut().for_each(|a| a.div_exact_mut(&content));
        }
        self
    }

    /// The exponent of the prime `p` in the content of a form that is not zero, and the cofactor.
    pub fn remove_factor(&self, p: &Integer) -> (u32, Self) {
        let exponent = self.content().remove_factor_mut(p);
        (exponent, self.divided(&p.clone().pow(exponent)))
    }

    /// The product with an integer.
    #[must_use]
    pub fn scaled(&self, factor: &Integer) -> Self {
        Self::from_coefficients(self.0.iter().map(|a| a * factor))
    }

    /// The quotient by `divisor`, which must divide the content and not be zero.
    #[must_use]
    pub fn divided(&self, divisor: &Integer) -> Self {
        Self::from_coefficients(self.0.iter().map(|a| a.div_exact_ref(divisor)))
    }

    /// The sum with `factor` times `other`.
    ///
    /// # Panics
    ///
    /// If the degrees differ.
    #[must_use]
    pub fn plus(mut self, factor: &Integer, other: &Self) -> Self {
        assert_eq!(self.degree(), other.degree(), "a sum has one degree");
        for (sum, a) in self.0.iter_mut().zip(&other.0) {
            *sum += factor * a;
        }
        self
    }

    /// The product.
    #[must_use]
    pub fn mul(&self, other: &Self) -> Self {
        let mut product = vec![Integer::new(); self.0.len() + other.0.len() - 1];
        for (i, a) in self.0.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(&other.0) {
                *sum += a * b;
            }
        }
        Self(product)
    }
}
