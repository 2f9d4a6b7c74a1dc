//! From words to variables: `xy` is a product, and `alpha` is one name.

use crate::error::{Fault, fail};
use crate::spelling::GREEK;
use crate::token::{Dialect, Function, Kind, Token, Word};
use crate::{MAX_UNKNOWNS, Span, Variable};
use std::collections::HashSet;

/// Replaces the words by variables, numbered in alphabetical order.
pub(crate) fn resolve(
    mut tokens: Vec<Token>,
    dialect: Dialect,
) -> Result<(Vec<Token>, Vec<Variable>), Fault> {
    name_operators(&mut tokens, dialect);
    tokens.drain(..label_length(&tokens, dialect));
    if dialect == Dialect::Formula {
        tokens = split_exponents(tokens)?;
    }
    refuse_lost_powers(&tokens)?;
    // Only a word of several letters asks which stand alone.
    let is_long = |word: &Word| word.letters.len() > 1;
    let letters: Vec<String> = match words(&tokens).any(|(word, _)| is_long(word)) {
        true => words(&tokens)
            .map(|(word, _)| word.letters.clone())
            .collect(),
        false => Vec::new(),
    };
    let alone: HashSet<&str> = letters.iter().map(String::as_str).collect();
    let mut variables: Vec<Variable> = Vec::new();
    let mut resolved = Vec::with_capacity(tokens.len());
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        let Kind::Word(word) = token.kind else {
            resolved.push(token);
            continue;
        };
        let mut push = |name: String| {
            let kind = Kind::Variable(number(&mut variables, name, &token.span, dialect)?);
            let span = token.span.clone();
            resolved.push(Token { kind, span });
            Ok::<_, Fault>(())
        };
        if !is_long(&word) {
            push(word.letters + &word.subscript)?;
            continue;
        }
        let called = matches!(tokens.as_slice()[0].kind, Kind::Symbol('('));
        let mut names: Vec<String> = pieces(&word, &alone)
            .into_iter()
            .map(String::from)
            .collect();
        if called
            && names.len() == 1
            && word.letters.chars().count() > 2
            && !is_greek(&word.letters)
        {
            let message = format!(
                "{} looks like a function, which is not allowed",
                word.letters
            );
            return fail(&token.span, message);
        }
        if let Some(last) = names.last_mut() {
            last.push_str(&word.subscript);
        }
        names.into_iter().try_for_each(push)?;
    }
    let mut sorted = variables.clone();
    sorted.sort_by_key(|variable| alphabetical(&variable.name));
    let place = |variable| sorted.iter().take_while(|&other| other != variable).count();
    let places: Vec<usize> = variables.iter().map(place).collect();
    for token in &mut resolved {
        if let Kind::Variable(index) = &mut token.kind {
            *index = places[*index];
        }
    }
    Ok((resolved, sorted))
}

/// Replaces the words that are functions, and Magma's `eq` and `le`.
fn name_operators(tokens: &mut [Token], dialect: Dialect) {
    let compares = |token: &Token| matches!(token.kind, Kind::Symbol('=' | '≤' | '<' | '≥' | '>'));
    let mut has_sides = tokens.iter().any(compares);
    for i in 0..tokens.len() - 1 {
        let Kind::Word(Word {
            letters, subscript, ..
        }) = &tokens[i].kind
        else {
            continue;
        };
        let called = subscript.is_empty() && matches!(tokens[i + 1].kind, Kind::Symbol('(' | '['));
        let allowed = |function: &Function| {
            called
                && (dialect == Dialect::Formula
                    || matches!(function, Function::Absolute | Function::Equation))
        };
        let apart = i > 0
            && tokens[i - 1].span.end < tokens[i].span.start
            && tokens[i].span.end < tokens[i + 1].span.start;
        let infix = !has_sides && apart && subscript.is_empty();
        tokens[i].kind = match (Function::named(letters).filter(allowed), letters.as_str()) {
            (Some(function), _) => Kind::Function(function),
            (_, "eq") if infix => Kind::Symbol('='),
            (_, "le") if infix => Kind::Symbol('≤'),
            _ => continue,
        };
        has_sides |= compares(&tokens[i]);
    }
}

/// In `2^a3^b` the 3 is a base, and no part of a name.
fn split_exponents(tokens: Vec<Token>) -> Result<Vec<Token>, Fault> {
    let is_caret = |i: usize| tokens[i].kind == Kind::Symbol('^');
    let mut split = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let span = token.span.clone();
        match &token.kind {
            Kind::Word(word) if word.bare && i > 0 && is_caret(i - 1) => {
                let Word {
                    letters, subscript, ..
                } = word;
                if !is_caret(i + 1) {
                    let message = format!(
                        "write {letters}*{subscript} for a product, or {letters}_{subscript} for a name"
                    );
                    return fail(&span, message);
                }
                let base = Kind::Number(subscript.parse().expect("a run of digits is a number"));
                let name = Kind::Word(Word {
                    subscript: String::new(),
                    bare: false,
                    ..word.clone()
                });
                split.extend([name, base].map(|kind| Token {
                    kind,
                    span: span.clone(),
                }));
            }
            _ => split.push(token.clone()),
        }
    }
    Ok(split)
}

/// Refuses any word, for a text that must be a number.
pub(crate) fn forbid(tokens: Vec<Token>) -> Result<Vec<Token>, Fault> {
    if let Some((word, span)) = words(&tokens).next() {
        return fail(span, format!("expected an integer, found {}", word.letters));
    }
    Ok(tokens)
}

fn words(tokens: &[Token]) -> impl Iterator<Item = (&Word, &Span)> {
    tokens.iter().filter_map(|token| match &token.kind {
        Kind::Word(word) => Some((word, &token.span)),
        _ => None,
    })
}

fn number(
    variables: &mut Vec<Variable>,
    name: String,
    span: &Span,
    dialect: Dialect,
) -> Result<usize, Fault> {
    if let Some(index) = variables.iter().position(|known| known.name == name) {
        return Ok(index);
    }
    if variables.len() == MAX_UNKNOWNS {
        return fail(span, format!("there are more than {MAX_UNKNOWNS} unknowns"));
    } else if let ([first, second], Dialect::Polynomial) = (&variables[..], dialect) {
        let (first, second) = (&first.name, &second.name);
        return fail(
            span,
            format!(
                "{name} is a third variable, after {first} and {second}; at most two are allowed"
            ),
        );
    }
    variables.push(Variable {
        name,
        span: span.clone(),
    });
    Ok(variables.len() - 1)
}

/// Puts x before Y, x2 before x10, and theta before phi.
fn alphabetical(name: &str) -> (Option<usize>, String, usize, String) {
    let letters = name
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .to_lowercase();
    let greek = GREEK.iter().position(|greek| *greek == letters);
    (greek, letters, name.len(), name.to_owned())
}

/// The number of tokens in a leading `E:` or `F(x, y) =`.
fn label_length(tokens: &[Token], dialect: Dialect) -> usize {
    const NAMED_FORM: &str = "w(w,w)=";
    const FUNCTIONS: [&str; 5] = ["gcd", "lcm", "max", "min", "binomial"];
    let shape = tokens.iter().map(|token| match token.kind {
        Kind::Word(_) => 'w',
        Kind::Symbol(c) => c,
        _ => '?',
    });
    let shape: String = shape.collect();
    let is_function = words(tokens)
        .next()
        .is_some_and(|(word, _)| FUNCTIONS.contains(&word.letters.to_lowercase().as_str()));
    match shape.strip_prefix(NAMED_FORM) {
        // Where `= 0` may be left out, the name may be a whole side, as in `C(n, k) = n^2 - 7`.
        Some(rest)
            if !is_function
                && (dialect != Dialect::Formula || rest.contains(['=', '<', '≤', '>', '≥'])) =>
        {
            NAMED_FORM.len()
        }
        _ if shape.starts_with("w:") => 2,
        _ => 0,
    }
}

/// A copy from a PDF turns x³ − 2y³ into `x3 - 2y3`, which must not pass for a linear form.
fn refuse_lost_powers(tokens: &[Token]) -> Result<(), Fault> {
    let is_power = |token: &Token| matches!(token.kind, Kind::Symbol('^') | Kind::Superscript(_));
    let suspect = |word: &Word| word.bare && !matches!(word.subscript.as_str(), "0" | "1");
    if let Some((word, span)) = words(tokens).find(|(word, _)| suspect(word))
        && (words(tokens).any(|(other, _)| other.letters != word.letters)
            || pieces(word, &HashSet::new()).len() > 1)
        && !tokens.iter().any(is_power)
    {
        let Word {
            letters, subscript, ..
        } = word;
        return fail(
            span,
            format!("write {letters}^{subscript} for a power, or {letters}_{subscript} for a name"),
        );
    }
    Ok(())
}

fn is_greek(letters: &str) -> bool {
    GREEK
        .iter()
        .any(|greek| greek.eq_ignore_ascii_case(letters))
}

/// The names whose product the word is, by the rule in the crate's documentation.
fn pieces<'a>(word: &'a Word, alone: &HashSet<&str>) -> Vec<&'a str> {
    let whole = word.letters.as_str();
    let letters: Vec<&str> = whole.split_inclusive(|_| true).collect();
    let repeats = (1..letters.len()).any(|i| letters[..i].contains(&letters[i]));
    let standing = letters
        .iter()
        .filter(|letter| alone.contains(*letter))
        .count();
    let consecutive = whole
        .as_bytes()
        .windows(2)
        .all(|pair| pair[1].wrapping_sub(pair[0]) == 1);
    let mut halves = whole.char_indices().map(|(i, _)| whole.split_at(i));
    if word.command || (is_greek(whole) && standing < letters.len()) {
        vec![whole]
    } else if let Some((a, b)) = halves.find(|(a, b)| is_greek(a) && is_greek(b)) {
        vec![a, b]
    } else if !repeats && (letters.len() == 2 || consecutive || standing > 0) {
        letters
    } else {
        vec![whole]
    }
}
