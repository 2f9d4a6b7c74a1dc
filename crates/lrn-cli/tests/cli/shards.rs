//! Shards, `merge`, and the recipes for clusters.

use crate::{Desk, PAPER, paper_table, repository};

const SMALL: &str = "table --c1 2..3 --c2 1..30";

fn run_shards(desk: &Desk, command: &str, count: usize) -> usize {
    let shard = |i| {
        desk.lrn(&format!(
            "{command} --format json --shard {i}/{count} --journal {i}"
        ))
    };
    (1..=count).map(|i| shard(i).json().len()).sum()
}

#[test]
fn merged_shards_are_the_table_in_every_format() {
    for command in [
        SMALL,
        &format!("{SMALL} --max-degree 2"),
        "table --input pairs",
    ] {
        let desk = Desk::new();
        desk.write("pairs", "3 8\n2 19\n2 1\n2 19\n");
        assert_eq!(
            run_shards(&desk, command, 3),
            desk.lrn(&format!("{command} --format json")).json().len()
        );
        for format in ["text", "json", "csv", "latex", "gp", "magma"] {
            let whole = desk.lrn(&format!("{command} --format {format}"));
            let merged = desk.lrn(&format!("merge 3 1 2 1 --format {format}"));
            assert_eq!((merged.code, merged.out), (whole.code, whole.out));
        }
    }
}

#[test]
fn the_deal_does_not_depend_on_the_limits() {
    let desk = Desk::new();
    let pairs = |limit| {
        let answers = desk
            .lrn(&format!("{PAPER} --shard 2/3 --format json {limit}"))
            .json();
        answers
            .iter()
            .map(|answer| format!("{} {}", answer["c1"], answer["c2"]))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        pairs("--max-degree 2 --max-exponent 10"),
        pairs("--threads 3")
    );
}

#[test]
fn a_proof_in_any_journal_stands() {
    let desk = Desk::new();
    desk.lrn(&format!("{SMALL} --journal low --max-degree 2"))
        .exits(3);
    let whole = desk.lrn(&format!("{SMALL} --journal high")).exits(0);
    assert_eq!(desk.lrn("merge low high"), whole);
    assert_eq!(desk.lrn("merge high low"), whole);
}

#[test]
fn missing_pairs_are_named_and_no_table_is_printed() {
    let desk = Desk::new();
    run_shards(&desk, &format!("{SMALL} --threads 1"), 3);
    assert_eq!(
        desk.lrn("merge 1 3")
            .exits(1)
            .says("missing")
            .says("shard 2/3")
            .out,
        ""
    );
    let journal = desk.read("1");
    let others = journal
        .lines()
        .filter(|line| !line.contains(r#""c1":"2","c2":"1","#));
    desk.write("1", others.collect::<Vec<_>>().join("\n"));
    desk.lrn("merge 1 2 3")
        .exits(1)
        .says("1 pair missing: (2, 1)")
        .says("unfinished");
}

#[test]
fn conflicts_and_other_tables_are_refused() {
    let desk = Desk::new();
    desk.lrn(&format!("{SMALL} --journal true")).exits(0);
    let reseal = |line: &str| {
        let body =
            line[..line.find(",\"crc32\":\"").unwrap()].replace(r#"{"x":"11","y":"3","n":5}"#, "");
        format!(
            "{body},\"crc32\":\"{:08x}\"}}\n",
            crc32fast::hash(body.as_bytes())
        )
    };
    desk.write(
        "false",
        desk.read("true").lines().map(reseal).collect::<String>(),
    );
    assert_eq!(
        desk.lrn("merge true false")
            .exits(1)
            .says("conflicting")
            .says("(2, 1)")
            .out,
        ""
    );
    desk.lrn(&format!("{SMALL} --n 3 --journal other")).exits(0);
    desk.lrn("merge true other")
        .exits(2)
        .says("different equations");
}

#[test]
fn the_documented_gnu_parallel_line_gives_the_table() {
    let desk = Desk::new();
    if !desk.has("parallel") {
        return assert!(
            std::env::var_os("CI").is_none(),
            "CI must have GNU parallel"
        );
    }
    let page = std::fs::read_to_string(repository("docs/large-runs.md")).unwrap();
    let recipe: Vec<_> = page
        .lines()
        .skip_while(|line| !line.starts_with("parallel "))
        .take(2)
        .collect();
    assert_eq!(desk.shell(&recipe.join(" && ")).exits(0).out, paper_table());
}

#[test]
fn the_slurm_script_runs_its_shard() {
    let desk = Desk::new();
    let script = repository("docs/table.sbatch");
    let task = |i, options| {
        desk.shell(&format!(
            "SLURM_ARRAY_TASK_ID={i} bash '{}' 2 parts {options}",
            script.display()
        ))
    };
    for i in 1..=2 {
        task(i, "--c1 2..10 --c2 1..80 --max-degree 2").exits(0);
        task(i, "--c1 2..10 --c2 1..80").exits(0);
    }
    task(3, "--c1 2..10 --c2 1..80").exits(2);
    assert_eq!(
        desk.shell("lrn merge parts/*.jsonl --format csv")
            .exits(0)
            .out,
        paper_table()
    );
}

#[test]
fn a_thousand_slurm_tasks_run_ten_thousand_shards() {
    let script = repository("docs/table.sbatch");
    for (last, shards) in [(1000, 10), (10_000, 1)] {
        let desk = Desk::new();
        desk.shell(&format!(
            "SLURM_ARRAY_TASK_ID=1000 SLURM_ARRAY_TASK_MAX={last} bash '{}' 10000 . --c1 2 --c2 1..9",
            script.display()
        ))
        .exits(0);
        let mut expected: Vec<_> = (1..=shards).map(|i| format!("{i}000.jsonl")).collect();
        expected.sort();
        assert_eq!(desk.names(), expected);
    }
}
