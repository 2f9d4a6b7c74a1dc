//! The lines of an input file, and their comments.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::latex;
use crate::failure::{Failure, Result};
use crate::files::Text;

/// A line that is not blank, or one row of a line of LaTeX.
#[derive(Clone)]
pub struct Line {
    pub number: u64,
    pub whole: String,
    /// What stands before the comment; empty if that is blank.
    pub text: String,
    /// Where the comment starts in `whole`.
    mark: usize,
}

/// A line that starts with a label such as `#1`.
pub struct Labelled<'a> {
    pub rest: &'a str,
    /// Whether its number cannot be a coefficient of what follows.
    pub is_set_apart: bool,
}

impl Line {
    fn new(number: u64, whole: String) -> Option<Self> {
        let mut places = whole.char_indices().map(|(at, _)| at);
        let mark = places.find(|&at| starts_comment(&whole[..at], &whole[at..]));
        let mark = mark.unwrap_or(whole.len());
        let text = Some(&whole[..mark]).filter(|text| !is_blank(text));
        (text.is_some() || mark < whole.len()).then(|| Self {
            number,
            text: text.unwrap_or_default().into(),
            whole: whole.clone(),
            mark,
        })
    }

    /// The comment without its mark.
    pub fn comment(&self) -> &str {
        self.whole[self.mark..].trim_start_matches(['#', '/', '%', '\\'])
    }

    /// What follows each `\\`, which starts a comment in PARI/GP but a row in LaTeX.
    pub fn next_rows(&self) -> impl Iterator<Item = &str> {
        let rows = self.whole[self.mark..].strip_prefix("\\\\");
        rows.into_iter()
            .flat_map(|rows| rows.split("\\\\"))
            .map(str::trim)
    }

    pub fn label(&self) -> Option<Labelled<'_>> {
        let number = self.whole[self.mark..].strip_prefix('#')?;
        let after = number.trim_start_matches(|c: char| c.is_ascii_digit());
        let after = Some(after.trim_start_matches('"')).filter(|_| after.len() < number.len())?;
        let punctuated = after.trim_start_matches(' ');
        let punctuated = (punctuated.strip_prefix([':', ',', ';', '\t', ')', '|', '&']))
            .or_else(|| punctuated.strip_prefix(". "));
        let rest = punctuated.or_else(|| after.strip_prefix(' '))?;
        let mut places = rest.char_indices().map(|(at, _)| at);
        let end = places.find(|&at| starts_comment(&rest[..at], &rest[at..]));
        Some(Labelled {
            rest: &rest[..end.unwrap_or(rest.len())],
            is_set_apart: punctuated.is_some() || rest.trim_start().starts_with('['),
        })
    }
}

/// The lines of a file in UTF-8 or UTF-16, with any line ends.
pub struct Lines {
    pub name: String,
    reader: BufReader<Box<dyn Read>>,
    number: u64,
    after_return: bool,
    rows: VecDeque<Line>,
}

impl Lines {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        let (name, text) = match path == "-" {
            true => ("standard input".into(), Text::new(io::stdin())),
            false => (
                path.display().to_string(),
                File::open(path).and_then(Text::new),
            ),
        };
        Ok(Self {
            reader: text.map_err(|error| unreadable(&name, &error))?.reader,
            name,
            number: 0,
            after_return: false,
            rows: VecDeque::new(),
        })
    }

    pub fn next_line(&mut self) -> Result<Option<Line>> {
        while self.rows.is_empty() {
            let bytes = self.raw_line();
            let Some(bytes) = bytes.map_err(|error| unreadable(&self.name, &error))? else {
                break;
            };
            // Bytes of a legacy code page become U+FFFD, which is harmless in a comment.
            let line =
                String::from_utf8_lossy(&bytes).replace(['\u{feff}', '\u{200b}', '\u{1a}'], "");
            let rows = latex::rows(&line).into_iter();
            let rows = rows.filter_map(|row| Line::new(self.number, row));
            self.rows.extend(rows);
        }
        Ok(self.rows.pop_front())
    }

    /// The bytes up to LF, CR or CRLF.
    fn raw_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        if std::mem::take(&mut self.after_return) && self.reader.fill_buf()?.starts_with(b"\n") {
            self.reader.consume(1);
        }
        self.number += 1;
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok(Some(line).filter(|line| !line.is_empty()));
            }
            let end = buffer.iter().position(|byte| b"\r\n".contains(byte));
            let part = &buffer[..end.unwrap_or(buffer.len())];
            if part.contains(&0) {
                return Err(io::Error::other(format!(
                    "line {} is not text",
                    self.number
                )));
            }
            line.extend(part);
            if line.len() > polyparse::MAX_LENGTH {
                let (number, limit) = (self.number, polyparse::MAX_LENGTH);
                return Err(io::Error::other(format!(
                    "line {number} is longer than the limit of {limit} bytes"
                )));
            }
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.after_return = buffer[used - 1] == b'\r';
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::bad_input(format_args!("cannot read {name}: {error}"))
}

/// Whether there are only separators, or a rule or a fence of Markdown.
fn is_blank(text: &str) -> bool {
    let is_rule = text.contains("---") && text.chars().all(|c| " |-:+".contains(c));
    let language = text.trim_end().strip_prefix("```");
    let is_fence = language.is_some_and(|name| {
        name.trim_matches(['`', ' '])
            .chars()
            .all(char::is_alphanumeric)
    });
    is_rule
        || is_fence
        || text
            .chars()
            .all(|c| c.is_whitespace() || ",;\"|&".contains(c))
}

/// A mark counts only at the start of a word. 7//2 and a spreadsheet's #N/A are mistakes to report.
fn starts_comment(before: &str, rest: &str) -> bool {
    const MARKS: [&str; 4] = ["#", "//", "%", "\\\\"];
    const ERRORS: [&str; 3] = ["#N/A", "#NV", "#NAME?"];
    if !MARKS.iter().any(|mark| rest.starts_with(mark)) {
        return false;
    }
    let word = rest
        .split([',', ';', '\t', ' ', '"'])
        .next()
        .unwrap_or_default();
    let shouts = word.ends_with('!') && !word.contains(char::is_lowercase);
    // A column that is too narrow shows as ####.
    let hidden = word.len() > 2 && rest.trim_start_matches('#').starts_with([',', ';', '\t']);
    let is_error = word.starts_with('#')
        && (shouts || ERRORS.contains(&word) || hidden && rest.contains(char::is_numeric));
    !is_error && (before.is_empty() || before == "\"" || before.ends_with(char::is_whitespace))
}
