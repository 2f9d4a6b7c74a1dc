//! The speed of `lrn table`, `lrn solve` and `lrn verify`.

use super::report::{Peer, Row};
use super::timing::{Builds, Timing, fastest};
use crate::lrn::{Answer, Lrn, answers_of};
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
        Some(pari) => row.faster_than(&paper_in_pari(pari)?, 50.0),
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
    // Both builds can read a certificate of this table.
    let certificate = table::certify(&builds.ours, &folder)?;
    let megabytes = certificate.metadata()?.len() as f64 / 1e6;
    let verify = |lrn: &Lrn, threads: u32| {
        measure(
            lrn.command(&format!("verify --threads {threads}"))
                .arg(&certificate),
            &[0],
        )
    };
    let (_, solving) = fastest(|| {
        builds
            .ours
            .answers(&format!("{} --threads 1", PAPER.arguments()))
    })?;
    let (_, one) = builds.fastest(|lrn| verify(lrn, 1))?;
    let peer = |name: &str, seconds| Peer {
        name: name.into(),
        seconds,
        finished: true,
    };
    Row::cpu(
        format!("verifying the paper's table from {megabytes:.2} MB"),
        one,
    )
    .faster_than(&peer("solving it", solving.cpu), 0.5)
    .target("a file under 5 MB", megabytes < 5.0)
    .print();
    let (_, two) = fastest(|| verify(&builds.ours, 2))?;
    Row::wall("the same on two threads", Timing::alone(two))
        .beside(&peer("one thread", one.ours.wall))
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
    let (timing, unproved) = wide(builds, extended::HIGHEST_DEGREE, 2)?;
    Row::cpu(
        "4141 pairs with no cap, the CPU time of two threads",
        timing,
    )
    .unproved(unproved, 0)
    .faster_than_release(3.0)
    .within_megabytes(4000.0)
    .print();
    Ok(())
}

pub fn frontier(builds: &Builds) -> Result<()> {
    let pairs = fixtures::path("frontier-pairs.txt");
    let words = "table --timeout 10 --threads 2 --input";
    let (ours, released, timing) = builds.each(|lrn| answers_of(lrn.command(words).arg(&pairs)))?;
    for (new, old) in ours.iter().zip(released.iter().flatten()) {
        let agree = !(new.is_proved() && old.is_proved()) || new.solutions() == old.solutions();
        ensure!(agree, "the builds differ on the pair {} {}", new.c1, new.c2);
    }
    Row::wall(
        format!("{} pairs with 10 s each, two threads", ours.len()),
        timing,
    )
    .release_unproved(released.as_deref().map(unproved))
    .unproved(unproved(&ours), ours.len())
    .target("98% proved", 50 * unproved(&ours) <= ours.len())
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
