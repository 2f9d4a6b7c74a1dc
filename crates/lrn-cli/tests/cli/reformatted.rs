//! Journals and certificates that another program has saved.

use serde_json::Value;

use crate::{Desk, repository, utf16};

const TABLE: &str = "table --c1 2 --c2 1..5 --format json --threads 1 --journal run";

fn stored(name: &str) -> String {
    std::fs::read_to_string(repository("fixtures").join(name))
        .unwrap()
        .replace('\r', "")
}

/// The same objects in other layouts and encodings. A `Value` sorts its keys.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let objects: Vec<Value> = text
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let indented: String = objects
        .iter()
        .map(|object| format!("{object:#}\n"))
        .collect();
    let windows = format!("\u{feff}{}", indented.replace('\n', "\r\n"));
    let array = Value::Array(objects);
    vec![
        utf16(&windows, u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        windows.into(),
        indented.into(),
        text.replace("\":", "\": ").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "").into(),
        format!("{array:#}\n").into(),
        array.to_string().into(),
    ]
}

#[test]
fn a_reformatted_journal_merges_and_resumes() {
    let (desk, journal) = (Desk::new(), stored("journal-v1.jsonl"));
    desk.write("run", &journal);
    let whole = desk.lrn(TABLE).exits(0).out;
    let unfinished = &journal[..=journal.trim_end().rfind('\n').unwrap()];
    for (all, part) in variants(&journal).into_iter().zip(variants(unfinished)) {
        desk.write("all", &all);
        desk.write("run", part);
        assert_eq!(desk.lrn("merge all run --format json").exits(0).out, whole);
        assert_eq!(std::fs::read(desk.path("all")).unwrap(), all);
        desk.lrn(TABLE).exits(0).says("written again");
        let added = desk
            .read("run")
            .strip_prefix(unfinished)
            .map(|rest| rest.lines().count());
        assert_eq!(added, Some(1));
        assert_eq!(desk.lrn(TABLE).exits(0).err, "");
        assert_eq!(desk.names(), ["all", "run"]);
    }
}

#[test]
fn every_key_of_a_journal_survives_reformatting() {
    let desk = Desk::new();
    desk.write("pairs", "1 7\n1 3\n1 7\n");
    for options in [
        "--lambda 4 --explain --cross-check --n 3",
        "--base 2 --timeout 99",
        "--max-degree 3 --max-exponent 20",
    ] {
        desk.write("run", "");
        let table =
            format!("table --input pairs --format json --shard 1/2 --journal run {options}");
        let (first, journal) = (desk.lrn(&table).out, desk.read("run"));
        desk.write("run", &variants(&journal)[0]);
        assert_eq!((desk.lrn(&table).out, desk.read("run")), (first, journal));
    }
}

#[test]
fn damage_is_caught_in_any_layout() {
    let (desk, journal) = (Desk::new(), stored("journal-v1.jsonl"));
    let changed = [
        (r#""x":"11""#, r#""x":"12""#),
        (r#""last":"5""#, r#""last":"6""#),
    ];
    let mut files: Vec<_> = changed
        .iter()
        .flat_map(|(old, new)| variants(&journal.replacen(old, new, 1)))
        .collect();
    let indented = String::from_utf8(variants(&journal).swap_remove(4)).unwrap();
    files.extend([
        indented.replacen("\n}\n", "\n", 2).into(),
        indented
            .replace("\"position\": 2\n}", "\"position\": 2")
            .into(),
        indented[..indented.len() - 40].into(),
    ]);
    for file in files {
        desk.write("run", &file);
        desk.lrn(TABLE).exits(2).says("damaged at line");
        desk.lrn("merge run").exits(2).says("damaged at line");
        assert_eq!(std::fs::read(desk.path("run")).unwrap(), file);
    }
}

#[test]
fn a_reformatted_certificate_verifies_unless_it_is_changed() {
    let desk = Desk::new();
    desk.lrn("solve 2 19 --certificate proof").exits(0);
    let (proof, verified) = (desk.read("proof"), desk.lrn("verify proof").exits(0));
    let changed = variants(&proof.replace("\"1429\"", "\"1430\""));
    for (same, changed) in variants(&proof).into_iter().zip(changed) {
        desk.write("proof", &same);
        assert_eq!(desk.lrn("verify proof"), verified);
        desk.write("proof", changed);
        desk.lrn("verify proof").exits(1).says("is not a solution");
        desk.write("proof", &same[..same.len() - 20]);
        desk.lrn("verify proof").exits(1).says("REJECTED");
    }
}
