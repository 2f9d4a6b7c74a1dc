//! A basis in `f64`, with the change of basis kept exactly.

use crate::lll::Lll;
use crate::vector::{dot, subtract};

/// After coefficients grow by more than this, rounding may have misled the reduction.
const TRUSTED_GROWTH: f64 = 4096.0;
const MOST_PASSES: usize = 8;

/// A basis in floating point, and the integer matrix that leads to it from the one first given.
#[derive(Clone, Debug)]
pub struct FloatBasis {
    pub(crate) rank: usize,
    /// The columns given.
    pub(crate) width: usize,
    /// Whether the coefficients count towards length too.
    damped: bool,
    given: Vec<f64>,
    /// Each vector, followed by its `rank` coefficients.
    rows: Vec<f64>,
    pub(crate) lll: Lll,
}

impl FloatBasis {
    /// The basis whose `rank` rows of `width` columns have these entries.
    pub fn new(rank: usize, width: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut given = Vec::with_capacity(rank * width);
        let mut rows = vec![0.0; rank * (width + rank)];
        for (i, row) in rows.chunks_exact_mut((width + rank).max(1)).enumerate() {
            given.extend((0..width).map(|j| entry(i, j)));
            row[..width].copy_from_slice(&given[i * width..]);
            row[width + i] = 1.0;
        }
        Self {
            rank,
            width,
            damped: false,
            given,
            rows,
            lll: Lll::new(rank),
        }
    }

    /// As [`Self::new`], but the coefficients count towards length too, which
    /// keeps them small and makes any rows independent.
    pub(crate) fn damped(
        rank: usize,
        width: usize,
        entry: impl FnMut(usize, usize) -> f64,
    ) -> Self {
        Self {
            damped: true,
            ..Self::new(rank, width, entry)
        }
    }

    /// Row `i` of the present basis.
    #[inline]
    pub fn vector(&self, i: usize) -> &[f64] {
        &self.rows[i * (self.width + self.rank)..][..self.width]
    }

    /// Row `i` in terms of the basis first given: integers below 2^52.
    #[inline]
    pub fn coefficients(&self, i: usize) -> &[f64] {
        &self.rows[i * (self.width + self.rank) + self.width..][..self.rank]
    }

    /// Runs LLL. Returns `false` if precision ran out first; the change of basis
    /// is unimodular either way.
    pub fn reduce(&mut self) -> bool {
        arith::vectorised(
            #[inline(always)]
            || {
                let mut size = 1.0;
                for _ in 0..MOST_PASSES {
                    if !self.orthogonalise() {
                        return false;
                    }
                    let finished = self.lll.run();
                    self.follow();
                    let before = std::mem::replace(&mut size, self.lll.largest_coefficient());
                    // Damped rows grow with their coefficients, and so outweigh the rounding.
                    if !finished || self.damped || size <= TRUSTED_GROWTH * before {
                        return finished;
                    }
                }
                false
            },
        )
    }

    /// Gram–Schmidt on the present vectors. Says whether they look independent.
    #[inline(always)]
    fn orthogonalise(&mut self) -> bool {
        let stride = self.width + self.rank;
        let counted = if self.damped { stride } else { self.width };
        for k in 0..self.rank {
            // The vectors are computed again after the pass, so their room serves here.
            let (earlier, rest) = self.rows.split_at_mut(k * stride);
            let own = &mut rest[..counted];
            for (j, other) in earlier.chunks_exact(stride).enumerate() {
                let mu = dot(own, &other[..counted]) / self.lll.squares[j];
                subtract(own, mu, other);
                self.lll.set_mu(k, j, mu);
            }
            self.lll.squares[k] = dot(own, own);
        }
        let is_sound = |square: &f64| square.is_finite() && *square > 0.0;
        let independent = self.lll.squares.iter().all(is_sound);
        if !independent {
            self.follow();
        }
        independent
    }

    /// Sets the rows from the coefficients that the reduction has reached.
    #[inline(always)]
    fn follow(&mut self) {
        let stride = (self.width + self.rank).max(1);
        for (i, row) in self.rows.chunks_exact_mut(stride).enumerate() {
            let (vector, coefficients) = row.split_at_mut(self.width);
            coefficients.copy_from_slice(self.lll.coefficients(i));
            vector.fill(0.0);
            let given = self.given.chunks_exact(self.width.max(1));
            for (&factor, given) in coefficients.iter().zip(given) {
                if factor != 0.0 {
                    subtract(vector, -factor, given);
                }
            }
        }
    }
}
