//! From characters to tokens. Every spelling of a symbol ends here.

use crate::error::{Fault, fail};
use crate::expand::too_many_digits;
use crate::spelling::{GREEK, letter, lowered_digit, plain, raised};
use crate::token::{Dialect, Function, Kind, Token, Word};
use crate::{MAX_DIGITS, Span};
use rug::Integer;

const FRACTION: &str = "a fraction is not allowed: multiply through by the denominator";

/// The tokens of `text`, closed by [`Kind::End`].
pub(crate) fn tokens(text: &str, dialect: Dialect) -> Result<Vec<Token>, Fault> {
    let mut lexer = Lexer {
        text,
        dialect,
        start: 0,
        at: 0,
        tokens: Vec::with_capacity(text.len().min(256)),
    };
    while let Some(c) = lexer.peek() {
        lexer.start = lexer.at;
        if let Some(kind) = lexer.token(c)? {
            lexer.push(kind);
        }
    }
    let mut tokens = lexer.tokens;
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

fn ascii_digit(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

struct Lexer<'a> {
    text: &'a str,
    dialect: Dialect,
    start: usize,
    at: usize,
    tokens: Vec<Token>,
}

impl Lexer<'_> {
    fn span(&self) -> Span {
        self.start..self.at
    }

    fn push(&mut self, kind: Kind) {
        let span = self.span();
        self.tokens.push(Token { kind, span });
    }

    #[inline]
    fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.at)? {
            byte @ ..0x80 => Some(plain(byte.into())),
            _ => self.text[self.at..].chars().next().map(plain),
        }
    }

    #[inline]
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
        } else if raised(c).is_some() {
            return self.superscript(c).map(Some);
        }
        self.advance();
        let symbol = match c {
            _ if c.is_whitespace() => return Ok(None),
            '\\' => return self.command(),
            '*' if self.eat('*') => '^',
            '=' | ':' if self.eat('=') => '=',
            '<' if self.eat('=') => '≤',
            '>' if self.eat('=') => '≥',
            '+' | '-' if self.eat_other_sign(c) => '±',
            '/' => return self.fraction(Kind::Symbol('/')),
            '+' | '-' | '±' | '*' | '^' | '=' | '<' | '≤' | '>' | '≥' => c,
            ',' | ';' | ':' | '|' | '(' | ')' | '[' | ']' | '{' | '}' => c,
            '.' if self.peek().is_some_and(|c| c.is_ascii_digit()) => return self.decimal(),
            '.' => ';',
            '¼'..='¾' | '⅐'..='⅞' => {
                self.fraction(Kind::Over)?;
                return fail(&self.span(), "write this fraction with a slash, as in 1/2");
            }
            '!' if self.peek() != Some('=') => {
                return fail(&self.span(), "a factorial is not allowed");
            }
            _ => return fail(&self.span(), format!("unexpected character {c:?}")),
        };
        Ok(Some(Kind::Symbol(symbol)))
    }

    /// Reads the rest of `+/-` or `+-`. Programs print `x+-2` for x − 2, so `+-` counts only where
    /// no term is before it, or a space is after it.
    fn eat_other_sign(&mut self, first: char) -> bool {
        let (before, other) = (self.at, if first == '+' { '-' } else { '+' });
        let starts_side = self
            .tokens
            .last()
            .is_none_or(|last| last.kind == Kind::Symbol('='));
        let slash = self.eat('/');
        if self.eat(other) && (slash || starts_side || self.peek() == Some(' ')) {
            return true;
        }
        self.at = before;
        false
    }

    fn fraction(&self, kind: Kind) -> Result<Option<Kind>, Fault> {
        match self.dialect {
            Dialect::Polynomial => fail(&self.span(), FRACTION),
            Dialect::Formula => Ok(Some(kind)),
        }
    }

    /// A raised number, or the tokens of a raised expression such as ⁴ᵏ⁺¹ in braces.
    fn superscript(&mut self, first: char) -> Result<Kind, Fault> {
        let raised_digit = |c| raised(c).and_then(ascii_digit);
        let run = match self.dialect {
            Dialect::Polynomial => self.run(raised_digit),
            Dialect::Formula => self.run(raised),
        };
        if run.is_empty() {
            self.advance();
            return match first {
                '⁻' => fail(&self.span(), "an exponent must not be negative"),
                _ => fail(&self.span(), format!("unexpected character {first:?}")),
            };
        } else if run.chars().all(|c| c.is_ascii_digit()) {
            return Ok(Kind::Superscript(self.value(&run)?));
        }
        let inner =
            tokens(&run, self.dialect).or_else(|fault| fail(&self.span(), fault.message))?;
        let kinds = inner
            .into_iter()
            .map(|token| token.kind)
            .filter(|kind| *kind != Kind::End);
        for kind in [Kind::Symbol('^'), Kind::Symbol('{')]
            .into_iter()
            .chain(kinds)
        {
            self.push(kind);
        }
        Ok(Kind::Symbol('}'))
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
        if let Ok(word) = digits.parse::<u64>() {
            return Ok(word.into());
        }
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
            subscript = self.run(lowered_digit);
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
            "frac" | "dfrac" | "tfrac" => self.with_two_arguments(Function::Fraction),
            "binom" | "dbinom" | "tbinom" => self.with_two_arguments(Function::Binomial),
            "over" => self.fraction(Kind::Over),
            "div" => self.fraction(Kind::Symbol('/')),
            "le" | "leq" | "leqslant" | "leqq" => Ok(Some(Kind::Symbol('≤'))),
            "ge" | "geq" | "geqslant" | "geqq" => Ok(Some(Kind::Symbol('≥'))),
            "lt" => Ok(Some(Kind::Symbol('<'))),
            "gt" => Ok(Some(Kind::Symbol('>'))),
            "pm" | "mp" => Ok(Some(Kind::Symbol('±'))),
            "lvert" | "rvert" | "vert" | "mid" => Ok(Some(Kind::Symbol('|'))),
            "abs" => Ok(Some(Kind::Function(Function::Absolute))),
            _ if GREEK.contains(&name.to_lowercase().trim_start_matches("var")) => {
                self.word(name, true).map(Some)
            }
            _ => fail(&self.span(), "this LaTeX command is not understood"),
        }
    }

    /// LaTeX takes one character for an argument without braces, so `\frac12` is a half.
    fn with_two_arguments(&mut self, function: Function) -> Result<Option<Kind>, Fault> {
        self.fraction(Kind::Over)?;
        self.push(Kind::Function(function));
        for _ in 0..2 {
            self.run(|c| c.is_whitespace().then_some(c));
            let Some(digit) = self.peek().and_then(|c| c.to_digit(10)) else {
                break;
            };
            self.start = self.at;
            self.advance();
            self.push(Kind::Number(digit.into()));
        }
        Ok(None)
    }
}
