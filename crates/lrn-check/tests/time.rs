//! The time limit, in the library and the program.

use lrn_check::{Fault, verify, verify_within};
use std::io::{BufReader, Read};
use std::process::Command;
use std::time::Duration;

const STORED: &str = include_str!("../../../fixtures/certificate-v1.jsonl");
const SLOW: [&str; 2] = [
    include_str!("../../../fixtures/slow-cycle.jsonl"),
    include_str!("../../../fixtures/slow-precision.jsonl"),
];
const MOMENT: Duration = Duration::from_millis(50);

#[test]
fn a_slow_statement_is_left_in_the_middle() {
    for slow in SLOW {
        let stop =
            verify_within(slow.as_bytes(), MOMENT, |_| panic!("it was finished")).unwrap_err();
        assert_eq!(stop.fault(), Fault::Timeout, "{stop}");
        assert!(verify(STORED.as_bytes(), |_| {}).is_ok());
    }
}

#[test]
fn reading_counts_too() {
    let endless = BufReader::new(STORED.as_bytes()[..100].chain(std::io::repeat(b' ')));
    let stop = verify_within(endless, MOMENT, |_| {}).unwrap_err();
    assert_eq!(stop.fault(), Fault::Timeout, "{stop}");
}

#[test]
fn the_program_has_a_status_for_it() {
    for (arguments, status, words) in [
        ("--timeout 0.05 slow-cycle.jsonl", 4, "UNDECIDED"),
        ("slow-precision.jsonl --timeout=0.05", 4, "UNDECIDED"),
        ("--timeout 0.05 absent slow-cycle.jsonl", 1, "REJECTED"),
        ("--timeout 1000 certificate-v1.jsonl", 3, ""),
        ("--timeout -1 certificate-v1.jsonl", 2, "seconds"),
        ("certificate-v1.jsonl --timeout", 2, "seconds"),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrn-check"));
        command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures"));
        let ran = command.args(arguments.split(' ')).output().unwrap();
        assert_eq!(ran.status.code(), Some(status), "{arguments}");
        assert!(String::from_utf8_lossy(&ran.stderr).contains(words));
    }
}
