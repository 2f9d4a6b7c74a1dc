//! What a program may rely on: the section "Compatibility" of docs/architecture.md, as code.

mod json;
mod read;
mod sheet;
#[cfg(test)]
mod tests;

use super::transcript::{Files, Run};
use anyhow::{Context, Result, ensure};

const COMPLETE: Option<i32> = Some(0);
const INCOMPLETE: Option<i32> = Some(3);

/// Fails unless `new` keeps all that `old` promised. Both started from `files`.
pub fn check(old: &Run, new: &Run, files: &Files) -> Result<()> {
    let verifies = old.has("verify") || old.has("lrn-check");
    let stronger = (old.exit, new.exit) == (INCOMPLETE, COMPLETE) && !verifies;
    ensure!(
        old.exit == new.exit || stronger,
        "the exit status was {:?}, and is {:?}: {}",
        old.exit,
        new.exit,
        new.stderr.trim_end()
    );
    ensure!(
        old.stdout.is_empty() == new.stdout.is_empty(),
        "only one of the two prints anything"
    );
    if verifies {
        let [old, new] = [old, new].map(verdicts);
        ensure!(old == new, "the verdicts were {old:?}, and are {new:?}");
    } else if !(old.stdout.is_empty() || old.has("--help") || old.has("completions")) {
        answers(old, new)?;
    }
    journal(old, new, files)
}

/// The lines that accept a certificate, and count its statements.
fn verdicts(run: &Run) -> Vec<&str> {
    run.stdout
        .lines()
        .filter(|line| line.starts_with("Verified "))
        .collect()
}

fn answers(old: &Run, new: &Run) -> Result<()> {
    let format = old.option("--format").unwrap_or("text").to_lowercase();
    let before = read::sheet(&format, &old.stdout).context("the released output")?;
    let after = read::sheet(&format, &new.stdout).context("the new output")?;
    before.is_kept_by(&after)?;
    if [COMPLETE, INCOMPLETE].contains(&new.exit) {
        let agrees = after.is_incomplete() == (new.exit == INCOMPLETE);
        ensure!(agrees, "the exit status disagrees with the answers");
    }
    match format.as_str() {
        "json" => json::check(&old.stdout, &new.stdout),
        _ => Ok(()),
    }
}

/// A resumed journal keeps its lines, and a pair that it had proved is not solved again.
fn journal(old: &Run, new: &Run, files: &Files) -> Result<()> {
    let Some(name) = old.option("--journal") else {
        return Ok(());
    };
    let before = files.get(name).map_or("", |text| text);
    let intact = &before[..before.rfind('\n').map_or(0, |end| end + 1)];
    let [released, after] = [old, new].map(|run| run.wrote.get(name).map_or(before, |text| text));
    let added = after
        .strip_prefix(intact)
        .context("the journal's lines are not kept")?;
    if intact.is_empty() {
        let [old, new] = [released, after].map(|text| text.lines().count());
        ensure!(old == new, "the journal had {old} lines, and has {new}");
        return Ok(());
    }
    let entries = |text: &str| -> Result<Vec<serde_json::Value>> {
        text.lines()
            .map(|line| Ok(serde_json::from_str(line)?))
            .collect()
    };
    let (stored, added) = (entries(intact)?, entries(added)?);
    for entry in stored
        .iter()
        .filter(|entry| entry["answer"]["status"] == "proved")
    {
        let position = &entry["position"];
        let again = added.iter().any(|other| other["position"] == *position);
        ensure!(
            !again,
            "the proved pair at position {position} is solved again"
        );
    }
    ensure!(
        after.lines().count() >= released.lines().count(),
        "the journal lacks a pair"
    );
    Ok(())
}
