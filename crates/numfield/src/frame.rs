//! An ideal as a lattice in fixed point, with its sublattices and weightings. Nothing here is trusted.

use crate::basis::largest_bits;
use crate::search::Probe;
use crate::wide::Wide;
use crate::{Matrix, PrimeIdeal};
use arith::word::inv_mod;
use libm::{exp, log};
use rug::Integer;

/// The bits that an embedding is stored with.
pub(crate) const BITS: u32 = 126;

/// The logarithm of the largest ratio of two weights.
const MOST_TWIST: f64 = 23.0;

/// A reduced basis of an ideal, in fixed point.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub degree: usize,
    pub real_count: usize,
    /// The embedding of each basis vector in turn.
    pub fixed: Vec<i128>,
    /// `fixed`, divided by `2^BITS`.
    pub floats: Vec<f64>,
    /// What turns a product of `floats` into the norm relative to the ideal.
    pub to_norm: Wide,
    /// The logarithm of the ratio of the longest to the shortest basis vector.
    skew: f64,
    /// The basis in terms of the order's, unless it is that.
    rows: Option<Matrix>,
}

impl Frame {
    /// The frame of an ideal of this `norm`, from embeddings scaled by `2^places`.
    pub fn new(embeddings: &Matrix, places: u32, real_count: usize, norm: &Integer) -> Self {
        let (degree, top) = (embeddings.len(), largest_bits(embeddings));
        let cut = |x: &Integer| (Integer::from(x << BITS) >> top).to_i128_wrapping();
        let fixed: Vec<i128> = embeddings.iter().flatten().map(cut).collect();
        let unit = (1u128 << BITS) as f64;
        let floats = fixed.iter().map(|&x| x as f64 / unit).collect();
        let to_norm = Wide::reciprocal(norm, degree as i64 * (i64::from(top) - i64::from(places)));
        let shortest = embeddings.chunks(1).map(largest_bits).min().unwrap_or(top);
        let skew = f64::from(top - shortest) * std::f64::consts::LN_2;
        Self {
            degree,
            real_count,
            fixed,
            floats,
            to_norm,
            skew,
            rows: None,
        }
    }

    /// The same, for an ideal whose basis is `rows` in terms of the order's.
    pub fn with_rows(self, rows: &Matrix) -> Self {
        let rows = Some(rows.clone());
        Self { rows, ..self }
    }

    /// The images of the basis modulo a prime ideal, times a common unit.
    fn residues(&self, prime: &PrimeIdeal) -> Vec<i64> {
        let p = prime.characteristic();
        let image = |row: &Vec<Integer>| {
            let terms = row.iter().zip(prime.residues());
            terms.fold(0, |sum, (x, r)| {
                (sum + i64::from(x.mod_u(p)) * r) % i64::from(p)
            })
        };
        match &self.rows {
            Some(rows) => rows.iter().map(image).collect(),
            None => prime.residues().collect(),
        }
    }

    /// A basis of the multiples of `primes`, with two entries to a row, and its index.
    pub fn sublattice(&self, primes: [Option<&PrimeIdeal>; 2]) -> (Vec<[(usize, i64); 2]>, u32) {
        let mut rows: Vec<_> = (0..self.degree).map(|i| [(i, 1), (0, 0)]).collect();
        let (mut residues, mut index) = (vec![0; self.degree], 1);
        for prime in primes.into_iter().flatten() {
            let p = i64::from(prime.characteristic());
            let terms = residues.iter_mut().zip(self.residues(prime));
            terms.for_each(|(x, y)| *x = (*x * p + y * index) % (index * p));
            index *= p;
        }
        let inverse = |(i, &x): (usize, &i64)| Some((i, inv_mod(x as u64, index as u64)? as i64));
        let Some((pivot, inverse)) = residues
            .iter()
            .enumerate()
            .find_map(inverse)
            .filter(|_| index > 1)
        else {
            return (rows, 1);
        };
        for (row, x) in rows.iter_mut().zip(residues) {
            row[1] = (pivot, -(x * inverse % index));
        }
        rows[pivot] = [(pivot, index), (0, 0)];
        (rows, index as u32)
    }

    /// Random weights for the coordinates, under which a product of coordinates is a norm over `index`.
    pub fn weights(&self, probe: Probe, index: u32) -> Vec<f64> {
        let n = self.degree as f64;
        let mut rng = fastrand::Rng::with_seed(probe.seed);
        let mut logs: Vec<f64> = (0..self.real_count).map(|_| 2.0 * rng.f64()).collect();
        while logs.len() < self.degree {
            logs.extend([2.0 * rng.f64(); 2]);
        }
        let mean = logs.iter().sum::<f64>() / n;
        let (low, high) = logs
            .iter()
            .fold((mean, mean), |(low, high), &x| (x.min(low), x.max(high)));
        // Enough to lengthen a very short vector, but not so much that the norms lose their digits.
        let shortfall = (self.skew - log(index.into()) - 1.5) * (n - 1.0) / n;
        let usual = f64::from(probe.round + 1).sqrt() * 3.0 / n;
        let reach = usual + shortfall.max(0.0) * (0.5 + 0.6 * rng.f64()) / (high - mean + 0.05);
        let reach = reach.min(MOST_TWIST / (high - low + 0.05));
        let shift = (self.to_norm.log2() * std::f64::consts::LN_2 - log(index.into())) / n;
        let weight = |x: f64| exp((x - mean) * reach + shift);
        logs.into_iter().map(weight).collect()
    }

    /// Whether small sublattices would be dominated by one very short vector.
    pub fn is_skew(&self) -> bool {
        self.skew > 6.0
    }
}
