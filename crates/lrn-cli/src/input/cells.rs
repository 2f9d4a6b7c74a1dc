//! Splitting a line of a table whose separator is not known.

use super::latex;

/// Apart from spaces.
pub const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', '&'];

/// The cells of a line.
pub struct Row {
    pub cells: Vec<String>,
    /// `None` for spaces.
    pub separator: Option<char>,
}

impl Row {
    /// Splits at `preferred` if it occurs outside quotes, else at the separator that comes first, and
    /// else at spaces. A later separator of another kind is then part of a remark.
    pub fn new(line: &str, preferred: Option<char>) -> Self {
        let line = without_brackets(line).unwrap_or(line);
        let unquoted = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
        let inner = without_empty_cells(&unquoted).trim_start();
        let separator = preferred
            .filter(|&separator| inner.contains(separator))
            .or_else(|| inner.chars().find(|c| SEPARATORS.contains(c)));
        let cells = match separator {
            Some(separator) => split(line, separator),
            None => without_empty_cells(line)
                .split_whitespace()
                .map(tidy)
                .collect(),
        };
        Self { cells, separator }
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> Vec<&str> {
        let cells = self.cells.iter().map(String::as_str);
        cells.filter(|cell| !cell.is_empty()).collect()
    }
}

fn split(line: &str, separator: char) -> Vec<String> {
    if !line.contains('"') {
        // Setting up a reader costs more than solving most pairs.
        return line.split(separator).map(tidy).collect();
    }
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator as u8).has_headers(false);
    let records = builder.from_reader(line.as_bytes()).into_records();
    let record = records.flatten().next().unwrap_or_default();
    record.iter().map(tidy).collect()
}

/// The line without the separators that end it.
pub fn without_empty_cells(line: &str) -> &str {
    line.trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c))
}

/// The inside of `(2, 19)` or `[2, 19],`.
fn without_brackets(line: &str) -> Option<&str> {
    let line = without_empty_cells(line).trim_start();
    let inside = |(open, close)| {
        let inner = line.strip_prefix(open)?.strip_suffix(close)?;
        (inner.contains(',') && !inner.contains(open)).then_some(inner)
    };
    [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')]
        .into_iter()
        .find_map(inside)
}

/// A spreadsheet's `="123"` and `'123` keep a long number as text.
fn tidy(cell: &str) -> String {
    let cell = cell.trim().trim_start_matches('=');
    latex::unwrapped(cell.trim_matches(['"', '\'']).trim()).into()
}

/// Whether the text has a word too long to be a product of unknowns or a slip of the finger.
pub fn has_word(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphabetic());
    words.any(|word| word.chars().count() > 3)
}

/// Whether a cell is a number, or a mistyped one.
pub fn is_numeric(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['+', '-', '−', '.', '(', '[']);
    digits.starts_with(|c: char| c.is_ascii_digit()) && !has_word(cell)
}
