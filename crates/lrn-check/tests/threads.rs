//! The number of threads changes nothing that a user sees.

use lrn_check::{Fault, Limit, verify_parallel};
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const STORED: [&str; 2] = [
    include_str!("../../../fixtures/certificate-v1.jsonl"),
    include_str!("../../../fixtures/certificate-v2.jsonl"),
];
const SLOW: &str = include_str!("../../../fixtures/slow-cycle.jsonl");

/// The statements, and then the report or the rejection.
fn printed(text: &str, threads: usize, limit: &Limit) -> Vec<String> {
    let mut lines = Vec::new();
    let each = |statement: &lrn_check::Statement| lines.push(statement.to_string());
    let verdict = verify_parallel(text.as_bytes(), threads.try_into().unwrap(), limit, each);
    lines.push(verdict.map_or_else(|e| format!("{:?} {e}", e.fault()), |r| r.to_string()));
    lines
}

/// A file with these statements.
fn file(statements: &[&str]) -> String {
    let (header, count) = (SLOW.lines().next().unwrap(), statements.len());
    let end = format!(r#"{{"end":{{"statements":"{count}"}}}}"#);
    format!("{header}\n{}\n{end}", statements.join("\n"))
}

/// A true statement, a false one, and one that takes very long.
fn statements() -> (&'static str, String, &'static str) {
    let good = STORED[0].lines().nth(2).unwrap();
    let bad = good.replace(r#""x":"134""#, r#""x":"135""#);
    (good, bad, SLOW.lines().nth(1).unwrap())
}

#[test]
fn the_output_is_the_same() {
    for text in STORED {
        let alone = printed(text, 1, &Limit::default());
        assert!(alone.last().unwrap().starts_with("Verified"));
        assert_eq!(printed(text, 5, &Limit::default()), alone);
    }
}

#[test]
fn the_first_failing_line_is_reported_and_ends_the_later_ones() {
    let (good, bad, slow) = statements();
    let text = file(&[good, good, &bad, slow, &bad, good, "{broken}"]);
    let alone = printed(&text, 1, &Limit::default());
    assert!(alone.len() == 3 && alone[2].starts_with("Step line 4: "));
    for threads in [2, 3, 16] {
        assert_eq!(printed(&text, threads, &Limit::default()), alone);
    }
}

#[test]
fn a_line_that_runs_out_of_time_comes_before_a_later_failure() {
    let (_, bad, slow) = statements();
    let limit = Limit::default().with_timeout(Duration::from_millis(200));
    let lines = printed(&file(&[slow, &bad, slow]), 3, &limit);
    assert!(
        lines.len() == 1 && lines[0].starts_with("Timeout"),
        "{lines:?}"
    );
}

#[test]
fn a_flag_stops_every_worker() {
    let ((good, _, slow), flag) = (statements(), Arc::new(AtomicBool::new(false)));
    let (text, limit) = (
        file(&[good, slow, slow]),
        Limit::default().with_cancel(flag.clone()),
    );
    let raise = |_: &_| flag.store(true, Ordering::Relaxed);
    let stop = verify_parallel(text.as_bytes(), 3.try_into().unwrap(), &limit, raise);
    assert_eq!(stop.unwrap_err().fault(), Fault::Timeout);
}

#[test]
fn the_program_takes_a_number_of_threads() {
    let run = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrn-check"));
        command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures"));
        let arguments = arguments.split_whitespace();
        let ran = command
            .arg("certificate-v1.jsonl")
            .args(arguments)
            .output()
            .unwrap();
        (ran.status.code(), ran.stdout)
    };
    let usual = run("");
    assert_eq!(usual.0, Some(3));
    for good in ["--threads 1", "--threads=1024"] {
        assert_eq!(run(good), usual);
    }
    for bad in [
        "--threads",
        "--threads 0",
        "--threads=1025",
        "--threads two",
    ] {
        assert_eq!(run(bad), (Some(2), Vec::new()));
    }
}
