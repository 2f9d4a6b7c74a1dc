//! The speed of `lrn table`, `lrn solve` and `lrn verify`.

use super::report::{Peer, Row};
use super::timing::{Builds, Timing, fastest};
use crate::lrn::Answer;
use crate::process::measure;
use crate::table::{self, PAPER, Range, extended};
use crate::{fixtures, pari};
use anyhow::{Result, ensure};
use tempfile::TempDir;

fn unproved(answers: &[Answer]) -> usize {
    table::unproved(answers).len()
}

pub fn paper(builds: &Builds, pari: Option<&str>) -> Result<()> {
    let (answers, timing) =
        builds.fastest(|lrn| lrn.answers(&format!("{} --threads 1", PAPER.arguments())))?;
    table::check(&answers)?;
    let row = Row::cpu("the paper's table", timing).within_megabytes(100.0);
    match pari {
        Some(pari) => row.faster_than(&paper_in_pari(pari)?, 20.0),
        None => row,
    }
    .print();
    Ok(())
}

fn paper_in_pari(pari: &str) -> Result<Peer> {
    let (rows, peer) = fastest(|| pari::run(&["CERTIFY = 1; table(2, 10, 1, 80);".into()]))?;
    let expected = fixtures::read("paper-table.csv")?;
    ensure!(
        rows.lines().eq(expected.lines().skip(1)),
        "lrn.gp does not give the paper's table"
    );
    Ok(Peer {
        name: format!("{pari} `lrn.gp`, unconditional"),
        seconds: peer.cpu,
        finished: true,
    })
}

pub fn family(builds: &Builds) -> Result<()> {
    for (kind, cases) in fixtures::kinds("solve.jsonl")? {
        let (mut answers, mut slowest) = (Vec::new(), Timing::default());
        for case in &cases {
            let (answer, timing) =
                builds.once(|lrn| lrn.answers(&format!("solve {} --threads 1", case.input)))?;
            answers.extend(answer);
            slowest = std::cmp::max_by(slowest, timing, |a, b| a.ours.cpu.total_cmp(&b.ours.cpu));
        }
        Row::cpu(
            format!("the slowest of {} equations `{kind}`", cases.len()),
            slowest,
        )
        .unproved(fixtures::count_unproved(&cases, &answers)?, 0)
        .within_seconds(10.0)
        .print();
    }

    // 5 does not divide this class number, so no Thue equation follows.
    let (answers, timing) =
        builds.fastest(|lrn| lrn.answers("solve 1 2500000001 --n 5 --threads 1"))?;
    Row::cpu("a class group of discriminant near −10^10", timing)
        .unproved(unproved(&answers), 0)
        .within_seconds(1.0)
        .print();
    Ok(())
}

pub fn verify(builds: &Builds) -> Result<()> {
    let folder = TempDir::new()?;
    // Both builds can read what the older one writes.
    let writer = builds.released.as_ref().unwrap_or(&builds.ours);
    let certificate = table::certify(writer, &folder)?;
    let megabytes = certificate.metadata()?.len() as f64 / 1e6;
    let (_, timing) = builds.fastest(|lrn| lrn.verify(&certificate))?;
    Row::cpu(
        format!("verifying the paper's table from {megabytes:.2} MB"),
        timing,
    )
    .within_seconds(10.0)
    .target("a file under 5 MB", megabytes < 5.0)
    .print();
    Ok(())
}

/// The timing of the extended table, and how many pairs it left unproved.
fn wide(builds: &Builds, max_degree: u32, threads: u32) -> Result<(Timing, usize)> {
    let range = extended::RANGE;
    let words = format!(
        "{} --max-degree {max_degree} --threads {threads}",
        range.arguments()
    );
    let (answers, timing) = builds.once(|lrn| lrn.answers(&words))?;
    range.check_rows(&answers, "wide-table.csv")?;
    Ok((timing, unproved(&answers)))
}

pub fn sweep(builds: &Builds) -> Result<()> {
    let (one, _) = wide(builds, 13, 1)?;
    if builds.released.is_some() {
        Row::cpu("4141 pairs up to degree 13, one thread", one).print();
    }
    let (two, unproved) = wide(builds, 13, 2)?;
    let peer = Peer {
        name: "one thread".into(),
        seconds: one.ours.wall,
        finished: true,
    };
    Row::wall(
        format!("4141 pairs up to degree 13, two threads ({unproved} unproved)"),
        two,
    )
    .faster_than(&peer, 1.8)
    .within_seconds(60.0)
    .within_megabytes(500.0)
    .print();
    Ok(())
}

pub fn extended(builds: &Builds) -> Result<()> {
    let (timing, unproved) = wide(builds, 19, 2)?;
    Row::wall("4141 pairs up to degree 19, two threads", timing)
        .unproved(unproved, 5)
        .within_seconds(3600.0)
        .within_megabytes(4000.0)
        .print();
    Ok(())
}

pub fn memory(builds: &Builds) -> Result<()> {
    let mut first = None;
    // These ranges hold just over 10^5 and 10^6 admissible pairs.
    for c2 in [24_200, 242_000] {
        let range = Range {
            c1: 1..=10,
            c2: 1..=c2,
        };
        let words = format!(
            "{} --max-degree 5 --threads 2 --format csv",
            range.arguments()
        );
        let (_, timing) = builds.once(|lrn| measure(&mut lrn.command(&words), &[0, 3]))?;
        let row = Row::wall(
            format!(
                "{} pairs up to degree 5, two threads",
                range.admissible().count()
            ),
            timing,
        );
        match first.replace(timing.ours.megabytes) {
            Some(megabytes) => row.within_megabytes((1.5 * megabytes).ceil()),
            None => row,
        }
        .print();
    }
    Ok(())
}
