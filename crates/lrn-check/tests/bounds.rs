//! The stored certificate of version 2, which has bounds on the exponent and packed sweeps.

use lrn_check::{Status, Theorem};

const STORED: &str = include_str!("../../../fixtures/certificate-v2.jsonl");

#[test]
fn version_two_verifies() {
    let mut printed = String::new();
    let each = |statement: &lrn_check::Statement| printed += &format!("{statement}\n");
    let report = lrn_check::verify(STORED.as_bytes(), each).unwrap();
    assert_eq!(report.count(Status::Incomplete), 3);
    let range = "open: prime n with 2000 < n <= 52315854, where 2 divides y\n";
    assert!(printed.contains(range), "{printed}");
    assert!(report.theorems().any(|used| used == Theorem::Laurent));
}

/// Some changes leave a valid proof, so not all are rejected.
#[test]
fn corrupt_witnesses_cause_no_panic() {
    let lines: Vec<_> = STORED.lines().collect();
    let start = lines[2].find("exponent_bound").unwrap();
    let end = start + lines[2][start..].find("open_above").unwrap();
    let pieces: Vec<_> = lines[2][start..end].split('"').collect();
    let (mut tried, mut rejected) = (0, 0);
    let values = ["0", "1", "-7", "4294967296", &"9".repeat(150)];
    for (i, _) in pieces
        .iter()
        .enumerate()
        .filter(|(_, x)| x.parse::<u64>().is_ok())
    {
        let mut changed = pieces.clone();
        changed[i] = values[tried % values.len()];
        let line = [&lines[2][..start], &changed.join("\""), &lines[2][end..]].concat();
        let text = [lines[0], &line, r#"{"end":{"statements":"1"}}"#].join("\n");
        tried += 1;
        rejected += usize::from(lrn_check::verify(text.as_bytes(), |_| {}).is_err());
    }
    assert!(
        tried > 50 && rejected * 10 > tried * 9,
        "{rejected} of {tried}"
    );
}

/// In x² + 7 nothing is open but the primes above the sweep.
#[test]
fn a_short_sweep_is_not_a_proof() {
    let open = r#""open":[{"primes_between":["2000","52315854"]}]"#;
    let proved = STORED
        .replacen(open, r#""open":[]"#, 1)
        .replacen("incomplete", "proved", 1)
        .replacen(r#""open_above":"2000""#, r#""open_above":null"#, 1);
    let rejection = lrn_check::verify(proved.as_bytes(), |_| {}).unwrap_err();
    let words = "does not cover prime n with 2002 < n <= 52315854";
    assert!(rejection.to_string().contains(words), "{rejection}");
}
