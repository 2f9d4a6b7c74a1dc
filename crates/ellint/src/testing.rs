//! Seeded curves for the tests.

use crate::model::Model;
use crate::{Curve, Integer};
use fastrand::Rng;

pub(crate) fn model(text: &str) -> Model {
    text.parse::<Curve>().unwrap().model()
}

/// A random curve through a random integral point, and the point's x.
pub(crate) fn planted(rng: &mut Rng, size: i64) -> (Curve, Integer) {
    loop {
        let [a1, a2, a3] = [(); 3].map(|()| rng.i64(-1..=1));
        let [a4, x, y] = [size * size, size, size].map(|most| rng.i64(-most..=most));
        let a6 = y * (y + a1 * x + a3) - ((x + a2) * x + a4) * x;
        if let Ok(curve) = Curve::new([a1, a2, a3, a4, a6]) {
            return (curve, x.into());
        }
    }
}

/// Minimal models, each with its line of `fixtures/curve-ranks.jsonl`.
pub(crate) fn stored_ranks() -> impl Iterator<Item = (Model, serde_json::Value)> {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../fixtures/curve-ranks.jsonl"
    );
    let read = |line: &str| {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        (model(case["input"].as_str().unwrap()), case)
    };
    let cases: Vec<_> = std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .map(read)
        .collect();
    cases.into_iter()
}
