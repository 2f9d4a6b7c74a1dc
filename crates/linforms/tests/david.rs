//! The bound must be at least the printed one, which is worked out here in `f64`.

use ball::Ball;
use linforms::Unmet;
use linforms::david::{Logarithms, Theorem};
use std::f64::consts::E;

fn number(n: i64) -> Ball {
    Ball::from_i64(n, 96)
}

fn theorem([c4, c6]: [i64; 2], heights: &[i64], size: i64) -> Result<Theorem, Unmet> {
    let heights: Vec<Ball> = heights.iter().map(|&height| number(height)).collect();
    let (heights, size) = (&heights[..], &number(size));
    Theorem::new(&c4.into(), &c6.into(), Logarithms { heights, size })
}

/// The larger log C of Magma's, which is written in the rank r = k − 1, and of Sage's.
fn log_constant(r: f64) -> f64 {
    let magma = 2.9f64.ln()
        + 6.0 * (r + 2.0) * 10f64.ln()
        + 2.0 * (r + 1.0).powi(2) * 4f64.ln()
        + (2.0 * r * r + 13.0 * r + 23.3) * (r + 2.0).ln();
    let k = r + 1.0;
    let sage = 2f64.ln()
        + (7.0 * k + 8.0) * 10f64.ln()
        + 2.0 * k * k * (2.0 / E).ln()
        + (4.0 * k * k + 10.0 * k) * (k + 1.0).ln();
    magma.max(sage)
}

#[test]
fn the_bound_is_the_printed_one() {
    // Invariants, with the exponential of h: here |c4|³ is the largest, then |Δ|, |c6| and 216.
    let curves = [
        ([48, -216], 110_592.0),
        ([0, -86_400], 4_320_000.0),
        ([0, -864], 864.0),
        ([1, -161], 216.0f64),
    ];
    for (invariants, size_of_curve) in curves {
        // Each of h, the size and the height is the largest in turn; the first B is too small.
        for (height, size, log_b) in [(1, 1, 1), (1, 90, 2), (70, 1, 500), (1, 1, 500)] {
            for rank in 1..14 {
                let mut heights = vec![0; rank];
                heights[rank / 2] = height;
                let ours = theorem(invariants, &heights, size).unwrap();
                let ours = ours.depth(&number(log_b)).ln().to_f64();

                let (h, r) = (size_of_curve.ln(), rank as f64);
                let log_v = h.max(height.max(size) as f64);
                let log_b = (log_b as f64).max(E * h).max(log_v);
                let printed = log_constant(r)
                    + (log_b + 1.0).ln()
                    + (r + 2.0) * (log_b.ln() + h + 1.0).ln()
                    + (r + 1.0) * log_v.ln();
                assert!(
                    (ours - printed).abs() < 1e-9,
                    "{invariants:?} {heights:?} {size}"
                );
            }
        }
    }
}

#[test]
fn the_curve_must_be_elliptic() {
    for invariants in [[0, 0], [16, 64], [1, 0], [48, 215]] {
        assert_eq!(theorem(invariants, &[1], 1).err(), Some(Unmet::NotElliptic));
    }
}
