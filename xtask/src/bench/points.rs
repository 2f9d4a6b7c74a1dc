//! The speed of `lrn points`.

use super::report::{Peer, Row};
use super::timing::Builds;
use crate::fixtures;
use crate::process::{file_of, output, root};
use anyhow::{Context, Result};
use std::path::Path;
use std::process::Command;

/// The kinds that have a target, and by what factor each must beat Sage.
const TARGETS: [(&str, f64); 3] = [("paper", 10.0), ("small", 1.0), ("mordell", 1.0)];

pub fn kinds(builds: &Builds, sage: Option<&Path>) -> Result<()> {
    for (kind, cases) in fixtures::kinds("curves.jsonl")? {
        let curves = fixtures::inputs(&cases);
        let (answers, timing) =
            builds.fastest(|lrn| lrn.answer_each("points --threads 1", &curves))?;
        let allowed = if kind == "large" { cases.len() } else { 0 };
        let row = Row::cpu(format!("{} curves `{kind}`", cases.len()), timing)
            .unproved(fixtures::count_unproved(&cases, &answers)?, allowed);
        match sage.zip(TARGETS.iter().find(|target| target.0 == kind)) {
            Some((python, target)) => row.faster_than(&time_sage(python, &curves)?, target.1),
            None => row,
        }
        .print();
    }
    Ok(())
}

fn time_sage(python: &Path, curves: &[&str]) -> Result<Peer> {
    let file = file_of(curves)?;
    let script = root().join("xtask/peer/points.py");
    let text = output(Command::new(python).arg(script).arg(file.path()))?;
    // Sage prints its own remarks first.
    let (seconds, failures): (f64, u32) =
        serde_json::from_str(text.lines().last().unwrap_or_default())
            .with_context(|| format!("Sage printed {text}"))?;
    let name = match failures {
        0 => "Sage".into(),
        _ => format!("Sage, gives up on {failures}"),
    };
    Ok(Peer {
        name,
        seconds,
        finished: true,
    })
}
