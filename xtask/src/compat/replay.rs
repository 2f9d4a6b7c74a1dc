//! The new build repeats each released run, on the files that the release wrote.

use super::promise;
use super::transcript::{Files, Run};
use crate::lrn::Lrn;
use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// How many runs have their differing bytes shown, and how much of a line.
const SHOWN_RUNS: usize = 10;
const SHOWN_CHARACTERS: usize = 100;

/// What must be the same.
#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Promise,
    Bytes,
}

pub struct Replay<'a> {
    pub new: &'a Lrn,
    /// The release, if it is at hand to check new certificates.
    pub old: Option<&'a Lrn>,
    pub level: Level,
}

impl Replay<'_> {
    /// Reports each broken promise, and the bytes that differ.
    pub fn all(&self, name: &str, released: &[Run]) -> Result<()> {
        let (mut files, mut broken, mut different) = (Files::new(), 0, 0);
        for old in released {
            files.extend(old.given.clone());
            let new = Run::of(self.new, &old.command, &files)?;
            let kept =
                promise::check(old, &new, &files).and_then(|()| self.check_certificate(old, &new));
            if let Err(error) = kept {
                println!("BROKEN {}\n  {error:#}", old.command);
                broken += 1;
            }
            if let Some(difference) = first_difference(old, &new) {
                if different < SHOWN_RUNS {
                    println!("differs: {}\n  {difference}", old.command);
                }
                different += 1;
            }
            files.extend(old.wrote.clone());
        }
        let runs = released.len();
        println!(
            "{name}: of {runs} runs, {broken} break the promise and {different} differ in some byte."
        );
        ensure!(broken == 0, "{name}: the promise is broken");
        ensure!(
            different == 0 || self.level == Level::Promise,
            "{name}: some bytes differ"
        );
        Ok(())
    }

    /// A new certificate must verify, and if it says version 1, with the released checker too.
    fn check_certificate(&self, old: &Run, new: &Run) -> Result<()> {
        let file = new.option("--certificate");
        let Some(file) = file.filter(|file| old.wrote.contains_key(*file)) else {
            return Ok(());
        };
        let text = new.wrote.get(file).context("no certificate is written")?;
        let header: Value = serde_json::from_str(text.lines().next().unwrap_or_default())?;
        let released = self.old.filter(|_| header["version"] == 1);
        for (whose, build) in [("new", Some(self.new)), ("released", released)] {
            let Some(build) = build else { continue };
            let checked = Run::of(build, &format!("lrn-check {file}"), &new.wrote)?;
            ensure!(
                checked.exit == new.exit,
                "the {whose} checker exits with {:?} on the new certificate: {}",
                checked.exit,
                checked.stderr.trim_end()
            );
        }
        Ok(())
    }
}

/// Where the two runs first differ, if they do.
pub fn first_difference(old: &Run, new: &Run) -> Option<String> {
    if old.exit != new.exit {
        return Some(format!(
            "the exit status was {:?}, and is {:?}",
            old.exit, new.exit
        ));
    }
    let streams = [
        ("standard output", &*old.stdout, &*new.stdout),
        ("standard error", &old.stderr, &new.stderr),
    ];
    let files = old.wrote.keys().chain(new.wrote.keys()).map(|name| {
        let [old, new] =
            [old, new].map(|run| run.wrote.get(name).map_or("(not written)", |text| text));
        (name.as_str(), old, new)
    });
    let (name, old, new) = streams
        .into_iter()
        .chain(files)
        .find(|(_, old, new)| old != new)?;
    let same: String = old
        .chars()
        .zip(new.chars())
        .take_while(|(a, b)| a == b)
        .map(|(a, _)| a)
        .collect();
    let line_start = same.rfind('\n').map_or(0, |end| end + 1);
    let start =
        line_start.max(same.floor_char_boundary(same.len().saturating_sub(SHOWN_CHARACTERS / 2)));
    let [old, new] = [old, new].map(|text| {
        let line = text[start..].chars().take_while(|&c| c != '\n');
        line.take(SHOWN_CHARACTERS).collect::<String>()
    });
    let line = same.matches('\n').count() + 1;
    Some(format!("{name}, line {line}\n  - {old}\n  + {new}"))
}
