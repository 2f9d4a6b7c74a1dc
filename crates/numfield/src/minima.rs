//! Generators of an ideal, and so units, in a field whose regulator is small for its discriminant.
//!
//! Weight the places. A generator is by far the shortest vector of its ideal when the weights undo
//! its conjugates to within a root of the discriminant. In a parametric family the units are
//! themselves such roots, so a good share of all weights find one, however large the parameter and
//! on whatever basis the form is written. Only the exact norm of what is found is trusted.

use crate::Matrix;
use crate::basis::{Basis, largest_bits};
use arith::{Budget, Stopped};
use lattice::multiply;
use rug::Integer;

/// The weights range over this many scales in turn, each twice as wide as the last.
const SCALES: u32 = 4;

/// A search of one ideal.
pub(crate) struct Minima {
    rows: Matrix,
    norm: Integer,
    /// The bits of the root of the discriminant.
    spread: u32,
    probes: u32,
    rng: fastrand::Rng,
}

impl Minima {
    /// For the ideal that `rows` span, in an order of this discriminant.
    pub fn new(rows: Matrix, norm: Integer, discriminant: &Integer) -> Self {
        Self {
            rows,
            norm,
            spread: discriminant.significant_bits() / 2,
            probes: 0,
            rng: fastrand::Rng::with_seed(1),
        }
    }

    /// About the nanoseconds of one probe.
    pub fn cost(&self) -> u64 {
        let n = self.rows.len() as u64;
        let bits = 8 * u64::from(self.spread) / n + u64::from(largest_bits(&self.rows)) + 32;
        (n.pow(3) * bits).saturating_mul(2 + bits / 500) + 20_000
    }

    /// Reduces the ideal under new weights. Returns the generators in the reduced basis, each with
    /// its first non-zero coordinate positive.
    pub fn probe(&mut self, basis: &mut Basis, budget: &Budget) -> Result<Matrix, Stopped> {
        let (n, real) = (basis.degree(), basis.roots.real_count());
        let width = (2 * self.spread / n as u32) << (self.probes % SCALES);
        self.probes += 1;
        let mut shifts: Vec<u32> = (0..real).map(|_| self.rng.u32(..=width)).collect();
        while shifts.len() < n {
            shifts.extend([self.rng.u32(..=width); 2]);
        }
        // Rounding, times the coordinates of a short vector, must stay far below its length.
        let places = 2 * width + self.spread + largest_bits(&self.rows) + 64;
        let mut rows = multiply(&self.rows, &basis.fixed_point(places, budget)?);
        for (row, element) in rows.iter_mut().zip(&self.rows) {
            row.iter_mut().zip(&shifts).for_each(|(x, s)| *x >>= s);
            row.extend_from_slice(element);
        }
        lattice::reduce(&mut rows, n, budget)?;

        let scale: u64 = shifts.iter().map(|&s| u64::from(places - s)).sum();
        let most_bits = scale + u64::from(self.norm.significant_bits()) + 2 * n as u64;
        let mut found = Matrix::new();
        for mut row in rows {
            let mut element = row.split_off(n);
            if product_bits(&row, real) <= most_bits && basis.norm(&element, budget)? == self.norm {
                if element < vec![Integer::new(); n] {
                    element.iter_mut().for_each(|x| *x *= -1);
                }
                found.push(element);
            }
        }
        Ok(found)
    }
}

/// The bits of the product of all conjugates, to within one for each.
fn product_bits(embedding: &[Integer], real_count: usize) -> u64 {
    let bits = |x: &Integer| u64::from(x.significant_bits());
    let (real, rest) = embedding.split_at(real_count);
    let complex = rest.chunks(2).map(|z| 2 * bits(&z[0]).max(bits(&z[1])));
    real.iter().map(bits).chain(complex).sum()
}
