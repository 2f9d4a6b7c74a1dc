//! An output without its prose, in terms that all formats share.

use anyhow::{Result, ensure};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Sheet {
    /// What never changes: headings, the names of lists, and which equations are answered.
    pub frame: Vec<String>,
    /// By pair or by position. A table leaves out a pair that is proved to have no solution.
    answers: BTreeMap<String, Answer>,
    /// Each solution with the name of its answer, in the order printed.
    rows: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Standing {
    #[default]
    Proved,
    Infinite,
    Conditional,
    Incomplete,
}

#[derive(Default, PartialEq)]
struct Answer {
    standing: Standing,
    solutions: usize,
}

impl Standing {
    /// The standing that `text` starts with.
    pub fn of(text: &str) -> Option<Self> {
        let words = [
            ("proved, assuming", Self::Conditional),
            ("proved", Self::Proved),
            ("infinite", Self::Infinite),
            ("incomplete", Self::Incomplete),
        ];
        let text = text.to_lowercase();
        words
            .into_iter()
            .find(|(word, _)| text.starts_with(word))
            .map(|word| word.1)
    }
}

impl Sheet {
    pub fn state(&mut self, name: &str, standing: Standing) {
        self.answers.entry(name.into()).or_default().standing = standing;
    }

    pub fn list(&mut self, name: &str, solution: &str) {
        self.answers.entry(name.into()).or_default().solutions += 1;
        self.rows.push(format!("{solution} of {name}"));
    }

    /// Starts the next of a list of answers, and gives its name.
    pub fn begin(&mut self, equation: &str, standing: Standing) -> String {
        let name = format!("answer {} {equation}", self.answers.len() + 1);
        let name = name.trim_end().to_owned();
        self.frame.push(name.clone());
        self.state(&name, standing);
        name
    }

    pub fn is_incomplete(&self) -> bool {
        self.answers
            .values()
            .any(|answer| answer.standing == Standing::Incomplete)
    }

    /// No solution is lost or moved, and only an answer that was not complete may gain any.
    pub fn is_kept_by(&self, new: &Self) -> Result<()> {
        for i in 0..self.frame.len().max(new.frame.len()) {
            let [old, new] =
                [self, new].map(|sheet| sheet.frame.get(i).map_or("nothing", |text| text));
            ensure!(old == new, "where there was `{old}` there is `{new}`");
        }
        let mut rows = new.rows.iter();
        for row in &self.rows {
            ensure!(
                rows.any(|other| other == row),
                "the solution {row} is lost or out of order"
            );
        }
        let absent = Answer::default();
        for name in self.answers.keys().chain(new.answers.keys()) {
            let [old, new] = [self, new].map(|sheet| sheet.answers.get(name).unwrap_or(&absent));
            let kept = match old.standing {
                Standing::Incomplete => true,
                Standing::Conditional => old == new || new.standing == Standing::Proved,
                Standing::Proved | Standing::Infinite => old == new,
            };
            ensure!(
                kept,
                "{name} was {:?} with {} solutions, and is {:?} with {}",
                old.standing,
                old.solutions,
                new.standing,
                new.solutions
            );
        }
        Ok(())
    }
}
