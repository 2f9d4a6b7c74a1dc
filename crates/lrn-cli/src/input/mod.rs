//! `--input` files.
//!
//! A file is read to its end first, so that its mistakes are reported before a long run starts. What
//! it holds waits in a [`Spool`]. A line that holds data is taken or reported, and never just skipped.

mod cells;
mod columns;
mod equations;
mod latex;
mod lines;
mod pairs;
mod titles;

use std::fmt::Display;

use lrn_report::support::Spool;

pub use equations::read_equations;
pub use pairs::List;

use crate::console::{self, excerpt};
use crate::failure::{Exit, Failure, Result};
use crate::sample::Sample;
use lines::{Line, Lines};

/// The good lines of a file.
pub struct Input {
    pub spool: Spool,
    /// `BadInput` if there were others.
    pub exit: Exit,
    file: String,
    /// Until the first good line, the others with their faults. They may be titles.
    top: Option<Vec<(Line, String)>>,
    /// The lines whose comments look like data.
    comments: Sample,
}

impl Input {
    fn new(lines: &Lines) -> Self {
        Self {
            spool: Spool::default(),
            exit: Exit::Complete,
            file: lines.name.clone(),
            top: Some(Vec::new()),
            comments: Sample::default(),
        }
    }

    fn note(&self, line: &Line, note: impl Display) {
        console::note(format_args!("{}, line {}: {note}", self.file, line.number));
    }

    fn reject(&mut self, line: &Line, why: impl Display) {
        self.exit = Exit::BadInput;
        let (file, number) = (&self.file, line.number);
        match line.text.contains(char::REPLACEMENT_CHARACTER) {
            true => console::error(format_args!(
                "{file}, line {number}: this is not UTF-8; save the file as UTF-8"
            )),
            false => console::error(format_args!("{file}, line {number}: {why}")),
        }
    }

    fn reject_unless_on_top(&mut self, line: Line, why: impl Display) {
        match &mut self.top {
            Some(top) if top.len() < titles::MAX_LINES => top.push((line, why.to_string())),
            _ => {
                self.settle_top(|_| false);
                self.reject(&line, why);
            }
        }
    }

    /// Decides on the lines at the top. A mistyped first line must not pass for a title.
    fn settle_top(&mut self, is_title: fn(&str) -> bool) {
        for (line, why) in self.top.take().unwrap_or_default() {
            if is_title(&line.text) {
                let text = excerpt(line.text.trim());
                self.note(&line, format_args!("\"{text}\" is taken as a title"));
            } else {
                self.reject(&line, why);
            }
        }
    }

    fn skip_comment(&mut self, line: &Line) {
        self.comments.add(|| format!("line {}", line.number));
    }

    fn finish(self, subject: &str) -> Result<Self> {
        let (file, comments) = (&self.file, &self.comments);
        if comments.count > 0 {
            console::note(format_args!(
                "{file}, {comments}: this looks like data, but is skipped as a comment"
            ));
        }
        match self.spool.count {
            0 => Err(Failure::bad_input(format_args!(
                "{file} holds no valid {subject}"
            ))),
            _ => Ok(self),
        }
    }
}
