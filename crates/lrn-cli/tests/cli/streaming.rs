//! Rows stream out in order, and a slow pair holds up nothing else.

use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

use crate::{Desk, ENDLESS, Running, quick_pairs, wait_until};

#[test]
fn rows_appear_while_a_slow_pair_runs_and_later_pairs_are_solved() {
    let desk = Desk::new();
    desk.write("pairs", quick_pairs(3) + "1 7\n" + &quick_pairs(1500));
    let mut command = desk.command(&format!(
        "table --input pairs {ENDLESS} --threads 2 --journal run --format json"
    ));
    let out = std::fs::File::create(desk.path("out")).unwrap();
    let _run = Running(command.stdout(out).spawn().unwrap());
    wait_until(|| desk.read("run").matches('\n').count() == 1 + 1503);
    wait_until(|| desk.read("out").matches('\n').count() == 3);
}

#[test]
fn answers_that_waited_come_out_in_order() {
    let desk = Desk::new();
    desk.write("quick", quick_pairs(1500));
    desk.write("pairs", "1 7\n".to_owned() + &quick_pairs(1500));
    let table = |file| {
        desk.lrn(&format!(
            "table --input {file} {ENDLESS} --timeout 3 --threads 3 --format json"
        ))
        .json()
    };
    let answers = table("pairs");
    assert_eq!(answers[0]["c2"], "7");
    assert_eq!(answers[1..], table("quick"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let desk = Desk::new();
    let mut command = desk.command("table --c1 2 --c2 1..10^9 --max-degree 3 --format json");
    let mut run = Running(
        command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    BufReader::new(run.0.stdout.take().unwrap())
        .read_line(&mut String::new())
        .unwrap();
    wait_until(|| run.0.try_wait().unwrap().is_some());
    let mut errors = String::new();
    run.0
        .stderr
        .take()
        .unwrap()
        .read_to_string(&mut errors)
        .unwrap();
    assert_eq!(errors, "");
    assert!(matches!(run.0.wait().unwrap().code(), Some(0 | 3)));
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_a_failure() {
    Desk::new()
        .shell("lrn solve 2 1 > /dev/full")
        .exits(1)
        .says("cannot write the results");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_a_bar_and_a_summary() {
    let desk = Desk::new();
    if !desk.has("script") {
        return;
    }
    desk.write("pairs", "2 1\n1 7\n");
    let command =
        format!("stty cols 100 rows 24; lrn table --input pairs {ENDLESS} --timeout 3 > out");
    let screen = desk
        .shell(&format!("TERM=xterm script -qec '{command}' /dev/null"))
        .exits(3);
    screen
        .prints("1/2 pairs")
        .prints("slowest running: (1, 7)")
        .prints("1 proved, 1 open (");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_sees_how_far_a_single_solve_is() {
    let desk = Desk::new();
    if !desk.has("script") {
        return;
    }
    let command = format!("stty cols 100 rows 24; lrn solve 1 7 {ENDLESS} --timeout 3 > out");
    desk.shell(&format!("TERM=xterm script -qec '{command}' /dev/null"))
        .prints("exponents sieved ")
        .prints("solving (1, 7) for");
}
