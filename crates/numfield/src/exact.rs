//! Norms too long for an `f64`, from embeddings with all the digits that a frame has.
//! They are guesses: a relation is checked when it is kept.

use crate::frame::{BITS, Frame};
use crate::sums::Sum;
use crate::wide::Wide;
use lattice::FloatBasis;

/// The embeddings of a reduced sublattice, and of the listed vectors that were asked about.
pub(crate) struct Exact<'a> {
    degree: usize,
    real_count: usize,
    fixed: Vec<i128>,
    to_norm: Wide,
    /// The coefficients of the listed vectors.
    list: &'a [i32],
    /// For each of those, where `known` has it.
    starts: Vec<Option<u32>>,
    known: Vec<i128>,
}

impl<'a> Exact<'a> {
    /// `change` gives `basis`, of this `index` and under these `weights`, in terms of the frame.
    pub fn new(
        frame: &Frame,
        change: &[i64],
        (basis, weights, index): (&FloatBasis, &[f64], u32),
        list: &'a [i32],
    ) -> Self {
        let n = frame.degree;
        let mut fixed = vec![0i128; n * n];
        let mut exponent = 0;
        let mut column = Vec::with_capacity(n);
        for (j, weight) in weights.iter().enumerate() {
            // The two parts of a complex place must share a scale.
            let other = if j < frame.real_count {
                j
            } else {
                frame.real_count + ((j - frame.real_count) ^ 1)
            };
            let size = |i: usize| basis.vector(i)[j].abs().max(basis.vector(i)[other].abs());
            let largest = (0..n).map(size).fold(0.0, f64::max) / weight;
            let room = libm::ilogb(largest).saturating_add(8).clamp(0, 100);
            exponent += i64::from(room) - i64::from(BITS);
            column.clear();
            column.extend((0..n).map(|k| frame.fixed[k * n + j] >> room));
            for (i, row) in change.chunks(n).enumerate() {
                // Only the sum need fit.
                let terms = column.iter().zip(row);
                let terms = terms.map(|(y, &x)| y.wrapping_mul(x.into()));
                fixed[i * n + j] = terms.fold(0, i128::wrapping_add);
            }
        }
        Self {
            degree: n,
            real_count: frame.real_count,
            fixed,
            to_norm: frame
                .to_norm
                .times(Wide::reciprocal(&index.into(), exponent)),
            list,
            starts: vec![None; list.len() / n],
            known: Vec::new(),
        }
    }

    /// Where `known` has the embedding of a listed vector.
    fn start(&mut self, number: u32) -> usize {
        let n = self.degree;
        let compute = || {
            let start = self.known.len();
            self.known.resize(start + n, 0);
            let coefficients = &self.list[number as usize * n..][..n];
            for (&x, row) in coefficients.iter().zip(self.fixed.chunks_exact(n)) {
                let terms = self.known[start..].iter_mut().zip(row);
                match x {
                    0 => {}
                    1 => terms.for_each(|(sum, &y)| *sum = sum.wrapping_add(y)),
                    -1 => terms.for_each(|(sum, &y)| *sum = sum.wrapping_sub(y)),
                    _ => {
                        terms.for_each(|(sum, y)| *sum = sum.wrapping_add(y.wrapping_mul(x.into())))
                    }
                }
            }
            start as u32
        };
        *self.starts[number as usize].get_or_insert_with(compute) as usize
    }

    pub fn norm(&mut self, sum: Sum) -> Option<u128> {
        // The newer instructions count and shift bits several times faster.
        arith::vectorised(
            #[inline(always)]
            || self.multiply_out(sum),
        )
    }

    #[inline(always)]
    fn multiply_out(&mut self, sum: Sum) -> Option<u128> {
        let [first, second] = [sum.first, sum.second].map(|number| self.start(number));
        let [first, second] = [first, second].map(|start| &self.known[start..][..self.degree]);
        let sign = -i128::from(sum.subtract);
        // Two products, so that the processor can work on both at once.
        let mut products = (self.to_norm, Wide::new(1, 0));
        let mut real_square = None;
        for (j, (x, y)) in first.iter().zip(second).enumerate() {
            let part = Wide::new(
                x.wrapping_add((y ^ sign).wrapping_sub(sign)).unsigned_abs(),
                0,
            );
            let factor = if j < self.real_count {
                part
            } else if let Some(square) = real_square.take() {
                part.times(part).plus(square)
            } else {
                real_square = Some(part.times(part));
                continue;
            };
            products = (products.1, products.0.times(factor));
        }
        products.0.times(products.1).round()
    }
}
