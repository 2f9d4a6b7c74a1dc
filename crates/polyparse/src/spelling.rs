//! The characters and names that stand for others.

/// The names of the Greek letters, in their order.
pub(crate) const GREEK: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
];

/// The plain character that a typographic one stands for.
#[inline]
pub(crate) fn plain(c: char) -> char {
    match c {
        '$' | '&' | '~' => ' ',
        _ if c.is_ascii() => c,
        _ => plain_beyond_ascii(c),
    }
}

fn plain_beyond_ascii(c: char) -> char {
    let shifted = |from: u32, to: u8| char::from(to + (c as u32 - from) as u8);
    match c {
        '−' | '‐'..='―' | '﹣' => '-',
        '·' | '×' | '⋅' | '∙' | '•' | '∗' | '✕' | '⨯' => '*',
        '÷' | '⁄' | '∕' => '/',
        '∣' | '│' => '|',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        '∓' => '±',
        'ˆ' => '^',
        'ℎ' => 'h',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        '！'..='～' => shifted('！' as u32, b'!'),
        // The mathematical alphabets, which a PDF gives for italic letters.
        '\u{1d400}'..='\u{1d6a3}' => match (c as u32 - 0x1d400) % 52 {
            i @ 0..26 => char::from(b'A' + i as u8),
            i => char::from(b'a' + (i - 26) as u8),
        },
        _ => c,
    }
}

/// No character of `from` is ASCII, so most text needs no search.
#[inline]
fn among(from: &str, to: &str, c: char) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    to.chars().nth(from.chars().position(|other| other == c)?)
}

/// The character that a raised one stands for.
pub(crate) fn raised(c: char) -> Option<char> {
    among(
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴺᵅᵝᵞ",
        "0123456789+-()abcdefghijklmnoprstuvwxyzNαβγ",
        c,
    )
}

/// The digit that a lowered one stands for.
pub(crate) fn lowered_digit(c: char) -> Option<char> {
    among("₀₁₂₃₄₅₆₇₈₉", "0123456789", c)
}

/// Letters that have a case: raised letters such as ⁿ are not among them.
#[inline]
pub(crate) fn letter(c: char) -> Option<char> {
    if c.is_ascii() {
        return c.is_ascii_alphabetic().then_some(c);
    }
    let cased = c.to_lowercase().ne(c.to_uppercase());
    (c.is_alphabetic() && cased && !c.is_numeric()).then_some(c)
}
