//! Journals under killed processes, full disks and damage.

use std::process::Stdio;

use crate::{Desk, ENDLESS, PAPER, Running, quick_pairs, repository, wait_until};

const SMALL: &str = "table --c1 2..3 --c2 1..20 --format json";

fn whole_lines(text: &str) -> &str {
    &text[..text.rfind('\n').map_or(0, |end| end + 1)]
}

#[test]
fn a_killed_run_resumes_and_repeats_no_pair() {
    let desk = Desk::new();
    let command = "table --c1 1..10 --c2 1..400 --max-degree 4 --format json";
    let unbroken = desk.lrn(command);
    let journaled = format!("{command} --journal run");
    for signal in ["KILL", "INT", "TERM", "KILL"] {
        // Nobody reads the pipe, so the run cannot finish before the signal.
        let before = desk.read("run");
        let mut command = desk.command(&format!("{journaled} --threads 1"));
        let mut run = Running(command.stdout(Stdio::piped()).spawn().unwrap());
        let mut out = std::io::BufReader::new(run.0.stdout.take().unwrap());
        std::io::BufRead::lines(&mut out)
            .take(before.lines().count() + 1)
            .for_each(drop);
        desk.shell(&format!("kill -{signal} {}", run.0.id()))
            .exits(0);
        // A background job of a shell ignores SIGINT, and then ends at the closed pipe.
        drop(out);
        run.0.wait().unwrap();
        let after = desk.read("run");
        assert!(after.starts_with(whole_lines(&before)) && after.len() > before.len());
        assert!(after.lines().count() < unbroken.json().len());
    }
    assert_eq!(desk.lrn(&journaled), unbroken);
    assert_eq!(desk.read("run").lines().count(), unbroken.json().len() + 1);
}

#[test]
fn a_full_disk_is_reported_and_the_run_resumes() {
    let desk = Desk::new();
    let command = format!("{PAPER} --format csv --journal run");
    // The limit on a file's size makes writes fail part of the way through a line, as a full disk does.
    let full = desk.shell(&format!("trap '' XFSZ; ulimit -f 20; lrn {command}"));
    full.exits(1).says("cannot write to the journal");
    let kept = desk.read("run");
    assert_eq!(kept.len(), 20 * 1024);
    assert_eq!(desk.lrn(&command).exits(0).out, crate::paper_table());
    assert!(desk.read("run").starts_with(whole_lines(&kept)));
    assert_eq!(desk.read("run").lines().count(), 263);
}

#[test]
fn a_journal_cut_anywhere_resumes() {
    let desk = Desk::new();
    let command = format!("{SMALL} --threads 1 --journal run");
    let (unbroken, journal) = (desk.lrn(&command).exits(0), desk.read("run"));
    let header = journal.find('\n').unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let random = std::iter::repeat_with(|| rng.usize(..journal.len())).take(20);
    for cut in [
        0,
        3,
        15,
        16,
        header - 1,
        header,
        header + 1,
        journal.len() - 1,
    ]
    .into_iter()
    .chain(random)
    {
        desk.write("run", &journal[..cut]);
        assert_eq!(desk.lrn(&command), unbroken, "cut at {cut}");
        assert_eq!(desk.read("run"), journal, "cut at {cut}");
    }
}

#[test]
fn a_refused_journal_is_left_as_it_was() {
    let desk = Desk::new();
    desk.lrn(&format!("{SMALL} --threads 1 --journal run"))
        .exits(0);
    let journal = desk.read("run");
    let torn = format!("{journal}{{\"posi");
    for (contents, command, cause) in [
        (
            &journal.replacen(r#""x":"11""#, r#""x":"12""#, 1),
            SMALL,
            "damaged at line 2",
        ),
        (
            &journal.replacen("\"20\"", "\"21\"", 1),
            SMALL,
            "damaged at line 1",
        ),
        (&format!("{journal}garbage\n"), SMALL, "damaged"),
        (&journal.replacen(":1,", ":2,", 1), SMALL, "version 2"),
        (&"my notes".into(), SMALL, "not a journal"),
        (&torn, "table --c1 2..3 --c2 1..21", "other equations"),
        (&torn, &format!("{SMALL} --lambda 2"), "other equations"),
        (&torn, &format!("{SMALL} --any-gcd"), "other equations"),
        (&torn, &format!("{SMALL} --shard 1/2"), "other equations"),
    ] {
        desk.write("run", contents);
        assert_eq!(
            desk.lrn(&format!("{command} --journal run"))
                .exits(2)
                .says(cause)
                .out,
            ""
        );
        assert_eq!(desk.read("run"), *contents);
    }
}

#[test]
fn a_list_is_known_by_its_pairs() {
    let desk = Desk::new();
    let table = |pairs| {
        desk.write("pairs", pairs);
        desk.lrn("table --input pairs --journal run")
    };
    assert_eq!(table("2 1\n2 5\n").exits(0), table("C1;C2\r\n2;1\r\n2;5"));
    table("2 1\n2 7\n").exits(2).says("other equations");
}

#[test]
fn a_second_writer_is_refused() {
    let desk = Desk::new();
    desk.write("pairs", quick_pairs(1) + "1 7\n");
    let command = format!("table --input pairs {ENDLESS} --threads 1 --journal run");
    let _first = Running(
        desk.command(&command)
            .stdout(Stdio::null())
            .spawn()
            .unwrap(),
    );
    wait_until(|| desk.read("run").matches('\n').count() == 2);
    let before = desk.read("run");
    desk.lrn(&command).exits(1).says("in use");
    assert_eq!(desk.read("run"), before);
}

#[test]
fn higher_limits_redo_only_the_open_pairs() {
    for (low, high) in [
        ("--max-degree 2", "--max-degree 7"),
        ("--timeout 0", "--timeout 1000"),
        ("--timeout 0", ""),
    ] {
        let desk = Desk::new();
        let lrn = |limit| desk.lrn(&format!("{SMALL} --journal run {limit}"));
        let (first, stored) = (lrn(low).exits(3), desk.read("run"));
        assert_eq!((&lrn(low), &desk.read("run")), (&first, &stored));
        let open = first
            .json()
            .iter()
            .filter(|answer| answer["status"] != "proved")
            .count();
        let proved = lrn(high).exits(0);
        assert_eq!(proved, desk.lrn(SMALL));
        assert_eq!(
            desk.read("run")
                .strip_prefix(&stored)
                .unwrap()
                .lines()
                .count(),
            open
        );
        assert_eq!(lrn(low), proved);
    }
}

#[test]
fn a_resumed_run_prints_the_details_that_it_asks_for() {
    let desk = Desk::new();
    desk.lrn("table --c1 2..3 --c2 1..20 --journal run")
        .exits(0);
    for options in ["", "--explain", "", "--explain"] {
        assert_eq!(
            desk.lrn(&format!("{SMALL} {options} --journal run")),
            desk.lrn(&format!("{SMALL} {options}"))
        );
    }
}

#[test]
fn an_explicit_degree_is_compared_with_the_default_that_applied() {
    let desk = Desk::new();
    // The default limit in this field is 15, and a class of degree 19 holds a solution.
    let table = "table --c1 1 --c2 1572863 --all-pairs --lambda 3 --n 19 --journal run";
    for (limit, entries) in [
        ("", 1),
        ("", 1),
        ("--max-degree 15", 1),
        ("--max-degree 16", 2),
    ] {
        desk.lrn(&format!("{table} {limit}")).exits(3);
        assert_eq!(desk.read("run").lines().count(), 1 + entries, "{limit}");
    }
}

#[test]
fn a_journal_of_version_1_is_still_read() {
    let desk = Desk::new();
    let stored = std::fs::read_to_string(repository("fixtures/journal-v1.jsonl")).unwrap();
    for contents in [
        stored.clone(),
        format!("\u{feff}{}", stored.replace('\n', "\r\n")),
    ] {
        desk.write("run", &contents);
        let resumed = desk
            .lrn("table --c1 2 --c2 1..5 --journal run --format csv")
            .exits(0);
        assert_eq!(resumed.out, "c1,c2,x,y,n\n2,1,11,3,5\n2,5,13,7,3\n");
        assert_eq!(desk.read("run"), contents);
    }
}
