//! A reduced basis of the order, and its embeddings.

use crate::order::{Order, identity};
use crate::{Matrix, ring};
use arith::{Budget, Stopped};
use ball::{Ball, Complex, Mag, Roots};
use binform::Form;
use lattice::{FloatBasis, multiply, unimodular_inverse};
use rug::Integer;

/// A basis of an order. An embedding is written as `n` reals: the values at the
/// real places, then the real and imaginary parts at each other place.
#[derive(Clone, Debug)]
pub(crate) struct Basis {
    pub form: Form,
    pub roots: Roots,
    /// The basis in terms of the ring of the form, times `denominator`.
    pub rows: Matrix,
    pub denominator: Integer,
    /// The coordinates of 1.
    pub one: Vec<Integer>,
    /// The matrix of multiplication by `a₀θ`.
    pub root_action: Matrix,
    /// The embedding of each basis element, to `accuracy` binary places.
    embeddings: Vec<Vec<Ball>>,
    accuracy: u32,
}

impl Basis {
    /// Reduces the basis of `order`.
    pub fn new(form: &Form, roots: Roots, order: &Order, budget: &Budget) -> Result<Self, Stopped> {
        let mut basis = Self {
            form: form.clone(),
            roots,
            rows: order.rows.clone(),
            denominator: order.denominator.clone(),
            one: Vec::new(),
            root_action: Vec::new(),
            embeddings: Vec::new(),
            accuracy: 0,
        };
        basis.roots.refine(f64::MANTISSA_DIGITS, budget)?;
        let change = match basis.rough_reduction() {
            Some(change) => change,
            None => basis.reduction(budget)?,
        };
        let inverse = unimodular_inverse(&change).expect("reduction takes unimodular steps");
        basis.root_action = multiply(&multiply(&change, &order.root_action(form)), &inverse);
        basis.rows = multiply(&change, &order.rows);
        basis.one.clone_from(&inverse[0]);
        basis.accuracy = 0;
        Ok(basis)
    }

    /// The change to a reduced basis, if the digits of an `f64` are enough to find it.
    fn rough_reduction(&self) -> Option<Matrix> {
        let n = self.degree();
        if largest_bits(&self.rows).max(largest_bits(&[self.form.coefficients()])) > 60 || n > 12 {
            return None;
        }
        let (values, largest) = ring::rough_values(&self.form, &self.roots);
        let denominator = self.denominator.to_f64();
        let rows: Vec<f64> = self
            .rows
            .iter()
            .flatten()
            .map(|x| x.to_f64() / denominator)
            .collect();
        let entry = |i: usize, j: usize| (0..n).map(|k| rows[i * n + k] * values[k * n + j]).sum();
        let mut lattice = FloatBasis::new(n, n, entry);
        if !lattice.reduce() {
            return None;
        }
        // No integer of the field is shorter than 1, so an error far below that steers nothing.
        let is_sharp = |x: &f64| x.abs() * largest < 1e13;
        let row = |i: usize| {
            let whole = |x: &f64| is_sharp(x).then(|| Integer::from(*x as i64));
            lattice.coefficients(i).iter().map(whole).collect()
        };
        (0..n).map(row).collect()
    }

    /// The change to a reduced basis, with as many digits as that takes.
    fn reduction(&mut self, budget: &Budget) -> Result<Matrix, Stopped> {
        let mut change = identity(self.degree());
        let mut places =
            64 + self.denominator.significant_bits() + largest_bits(&[self.form.coefficients()]);
        loop {
            change = self.shorten(change, places, budget)?.0;
            // Rounding, times the change of basis, must not have steered the reduction.
            if largest_bits(&change) + 32 <= places {
                return Ok(change);
            }
            places *= 2;
        }
    }

    pub fn degree(&self) -> usize {
        self.rows.len()
    }

    /// Makes the embeddings accurate to `places` binary places.
    pub fn refine(&mut self, places: u32, budget: &Budget) -> Result<(), Stopped> {
        if self.accuracy >= places {
            return Ok(());
        }
        let largest_root = self
            .roots
            .places()
            .iter()
            .map(Complex::abs_upper)
            .fold(Mag::ONE, Mag::max);
        let terms =
            largest_root.pow_up(self.degree() as u32).log2_ceil() as u32 + largest_bits(&self.rows);
        let size = terms + self.form[0].significant_bits()
            - self.denominator.significant_bits().min(terms);
        let mut precision = places + size + 8 + self.degree() as u32;
        while self.accuracy < places {
            self.roots.refine(precision, budget)?;
            let mut embeddings = vec![Vec::new(); self.degree()];
            for root in self.roots.places() {
                budget.check()?;
                let values = ring::complex_values(&self.form, root, precision);
                for (row, embedding) in self.rows.iter().zip(&mut embeddings) {
                    let part = |part: fn(&Complex) -> &Ball| {
                        let terms = row.iter().zip(values.iter().map(part));
                        let sum =
                            Ball::combination(terms, precision).div_integer(&self.denominator);
                        sum.with_precision(
                            places + 8 + sum.abs_upper().log2_ceil().clamp(0, 1 << 24) as u32,
                        )
                    };
                    embedding.push(part(|z| &z.re));
                    embedding.extend((!root.is_real()).then(|| part(|z| &z.im)));
                }
            }
            if embeddings
                .iter()
                .flatten()
                .all(|x| x.radius() <= Mag::pow2(-i64::from(places)))
            {
                (self.embeddings, self.accuracy) = (embeddings, places);
            }
            precision += precision / 2;
        }
        Ok(())
    }

    /// The embeddings of the basis, times `2^places` and rounded.
    pub fn fixed_point(&mut self, places: u32, budget: &Budget) -> Result<Matrix, Stopped> {
        self.refine(places, budget)?;
        let round = |row: &Vec<Ball>| row.iter().map(|x| x.round_scaled(places as i32)).collect();
        Ok(self.embeddings.iter().map(round).collect())
    }

    /// A reduced basis of the lattice that `elements` span, and its embeddings times `2^places`.
    pub fn shorten(
        &mut self,
        elements: Matrix,
        places: u32,
        budget: &Budget,
    ) -> Result<(Matrix, Matrix), Stopped> {
        let mut rows = multiply(&elements, &self.fixed_point(places, budget)?);
        rows.iter_mut()
            .zip(elements)
            .for_each(|(row, element)| row.extend(element));
        lattice::reduce(&mut rows, self.degree(), budget)?;
        Ok((
            rows.iter_mut()
                .map(|row| row.split_off(self.degree()))
                .collect(),
            rows,
        ))
    }

    /// The values of an element at the places, as well as the present accuracy allows.
    pub fn values(&self, element: &[Integer], precision: u32) -> impl Iterator<Item = Complex> {
        let part = move |j: usize| {
            Ball::combination(
                element.iter().zip(self.embeddings.iter().map(|e| &e[j])),
                precision,
            )
        };
        let real = self.roots.real_count();
        let others = (real..self.degree()).step_by(2).map(move |j| Complex {
            re: part(j),
            im: part(j + 1),
        });
        (0..real).map(move |j| part(j).into()).chain(others)
    }

    /// The embedding of each basis element in turn, in `f64`.
    pub fn floats(&self) -> Vec<f64> {
        self.embeddings.iter().flatten().map(Ball::to_f64).collect()
    }

    /// The absolute value of the norm, exactly: it is the one integer in a ball.
    pub fn norm(&mut self, element: &[Integer], budget: &Budget) -> Result<Integer, Stopped> {
        let mut precision = if self.degree() < 8 { 63 } else { 127 };
        loop {
            self.refine(precision, budget)?;
            let mut norm = Ball::from_i64(1, precision);
            // A rational number is real at a complex place too, which still counts twice.
            for (place, value) in self.values(element, precision).enumerate() {
                norm *= &if place < self.roots.real_count() {
                    value.re
                } else {
                    value.norm()
                };
            }
            if let Some(norm) = norm.unique_integer() {
                return Ok(norm.abs());
            }
            precision *= 2;
        }
    }
}

pub(crate) fn largest_bits(rows: &[impl AsRef<[Integer]>]) -> u32 {
    rows.iter()
        .flat_map(AsRef::as_ref)
        .map(Integer::significant_bits)
        .max()
        .unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::ops::Pow;

    #[test]
    fn the_norm_of_a_rational_integer_is_its_nth_power() {
        let budget = &Budget::default();
        for form in [&[1, 1, 12, -6][..], &[1, 0, -3, 1], &[2, 0, 0, 0, 1, -5]] {
            let form = Form::from_coefficients(form.iter().copied());
            let roots = Roots::isolate(form.to_poly().coefficients(), budget).unwrap();
            let mut basis =
                Basis::new(&form, roots, &Order::new(&form, budget).unwrap(), budget).unwrap();
            let six: Vec<_> = basis.one.iter().map(|x| x.clone() * 6).collect();
            assert_eq!(
                basis.norm(&six, budget).unwrap(),
                Integer::from(6).pow(form.degree())
            );
        }
    }
}
