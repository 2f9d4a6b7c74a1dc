//! What a build printed and wrote, command by command.

use super::script::Step;
use crate::lrn::Lrn;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Stdio;

/// The text of each file, by its name.
pub type Files = BTreeMap<String, String>;

/// One command, and all that came of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub command: String,
    /// The files that were made for it, since the command before.
    #[serde(default, skip_serializing_if = "Files::is_empty")]
    pub given: Files,
    /// `None` if a signal ended it.
    pub exit: Option<i32>,
    pub stdout: String,
    pub stderr: String,
    /// The files that it created or changed.
    #[serde(default, skip_serializing_if = "Files::is_empty")]
    pub wrote: Files,
}

impl Run {
    /// Runs `command` in a new folder, which holds those of `files` that it names.
    pub fn of(build: &Lrn, command: &str, files: &Files) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        for (name, text) in command
            .split(' ')
            .filter_map(|word| files.get_key_value(word))
        {
            fs::write(folder.path().join(name), text)?;
        }
        let mut process = match command.split_once(' ') {
            Some(("lrn-check", words)) => build.checker(words),
            _ => build.command(command.trim_start_matches("lrn ")),
        };
        let output = process.current_dir(&folder).stdin(Stdio::null()).output();
        let output = output.with_context(|| format!("cannot start {:?}", process.get_program()))?;
        let mut wrote = Files::new();
        for entry in fs::read_dir(&folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let text = fs::read_to_string(entry.path())?;
            if files.get(&name) != Some(&text) {
                wrote.insert(name, text);
            }
        }
        Ok(Self {
            command: command.into(),
            given: Files::new(),
            exit: output.status.code(),
            stdout: String::from_utf8(output.stdout)?,
            stderr: String::from_utf8(output.stderr)?,
            wrote,
        })
    }

    pub fn has(&self, word: &str) -> bool {
        self.command.split(' ').any(|other| other == word)
    }

    /// The word that follows `flag`.
    pub fn option(&self, flag: &str) -> Option<&str> {
        self.command
            .split(' ')
            .skip_while(|word| *word != flag)
            .nth(1)
    }
}

/// Takes the steps in order. A command finds the files that the earlier ones wrote.
pub fn record(build: &Lrn, script: &[Step]) -> Result<Vec<Run>> {
    let (mut runs, mut files, mut given) = (Vec::new(), Files::new(), Files::new());
    for step in script {
        if let Step::Run(command) = step {
            let mut run = Run::of(build, command, &files)?;
            run.given = std::mem::take(&mut given);
            files.extend(run.wrote.clone());
            runs.push(run);
        } else {
            let (name, text) = step.file(&files).context("a journal was not written")?;
            files.insert(name.clone(), text.clone());
            given.insert(name, text);
        }
    }
    Ok(runs)
}

pub fn write(runs: &[Run], path: &Path) -> Result<()> {
    let lines = runs
        .iter()
        .map(|run| Ok(serde_json::to_string(run)? + "\n"));
    Ok(fs::write(path, lines.collect::<Result<String>>()?)?)
}

pub fn read(text: &str) -> Result<Vec<Run>> {
    text.lines()
        .map(|line| Ok(serde_json::from_str(line)?))
        .collect()
}
