//! LLL on Gram–Schmidt data alone.
//!
//! A swap is a plane rotation, which loses no more digits than the vectors themselves would. So
//! no vector is touched, and no inner product taken, until the reduction ends.

use crate::vector::nearest;

/// Integers below this are exact in an `f64`, with room to spare.
const EXACT: f64 = (1u64 << 51) as f64;
/// A swap must shrink a squared length by this factor.
const LOVASZ: f64 = 0.98;
const LANES: usize = 4;

/// The state of a reduction.
#[derive(Clone, Debug)]
pub(crate) struct Lll {
    rank: usize,
    /// For each vector, two halves padded to whole blocks: its Gram–Schmidt coefficients with 1 on
    /// the diagonal, and its integer coefficients. So one loop is a whole row operation.
    rows: Vec<[f64; LANES]>,
    /// The squared lengths of the Gram–Schmidt vectors.
    pub squares: Vec<f64>,
    /// For each vector, at least the size of its integer coefficients.
    sizes: Vec<f64>,
}

impl Lll {
    /// The state of a basis that has not changed.
    pub fn new(rank: usize) -> Self {
        let half = rank.next_multiple_of(LANES);
        let mut rows = vec![[0.0; LANES]; rank * 2 * half / LANES];
        for i in 0..rank {
            let row = &mut rows.as_flattened_mut()[2 * half * i..];
            (row[i], row[half + i]) = (1.0, 1.0);
        }
        Self {
            rank,
            rows,
            squares: vec![0.0; rank],
            sizes: vec![1.0; rank],
        }
    }

    #[inline(always)]
    fn half(&self) -> usize {
        self.rank.next_multiple_of(LANES)
    }

    /// The Gram–Schmidt coefficients of vector `i` on the earlier ones.
    #[inline(always)]
    pub fn mu(&self, i: usize) -> &[f64] {
        &self.rows.as_flattened()[2 * self.half() * i..][..i]
    }

    #[inline(always)]
    pub fn set_mu(&mut self, i: usize, j: usize, mu: f64) {
        let position = 2 * self.half() * i + j;
        self.rows.as_flattened_mut()[position] = mu;
    }

    #[inline(always)]
    pub fn coefficients(&self, i: usize) -> &[f64] {
        &self.rows.as_flattened()[self.half() * (2 * i + 1)..][..self.rank]
    }

    #[inline(always)]
    fn size(&self, i: usize) -> f64 {
        let larger = |most: f64, x: &f64| if x.abs() > most { x.abs() } else { most };
        self.coefficients(i).iter().fold(0.0, larger)
    }

    #[inline(always)]
    pub fn largest_coefficient(&self) -> f64 {
        (0..self.rank).map(|i| self.size(i)).fold(0.0, f64::max)
    }

    /// Reduces. Returns `false` if it had to stop first.
    #[inline(always)]
    pub fn run(&mut self) -> bool {
        // Short rows get loops of a known length.
        match 2 * self.rank.div_ceil(LANES) {
            2 => self.run_with(2),
            4 => self.run_with(4),
            blocks => self.run_with(blocks),
        }
    }

    #[inline(always)]
    fn run_with(&mut self, blocks: usize) -> bool {
        let mut k = 1;
        for _ in 0..1000 + 200 * self.rank * self.rank {
            if k >= self.rank {
                return true;
            }
            let Some(multiplier) = self.size_reduce(k, k - 1, blocks) else {
                return false;
            };
            let mu = self.rows.as_flattened()[k * blocks * LANES + k - 1];
            let joined = self.squares[k] + mu * mu * self.squares[k - 1];
            let swaps = joined < LOVASZ * self.squares[k - 1];
            // A row that is about to move needs no more, unless it has grown.
            if !swaps || multiplier > 1.0 {
                for j in (0..k - 1).rev() {
                    if self.size_reduce(k, j, blocks).is_none() {
                        return false;
                    }
                }
            }
            if swaps {
                self.swap(k, mu, joined, blocks);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        false
    }

    /// Reduces row `k` by row `j`. Returns the size of the multiplier, or `None` before a step that
    /// might be inexact.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize, blocks: usize) -> Option<f64> {
        let mu = self.rows.as_flattened()[k * blocks * LANES + j];
        if mu.abs() <= 0.51 {
            return Some(0.0);
        }
        let q = nearest(mu);
        let size = |sizes: &[f64]| Some(sizes[k] + q.abs() * sizes[j]).filter(|&size| size < EXACT);
        if size(&self.sizes).is_none() {
            (self.sizes[k], self.sizes[j]) = (self.size(k), self.size(j));
        }
        self.sizes[k] = size(&self.sizes)?;
        let (earlier, rest) = self.rows.split_at_mut(k * blocks);
        let other = &earlier[j * blocks..][..blocks];
        for (x, y) in rest[..blocks].iter_mut().zip(other) {
            *x = std::array::from_fn(|lane| x[lane] - q * y[lane]);
        }
        Some(q.abs())
    }

    /// Swaps rows `k − 1` and `k`. `joined` is the new squared length at `k − 1`.
    #[inline(always)]
    fn swap(&mut self, k: usize, mu: f64, joined: f64, blocks: usize) {
        let (upper, lower) = (self.squares[k - 1] / joined, self.squares[k] / joined);
        let new_mu = mu * upper;
        (self.squares[k - 1], self.squares[k]) = (joined, self.squares[k] * upper);
        self.sizes.swap(k - 1, k);
        let (earlier, rest) = self.rows[(k - 1) * blocks..].split_at_mut(blocks);
        let (own, later) = rest.split_at_mut(blocks);
        earlier.swap_with_slice(own);
        earlier.as_flattened_mut()[k - 1..=k].copy_from_slice(&[1.0, 0.0]);
        own.as_flattened_mut()[k - 1..=k].copy_from_slice(&[new_mu, 1.0]);
        for row in later.as_flattened_mut().chunks_exact_mut(blocks * LANES) {
            let (a, b) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (new_mu * a + lower * b, a - mu * b);
        }
    }
}
