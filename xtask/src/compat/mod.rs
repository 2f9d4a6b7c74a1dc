//! The working tree beside the release. docs/architecture.md states the promise that is checked.

mod api;
mod inline;
mod promise;
mod replay;
mod script;
mod transcript;

use crate::lrn::Lrn;
use crate::{fixtures, released};
use anyhow::{Result, ensure};
use replay::{Level, Replay};
use script::Step;

/// What the released programs did with [`script::small`].
const STORED: &str = "released.jsonl";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// The public items of each released library
    Api,
    /// Small runs, journals and certificates, as the release stored them; this builds no release
    Stored,
    /// The fixtures in every format
    Output,
    /// Journals and certificates, in both directions
    Files,
}

#[derive(clap::Args)]
pub struct Compat {
    /// What to compare
    #[arg(default_values = ["stored", "output", "files", "api"])]
    parts: Vec<Part>,
    /// Fail on any byte that differs, and not only on a broken promise
    #[arg(long)]
    exact: bool,
    /// Instead, have the release write fixtures/released.jsonl again
    #[arg(long, conflicts_with_all = ["parts", "exact"])]
    store: bool,
}

/// Runs all the parts, also after a failure.
pub fn run(compat: &Compat) -> Result<()> {
    if compat.store {
        let runs = transcript::record(&released::build()?, &script::small())?;
        return transcript::write(&runs, &fixtures::path(STORED));
    }
    let level = if compat.exact {
        Level::Bytes
    } else {
        Level::Promise
    };
    let mut failures = 0;
    for part in &compat.parts {
        let result = match part {
            Part::Api => api::compare(),
            Part::Stored => stored(level),
            Part::Output => live("output", &script::output()?, level),
            Part::Files => live("files", &script::files()?, level),
        };
        if let Err(error) = result {
            eprintln!("error: {error:#}");
            failures += 1;
        }
    }
    ensure!(
        failures == 0,
        "{failures} of {} parts failed",
        compat.parts.len()
    );
    Ok(())
}

/// The part that needs no released build.
pub fn quick() -> Result<()> {
    stored(Level::Promise)
}

fn stored(level: Level) -> Result<()> {
    let replay = Replay {
        new: &Lrn::build()?,
        old: None,
        level,
    };
    replay.all("stored", &transcript::read(&fixtures::read(STORED)?)?)
}

fn live(name: &str, script: &[Step], level: Level) -> Result<()> {
    let (new, old) = (&Lrn::build()?, &released::build()?);
    let replay = Replay {
        new,
        old: Some(old),
        level,
    };
    replay.all(name, &transcript::record(old, script)?)
}
