//! `--input` files.
//!
//! A file is read to its end first, so that its mistakes are reported before a long run starts. What
//! it holds waits in a [`Spool`].

mod cells;
mod lines;
mod pairs;

use std::fmt::Display;
use std::path::Path;

use lrn_report::support::Spool;

pub use pairs::read_pairs;

use crate::console;
use crate::failure::{Exit, Failure, Result};
use lines::{Line, Lines};

/// The good lines of a file.
#[derive(Default)]
pub struct Input {
    pub spool: Spool,
    /// `BadInput` if there were others.
    pub exit: Exit,
}

impl Input {
    fn reject(&mut self, file: &str, line: &Line, why: impl Display) {
        self.exit = Exit::BadInput;
        let number = line.number;
        match line.text.contains(char::REPLACEMENT_CHARACTER) {
            true => console::error(format_args!(
                "{file}, line {number}: this is not UTF-8; save the file as UTF-8"
            )),
            false => console::error(format_args!("{file}, line {number}: {why}")),
        }
    }

    fn unless_empty(self, file: &str, subject: &str) -> Result<Self> {
        match self.spool.count {
            0 => Err(Failure::bad_input(format_args!(
                "{file} holds no valid {subject}"
            ))),
            _ => Ok(self),
        }
    }
}

/// Reads one equation a line. Those that `check` refuses are reported with their line numbers.
pub fn read_equations(path: &Path, check: impl Fn(&str) -> Result<()>) -> Result<Input> {
    let (mut lines, mut input) = (Lines::open(path)?, Input::default());
    while let Some(line) = lines.next_line()? {
        let text = cell(&line.text);
        let heading = text.trim().trim_end_matches([':', 's', 'S']).to_lowercase();
        if ["equation", "curve", "form", "input"].contains(&heading.as_str()) {
            continue;
        }
        match check(text) {
            Ok(()) => input.spool.push(text)?,
            Err(why) => input.reject(&lines.name, &line, why),
        }
    }
    input.unless_empty(&lines.name, "equation")
}

/// A line without the quotes and the empty cells that a spreadsheet or a shell leaves around it.
fn cell(line: &str) -> &str {
    let line = cells::without_empty_cells(line);
    let inside = |(open, close)| line.trim_start().strip_prefix(open)?.strip_suffix(close);
    [('"', '"'), ('\'', '\''), ('“', '”')]
        .into_iter()
        .find_map(inside)
        .unwrap_or(line)
}
