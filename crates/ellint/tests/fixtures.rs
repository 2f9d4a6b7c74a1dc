//! The curves of `fixtures/curves.jsonl` and `fixtures/curve-cliffs.jsonl`, by each method.

use ellint::{Curve, Method, Options, Point};
use serde_json::Value;

/// How many curves of the chosen kinds are proved, and how many there are. No list may differ.
fn run(method: Method, chosen: impl Fn(&str) -> bool) -> (usize, usize) {
    run_file("curves.jsonl", method, chosen)
}

fn run_file(name: &str, method: Method, chosen: impl Fn(&str) -> bool) -> (usize, usize) {
    let path = format!("{}/../../fixtures/{name}", env!("CARGO_MANIFEST_DIR"));
    let (mut proved, mut total) = (0, 0);
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        if !chosen(case["kind"].as_str().unwrap()) {
            continue;
        }
        let number = |value: &Value| value.as_str().unwrap().parse().unwrap();
        let point = |pair: &Value| Point {
            x: number(&pair[0]),
            y: number(&pair[1]),
        };
        let mut expected: Vec<_> = case["solutions"]
            .as_array()
            .unwrap()
            .iter()
            .map(point)
            .collect();
        expected.sort();

        let curve: Curve = case["input"].as_str().unwrap().parse().unwrap();
        let outcome = curve.integral_points(&Options::default().with_method(method));
        assert_eq!(outcome.points(), expected, "{curve}");
        assert!(method == Method::Auto || outcome.method().is_none_or(|used| used == method));
        let rank = outcome.proof().and_then(|proof| proof.rank());
        if let (Some(rank), Some(wanted)) = (rank, case["rank"].as_u64()) {
            assert_eq!(rank as u64, wanted, "{curve}");
        }
        proved += usize::from(outcome.is_proved());
        total += 1;
    }
    (proved, total)
}

#[test]
fn auto_proves_every_curve() {
    assert_eq!(run(Method::Auto, |_| true), (468, 468));
}

#[test]
fn thue_equations_prove_every_curve() {
    assert_eq!(run(Method::Thue, |_| true), (468, 468));
}

#[test]
fn elliptic_logarithms_prove_the_papers_curves() {
    assert_eq!(run(Method::EllipticLog, |kind| kind == "paper"), (262, 262));
}

#[test]
fn elliptic_logarithms_prove_the_other_curves_whose_rank_they_can_settle() {
    assert_eq!(run(Method::EllipticLog, |kind| kind != "paper"), (163, 206));
}

#[test]
fn auto_proves_curves_of_small_conductor_and_large_discriminant() {
    assert_eq!(
        run_file("curve-cliffs.jsonl", Method::Auto, |_| true),
        (37, 37)
    );
}
