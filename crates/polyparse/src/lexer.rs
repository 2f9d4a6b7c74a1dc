//! From characters to tokens. Every spelling of a symbol ends here.

use crate::error::{Fault, fail};
use crate::expand::too_many_digits;
use crate::{MAX_DIGITS, MAX_LENGTH, Span};
use rug::Integer;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Number(Integer),
    Superscript(Integer),
    /// Replaced by variables before parsing.
    Word(Word),
    Variable(usize),
    /// One of `+ - * ^ = , ; : ( ) [ ] { }`.
    Symbol(char),
    End,
}

/// A run of letters and its subscript.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Word {
    pub letters: String,
    pub subscript: String,
    /// Whether the subscript is plain digits, as in `x1`.
    pub bare: bool,
    /// Whether it is a LaTeX command, and so certainly one name.
    pub command: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The names of the Greek letters, in their order.
pub(crate) const GREEK: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
];

const FRACTION: &str = "a fraction is not allowed: multiply through by the denominator";
const INEQUALITY: &str = "only an equation can be read, not an inequality";
const BOTH_SIGNS: &str = "± is not allowed: write one equation for each sign";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The tokens of `text`, closed by [`Kind::End`].
pub(crate) fn tokens(text: &str) -> Result<Vec<Token>, Fault> {
    if text.len() > MAX_LENGTH {
        let message = format!("the text is above the limit of {MAX_LENGTH} bytes");
        return fail(&(MAX_LENGTH..text.len()), message);
    }
    let mut lexer = Lexer {
        text,
        start: 0,
        at: 0,
    };
    let mut tokens = Vec::new();
    while let Some(c) = lexer.peek() {
        lexer.start = lexer.at;
        if let Some(kind) = lexer.token(c)? {
            tokens.push(Token {
                kind,
                span: lexer.span(),
            });
        }
    }
    while tokens
        .pop_if(|last| matches!(last.kind, Kind::Symbol(';' | ',')))
        .is_some()
    {}
    let end = tokens.last().map_or(0, |last| last.span.end);
    tokens.push(Token {
        kind: Kind::End,
        span: end..end,
    });
    Ok(tokens)
}

/// The plain character that a typographic one stands for.
fn plain(c: char) -> char {
    let shifted = |from: u32, to: u8| char::from(to + (c as u32 - from) as u8);
    match c {
        '−' | '‐'..='―' | '﹣' => '-',
        '·' | '×' | '⋅' | '∙' | '•' | '∗' | '✕' | '⨯' => '*',
        'ˆ' => '^',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '$' | '&' => ' ',
        '！'..='～' => shifted('！' as u32, b'!'),
        // The mathematical alphabets, which a PDF gives for italic letters.
        '\u{1d400}'..='\u{1d6a3}' => match (c as u32 - 0x1d400) % 52 {
            i @ 0..26 => char::from(b'A' + i as u8),
            i => char::from(b'a' + (i - 26) as u8),
        },
        _ => c,
    }
}

fn ascii_digit(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

fn digit_among(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|d| d == c)? as u32, 10)
}

/// Letters that have a case: raised letters such as ⁿ are not among them.
fn letter(c: char) -> Option<char> {
    let cased = c.to_lowercase().ne(c.to_uppercase());
    (c.is_alphabetic() && cased && !c.is_numeric()).then_some(c)
}

struct Lexer<'a> {
    text: &'a str,
    start: usize,
    at: usize,
}

impl Lexer<'_> {
    fn span(&self) -> Span {
        self.start..self.at
    }

    fn rest(&self) -> impl Iterator<Item = char> {
        self.text[self.at..].chars().map(plain)
    }

    fn peek(&self) -> Option<char> {
        self.rest().next()
    }

    fn advance(&mut self) {
        self.at = self.text.ceil_char_boundary(self.at + 1);
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.peek() == Some(c);
        if found {
            self.advance();
        }
        found
    }

    fn run(&mut self, accept: impl Fn(char) -> Option<char>) -> String {
        let mut run = String::new();
        while let Some(c) = self.peek().and_then(&accept) {
            run.push(c);
            self.advance();
        }
        run
    }

    /// The token that starts with `c`, or `None` for a space.
    fn token(&mut self, c: char) -> Result<Option<Kind>, Fault> {
        if c.is_ascii_digit() {
            return self.number().map(Some);
        } else if letter(c).is_some() {
            let letters = self.run(letter);
            return self.word(letters, false).map(Some);
        } else if SUPERSCRIPTS.contains(c) {
            let digits = self.run(|c| digit_among(SUPERSCRIPTS, c));
            return Ok(Some(Kind::Superscript(self.value(&digits)?)));
        }
        self.advance();
        let symbol = match c {
            _ if c.is_whitespace() => return Ok(None),
            '\\' => return self.command(),
            '*' if self.eat('*') => '^',
            '=' | ':' if self.eat('=') => '=',
            '+' | '-' | '*' | '^' | '=' | ',' | ';' | ':' | '(' | ')' | '[' | ']' | '{' | '}' => c,
            '.' if self.peek().is_some_and(|c| c.is_ascii_digit()) => return self.decimal(),
            '.' => ';',
            '/' | '÷' | '⁄' | '∕' | '¼'..='¾' | '⅐'..='⅞' => {
                return fail(&self.span(), FRACTION);
            }
            '<' | '>' | '≤' | '≥' | '≠' | '⩽' | '⩾' => {
                return fail(&self.span(), INEQUALITY);
            }
            '±' | '∓' => return fail(&self.span(), BOTH_SIGNS),
            '|' => return fail(&self.span(), "an absolute value is not allowed"),
            '⁻' => return fail(&self.span(), "an exponent must not be negative"),
            _ => return fail(&self.span(), format!("unexpected character {c:?}")),
        };
        Ok(Some(Kind::Symbol(symbol)))
    }

    fn number(&mut self) -> Result<Kind, Fault> {
        let digits = self.run(ascii_digit);
        let after_digits = self.at;
        let decimal = self.eat('.') && !self.run(ascii_digit).is_empty();
        if self.eat_power_of_ten() {
            let message = "scientific notation is not allowed, as it may have lost digits: \
                           write the number in full, or as in 10^20";
            return fail(&self.span(), message);
        } else if decimal {
            return self.decimal();
        }
        self.at = after_digits;
        Ok(Kind::Number(self.value(&digits)?))
    }

    fn decimal<T>(&mut self) -> Result<T, Fault> {
        self.run(ascii_digit);
        fail(
            &self.span(),
            "a decimal is not allowed: numbers must be integers",
        )
    }

    /// Reads the `E+20` of `1E+20`, but leaves the variable in `2e+3f`.
    fn eat_power_of_ten(&mut self) -> bool {
        let before = self.at;
        if self.eat('e') || self.eat('E') {
            let _ = self.eat('+') || self.eat('-');
            let digits = self.run(ascii_digit);
            let goes_on = |c: char| c.is_alphanumeric() || "^*(".contains(c);
            if !digits.is_empty() && !self.peek().is_some_and(goes_on) {
                return true;
            }
        }
        self.at = before;
        false
    }

    fn value(&self, digits: &str) -> Result<Integer, Fault> {
        if digits.trim_start_matches('0').len() > MAX_DIGITS as usize {
            return too_many_digits(&self.span());
        }
        Ok(digits.parse().expect("a run of digits is a number"))
    }

    fn word(&mut self, letters: String, command: bool) -> Result<Kind, Fault> {
        let mut subscript = self.run(ascii_digit);
        let bare = !subscript.is_empty();
        if !bare && self.eat('_') {
            let braced = self.eat('{');
            subscript = self.run(ascii_digit);
            if subscript.is_empty() || (braced && !self.eat('}')) {
                return fail(&self.span(), "a subscript must be a number, as in x_1");
            }
        } else if !bare {
            subscript = self.run(|c| digit_among(SUBSCRIPTS, c));
        }
        if letters.len() + subscript.len() > 64 {
            return fail(&self.span(), "a name is above the limit of 64 bytes");
        }
        Ok(Kind::Word(Word {
            letters,
            subscript,
            bare,
            command,
        }))
    }

    /// What follows a backslash.
    fn command(&mut self) -> Result<Option<Kind>, Fault> {
        let name = self.run(|c| c.is_ascii_alphabetic().then_some(c));
        match name.as_str() {
            "" if matches!(self.peek(), Some('{' | '}')) => Ok(None),
            "" if ",;:! ()[]\\".chars().any(|c| self.eat(c)) => Ok(None),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
            | "qquad" => Ok(None),
            "cdot" | "times" | "ast" => Ok(Some(Kind::Symbol('*'))),
            "frac" | "dfrac" | "tfrac" | "over" | "div" => fail(&self.span(), FRACTION),
            "le" | "leq" | "ge" | "geq" | "ne" | "neq" => fail(&self.span(), INEQUALITY),
            "pm" | "mp" => fail(&self.span(), BOTH_SIGNS),
            _ if GREEK.contains(&name.to_lowercase().trim_start_matches("var")) => {
                self.word(name, true).map(Some)
            }
            _ => fail(&self.span(), "this LaTeX command is not understood"),
        }
    }
}
