//! Adding multiples of some rows to others, which is all the heavy work.

use super::field::{Field, STRIP, Word};
use crate::threads;
use arith::vectorised;
use arith::{Budget, Stopped};

/// Rows are padded with zeros to a multiple of this length.
pub const LANES: usize = 16;
/// The target rows in one job.
pub const BAND: usize = 64;

/// Target row i gains Σ factors[i][j]·sources[j].
pub struct Update<'a, W> {
    pub field: Field,
    pub targets: &'a mut [W],
    /// The length of each row, a positive multiple of [`LANES`].
    pub stride: usize,
    /// The sources are zero before this column, a multiple of [`LANES`].
    pub start: usize,
    /// A row for each target.
    pub factors: &'a [W],
    /// From 1 to [`DEPTH`](super::field::DEPTH) rows.
    pub sources: &'a [&'a [W]],
}

impl<W> Update<'_, W> {
    /// The number of products.
    pub fn work(&self) -> usize {
        self.factors.len() * (self.stride - self.start)
    }
}

/// The sum of multiples of strips, on any processor.
#[inline(always)]
pub fn sum_strips<'a, W: Word>(
    field: Field,
    terms: impl Iterator<Item = (W, &'a [W; STRIP])>,
) -> [W; STRIP] {
    let (mut sums, mut out) = ([W::ZERO.widen(); STRIP], [W::ZERO; STRIP]);
    field.accumulate(
        terms.map(|(factor, row)| (factor, &row[..])),
        &mut sums,
        &mut out,
    );
    out
}

/// Carries out an update in code that the compiler vectorises for any processor.
pub fn portable<W: Word>(update: Update<W>, budget: &Budget) -> Result<(), Stopped> {
    let (work, depth) = (update.work(), update.sources.len());
    let bands = update.targets.chunks_mut(BAND * update.stride);
    let jobs = bands.zip(update.factors.chunks(BAND * depth));
    threads::for_each(jobs, work, |(), (band, factors)| {
        vectorised(
            #[inline(always)]
            || {
                for column in (update.start..update.stride).step_by(LANES) {
                    let rows = band.chunks_mut(update.stride);
                    for (row, factors) in rows.zip(factors.chunks(depth)) {
                        let out = &mut row[column..][..LANES];
                        let mut sums: [_; LANES] = std::array::from_fn(|i| out[i].widen());
                        let terms = factors.iter().zip(update.sources);
                        let terms = terms.map(|(&factor, source)| (factor, &source[column..]));
                        update.field.accumulate(terms, &mut sums, out);
                    }
                }
            },
        );
        budget.check()
    })
}

#[cfg(test)]
mod tests {
    use super::super::field::DEPTH;
    use super::*;

    /// Compares both routes with plain arithmetic. Entries of p − 1 make the largest sums.
    fn check<W: Word>(p: u32, mut entry: impl FnMut() -> u32) {
        let (field, budget) = (Field::new(p), Budget::default());
        let mut words = |count| Vec::from_iter((0..count).map(|_| W::new(entry())));
        let product = |a: W, b: W| u128::from(a.get()) * u128::from(b.get());
        let residue = |sum: u128| W::new((sum % u128::from(p)) as u32);
        for (rows, depth, stride) in [(1, 1, 32), (7, DEPTH, 48), (BAND + 3, 5, 560)] {
            let (before, factors) = (words(rows * stride), words(rows * depth));
            let sources = words(depth * stride);
            let sources: Vec<_> = sources.chunks(stride).collect();
            let expected = Vec::from_iter((0..rows * stride).map(|at| {
                let term =
                    |k: usize| product(factors[at / stride * depth + k], sources[k][at % stride]);
                residue((0..depth).map(term).sum::<u128>() + u128::from(before[at].get()))
            }));
            for route in [W::update, portable] {
                let mut after = before.clone();
                let update = Update {
                    field,
                    targets: &mut after,
                    stride,
                    start: 0,
                    factors: &factors,
                    sources: &sources,
                };
                route(update, &budget).unwrap();
                assert_eq!(after, expected, "p = {p}");
            }
        }
        for count in [0, 1, DEPTH, 3 * DEPTH + 1] {
            let (factors, strips) = (words(count), words(count * STRIP));
            let terms = || factors.iter().copied().zip(strips.as_chunks::<STRIP>().0);
            let column = |j| residue(terms().map(|(a, strip)| product(a, strip[j])).sum());
            let expected: [W; STRIP] = std::array::from_fn(column);
            assert_eq!(W::sum_strips(field, terms()), expected, "p = {p}");
            assert_eq!(sum_strips(field, terms()), expected, "p = {p}");
        }
    }

    #[test]
    fn products_are_exact_on_every_route() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [5, 251, 2039, 4093] {
            check::<u16>(p, || p - 1);
            check::<u16>(p, || rng.u32(..p));
        }
        for p in [4099, 2_147_483_659, 4_294_967_291] {
            check::<u32>(p, || p - 1);
            check::<u32>(p, || rng.u32(..p));
        }
    }
}
