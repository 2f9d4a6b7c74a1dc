//! Telling a title from a mistyped first line.

use super::cells::{Row, has_word, is_numeric};
use super::columns::{is_date, name};

/// The most lines that may stand above the header or the first item.
pub const MAX_LINES: usize = 20;

/// Above a header, where a file may also state its year or its date.
pub fn above_header(line: &str) -> bool {
    let row = Row::new(line, None);
    let cells = row.filled();
    let has_digit = |cell: &&str| cell.contains(|c: char| c.is_ascii_digit());
    let is_data = match cells[..] {
        [only] => is_numeric(only) && !is_date(only) && only.parse::<u16>().is_err(),
        [first, ..] if is_numeric(first) => row.separator.is_some() || !has_word(line),
        _ if has_word(line) => false,
        _ => cells.iter().copied().filter(has_digit).count() >= 2,
    };
    let is_half_a_pair =
        row.separator.is_some() && !has_word(line) && cells.iter().any(|c| is_numeric(c));
    let has_two_numbers = cells
        .windows(2)
        .any(|two| two.iter().all(|c| is_numeric(c)));
    !(is_data || is_half_a_pair || has_two_numbers)
}

/// Directly above the pairs.
pub fn above_pairs(line: &str) -> bool {
    let is_number =
        |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit() || "+-−.#".contains(c));
    let row = Row::new(line, None);
    let cells = row.filled();
    let is_data = match cells[..] {
        [first, ..] if is_number(first) => cells.len() <= 2 || !has_word(line),
        [_, second, ..] if is_number(second) => !has_word(line) || row.separator.is_some(),
        // Half a header that puts the columns the other way round must not be skipped either.
        [first, second, ..] => {
            name(first) == "c2"
                || name(second) == "c1" && (cells.len() == 2 || row.separator.is_some())
        }
        _ => false,
    };
    !is_data && above_header(line)
}

/// Above equations or curves: words, with nothing that a formula or a list is made of.
pub fn above_equations(line: &str) -> bool {
    let mut words = line.split([' ', ',', '\t']).filter(|word| !word.is_empty());
    let has_two_numbers = words.clone().skip(1).any(|next| {
        let word = words.next().unwrap_or_default();
        is_numeric(word) && is_numeric(next)
    });
    let is_formula = line.contains(['=', '<', '≤', '[', '^', '²', '³', '*']);
    has_word(line) && !is_formula && !has_two_numbers
}
