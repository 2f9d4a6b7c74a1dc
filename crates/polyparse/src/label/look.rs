//! Whether a bracket looks like a label or like a factor.

use super::pieces::{Mark, Piece};
use crate::spelling::plain;

/// No label has more pieces than this between its brackets.
const LONGEST: usize = 40;
/// No equation's number has more digits than this.
const MOST_DIGITS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    /// `(1.2)`, `(*)`, or `(3a)` where a is no unknown: never a factor.
    Label,
    /// `[12]`, or `(1)`, which as a factor changes nothing.
    LikelyLabel,
    /// `(3)`: the gap beside it decides.
    Number,
    /// `(2-1)`, or `(3a)` where a is an unknown: no gap decides.
    Doubtful,
    /// Any other bracket that holds no unknown.
    Constant,
    /// Certainly a part of the equation.
    Formula,
}

/// The look of `group`, a bracket with its contents. `others` is the rest of the text.
pub(super) fn look(text: &str, group: &[Piece], others: &[Piece]) -> Look {
    let has_letter = group.iter().any(Piece::is_letter);
    let otherwise = if has_letter {
        Look::Formula
    } else {
        Look::Constant
    };
    if group.len() > LONGEST {
        return otherwise;
    }
    let visible = group
        .iter()
        .filter(|piece| !matches!(piece.mark, Mark::Gap(_)));
    let written: String = visible
        .flat_map(|piece| text[piece.span.clone()].chars())
        .map(plain)
        .collect();
    let written = written
        .trim_matches(['{', '}'])
        .replace("\\ast", "*")
        .replace("\\star", "*");
    let between = |open, close| written.strip_prefix(open)?.strip_suffix(close);
    let is_used = |letter| others.iter().any(|piece| piece.mark == Mark::Char(letter));
    match (between('(', ')'), between('[', ']')) {
        (Some("1"), _) => Look::LikelyLabel,
        (Some(inside), _) => of_contents(inside, is_used).unwrap_or(otherwise),
        (_, Some(inside)) if is_number(inside) => Look::LikelyLabel,
        // A list is a whole side, so beside an equation `[3, p. 12]` is a citation.
        (_, Some(inside))
            if inside
                .split_once(',')
                .is_some_and(|(first, _)| is_number(first)) =>
        {
            let compares = "=<≤".chars().any(is_used)
                || others.iter().any(|piece| piece.mark == Mark::Command);
            if compares { Look::Label } else { Look::Formula }
        }
        (_, Some(inside)) => of_contents(inside, is_used).unwrap_or(otherwise),
        _ => otherwise,
    }
}

fn is_number(text: &str) -> bool {
    (1..=MOST_DIGITS).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn of_contents(inside: &str, is_used: impl Fn(char) -> bool) -> Option<Look> {
    const ROMAN: [&str; 7] = ["i", "ii", "iii", "iv", "vi", "vii", "viii"];
    let stem = inside.trim_end_matches(['\'', '′', '’', '*', '†', '‡', '★', '⋆']);
    let is_part = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric());
    let is_sectioned = stem.contains('.') && stem.split('.').all(is_part);
    if is_sectioned || (stem != inside && (stem.is_empty() || is_part(stem))) {
        return Some(Look::Label);
    } else if is_number(inside) {
        return Some(Look::Number);
    } else if inside.contains('-') && inside.split('-').all(is_number) {
        return Some(Look::Doubtful);
    }
    let letters = inside.trim_matches(|c: char| c.is_ascii_digit());
    let lower = letters.to_lowercase();
    let counts = matches!(lower.as_bytes(), [b'a'..=b'h']) || ROMAN.contains(&lower.as_str());
    counts.then(|| match (letters.chars().any(is_used), inside.len()) {
        (true, _) => Look::Doubtful,
        (false, 1) => Look::Number,
        (false, _) => Look::Label,
    })
}
