//! The `f64` vector operations under Gram–Schmidt, size reduction and enumeration.
//!
//! Their roundings steer which relations a proof records, so each has one fixed order of plain
//! products and sums. nalgebra's matrix product is never used: with `std` it fuses them on some
//! processors. `cargo bench -p lattice` measures the ratios given here.

use nalgebra::{DVectorView, DVectorViewMut};

/// `target −= factor·source`.
#[inline]
pub(crate) fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    DVectorViewMut::from(target).axpy(-factor, &DVectorView::from(source), 1.0);
}

/// The inner product. By hand: with nalgebra's, Gram–Schmidt takes 1.2 to 1.3 times as long at
/// lengths 13 and 23 (0.95 up to 5). It also sums in another order, and so rounds differently.
#[inline]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four sums, so that the compiler may use vector instructions.
    let ((a4, a1), (b4, b1)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in a4.iter().zip(b4) {
        sums = std::array::from_fn(|i| sums[i] + x[i] * y[i]);
    }
    let rest: f64 = a1.iter().zip(b1).map(|(x, y)| x * y).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}

/// `target = start + factor·step`, as far as the shortest goes. By hand: nalgebra's takes about
/// 1.15 times as long at lengths 3, 13 and 23, and the same between.
#[inline]
pub(crate) fn set_sum(target: &mut [f64], start: &[f64], factor: f64, step: &[f64]) {
    for ((new, old), b) in target.iter_mut().zip(start).zip(step) {
        *new = old + factor * b;
    }
}
