//! The `lrn` binary, and the answers that it prints.

use crate::process::{Usage, cargo, file_of, measure, output};
use crate::setup;
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Solutions, each as its coordinates in decimal: x, y and perhaps n.
pub type Solutions = BTreeSet<Vec<String>>;

/// One line of `--format json`.
#[derive(Deserialize)]
pub struct Answer {
    #[serde(default)]
    pub c1: String,
    #[serde(default)]
    pub c2: String,
    pub status: String,
    #[serde(rename = "solutions")]
    listed: Vec<Solution>,
    #[serde(default)]
    pub exponents: Vec<String>,
    #[serde(default)]
    pub cross_checks: Vec<CrossCheck>,
    pub exponent_bound: Option<String>,
}

#[derive(Deserialize)]
struct Solution {
    x: String,
    y: String,
    /// A number, or for a typed equation a string.
    n: Option<Value>,
}

#[derive(Deserialize)]
pub struct CrossCheck {
    pub n: u64,
    pub method: Option<String>,
}

impl Answer {
    pub fn is_proved(&self) -> bool {
        self.status == "proved"
    }

    /// The solutions in the order printed.
    pub fn listed(&self) -> impl Iterator<Item = Vec<String>> {
        self.listed.iter().map(|Solution { x, y, n }| {
            let n = n.as_ref().map(|n| n.to_string().replace('"', ""));
            [x.clone(), y.clone()].into_iter().chain(n).collect()
        })
    }

    /// A line of CSV for each solution after the cells `first`, or one with empty cells if there is none.
    pub fn rows(&self, first: &str) -> String {
        let row = |solution: Vec<String>| format!("{first},{}\n", solution.join(","));
        match self.listed.is_empty() {
            true => format!("{first},,,\n"),
            false => self.listed().map(row).collect(),
        }
    }

    pub fn solutions(&self) -> Solutions {
        self.listed().collect()
    }
}

/// A release build of `lrn`, with `lrn-check` beside it.
#[derive(Clone)]
pub struct Lrn(PathBuf);

impl Lrn {
    /// Sets up the machine and builds the binary, unless `XTASK_LRN` names one.
    pub fn build() -> Result<Self> {
        if let Some(path) = std::env::var_os("XTASK_LRN") {
            return Self::at(path.as_ref());
        }
        setup::require(&setup::BUILD)?;
        let build = "build --release --package lrn-cli --package lrn-check --message-format json-render-diagnostics";
        let messages = output(&mut cargo(build))?;
        let path = messages.lines().rev().find_map(|line| {
            let message: Value = serde_json::from_str(line).ok()?;
            Some(Path::new(message["executable"].as_str()?).with_file_name("lrn"))
        });
        path.map(Self).context("cargo built no executable")
    }

    /// The build whose `lrn` is this file.
    pub fn at(path: &Path) -> Result<Self> {
        Ok(Self(std::path::absolute(path)?))
    }

    /// The command `lrn-check words`.
    pub fn checker(&self, words: &str) -> Command {
        Self(self.0.with_file_name("lrn-check")).command(words)
    }

    /// The command `lrn words`.
    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(&self.0);
        command.args(words.split_whitespace());
        command
    }

    /// The answers of `lrn words`, complete or not.
    pub fn answers(&self, words: &str) -> Result<(Vec<Answer>, Usage)> {
        answers_of(&mut self.command(words))
    }

    /// One answer for each of `inputs`, which `lrn words` reads from a file.
    pub fn answer_each(&self, words: &str, inputs: &[&str]) -> Result<(Vec<Answer>, Usage)> {
        answers_to(&mut self.command(words), inputs)
    }

    /// The same answers, once the checker has verified their certificate.
    pub fn certified_answers(&self, words: &str, inputs: &[&str]) -> Result<Vec<Answer>> {
        let folder = tempfile::tempdir()?;
        let certificate = folder.path().join("certificate.json");
        let mut command = self.command(words);
        let (answers, _) = answers_to(command.arg("--certificate").arg(&certificate), inputs)?;
        let is_open = answers.iter().any(|answer| answer.status == "incomplete");
        let status = if is_open { 3 } else { 0 };
        measure(self.command("verify").arg(&certificate), &[status])?;
        Ok(answers)
    }

    /// The answer of `lrn words` to one input.
    pub fn answer(&self, words: &str, input: &str) -> Result<(Answer, Usage)> {
        let (mut answers, usage) = self.answer_each(words, &[input])?;
        Ok((answers.remove(0), usage))
    }

    /// What `lrn verify` says of a certificate, which must prove all that it claims.
    pub fn verify(&self, certificate: &Path) -> Result<(String, Usage)> {
        measure(self.command("verify").arg(certificate), &[0])
    }
}

/// One answer for each of `inputs`, which the command reads from a file.
fn answers_to(command: &mut Command, inputs: &[&str]) -> Result<(Vec<Answer>, Usage)> {
    let file = file_of(inputs)?;
    let (answers, usage) = answers_of(command.arg("--input").arg(file.path()))?;
    ensure!(
        answers.len() == inputs.len(),
        "{command:?} gave {} answers for {} inputs",
        answers.len(),
        inputs.len()
    );
    Ok((answers, usage))
}

/// The answers of a command of `lrn`, complete or not.
pub fn answers_of(command: &mut Command) -> Result<(Vec<Answer>, Usage)> {
    let (text, usage) = measure(command.args(["--format", "json"]), &[0, 3])?;
    let answers = text
        .lines()
        .map(|line| serde_json::from_str(line).with_context(|| format!("not an answer: {line}")));
    Ok((answers.collect::<Result<_>>()?, usage))
}
