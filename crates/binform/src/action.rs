//! Changes of variables.

use crate::{Basis, Form};
use rug::Integer;

/// What replaces `x` and `y`: two forms of one degree.
pub type Substitution = [Form; 2];

impl Form {
    /// The form in the coordinates of `basis`: `G(u, v) = F(u·basis[0] + v·basis[1])`.
    #[must_use]
    pub fn compose(&self, basis: &Basis) -> Self {
        let times = |form: &mut Vec<Integer>, i: usize| {
            form.push(Integer::new());
            for k in (0..form.len()).rev() {
                let (before, own) = form.split_at_mut(k);
                own[0] *= &basis[0][i];
                if let Some(previous) = before.last() {
                    own[0] += previous * &basis[1][i];
                }
            }
        };
        let (mut sum, mut power) = (vec![self.0[0].clone()], vec![Integer::from(1)]);
        for coefficient in &self.0[1..] {
            times(&mut sum, 0);
            times(&mut power, 1);
            let terms = sum.iter_mut().zip(&power);
            terms.for_each(|(sum, term)| *sum += term * coefficient);
        }
        Self(sum)
    }

    /// The form with these two in the places of `x` and `y`.
    ///
    /// # Panics
    ///
    /// If their degrees differ.
    #[must_use]
    pub fn substitute(&self, [x, y]: &Substitution) -> Self {
        let (first, mut power) = (Self(self.0[..1].to_vec()), Self::from_coefficients([1]));
        self.0[1..].iter().fold(first, |sum, a| {
            power = power.mul(y);
            sum.mul(x).plus(a, &power)
        })
    }

    /// Exchanges `x` and `y`.
    pub fn swap_variables(&mut self) {
        self.0.reverse();
    }

    /// `F(y, x)`.
    #[must_use]
    pub fn swapped(&self) -> Self {
        Self::from_coefficients(self.0.iter().rev())
    }

    /// `F(x + k·y, y)`.
    #[must_use]
    pub fn shifted(&self, k: &Integer) -> Self {
        let mut a = self.0.clone();
        for end in (1..a.len()).rev() {
            for i in 1..=end {
                let (before, own) = a.split_at_mut(i);
                own[0] += &before[i - 1] * k;
            }
        }
        Self(a)
    }

    /// `F(p·x + r·y, y)`, which magnifies the disc `x/y ≡ r (mod p)`.
    #[must_use]
    pub fn on_disc(&self, r: &Integer, p: &Integer) -> Self {
        let mut form = self.shifted(r);
        let mut power = Integer::from(1);
        for a in form.0.iter_mut().rev().skip(1) {
            power *= p;
            *a *= &power;
        }
        form
    }
}
