//! Ctrl-C and SIGTERM.
#![cfg(target_os = "linux")]

use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::{Desk, ENDLESS, LRN, Running, wait_until};

/// Starts `lrn` with SIGINT as `disposition` says, and sends the signals once it is at work.
fn interrupt(desk: &Desk, disposition: &str, arguments: &str, signals: &str) -> Option<i32> {
    let mut command = Command::new("env");
    command
        .args([&format!("--{disposition}-signal=INT"), LRN])
        .args(format!("{arguments} {ENDLESS} --certificate proof").split(' '))
        .current_dir(desk.path(""))
        .stdout(Stdio::null())
        .stderr(std::fs::File::create(desk.path("errors")).unwrap());
    let mut run = Running(command.spawn().unwrap());
    wait_until(|| desk.path("proof.partial").exists());
    wait_until(|| !arguments.contains("--journal") || desk.read("run").lines().count() == 2);
    let id = run.0.id();
    desk.shell(&format!("for s in {signals}; do kill -$s {id}; done"));
    run.0.wait().unwrap().signal()
}

#[test]
fn a_signal_leaves_no_partial_file_and_says_how_to_resume() {
    for (signal, number) in [("INT", 2), ("TERM", 15)] {
        for (arguments, advice) in [
            ("solve 1 7", "--timeout"),
            ("table --input pairs", "with --journal FILE"),
            (
                "table --input pairs --journal run",
                "the same command resumes",
            ),
        ] {
            let desk = Desk::new();
            desk.write("pairs", "2 1\n1 7\n");
            desk.lrn("solve 2 1 --certificate proof").exits(0);
            let earlier = desk.read("proof");
            assert_eq!(interrupt(&desk, "default", arguments, signal), Some(number));
            assert!(
                desk.read("errors").contains(advice),
                "{}",
                desk.read("errors")
            );
            assert!(!desk.path("proof.partial").exists());
            assert_eq!(desk.read("proof"), earlier);
        }
    }
}

#[test]
fn a_background_job_still_ignores_ctrl_c() {
    assert_eq!(
        interrupt(&Desk::new(), "ignore", "solve 1 7", "INT TERM"),
        Some(15)
    );
}
