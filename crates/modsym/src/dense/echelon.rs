//! Kernels, by Gaussian elimination in blocks of rows.

use super::field::{DEPTH, Field, Word};
use super::matrix::Matrix;
use super::product::{LANES, Update};
use arith::vectorised;
use arith::word::inv_mod;
use arith::{Budget, Stopped};

/// The solutions v of M·v = 0.
pub struct Kernel<W> {
    /// Its columns are a basis.
    pub basis: Matrix<W>,
    /// The rows of the basis that form the identity matrix.
    pub free: Vec<usize>,
}

/// The first entry of a row that is not zero. It is 1, and alone in its column within its block.
#[derive(Clone, Copy)]
struct Pivot {
    row: usize,
    column: usize,
}

impl<W: Word> Matrix<W> {
    pub fn kernel(mut self, field: Field, budget: &Budget) -> Result<Kernel<W>, Stopped> {
        let (rows, columns, stride) = (self.rows(), self.columns(), self.stride);
        let elimination = Elimination {
            field,
            stride,
            budget,
        };
        let mut blocks = Vec::new();
        let mut is_free = vec![true; columns];
        for first in (0..rows).step_by(DEPTH) {
            if rows > DEPTH {
                budget.report("solving for modular symbols", first as u64, rows as u64)?;
            }
            let rest = &mut self.words[first * stride..];
            let (block, below) = rest.split_at_mut(DEPTH.min(rows - first) * stride);
            let pivots = elimination.reduce(block)?;
            elimination.clear(below, block, &pivots)?;
            for pivot in &pivots {
                is_free[pivot.column] = false;
            }
            blocks.push((first, pivots));
        }

        let free: Vec<_> = (0..columns).filter(|&j| is_free[j]).collect();
        let mut basis = Self::zero(columns, free.len());
        if free.is_empty() {
            return Ok(Kernel { basis, free });
        }
        for (i, &j) in free.iter().enumerate() {
            basis.row_mut(j)[i] = W::new(1);
        }
        // A block involves only its own pivots, later ones and the free columns.
        for (first, pivots) in blocks.iter().rev() {
            let left: Vec<_> = pivots.iter().map(|at| self.row(first + at.row)).collect();
            let start = pivots.iter().map(|at| at.column).min().unwrap_or(columns);
            let known = basis.combinations(&left, start, field, budget)?;
            for (i, pivot) in pivots.iter().enumerate() {
                for (x, &y) in basis.row_mut(pivot.column).iter_mut().zip(known.row(i)) {
                    *x = field.negative(y);
                }
            }
        }
        Ok(Kernel { basis, free })
    }
}

struct Elimination<'a> {
    field: Field,
    stride: usize,
    budget: &'a Budget,
}

impl Elimination<'_> {
    /// Brings a block to reduced echelon form, up to the order of its rows. Halving it leaves
    /// nearly all the work to products of matrices.
    fn reduce<W: Word>(&self, block: &mut [W]) -> Result<Vec<Pivot>, Stopped> {
        let half = block.len() / self.stride / 2;
        if half == 0 {
            return Ok(Vec::from_iter(self.normalise(block)));
        }
        let (top, bottom) = block.split_at_mut(half * self.stride);
        let mut pivots = self.reduce(top)?;
        self.clear(bottom, top, &pivots)?;
        let lower = self.reduce(bottom)?;
        self.clear(top, bottom, &lower)?;
        pivots.extend(lower.iter().map(|&pivot| Pivot {
            row: pivot.row + half,
            ..pivot
        }));
        Ok(pivots)
    }

    fn normalise<W: Word>(&self, row: &mut [W]) -> Option<Pivot> {
        let column = row.iter().position(|&x| x != W::ZERO)?;
        let inverse = inv_mod(row[column].get().into(), self.field.p.into()).expect("p is prime");
        let (inverse, field) = (W::new(inverse as u32), self.field);
        vectorised(
            #[inline(always)]
            || {
                for x in &mut row[column..] {
                    *x = W::reduce(W::add_product(W::ZERO.widen(), inverse, *x), field);
                }
            },
        );
        Some(Pivot { row: 0, column })
    }

    /// Makes the targets zero in the columns of a reduced block's pivots.
    fn clear<W: Word>(
        &self,
        targets: &mut [W],
        block: &[W],
        pivots: &[Pivot],
    ) -> Result<(), Stopped> {
        let first = pivots.iter().map(|pivot| pivot.column).min();
        let (Some(first), false) = (first, targets.is_empty()) else {
            return Ok(());
        };
        let row = |pivot: &Pivot| &block[pivot.row * self.stride..][..self.stride];
        let mut factors = Vec::with_capacity(targets.len() / self.stride * pivots.len());
        for target in targets.chunks(self.stride) {
            factors.extend(
                pivots
                    .iter()
                    .map(|at| self.field.negative(target[at.column])),
            );
        }
        let update = Update {
            field: self.field,
            targets,
            stride: self.stride,
            start: first - first % LANES,
            factors: &factors,
            sources: &pivots.iter().map(row).collect::<Vec<_>>(),
        };
        W::update(update, self.budget)
    }
}
