//! An equation's number is no factor: `y^2 = x^3 - 2    (3)` is not y² = x³ − 6.
//!
//! What is plainly a label is blanked, with a note. What may be either is refused.

mod look;
mod pieces;

use crate::error::{Fault, excerpt, fail};
use crate::{MAX_LENGTH, Span};
use look::{Look, look};
use pieces::{Mark, Piece, WIDE, pieces};

/// More labels than this are a mistake, and would flood the notes.
const MOST_LABELS: usize = 8;

/// A text with spaces in place of its labels, so that all else keeps its place.
pub(crate) struct Unlabelled {
    pub text: String,
    /// Where the labels were.
    pub labels: Vec<Span>,
    pub notes: Vec<String>,
}

/// What a bracket at an end of the text is taken for.
enum Verdict {
    Label,
    /// A factor, which the user is told.
    Factor,
    Ambiguous,
    Formula,
}

pub(crate) fn remove(text: &str) -> Result<Unlabelled, Fault> {
    if text.len() > MAX_LENGTH {
        let message = format!("the text is above the limit of {MAX_LENGTH} bytes");
        return fail(&(MAX_LENGTH..text.len()), message);
    }
    let all = pieces(text);
    let mut done = Unlabelled {
        text: text.into(),
        labels: Vec::new(),
        notes: Vec::new(),
    };
    for piece in all
        .iter()
        .filter(|piece| matches!(piece.mark, Mark::Tag | Mark::Frame))
    {
        done.blank(piece.span.clone());
        if piece.mark == Mark::Tag {
            done.record(text, piece.span.clone())?;
        }
    }
    let mut rest = trimmed(&all);
    while let Some(shorter) = done.leading(text, rest)? {
        rest = shorter;
    }
    while let Some(shorter) = done.trailing(text, rest)? {
        rest = shorter;
    }
    refuse_stray_numbers(text, rest)?;
    Ok(done)
}

impl Unlabelled {
    fn blank(&mut self, span: Span) {
        self.text
            .replace_range(span.clone(), &" ".repeat(span.len()));
    }

    fn record(&mut self, text: &str, label: Span) -> Result<(), Fault> {
        if self.labels.len() == MOST_LABELS {
            return fail(&label, format!("there are more than {MOST_LABELS} labels"));
        }
        let written = excerpt(&text[label.clone()]);
        self.notes
            .push(format!("{written} is taken for a label, and left out"));
        self.labels.push(label);
        Ok(())
    }

    /// Acts on the verdict for `group`, and tells whether it is dropped, with the bytes `around` it.
    fn settle(
        &mut self,
        text: &str,
        group: &[Piece],
        around: Span,
        verdict: Verdict,
    ) -> Result<bool, Fault> {
        let span = span(group);
        match verdict {
            Verdict::Label => {
                self.blank(around);
                self.record(text, span)?;
                return Ok(true);
            }
            Verdict::Ambiguous => return ambiguous(text, &span),
            Verdict::Factor => {
                let written = excerpt(&text[span]);
                self.notes.push(format!(
                    "{written} is read as a factor; if it is a label, leave it out"
                ));
            }
            Verdict::Formula => {}
        }
        Ok(false)
    }

    /// The pieces after a label at the start, if there is one.
    fn leading<'a>(&mut self, text: &str, all: &'a [Piece]) -> Result<Option<&'a [Piece]>, Fault> {
        let item = list_item(all);
        let Some(length) = item.or_else(|| group_length(all.iter(), 1)) else {
            return Ok(None);
        };
        let (group, after) = all.split_at(length);
        let (gap, rest) = (gap(after.iter()), trimmed(after));
        let Some(next) = rest.first() else {
            return Ok(None);
        };
        let is_minus = next.mark == Mark::Char('-');
        let is_command = next.mark == Mark::Command && !is_operator(&text[next.span.clone()]);
        let verdict = match (look(text, group, rest), gap) {
            _ if item.is_some() => Verdict::Label,
            _ if !(next.starts_operand() || is_command || (is_minus && gap > 0)) => {
                Verdict::Formula
            }
            // A leading list is the left side.
            _ if group.iter().any(|piece| piece.mark == Mark::Char(',')) => Verdict::Formula,
            (Look::Label, 0) if group.iter().any(Piece::is_letter) => Verdict::Formula,
            (Look::Label, _) | (Look::LikelyLabel, 1..) | (Look::Number, WIDE..) => Verdict::Label,
            (Look::Number, 1) if !is_minus && is_equation(rest) && !has_bracketed_number(rest) => {
                Verdict::Label
            }
            (Look::Number, 0) if !has_bracketed_number(rest) => Verdict::Factor,
            (Look::LikelyLabel, 0) if group[0].mark == Mark::Char('[') => Verdict::Ambiguous,
            (Look::Number | Look::Doubtful, 1..) => Verdict::Ambiguous,
            (Look::Constant, WIDE..) if !is_minus => Verdict::Ambiguous,
            _ => Verdict::Formula,
        };
        let around = all[0].span.start..next.span.start;
        Ok(self.settle(text, group, around, verdict)?.then_some(rest))
    }

    /// The pieces before a label at the end, if there is one.
    fn trailing<'a>(&mut self, text: &str, all: &'a [Piece]) -> Result<Option<&'a [Piece]>, Fault> {
        let Some(length) = group_length(all.iter().rev(), -1) else {
            return Ok(None);
        };
        let (before, group) = all.split_at(all.len() - length);
        let (gap, rest) = (gap(before.iter().rev()), trimmed(before));
        if let Some((formula, verdict)) = leader(text, rest, group) {
            let around = span(formula).end..span(group).end;
            return Ok(self
                .settle(text, group, around, verdict)?
                .then_some(formula));
        }
        let bars = rest
            .iter()
            .filter(|piece| piece.mark == Mark::Char('|'))
            .count();
        let closes_bars = |last: &Piece| last.mark == Mark::Char('|') && bars % 2 == 0;
        let Some(last) = rest
            .last()
            .filter(|last| last.ends_operand() || closes_bars(last))
        else {
            return Ok(None);
        };
        let is_argument = group[0].mark == Mark::Char('{') && gap < WIDE;
        let is_named = before
            .iter()
            .rev()
            .take_while(|piece| piece.width().is_some())
            .any(|piece| piece.mark == Mark::Char(':'));
        let verdict = match (look(text, group, rest), gap) {
            _ if is_argument || is_named || (gap == 0 && ends_with_function(rest)) => {
                Verdict::Formula
            }
            (Look::Label | Look::LikelyLabel, 1..) | (Look::Number, WIDE..) => Verdict::Label,
            (Look::LikelyLabel, 0) if group[0].mark == Mark::Char('(') => Verdict::Formula,
            (Look::Label, 0) if group.iter().any(Piece::is_letter) => Verdict::Formula,
            (Look::Number, 0) if takes_factor(text, rest) => Verdict::Factor,
            (Look::Label | Look::LikelyLabel | Look::Number, _) => Verdict::Ambiguous,
            (Look::Doubtful, 1..) | (Look::Constant, WIDE..) => Verdict::Ambiguous,
            _ => Verdict::Formula,
        };
        let around = last.span.end..span(group).end;
        Ok(self.settle(text, group, around, verdict)?.then_some(rest))
    }
}

/// The formula before a row of dashes that leads to `group`, as in `= 1 ----- (3)`. One hyphen is a
/// minus sign; two, or one long dash, may be either.
fn leader<'a>(text: &str, before: &'a [Piece], group: &[Piece]) -> Option<(&'a [Piece], Verdict)> {
    let length = |piece: &Piece| match &text[piece.span.clone()] {
        "—" | "―" | "─" | "→" | "⟶" => Some(2),
        "_" | ">" => Some(1),
        _ if piece.mark == Mark::Char('-') => Some(1),
        _ => piece.width().map(|_| 0),
    };
    let (formula, dashes) =
        before.split_at(before.iter().rposition(|piece| length(piece).is_none())? + 1);
    let is_number = matches!(
        look(text, group, formula),
        Look::Label | Look::LikelyLabel | Look::Number | Look::Doubtful
    );
    match dashes.iter().filter_map(length).sum() {
        2 if is_number && dashes.iter().all(|piece| piece.mark != Mark::Char('>')) => {
            Some((formula, Verdict::Ambiguous))
        }
        3.. if is_number => Some((formula, Verdict::Label)),
        _ => None,
    }
}

fn ambiguous<T>(text: &str, span: &Span) -> Result<T, Fault> {
    let written = excerpt(&text[span.clone()]);
    let message = format!(
        "{written} may be a label or a part of the formula: leave it out if it is a label, \
         and write * beside it if it is a factor"
    );
    fail(span, message)
}

/// Refuses a number that a wide gap sets apart: of a row, of a page, or within a broken line.
fn refuse_stray_numbers(text: &str, all: &[Piece]) -> Result<(), Fault> {
    let is_space = |piece: &&Piece| matches!(piece.mark, Mark::Gap(_));
    if let [first, after @ ..] = all
        && first.mark == Mark::Digits
        && gap(after.iter().take_while(is_space)) >= WIDE
        && let [next, more @ ..] = trimmed(after)
        && (next.starts_operand() || (next.mark == Mark::Char('-') && gap(more.iter()) == 0))
    {
        return ambiguous(text, &first.span);
    }
    let (mut width, mut after_operand) = (0, false);
    for (i, piece) in all.iter().enumerate() {
        if let Mark::Gap(more) = piece.mark {
            width += more;
            continue;
        }
        if after_operand && width >= WIDE {
            match (piece.mark, bracketed_number(&all[i..])) {
                (Mark::Digits, _) if i + 1 == all.len() => return ambiguous(text, &piece.span),
                (_, Some(group)) => return ambiguous(text, &span(group)),
                _ => {}
            }
        }
        (width, after_operand) = (0, piece.ends_operand());
    }
    Ok(())
}

fn span(pieces: &[Piece]) -> Span {
    pieces[0].span.start..pieces[pieces.len() - 1].span.end
}

/// Without the gaps at both ends.
fn trimmed(pieces: &[Piece]) -> &[Piece] {
    let is_seen = |piece: &Piece| piece.width().is_none();
    let first = pieces.iter().position(is_seen).unwrap_or(0);
    &pieces[first
        ..pieces
            .iter()
            .rposition(is_seen)
            .map_or(first, |last| last + 1)]
}

/// The width of the gap that the pieces start with.
fn gap<'a>(pieces: impl Iterator<Item = &'a Piece>) -> usize {
    pieces.map_while(Piece::width).sum()
}

/// The number of pieces in the bracket that they start with, whose first has this nesting.
fn group_length<'a>(pieces: impl Iterator<Item = &'a Piece>, first: i64) -> Option<usize> {
    let mut pieces = pieces.peekable();
    pieces.peek().filter(|piece| piece.nesting() == first)?;
    let mut depth = 0;
    let last = pieces.position(|piece| {
        depth += piece.nesting();
        depth == 0
    })?;
    Some(last + 1)
}

/// The number of pieces in a leading `3.`, `3)` or `3:` that numbers an equation or a list.
fn list_item(all: &[Piece]) -> Option<usize> {
    let [number, mark, space, rest @ ..] = all else {
        return None;
    };
    let numbers = number.mark == Mark::Digits
        && matches!(mark.mark, Mark::Char('.' | ')' | ':'))
        && matches!(space.mark, Mark::Gap(1..));
    (numbers && is_equation(rest)).then_some(2)
}

/// Whether the pieces are an equation or a list, rather than a number.
fn is_equation(pieces: &[Piece]) -> bool {
    pieces
        .iter()
        .any(|piece| piece.is_letter() || piece.mark == Mark::Char('['))
}

/// The `(3)` or `[3]` that the pieces start with.
fn bracketed_number(pieces: &[Piece]) -> Option<&[Piece]> {
    let [open, number, close, ..] = pieces else {
        return None;
    };
    let fits = matches!(open.mark, Mark::Char('(' | '['))
        && number.mark == Mark::Digits
        && close.nesting() < 0;
    fits.then(|| &pieces[..3])
}

/// Whether the writer puts other coefficients in brackets, as in `(2) x^3 + (-3) y^3`.
fn has_bracketed_number(pieces: &[Piece]) -> bool {
    (0..pieces.len()).any(|i| {
        let after = match &pieces[i..] {
            [open, sign, after @ ..] if open.nesting() > 0 && sign.mark == Mark::Char('-') => after,
            [open, after @ ..] if open.nesting() > 0 => after,
            _ => return false,
        };
        let goes_on = |more: &[Piece]| {
            let next = more.iter().find(|piece| piece.width().is_none());
            next.is_some_and(|next| next.mark != Mark::Char('['))
        };
        let is_exponent = i > 0 && matches!(pieces[i - 1].mark, Mark::Char('^' | '_'));
        matches!(after, [number, close, more @ ..] if number.mark == Mark::Digits
            && close.mark == Mark::Char(')') && !is_exponent && goes_on(more))
    })
}

/// Whether a number in brackets is a natural factor straight after these pieces. It is after a
/// bracket or a number, as in `4(27)`, but not after an unknown, its power, or a lone 0 or 1.
fn takes_factor(text: &str, before: &[Piece]) -> bool {
    let is_sign = |piece: &Piece| matches!(piece.mark, Mark::Char('+' | '-' | '=' | '±'));
    let term = trimmed(&before[before.iter().rposition(is_sign).map_or(0, |sign| sign + 1)..]);
    match term {
        [.., last] if last.mark == Mark::Char(')') => true,
        [only] if matches!(&text[only.span.clone()], "0" | "1") => false,
        _ => !term.iter().any(Piece::is_letter),
    }
}

/// Whether the pieces end with a word such as `abs`.
fn ends_with_function(pieces: &[Piece]) -> bool {
    const SHORTEST: usize = 3;
    pieces
        .iter()
        .rev()
        .take_while(|piece| piece.is_letter())
        .count()
        >= SHORTEST
}

fn is_operator(command: &str) -> bool {
    !["\\frac", "\\dfrac", "\\tfrac", "\\binom", "\\abs"].contains(&command)
}
