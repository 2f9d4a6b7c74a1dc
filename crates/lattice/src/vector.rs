//! The `f64` vector operations under Gram–Schmidt, size reduction and enumeration.
//!
//! Their roundings steer which relations a proof records, so each has one fixed order of plain
//! products and sums, whichever instructions carry it out. They are loops by hand so that they
//! inline into code for those instructions. `cargo bench -p lattice` times nalgebra's beside them.

/// The nearest integer to `x`, for `|x| < 2^51`, without a call into libm.
#[inline(always)]
pub(crate) fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

/// `target −= factor·source`, as far as the shorter goes.
#[inline(always)]
pub(crate) fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    for (x, y) in target.iter_mut().zip(source) {
        *x -= factor * y;
    }
}

/// The inner product.
#[inline(always)]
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

/// `target = start + factor·step`, as far as the shortest goes.
#[inline(always)]
pub(crate) fn set_sum(target: &mut [f64], start: &[f64], factor: f64, step: &[f64]) {
    for ((new, old), b) in target.iter_mut().zip(start).zip(step) {
        *new = old + factor * b;
    }
}
