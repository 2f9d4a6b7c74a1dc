//! The stored runs, changed in ways that the promise allows and in ways that it does not.

use super::*;
use crate::compat::replay::first_difference;
use crate::compat::script::FORMATS;
use crate::compat::{STORED, script, transcript};
use crate::fixtures;

fn stored() -> Vec<Run> {
    transcript::read(&fixtures::read(STORED).unwrap()).unwrap()
}

fn find(runs: &[Run], words: &str, format: &str) -> Run {
    let command = format!("lrn {words} --format {format}");
    runs.iter()
        .find(|run| run.command == command)
        .unwrap()
        .clone()
}

fn keeps(old: &Run, new: &Run) -> bool {
    check(old, new, &Files::new()).is_ok()
}

#[track_caller]
fn replaced(run: &Run, from: &str, to: &str) -> Run {
    assert!(run.stdout.contains(from), "no {from:?} in {}", run.stdout);
    Run {
        stdout: run.stdout.replace(from, to),
        ..run.clone()
    }
}

#[test]
fn the_stored_runs_are_those_of_the_script() {
    let commands = script::small().into_iter().filter_map(|step| match step {
        script::Step::Run(command) => Some(command),
        _ => None,
    });
    assert!(commands.eq(stored().into_iter().map(|run| run.command)));
}

#[test]
fn an_answer_may_grow_stronger_and_not_weaker() {
    let runs = stored();
    for words in [
        "solve 2 43",
        "table --c1 2..3 --c2 41..47",
        "thue --input thue.txt",
    ] {
        for format in FORMATS {
            let strong = find(&runs, words, format);
            let weak = find(&runs, &format!("{words} --max-degree 3"), format);
            assert!(keeps(&weak, &strong), "{words} in {format}");
            let hidden = Run {
                exit: strong.exit,
                ..weak.clone()
            };
            assert!(!keeps(&strong, &weak) && !keeps(&strong, &hidden) && !keeps(&weak, &hidden));
        }
    }
}

#[test]
fn a_changed_lost_or_repeated_solution_breaks_it() {
    let runs = stored();
    for (words, number) in [
        ("table --input pairs.csv --timeout 600", "1429"),
        ("solve 1 1 --lambda 2 --cross-check --explain", "239"),
        ("points --input curves.txt", "-300"),
        (
            "points [1,0,1,-118,584] --generators [[13,29]] --method elliptic-log",
            "11433453531221",
        ),
    ] {
        for format in FORMATS {
            let old = find(&runs, words, format);
            let line = old
                .stdout
                .lines()
                .find(|line| line.contains(number))
                .unwrap();
            let line = format!("{line}\n");
            assert!(keeps(&old, &old), "{words} in {format}");
            for new in [
                replaced(&old, number, "77"),
                replaced(&old, &line, ""),
                replaced(&old, &line, &line.repeat(2)),
            ] {
                assert!(!keeps(&old, &new), "{}", new.stdout);
            }
        }
    }
}

#[test]
fn prose_and_new_keys_differ_only_in_bytes() {
    let runs = stored();
    for format in FORMATS {
        let old = find(&runs, "solve 2 43 --max-degree 3", format);
        let new = replaced(&old, "a Thue equation survives", "one form is left by");
        assert!(keeps(&old, &new) && first_difference(&old, &new).is_some());
        assert_eq!(first_difference(&old, &old), None);
    }
    let old = find(&runs, "solve 2 43", "json");
    assert!(keeps(&old, &replaced(&old, "{\"", "{\"new\":1,\"")));
    assert!(keeps(&old, &replaced(&old, "Case I", "a Lehmer sequence")));
}

#[test]
fn keys_columns_and_names_stay() {
    let runs = stored();
    for (words, format, from, to) in [
        ("solve 2 43", "json", "\"exponents\"", "\"steps\""),
        ("solve 2 43", "json", "\"c1\":\"2\"", "\"c1\":2"),
        ("solve 2 43 --max-degree 3", "json", "\"kind\"", "\"sort\""),
        (
            "thue --input thue.txt",
            "json",
            "\"trace\":\"6\"",
            "\"trace\":\"3\"",
        ),
        ("solve 2 43", "csv", "x,y", "y,x"),
        ("solve 2 43", "gp", "solutions =", "rows ="),
        ("thue --input thue.txt", "magma", "\n, ", "\n  "),
        ("thue --input thue.txt", "text", "Infinite", "Proved"),
        ("solve 2 43", "latex", "$x$ & $y$", "$y$ & $x$"),
    ] {
        let old = find(&runs, words, format);
        assert!(
            !keeps(&old, &replaced(&old, from, to)),
            "{from} in {format}"
        );
    }
}

#[test]
fn a_certificate_keeps_its_verdict() {
    let runs = stored();
    let old = runs
        .iter()
        .find(|run| run.command == "lrn verify open.json")
        .unwrap();
    assert!(keeps(old, old));
    assert!(!keeps(
        old,
        &Run {
            exit: COMPLETE,
            ..old.clone()
        }
    ));
    assert!(!keeps(old, &replaced(old, "1 incomplete", "0 incomplete")));
}

#[test]
fn a_journal_is_kept_and_used() {
    let runs = stored();
    let mut writers = runs
        .iter()
        .filter(|run| run.option("--journal") == Some("whole.journal"));
    let (files, resumed) = (&writers.next().unwrap().wrote, writers.next().unwrap());
    let whole = &files["whole.journal"];
    let line = |word| {
        whole
            .lines()
            .find(|line| line.contains(word))
            .unwrap()
            .to_owned()
            + "\n"
    };
    let keeps = |text: String| {
        let wrote = [("whole.journal".into(), text)].into();
        check(
            resumed,
            &Run {
                wrote,
                ..resumed.clone()
            },
            files,
        )
        .is_ok()
    };
    assert!(keeps(whole.clone() + &line("\"incomplete\"")));
    assert!(!keeps(whole.clone() + &line("\"proved\"")));
    assert!(!keeps(whole.replace(&line("\"proved\""), "")));
}
