//! Errors that point at a place in the text.

use std::fmt;
use unicode_width::UnicodeWidthStr;

/// A range of bytes in the text.
pub type Span = std::ops::Range<usize>;

/// A mistake and its place, before the text is quoted.
pub(crate) struct Fault {
    pub span: Span,
    pub message: String,
}

pub(crate) fn fail<T>(span: &Span, message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault {
        span: span.clone(),
        message: message.into(),
    })
}

/// A mistake in a text. It displays as the message, the column, and the text with the place marked.
///
/// ```
/// let error = polyparse::parse("x^3 - y^3/2 = 1").unwrap_err();
/// assert_eq!(error.column(), 10);
/// assert!(error.to_string().ends_with("\n  x^3 - y^3/2 = 1\n           ^"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    column: usize,
    picture: String,
}

impl Error {
    /// An error at `span` of `text`, for callers that find a parsed input unfit.
    pub fn new(text: &str, span: Span, message: impl Into<String>) -> Self {
        const CONTEXT: usize = 36;
        let start = text.floor_char_boundary(span.start);
        let end = text.ceil_char_boundary(span.end).max(start);
        let column = text[..start].chars().count() + 1;
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let mut before: String = text[..start].chars().skip(skipped).map(printable).collect();
        if skipped > 0 {
            before.insert_str(0, "...");
        }
        let marked: String = text[start..end]
            .chars()
            .take(CONTEXT)
            .map(printable)
            .collect();
        let mut after: String = text[start..].chars().take(CONTEXT).map(printable).collect();
        if text[start..].chars().nth(CONTEXT).is_some() {
            after.push_str("...");
        }
        let (indent, carets) = (
            " ".repeat(before.width()),
            "^".repeat(marked.width().max(1)),
        );
        let picture = format!("  {before}{after}\n  {indent}{carets}");
        Self {
            message: message.into(),
            column,
            picture,
        }
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

/// The start of a user's text, fit for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let dots = if text.chars().nth(LONGEST).is_some() {
        "..."
    } else {
        ""
    };
    text.chars()
        .take(LONGEST)
        .map(printable)
        .chain(dots.chars())
        .collect()
}

/// Keeps the quoted text on one line, and keeps it from steering a terminal.
fn printable(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} (column {})\n{}",
            self.message, self.column, self.picture
        )
    }
}

impl std::error::Error for Error {}
