//! A text as a reader sees it: marks, and the gaps between them.

use crate::Span;
use crate::spelling::{GREEK, plain};

/// The width of a gap that sets two things apart, where a single space may join them.
pub(super) const WIDE: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    /// White space, or LaTeX that prints as such, of this width.
    Gap(usize),
    /// `\tag{3}` or its like.
    Tag,
    /// LaTeX that prints nothing, such as `\begin{equation}`.
    Frame,
    Digits,
    /// A command that names an unknown.
    Greek,
    /// Any other command.
    Command,
    Char(char),
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub mark: Mark,
    pub span: Span,
}

impl Piece {
    /// Its width as a gap between a formula and a label, where punctuation counts too.
    pub fn width(&self) -> Option<usize> {
        match self.mark {
            Mark::Gap(width) => Some(width),
            Mark::Tag | Mark::Frame | Mark::Char('…' | '⋯') => Some(WIDE),
            Mark::Char('.' | ',' | ';' | ':') => Some(1),
            _ => None,
        }
    }

    pub fn is_letter(&self) -> bool {
        matches!(self.mark, Mark::Char(c) if c.is_alphabetic()) || self.mark == Mark::Greek
    }

    /// Whether a bracket after it would be a factor.
    pub fn ends_operand(&self) -> bool {
        match self.mark {
            Mark::Char(c) => c.is_alphanumeric() || ")]}".contains(c),
            mark => matches!(mark, Mark::Digits | Mark::Greek),
        }
    }

    /// Whether it would be a factor after a bracket.
    pub fn starts_operand(&self) -> bool {
        match self.mark {
            Mark::Char(c) => c.is_alphabetic() || "([{|".contains(c),
            mark => matches!(mark, Mark::Digits | Mark::Greek),
        }
    }

    /// 1 for an opening bracket, and −1 for a closing one.
    pub fn nesting(&self) -> i64 {
        match self.mark {
            Mark::Char('(' | '[' | '{') => 1,
            Mark::Char(')' | ']' | '}') => -1,
            _ => 0,
        }
    }
}

pub(super) fn pieces(text: &str) -> Vec<Piece> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let (mark, length) = match plain(first) {
            '\\' if first == '\\' => command(rest),
            '0'..='9' => (Mark::Digits, run(rest, |c| plain(c).is_ascii_digit())),
            '\t' | '\n' | '\u{2001}' | '\u{2003}' | '\u{3000}' => {
                (Mark::Gap(WIDE), first.len_utf8())
            }
            c if c.is_whitespace() => (Mark::Gap(1), first.len_utf8()),
            c => (Mark::Char(c), first.len_utf8()),
        };
        let span = at..at + length;
        at = span.end;
        pieces.push(Piece { mark, span });
    }
    pieces
}

/// The bytes at the start of `text` whose characters fit.
fn run(text: &str, fits: impl Fn(char) -> bool) -> usize {
    text.find(|c| !fits(c)).unwrap_or(text.len())
}

/// The command at the start of `text`, and its length.
fn command(text: &str) -> (Mark, usize) {
    let end = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
    let with_argument = |mark| match argument(&text[end..]) {
        Some(length) => (mark, end + length),
        None => (Mark::Command, end),
    };
    match &text[1..end] {
        "" => match text[1..].chars().next() {
            Some(',' | ';' | ':' | ' ') => (Mark::Gap(1), 2),
            Some('(' | ')' | '[' | ']' | '\\') => (Mark::Gap(WIDE), 2),
            Some('!') => (Mark::Gap(0), 2),
            _ => (Mark::Gap(0), 1),
        },
        "tag" | "label" | "eqno" | "leqno" | "cite" => with_argument(Mark::Tag),
        "begin" | "end" | "hspace" => with_argument(Mark::Frame),
        "nonumber" | "notag" | "displaystyle" | "textstyle" | "hfill" => (Mark::Frame, end),
        "quad" | "qquad" | "dots" | "ldots" | "cdots" => (Mark::Gap(WIDE), end),
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "text"
        | "textrm" | "mathrm" | "mbox" => (Mark::Gap(0), end),
        "lvert" | "rvert" | "vert" => (Mark::Char('|'), end),
        name if GREEK.contains(&name.to_lowercase().trim_start_matches("var")) => {
            (Mark::Greek, end)
        }
        _ => (Mark::Command, end),
    }
}

/// The length of a command's argument: a short group in brackets, or a number.
fn argument(text: &str) -> Option<usize> {
    const LONGEST: usize = 200;
    let start = run(text, |c| c == '*' || c == ' ');
    let rest = &text[start..];
    if !rest.starts_with(['{', '(', '[']) {
        let length = run(rest, |c| c.is_ascii_digit() || c == '.');
        return (length > 0).then_some(start + length);
    }
    let mut depth = 0;
    let (last, _) = rest.char_indices().take(LONGEST).find(|&(_, c)| {
        depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
        depth == 0
    })?;
    Some(start + last + 1)
}
