//! The speed of `lrn thue`.

use super::report::{Peer, Row};
use super::timing::{Builds, Timing};
use super::{Bench, plot};
use crate::fixtures::{self, Case};
use crate::lrn::Answer;
use crate::pari;
use anyhow::{Result, bail};

/// Above this degree a form is one of the hardest, which run only on request.
const HIGHEST_ROUTINE: u32 = 19;

/// Above this degree PARI's unconditional `thue` answers none of the ladder.
const HIGHEST_FOR_PARI: u32 = 7;

/// From this degree, a form should take a third of the release's time.
const LOWEST_HARD: u32 = 17;

/// A prime near 10^27 that is far from any cube.
const LARGE_CUBIC: &str = "x^3 - 738905609893065022723042769*y^3 = 1";

/// A run of fewer seconds than this is measured with its cases repeated.
const BRIEF: f64 = 0.05;
const REPEATS: u8 = 10;

/// The timing of one process that solves all the cases, and how many it left unproved.
fn solve(builds: &Builds, cases: &[Case], options: &str) -> Result<(Timing, usize)> {
    let words = format!("thue --max-degree 100 {options}");
    let (answers, timing) =
        builds.fastest(|lrn| lrn.answer_each(&words, &fixtures::inputs(cases)))?;
    let unproved = fixtures::count_unproved(cases, &answers)?;
    if timing.ours.cpu > BRIEF {
        return Ok((timing, unproved));
    }
    // PARI is timed without its start-up. Ours fades when the cases, which share no work, are repeated.
    let inputs = fixtures::inputs(cases).repeat(REPEATS.into());
    let (_, timing) = builds.fastest(|lrn| lrn.answer_each(&words, &inputs))?;
    Ok((timing.divided(REPEATS.into()), unproved))
}

/// PARI's seconds for each case in `function`, thue or bnfinit, unless it gave no answer.
fn pari_times(function: &str, cases: &[Case], limit: u32) -> Result<Vec<Option<f64>>> {
    let equations = cases
        .iter()
        .map(|case| (case.input.as_str(), limit.to_string()));
    pari::reports(&format!("report_{function}_time"), equations)
}

/// The total, in which a case without an answer counts for `limit`.
fn total(name: String, times: &[Option<f64>], limit: u32) -> Peer {
    let unanswered = times.iter().filter(|time| time.is_none()).count();
    Peer {
        name: if unanswered == 0 {
            name
        } else {
            format!("{name}, {unanswered} unanswered")
        },
        seconds: times.iter().map(|time| time.unwrap_or(limit.into())).sum(),
        finished: unanswered == 0,
    }
}

/// The row of cases that PARI is not asked about.
fn alone(builds: &Builds, work: String, cases: &[Case]) -> Result<()> {
    let (timing, unproved) = solve(builds, cases, "--threads 1")?;
    Row::cpu(work, timing).unproved(unproved, 0).print();
    Ok(())
}

pub fn kinds(builds: &Builds, pari: Option<&str>, bench: &Bench) -> Result<()> {
    for (kind, cases) in fixtures::kinds("thue.jsonl")? {
        let Some(pari) = pari else {
            alone(
                builds,
                format!("{} equations `{kind}`", cases.len()),
                &cases,
            )?;
            continue;
        };
        let times = pari_times("thue", &cases, bench.peer_timeout)?;
        // What PARI does not answer is left out on both sides: it would hide the others.
        let count = cases.len();
        let answered = cases
            .into_iter()
            .zip(times)
            .filter(|(_, time)| time.is_some());
        let (cases, times): (Vec<_>, Vec<_>) = answered.unzip();
        let work = match cases.len() {
            0 => bail!("PARI answers no equation `{kind}`: raise --peer-timeout"),
            all if all == count => format!("{count} equations `{kind}`"),
            some => format!("the {some} of {count} equations `{kind}` that PARI answers"),
        };
        let (timing, unproved) = solve(builds, &cases, "--threads 1")?;
        let peer = total(format!("{pari} `thue`"), &times, bench.peer_timeout);
        Row::cpu(work, timing)
            .unproved(unproved, 0)
            .faster_than(&peer, 1.0)
            .print();
    }
    Ok(())
}

fn rung_row(degree: u32, cases: &[Case], timing: Timing) -> Row {
    let row = Row::cpu(format!("{} forms of degree {degree}", cases.len()), timing);
    if degree >= LOWEST_HARD {
        row.faster_than_release(3.0)
    } else {
        row
    }
}

fn rung_alone(builds: &Builds, (degree, cases): &(u32, Vec<Case>), options: &str) -> Result<()> {
    let (timing, unproved) = solve(builds, cases, &format!("--threads 1 {options}"))?;
    rung_row(*degree, cases, timing)
        .unproved(unproved, 0)
        .print();
    Ok(())
}

pub fn ladder(builds: &Builds, pari: Option<&str>, bench: &Bench) -> Result<()> {
    let mut rungs = fixtures::ladder()?;
    rungs.retain(|rung| rung.0 <= HIGHEST_ROUTINE);
    let Some(pari) = pari else {
        return rungs
            .iter()
            .try_for_each(|rung| rung_alone(builds, rung, ""));
    };
    let mut series = [
        "lrn thue: the whole proof".into(),
        format!("{pari} thue, unconditional"),
        format!("{pari} bnfinit alone, under GRH"),
    ]
    .map(|name| plot::Series {
        name,
        points: Vec::new(),
    });
    let [ours, by_thue, by_bnfinit] = &mut series;
    for (degree, cases) in &rungs {
        let (timing, unproved) = solve(builds, cases, "--threads 1")?;
        let point = |seconds: f64, finished| plot::Point {
            degree: *degree,
            seconds: seconds / cases.len() as f64,
            finished,
        };
        let row = || rung_row(*degree, cases, timing).unproved(unproved, 0);
        let peer = |function: &str, limit, series: &mut plot::Series| {
            let peer = total(
                format!("{pari} `{function}`"),
                &pari_times(function, cases, limit)?,
                limit,
            );
            series.points.push(point(peer.seconds, peer.finished));
            anyhow::Ok(peer)
        };
        ours.points.push(point(timing.ours.cpu, unproved == 0));
        if *degree <= HIGHEST_FOR_PARI {
            row()
                .faster_than(
                    &peer("thue", bench.peer_timeout, by_thue)?,
                    10.0 * f64::from(degree.min(&5) - 1),
                )
                .print();
        }
        if *degree >= HIGHEST_FOR_PARI {
            row()
                .faster_than(&peer("bnfinit", 10 * bench.peer_timeout, by_bnfinit)?, 1.0)
                .print();
        }
    }
    bench
        .plot
        .as_deref()
        .map_or(Ok(()), |path| plot::draw(path, &series))
}

pub fn hardest(builds: &Builds, bench: &Bench) -> Result<()> {
    let options = format!("--timeout {}", bench.timeout);
    for rung in fixtures::ladder()?
        .iter()
        .filter(|rung| rung.0 > HIGHEST_ROUTINE)
    {
        rung_alone(builds, rung, &options)?;
    }
    let words = "thue --threads 1 --timeout 60";
    let (ours, released, timing) = builds.each(|lrn| lrn.answer(words, LARGE_CUBIC))?;
    let unproved = |answer: Answer| usize::from(!answer.is_proved());
    Row::cpu("x³ − ay³ = 1 with a prime near 10^27", timing)
        .release_unproved(released.map(unproved))
        .unproved(unproved(ours), 0)
        .within_seconds(60.0)
        .print();
    Ok(())
}
