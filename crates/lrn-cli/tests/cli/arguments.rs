//! Options, messages and exit codes.

use serde_json::json;

use crate::Desk;

#[test]
fn options_reach_the_solver() {
    let desk = Desk::new();
    for (arguments, rows) in [
        ("2 1", "2,1,11,3,5\n"),
        ("1 2^2 --any-gcd", "1,4,2,2,3\n1,4,11,5,3\n"),
        ("1 2^2", "1,4,11,5,3\n"),
        ("1 3 --lambda 4", "1,3,37,7,3\n"),
        ("1 7 --n 15", "1,7,181,2,15\n"),
        ("1 -1 --n 3", "1,-1,3,2,3\n"),
        ("2 1 --base 3", "2,1,1,3,1\n2,1,2,3,2\n2,1,11,3,5\n"),
        ("2 7 --all-exponents", "2,7,19,9,3\n2,7,19,3,6\n"),
    ] {
        let ran = desk
            .lrn(&format!("solve {arguments} --format csv"))
            .exits(0);
        assert_eq!(ran.out, format!("c1,c2,x,y,n\n{rows}"), "{arguments}");
    }
}

#[test]
fn bad_input_is_named() {
    let desk = Desk::new();
    for (arguments, cause) in [
        ("solve 0 1", "C1 must be positive"),
        ("solve -2 1", "C1 must be positive"),
        ("solve 1 0", "C2"),
        ("solve 1 -1000000007", "discriminant"),
        ("solve 1 1E+20", "scientific notation"),
        ("solve 1 10^40+121", "limit"),
        ("solve 1 2 --n 2", "n must be"),
        ("solve 1 2 --n 3 --base 2", "cannot be used with"),
        ("solve 1 2 --lambda 0", "lambda"),
        ("solve 1 2 --timeout -1", "seconds"),
        ("solve 1 2 --timeout nan", "seconds"),
        ("solve 1 2 --threads 0", "--threads"),
        ("solve 1 --any", "no such option"),
        ("table --c1 1..2", "--c2"),
        ("table --c1 0..2 --c2 1", "C1 must be positive"),
        ("table --c1 3..2 --c2 1", "empty"),
        ("table --c1 1 --c2 1-80", "two dots"),
        ("table --c1 1..10^7 --c2 1..10^7", "at most 10^12"),
        ("table --c1 1 --c2 1 --shard 0/2", "count from 1"),
        ("table --c1 1 --c2 1 --shard 3/2", "from 1 to 2"),
        ("table --input absent.csv", "absent.csv"),
        ("table --c1 1 --c2 1 --journal .", "not a regular file"),
        ("merge absent.jsonl", "absent.jsonl"),
        ("thue x^3-y^2=1", "not homogeneous"),
        ("points [0,0]", "singular"),
        (
            "points [0,0,1,-1,0] --generators [[5,5]]",
            "not on the curve",
        ),
    ] {
        assert_eq!(desk.lrn(arguments).exits(2).says(cause).out, "");
    }
}

#[test]
fn a_broken_condition_is_named() {
    let desk = Desk::new();
    desk.lrn("solve 4 3 --n 3").exits(0).says("square factor");
    desk.lrn("solve 1 7 --n 3").exits(0).says("7 modulo 8");
    desk.lrn("solve 2 4")
        .exits(0)
        .says("common factor")
        .says("--any-gcd");
    let empty = desk.lrn("table --c1 1 --c2 7").exits(0).says("--all-pairs");
    assert!(!empty.out.contains("Proved"));
}

#[test]
fn a_pair_past_a_limit_does_not_end_a_table() {
    let desk = Desk::new();
    desk.write("pairs", "1 10^40+121\n2 1\n");
    let answers = desk
        .lrn("table --input pairs --format json")
        .exits(2)
        .says("limit")
        .json();
    assert_eq!(answers[0]["open"][0]["kind"], "refused");
    assert_eq!(
        [&answers[0]["status"], &answers[1]["status"]],
        ["incomplete", "proved"]
    );
}

#[test]
fn a_timeout_leaves_each_command_incomplete() {
    let desk = Desk::new();
    for command in [
        "solve 2 19",
        "table --c1 2 --c2 19",
        "thue x^3-2y^3=1",
        "points [0,0,1,-7,6]",
    ] {
        let answers = desk
            .lrn(&format!("{command} --timeout 0 --format json"))
            .exits(3)
            .json();
        assert_eq!(answers[0]["open"][0]["kind"], "timeout", "{command}");
    }
}

#[test]
fn the_key_x_holds_the_users_x() {
    let answers = Desk::new()
        .lrn("points x^2+2=y^3 --format json")
        .exits(0)
        .json();
    assert_eq!(
        answers[0]["solutions"],
        json!([{"x": "-5", "y": "3"}, {"x": "5", "y": "3"}])
    );
}

#[test]
fn logs_stay_off_standard_output() {
    let desk = Desk::new();
    let (quiet, verbose) = (
        desk.lrn("thue -x^3+2y^3=1"),
        desk.lrn("thue -v -x^3+2y^3=1"),
    );
    assert_eq!((&quiet.out, quiet.err.as_str()), (&verbose.out, ""));
    verbose.says("solve");
}

#[test]
fn the_examples_in_the_help_run() {
    let desk = Desk::new();
    let mut examples = 0;
    for command in ["", "solve", "thue", "points"] {
        let help = desk.lrn(&format!("{command} --help")).exits(0).out;
        for line in help
            .lines()
            .filter(|line| line.starts_with("  lrn ") && !line.contains("--input"))
        {
            desk.shell(line.trim().split("  ").next().unwrap()).exits(0);
            examples += 1;
        }
    }
    assert!(examples >= 15);
}

#[test]
fn bash_completes_an_option() {
    let script = "source <(lrn completions bash); COMP_WORDS=(lrn table --jo); COMP_CWORD=2; \
                  _lrn lrn --jo table; echo ${COMPREPLY[@]}";
    Desk::new().shell(script).prints("--journal");
}

#[test]
fn help_lists_what_is_obeyed_and_the_rest_is_accepted() {
    let desk = Desk::new();
    desk.lrn("table --c1 2 --c2 1 --journal run --certificate proof")
        .exits(0);
    let all = "--format --explain --certificate --threads --max-degree --max-exponent --timeout --verbose";
    let options =
        "--format text --explain --threads 1 --max-degree 9 --max-exponent 99 --timeout 99 -v";
    for (command, listed) in [
        ("solve 2 1", all),
        ("table --c1 2 --c2 1", all),
        ("thue x^3-2y^3=1", &all.replace("--max-exponent ", "")),
        (
            "points [0,0,1,-1,0]",
            "--format --explain --threads --timeout --verbose",
        ),
        ("merge run", "--format --explain"),
        ("verify proof", "--threads --timeout"),
        ("completions bash", ""),
    ] {
        let help = desk.lrn(&format!("{command} --help")).exits(0).out;
        let (help, _) = help.split_once("\nExample").unwrap();
        let is_listed = |option: &&str| {
            help.lines()
                .any(|line| line.get(6..).is_some_and(|line| line.starts_with(option)))
        };
        assert_eq!(
            all.split(' ')
                .filter(is_listed)
                .collect::<Vec<_>>()
                .join(" "),
            listed
        );
        desk.lrn(&format!("{command} {options}")).exits(0);
        desk.lrn(&format!("{options} {command}")).exits(0);
    }
    desk.lrn("--format csv solve 2 1").prints("2,1,11,3,5");
}
