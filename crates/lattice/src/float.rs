//! LLL in `f64`, with the change of basis kept exactly.

use crate::vector::{dot, subtract};

/// Integers below this are exact in an `f64`, with room to spare.
const EXACT: f64 = (1u64 << 51) as f64;

/// A basis in floating point, and the integer matrix that leads to it from the one first given.
#[derive(Clone, Debug)]
pub struct FloatBasis {
    pub(crate) rank: usize,
    /// The columns that count towards length.
    pub(crate) width: usize,
    /// The length of a row, which ends with its `rank` coefficients.
    stride: usize,
    rows: Vec<f64>,
    /// The Gram–Schmidt coefficients, `rank` to a row.
    pub(crate) mu: Vec<f64>,
    /// The squared lengths of the Gram–Schmidt vectors.
    pub(crate) squares: Vec<f64>,
}

/// The nearest integer to `x`, for `|x| < 2^51`, without a call into libm.
#[inline]
pub(crate) fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

impl FloatBasis {
    /// The basis whose `rank` rows of `width` columns have these entries.
    pub fn new(rank: usize, width: usize, entry: impl FnMut(usize, usize) -> f64) -> Self {
        Self::with_layout(rank, width, width, entry)
    }

    /// As [`Self::new`], but the coefficients count towards length too, which
    /// keeps them small and makes any rows independent.
    pub(crate) fn damped(
        rank: usize,
        width: usize,
        entry: impl FnMut(usize, usize) -> f64,
    ) -> Self {
        Self::with_layout(rank, width, width + rank, entry)
    }

    fn with_layout(
        rank: usize,
        given: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> f64,
    ) -> Self {
        let stride = given + rank;
        let mut rows = vec![0.0; rank * stride];
        for (i, row) in rows.chunks_exact_mut(stride.max(1)).enumerate() {
            row[..given]
                .iter_mut()
                .enumerate()
                .for_each(|(j, x)| *x = entry(i, j));
            row[given + i] = 1.0;
        }
        Self {
            rank,
            width,
            stride,
            rows,
            mu: vec![0.0; rank * rank],
            squares: vec![0.0; rank],
        }
    }

    /// Row `i` of the present basis.
    #[inline]
    pub fn vector(&self, i: usize) -> &[f64] {
        &self.rows[i * self.stride..(i + 1) * self.stride - self.rank]
    }

    /// Row `i` in terms of the basis first given: integers below 2^52.
    #[inline]
    pub fn coefficients(&self, i: usize) -> &[f64] {
        &self.rows[(i + 1) * self.stride - self.rank..(i + 1) * self.stride]
    }

    /// Runs LLL. Returns `false` if precision ran out first; the change of basis
    /// is unimodular either way.
    pub fn reduce(&mut self) -> bool {
        let (rank, width, stride) = (self.rank, self.width, self.stride);
        let mut star = vec![0.0; rank * width];
        let mut steps_left = 1000 + 200 * rank * rank;
        let mut k = 0;
        while k < rank {
            if steps_left == 0 {
                return false;
            }
            steps_left -= 1;
            self.orthogonalise(k, &mut star);
            match self.size_reduce(k) {
                None => return false,
                // Cancellation spoilt the Gram–Schmidt vector.
                Some(largest) if largest > 4096.0 => continue,
                Some(_) => {}
            }
            if k > 0
                && self.squares[k]
                    < (0.98 - self.mu[k * rank + k - 1].powi(2)) * self.squares[k - 1]
            {
                let (before, after) = self.rows.split_at_mut(k * stride);
                before[(k - 1) * stride..].swap_with_slice(&mut after[..stride]);
                k -= 1;
            } else if self.squares[k] > 0.0 {
                k += 1;
            } else {
                return false;
            }
        }
        true
    }

    fn orthogonalise(&mut self, k: usize, star: &mut [f64]) {
        let width = self.width;
        let (earlier, rest) = star.split_at_mut(k * width);
        let own = &mut rest[..width];
        own.copy_from_slice(&self.rows[k * self.stride..][..width]);
        for (j, other) in earlier.chunks_exact(width).enumerate() {
            let mu = dot(own, other) / self.squares[j];
            self.mu[k * self.rank + j] = mu;
            subtract(own, mu, other);
        }
        self.squares[k] = dot(own, own);
    }

    /// Returns the largest multiplier used, or `None` before a step that might be inexact.
    fn size_reduce(&mut self, k: usize) -> Option<f64> {
        let (rank, stride) = (self.rank, self.stride);
        let (earlier, rest) = self.rows.split_at_mut(k * stride);
        let (earlier_mu, rest_mu) = self.mu.split_at_mut(k * rank);
        let (row, mu) = (&mut rest[..stride], &mut rest_mu[..k]);
        let square = |row: &[f64]| dot(&row[stride - rank..], &row[stride - rank..]);
        let (mut largest, mut size) = (0.0f64, None);
        for j in (0..k).rev() {
            if mu[j].abs() <= 0.51 {
                continue;
            }
            let (q, other) = (nearest(mu[j]), &earlier[j * stride..][..stride]);
            let size = size.get_or_insert_with(|| square(row).sqrt());
            *size += q.abs() * square(other).sqrt();
            if size.is_nan() || *size >= EXACT {
                return None;
            }
            subtract(row, q, other);
            subtract(&mut mu[..j], q, &earlier_mu[j * rank..][..j]);
            mu[j] -= q;
            largest = largest.max(q.abs());
        }
        Some(largest)
    }
}
