//! The bound must be at least the printed one, which is worked out here in `f64`.

use ball::Mag;
use linforms::Unmet;
use linforms::matveev::Corollary;
use std::f64::consts::{E, PI};

/// The corollary as printed, with the least `A` that serves every principal logarithm.
fn printed(kappa: f64, d: f64, heights: &[f64], b: f64) -> f64 {
    let t = heights.len() as f64;
    let first = (E * t / 2.0).powf(kappa) / kappa * 30f64.powf(t + 3.0) * t.powf(3.5);
    let sizes: f64 = heights.iter().map(|h| (d * h).hypot(PI)).product();
    first * d * d * sizes * (E * d).ln() * (E * b).ln()
}

/// The rounder form that the documentation states, and on which checkers rely.
fn stated(d: f64, heights: &[f64], b: f64) -> f64 {
    let t = heights.len() as f64;
    let sizes: f64 = heights.iter().map(|h| d * h + 4.0).product();
    t.powi(6) * 30f64.powf(t + 3.0) * d * d * (E * d).ln() * sizes * (E * b).ln()
}

#[test]
fn the_bound_is_the_stated_one_and_at_least_the_printed_one() {
    let lists: [&[u32]; 5] = [&[0, 0], &[900, 700], &[0, 1, 50], &[3, 0, 8, 1], &[2; 14]];
    for heights in lists {
        let floats: Vec<f64> = heights.iter().map(|&h| h.into()).collect();
        let heights: Vec<Mag> = heights.iter().map(|&h| Mag::from_u32(h)).collect();
        for (d, b) in [(1, 1), (1, 1000), (2, 3), (6, 1), (1716, u32::MAX)] {
            let ours = Corollary::new(d, &heights).unwrap();
            let depth = ours.depth(Mag::from_u32(b)).to_f64();
            let (d, b) = (f64::from(d), f64::from(b));
            for kappa in [1.0, 2.0] {
                assert!(depth > printed(kappa, d, &floats, b), "{floats:?} {d} {b}");
            }
            let ratios = [
                depth / stated(d, &floats, b),
                ours.constant().to_f64() / stated(d, &floats, 1.0),
            ];
            // Each of the two logarithms is rounded up to a multiple of ln 2.
            for ratio in ratios {
                assert!(
                    (1.0 - 1e-14..2.0).contains(&ratio),
                    "{floats:?} {d} {b}: {ratio}"
                );
            }
        }
    }
}

#[test]
fn the_hypotheses_are_checked() {
    let unmet = |degree, count| Corollary::new(degree, &vec![Mag::ONE; count]).err();
    assert_eq!(unmet(0, 3), Some(Unmet::Degree));
    assert_eq!(unmet(1, 1), Some(Unmet::TooFewLogarithms { least: 2 }));
    let unbounded = Corollary::new(1, &[Mag::ONE, Mag::INFINITY]).unwrap();
    assert!(!unbounded.depth(Mag::ONE).is_finite());
}
