//! Curves as other programs and Cremona's tables write them.

use polyparse::Span;

/// A mistake and its place.
type Fault = (Span, &'static str);

const CONSTRUCTORS: [&str; 2] = ["EllipticCurve", "ellinit"];
/// What Sage, Magma and PARI call Q or Z.
const RINGS: [&str; 11] = [
    "QQ",
    "ZZ",
    "Q",
    "Z",
    "Rationals()",
    "RationalField()",
    "Rationals",
    "Integers()",
    "IntegerRing()",
    "Rational Field",
    "1",
];
const OTHER_RING: &str = "only a curve over the rational numbers can be read";

/// The text with spaces in place of all that surrounds the coefficients or the equation.
pub(crate) fn unwrapped(text: &str) -> Result<String, Fault> {
    let inner = match constructor(text).or_else(|| description(text)) {
        Some(inner) => inner?,
        None => table_row(text).unwrap_or(0..text.len()),
    };
    let mut bare = " ".repeat(inner.start) + &text[inner];
    // Magma names the ring inside the list: [Rationals() | 0, 1].
    if let (Some(open), Some(bar)) = (bare.find('['), bare.find('|'))
        && open < bar
    {
        check_ring(&bare, open + 1..bar)?;
        bare.replace_range(open + 1..=bar, &" ".repeat(bar - open));
    }
    Ok(bare)
}

fn check_ring(text: &str, ring: Span) -> Result<(), Fault> {
    match RINGS.contains(&text[ring.clone()].trim()) {
        true => Ok(()),
        false => Err((ring, OTHER_RING)),
    }
}

/// The argument of `E = EllipticCurve(QQ, [0, 1]);` or `ellinit([0, 1])`.
fn constructor(text: &str) -> Option<Result<Span, Fault>> {
    let (start, name) = CONSTRUCTORS
        .iter()
        .filter_map(|name| Some((text.find(name)?, name)))
        .min()?;
    let before = text[..start].trim_end();
    let is_prefix =
        before.is_empty() || before.ends_with(['=', ':', '?', '>']) && !before.contains([';', '^']);
    let after = text[start + name.len()..].trim_start();
    let open = text.len() - after.strip_prefix('(').filter(|_| is_prefix)?.len();
    Some(
        arguments(text, open).and_then(|arguments| match &arguments[..] {
            [only] if text[only.clone()].contains(['"', '\'']) => Err((
                only.clone(),
                "a curve's label is not enough: give its coefficients",
            )),
            [only] => Ok(only.clone()),
            [list, ring] | [ring, list] if text[list.clone()].trim_start().starts_with('[') => {
                check_ring(text, ring.clone()).map(|()| list.clone())
            }
            _ => Err((
                open..text.len(),
                "expected a list of coefficients, and at most a ring",
            )),
        }),
    )
}

/// The arguments of a call, from after its opening bracket. Only `;` may follow it.
fn arguments(text: &str, open: usize) -> Result<Vec<Span>, Fault> {
    let (mut arguments, mut start, mut depth) = (Vec::new(), open, 0);
    for (offset, c) in text[open..].char_indices() {
        let at = open + offset;
        if depth == 0 && ",)".contains(c) {
            arguments.push(start..at);
            start = at + 1;
            if c == ')' {
                let ends = text[start..].chars().all(|c| c == ';' || c.is_whitespace());
                return ends
                    .then_some(arguments)
                    .ok_or((start..text.len(), "expected the end of the input"));
            }
        }
        depth += i64::from("([".contains(c)) - i64::from(")]".contains(c));
    }
    Err((open - 1..open, "this bracket is never closed"))
}

/// The equation in `Elliptic Curve defined by y^2 = x^3 + 1 over Rational Field`.
fn description(text: &str) -> Option<Result<Span, Fault>> {
    let rest = text
        .trim_start()
        .strip_prefix("Elliptic Curve defined by")?;
    let (equation, ring) = rest.split_once(" over ")?;
    let start = text.len() - rest.len();
    let ring = check_ring(text, text.len() - ring.len()..text.len());
    Some(ring.map(|()| start..start + equation.len()))
}

/// The five coefficients in a row such as `37 a 1 [0,0,1,-1,0] 1 1` or `37a1 [0,0,1,-1,0]`.
fn table_row(text: &str) -> Option<Span> {
    let (label, rest) = text.split_once('[')?;
    let (list, columns) = rest.split_once(']')?;
    let is_digit = |c: char| c.is_ascii_digit();
    let separates = |c: char| c.is_whitespace() || ".,:;".contains(c);
    let label = label.trim_matches(separates);
    let class = label
        .strip_prefix(is_digit)?
        .trim_matches(is_digit)
        .trim_matches(separates);
    let is_class = !class.is_empty() && class.chars().all(|c| c.is_ascii_alphabetic());
    let is_row = is_class && list.matches(',').count() == 4 && !columns.contains('=');
    let start = text.len() - rest.len() - 1;
    is_row.then(|| start..start + list.len() + 2)
}
