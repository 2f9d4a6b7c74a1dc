//! Files of equations or curves, one on each line.

use std::path::Path;

use super::cells::{has_word, without_empty_cells};
use super::lines::{Line, Lines};
use super::{Input, titles};
use crate::console::{self, excerpt};
use crate::failure::Result;

const HEADINGS: [&str; 4] = ["equation", "curve", "form", "input"];

/// Reads one equation a line. Those that `check` refuses are reported with their line numbers;
/// for the others it gives notes on how it read them.
pub fn read_equations(path: &Path, check: impl Fn(&str) -> Result<Vec<String>>) -> Result<Input> {
    let mut lines = Lines::open(path)?;
    let mut input = Input::new(&lines);
    let is_equation = |text: &str| check(cell(text)).is_ok();
    while let Some(line) = lines.next_line()? {
        let text = match line.text.is_empty() {
            true => labelled(&line, is_equation, &mut input),
            false => Some(line.text.as_str()),
        };
        let Some(text) = text.map(cell).filter(|text| !is_heading(text)) else {
            continue;
        };
        if line.next_rows().next().is_some_and(continues_formula) && !line.text.is_empty() {
            input.reject(&line, "what follows \\\\ may be a comment or more of the equation; remove the \\\\, or use # for a comment");
            continue;
        }
        match check(text) {
            Ok(notes) => {
                input.settle_top(titles::above_equations);
                for note in notes {
                    console::note(format_args!("{}: {note}", excerpt(text.trim())));
                }
                input.spool.push(text)?;
            }
            Err(why) => input.reject_unless_on_top(line.clone(), why),
        }
        if line.next_rows().any(is_equation) {
            input.skip_comment(&line);
        }
    }
    input.settle_top(titles::above_equations);
    input.finish("equation")
}

/// What follows a label such as `#1:`, on a line that would otherwise be a comment.
fn labelled<'a>(
    line: &'a Line,
    is_equation: impl Fn(&str) -> bool,
    input: &mut Input,
) -> Option<&'a str> {
    let is_commented_out = is_equation(line.comment());
    match line.label() {
        Some(label) if is_commented_out && !label.is_set_apart && is_equation(label.rest) => {
            let why = "the number after # may be a label or a coefficient; \
                       put a colon after a label, or a space after the # of a comment";
            input.reject(line, why);
        }
        Some(label) if is_equation(label.rest) => return Some(label.rest),
        _ if is_commented_out => input.skip_comment(line),
        Some(label) if label.rest.contains(['=', '[']) => return Some(label.rest),
        // Any other label, such as `#6a:`, cannot be told from the start of a comment.
        _ if line
            .comment()
            .trim_start()
            .split_once([' ', '\t', ':'])
            .is_some_and(|(_, rest)| is_equation(rest)) =>
        {
            input.skip_comment(line)
        }
        _ => {}
    }
    None
}

/// Whether a row of LaTeX goes on with a sum that the row before began.
fn continues_formula(row: &str) -> bool {
    let row = row.replace("\\qquad", "").replace("\\quad", "");
    row.trim_start_matches(['&', ' ', '{', '}'])
        .starts_with(['+', '-', '−', '=', '*'])
        && !has_word(&row)
}

fn is_heading(text: &str) -> bool {
    let word = text.trim().trim_end_matches([':', 's', 'S']).to_lowercase();
    HEADINGS.contains(&word.as_str())
}

/// A line without the quotes and the empty cells that a spreadsheet or a shell leaves around it.
fn cell(line: &str) -> &str {
    let line = without_empty_cells(line);
    let inside = |(open, close)| line.trim_start().strip_prefix(open)?.strip_suffix(close);
    [('"', '"'), ('\'', '\''), ('“', '”')]
        .into_iter()
        .find_map(inside)
        .unwrap_or(line)
}
