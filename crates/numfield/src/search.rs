//! Elements of small norm in an ideal: short vectors under a random weighting of
//! the places. Nothing here is trusted.

use crate::basis::largest_bits;
use crate::wide::Wide;
use crate::{Matrix, PrimeIdeal};
use arith::word::inv_mod;
use lattice::FloatBasis;
use malachite_base::num::arithmetic::traits::Gcd;
use nalgebra::{DMatrix, DVector};
use rug::Integer;

/// The bits that an embedding is stored with.
const BITS: u32 = 126;

/// The logarithm of the largest ratio of two weights.
const MOST_TWIST: f64 = 23.0;

/// A reduced basis of an ideal, in fixed point.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub degree: usize,
    real_count: usize,
    fixed: Vec<i128>,
    /// `fixed`, divided by `2^BITS`, with a column for each basis vector.
    floats: DMatrix<f64>,
    /// What turns a product of `floats` into the norm relative to the ideal.
    to_norm: Wide,
    /// The logarithm of the ratio of the longest to the shortest basis vector.
    skew: f64,
}

/// Where and how hard to look.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe<'a> {
    /// Restricts the search to multiples of these primes, whose characteristics differ.
    pub primes: [Option<&'a PrimeIdeal>; 2],
    pub seed: u64,
    /// How often such a lattice was searched before; later searches range wider.
    pub round: u32,
    /// About how many vectors to list.
    pub count: usize,
    /// Whether to avoid the dense sublattice that a subfield makes.
    pub outer: bool,
    /// Whether to keep every small norm, since the least ones may all hold primes outside the base.
    pub thorough: bool,
}

/// Short vectors of one lattice, with guesses of their norms.
pub(crate) struct Harvest {
    degree: usize,
    /// The reduced basis of the lattice, in terms of the frame.
    change: Vec<i64>,
    coefficients: Vec<i32>,
    /// A norm, less the probe's prime, and the number of its vector.
    pub norms: Vec<(u128, u32)>,
}

impl Frame {
    /// The frame of an ideal of this `norm`, from embeddings scaled by `2^places`.
    pub fn new(embeddings: &Matrix, places: u32, real_count: usize, norm: &Integer) -> Self {
        let (degree, top) = (embeddings.len(), largest_bits(embeddings));
        let cut = |x: &Integer| (Integer::from(x << BITS) >> top).to_i128_wrapping();
        let fixed: Vec<i128> = embeddings.iter().flatten().map(cut).collect();
        let floats = fixed.iter().map(|&x| x as f64 / 2f64.powi(BITS as i32));
        let floats = DMatrix::from_iterator(degree, degree, floats);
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
        }
    }

    /// Reduces the probe's lattice and lists the short vectors of least norm.
    pub fn harvest(&self, probe: Probe) -> Harvest {
        let n = self.degree;
        let mut harvest = Harvest {
            degree: n,
            change: Vec::new(),
            coefficients: Vec::new(),
            norms: Vec::new(),
        };
        let (start, index) = self.sublattice(probe.primes);
        let weights = self.weights(probe, index);
        let mut vectors = DMatrix::zeros(n, n);
        for (mut vector, terms) in vectors.column_iter_mut().zip(&start) {
            for &(k, x) in terms {
                vector.axpy(x as f64, &self.floats.column(k), 1.0);
            }
            vector.component_mul_assign(&weights);
        }
        let mut basis = FloatBasis::new(n, n, |i, j| vectors[(j, i)]);
        if !basis.reduce() || (0..n).any(|i| basis.coefficients(i).iter().any(|x| x.abs() > 1e9)) {
            return harvest;
        }
        harvest.change = vec![0; n * n];
        for (i, row) in harvest.change.chunks_mut(n).enumerate() {
            for (&factor, terms) in basis.coefficients(i).iter().zip(&start) {
                terms.iter().for_each(|&(k, x)| row[k] += factor as i64 * x);
            }
        }

        let (count, kept) = (probe.count, probe.count / (1 + n / 4));
        let mut rough: Vec<(f64, u32)> = Vec::with_capacity(2 * count);
        basis.short_vectors(count, probe.outer, |coefficients, vector| {
            let (real, rest) = vector.split_at(self.real_count);
            let complex: f64 = rest
                .chunks_exact(2)
                .map(|z| z[0] * z[0] + z[1] * z[1])
                .product();
            rough.push((
                (complex * real.iter().product::<f64>()).abs(),
                rough.len() as u32,
            ));
            harvest.coefficients.extend_from_slice(coefficients);
        });
        let is_small = |&&(norm, _): &&(f64, u32)| probe.thorough && norm < 1e6;
        let kept = kept.max(rough.iter().filter(is_small).count());
        if rough.len() > kept {
            rough.select_nth_unstable_by(kept, |a, b| a.0.total_cmp(&b.0));
            rough.truncate(kept);
        }
        if kept < 200 {
            rough.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        }

        let mut exact = None;
        for (norm, number) in rough {
            let nearest = (norm + 0.5) as u64;
            let guess = if norm < 2e12 && nearest > 0 && (norm - nearest as f64).abs() < 0.01 {
                Some(u128::from(nearest))
            } else {
                let exact = exact.get_or_insert_with(|| {
                    Exact::new(self, &harvest.change, &basis, weights.as_slice(), index)
                });
                exact.norm(harvest.vector(number), self.real_count)
            };
            harvest.norms.extend(guess.map(|norm| (norm, number)));
        }
        harvest
    }

    /// A sparse basis of the multiples of `primes`, and its index.
    fn sublattice(&self, primes: [Option<&PrimeIdeal>; 2]) -> (Vec<Vec<(usize, i64)>>, u32) {
        let mut rows: Vec<_> = (0..self.degree).map(|i| vec![(i, 1)]).collect();
        let (mut residues, mut index) = (vec![0; self.degree], 1);
        for prime in primes.into_iter().flatten() {
            let p = i64::from(prime.characteristic());
            let terms = residues.iter_mut().zip(prime.residues());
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
            row.push((pivot, -(x * inverse % index)));
        }
        rows[pivot] = vec![(pivot, index)];
        (rows, index as u32)
    }

    /// Random weights for the coordinates, under which a product of coordinates is a norm over `index`.
    fn weights(&self, probe: Probe, index: u32) -> DVector<f64> {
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
        let shortfall = (self.skew - f64::from(index).ln() - 1.5) * (n - 1.0) / n;
        let usual = f64::from(probe.round + 1).sqrt() * 3.0 / n;
        let reach = usual + shortfall.max(0.0) * (0.5 + 0.6 * rng.f64()) / (high - mean + 0.05);
        let reach = reach.min(MOST_TWIST / (high - low + 0.05));
        let shift = (self.to_norm.log2() * std::f64::consts::LN_2 - f64::from(index).ln()) / n;
        DVector::from_vec(logs).apply_into(|x| *x = ((*x - mean) * reach + shift).exp())
    }

    /// Whether small sublattices would be dominated by one very short vector.
    pub fn is_skew(&self) -> bool {
        self.skew > 6.0
    }
}

/// The embeddings of a reduced sublattice, with all the digits that the frame has.
struct Exact {
    fixed: Vec<i128>,
    to_norm: Wide,
    sums: Vec<i128>,
}

impl Exact {
    fn new(frame: &Frame, change: &[i64], basis: &FloatBasis, weights: &[f64], index: u32) -> Self {
        let n = frame.degree;
        let mut fixed = vec![0i128; n * n];
        let mut exponent = 0;
        for (j, weight) in weights.iter().enumerate() {
            // The two parts of a complex place must share a scale.
            let other = if j < frame.real_count {
                j
            } else {
                frame.real_count + ((j - frame.real_count) ^ 1)
            };
            let size =
                |i: usize| basis.vector(i)[j].abs().max(basis.vector(i)[other].abs()) / weight;
            let room = ((0..n).map(size).fold(0.0, f64::max).log2() + 8.0).clamp(0.0, 100.0) as u32;
            exponent += i64::from(room) - i64::from(BITS);
            for (i, row) in change.chunks(n).enumerate() {
                // Only the sum need fit.
                let term = |(k, &x): (usize, &i64)| {
                    (frame.fixed[k * n + j] >> room).wrapping_mul(x.into())
                };
                fixed[i * n + j] = row.iter().enumerate().map(term).fold(0, i128::wrapping_add);
            }
        }
        Self {
            fixed,
            to_norm: frame
                .to_norm
                .times(Wide::reciprocal(&index.into(), exponent)),
            sums: vec![0; n],
        }
    }

    fn norm(&mut self, coefficients: &[i32], real_count: usize) -> Option<u128> {
        self.sums.fill(0);
        for (&x, row) in coefficients
            .iter()
            .zip(self.fixed.chunks(coefficients.len()))
            .filter(|&(&x, _)| x != 0)
        {
            self.sums
                .iter_mut()
                .zip(row)
                .for_each(|(sum, y)| *sum = sum.wrapping_add(y.wrapping_mul(x.into())));
        }
        let wide = |x: &i128| Wide::new(x.unsigned_abs(), 0);
        let square = |x: &i128| wide(x).times(wide(x));
        let (real, rest) = self.sums.split_at(real_count);
        let complex = rest
            .chunks_exact(2)
            .map(|z| square(&z[0]).plus(square(&z[1])));
        real.iter()
            .map(wide)
            .chain(complex)
            .fold(self.to_norm, Wide::times)
            .round()
    }
}

impl Harvest {
    fn vector(&self, number: u32) -> &[i32] {
        &self.coefficients[number as usize * self.degree..][..self.degree]
    }

    /// A vector in terms of the frame, with its first non-zero entry positive;
    /// `None` if it is a multiple of another, or too long.
    pub fn element(&self, number: u32) -> Option<Vec<i64>> {
        let mut element = vec![0i64; self.degree];
        for (&factor, row) in self
            .vector(number)
            .iter()
            .zip(self.change.chunks(self.degree))
        {
            for (x, y) in element.iter_mut().zip(row) {
                *x = x.checked_add(y.checked_mul(factor.into())?)?;
            }
        }
        let sign = element.iter().find(|&&x| x != 0)?.signum();
        element.iter_mut().for_each(|x| *x = x.wrapping_mul(sign));
        let content = element
            .iter()
            .fold(0, |gcd: u64, x| gcd.gcd(x.unsigned_abs()));
        (content == 1).then_some(element)
    }
}
