//! Reading curves and lists of points.

use crate::{Curve, Error, Noted, RationalPoint, pasted};
use polyparse::{Input, Polynomial, Span, Variable};
use rug::{Integer, Rational};
use std::str::FromStr;

const SHAPE: &str = "y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6";

fn mistake(text: &str, span: Span, message: impl Into<String>) -> Error {
    polyparse::Error::new(text, span, message).into()
}

/// Reads `[a1,a2,a3,a4,a6]`, `[a4,a6]`, or an equation in any two variables.
impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::read(text)?.value)
    }
}

impl Curve {
    /// As [`str::parse`], with notes for the user on how the text was read.
    ///
    /// It also takes `EllipticCurve([…])`, `ellinit([…])` and a row of Cremona's tables.
    ///
    /// ```
    /// let read = ellint::Curve::read("y^2 = x^3 - 2    (3)")?;
    /// assert_eq!(read.value, "E = ellinit([0, -2]);".parse()?);
    /// assert_eq!(read.notes, ["(3) is taken for a label, and left out"]);
    /// # Ok::<(), ellint::Error>(())
    /// ```
    pub fn read(text: &str) -> Result<Noted<Self>, Error> {
        let bare =
            pasted::unwrapped(text).map_err(|(span, message)| mistake(text, span, message))?;
        let parsed = polyparse::parse(&bare)?;
        let value = match parsed.input {
            Input::List(list) => match &list.entries[..] {
                [a4, a6] => Self::short(a4, a6),
                [a1, a2, a3, a4, a6] => Self::new([a1, a2, a3, a4, a6]),
                entries => {
                    let count = entries.len();
                    let message = format!(
                        "a curve is [a1,a2,a3,a4,a6] or [a4,a6], but this list has length {count}"
                    );
                    Err(mistake(text, list.span, message))
                }
            },
            Input::Equation(left, right) => equation(text, &left.minus(right), &parsed.variables),
            Input::Expression(zero) => equation(text, &zero, &parsed.variables),
            _ => Err(mistake(text, 0..text.len(), format!("expected {SHAPE}"))),
        }?;
        Ok(Noted {
            value,
            notes: parsed.notes,
        })
    }
}

/// The curve `zero` = 0.
fn equation(text: &str, zero: &Polynomial, variables: &[Variable]) -> Result<Curve, Error> {
    let [first, second] = variables else {
        let message = format!("a curve has two variables, as in {SHAPE}");
        return Err(mistake(text, zero.span(), message));
    };
    let swapped = zero.coefficient([3, 0]).is_zero() && !zero.coefficient([0, 3]).is_zero();
    let order = |[i, j]: [u32; 2]| if swapped { [j, i] } else { [i, j] };
    let (x, y) = if swapped {
        (second, first)
    } else {
        (first, second)
    };
    let (x, y) = (&x.name, &y.name);

    for term in zero.terms() {
        let [i, j] = order(term.exponents);
        if 2 * i + 3 * j > 6 {
            let message = format!("this term has no place in a Weierstrass equation {SHAPE}");
            return Err(mistake(text, term.span.clone(), message));
        }
    }
    let coefficient = |exponents| zero.coefficient(order(exponents));
    let lead = coefficient([0, 2]);
    if lead.is_zero() || coefficient([3, 0]).is_zero() {
        let message = format!("a Weierstrass equation needs both {y}^2 and {x}^3");
        return Err(mistake(text, zero.span(), message));
    }
    if coefficient([3, 0]) != -lead.clone()
        || zero.terms().any(|t| !t.coefficient.is_divisible(&lead))
    {
        let message = format!("{y}^2 and {x}^3 must have the coefficient 1, on opposite sides");
        return Err(mistake(text, zero.span(), message));
    }
    let left = |exponents| coefficient(exponents) / &lead;
    let mut curve = Curve::new([
        left([1, 1]),
        -left([2, 0]),
        left([0, 1]),
        -left([1, 0]),
        -left([0, 0]),
    ])?;
    curve.variables = [x.clone(), y.clone()];
    Ok(curve)
}

/// Reads rational points as PARI, Sage and Magma print them, or as `x,y; x,y`.
///
/// ```
/// let points = ellint::parse_points("[[0, -1], [1/4, -5/8]]")?;
/// assert_eq!(points, ellint::parse_points("[(0 : -1 : 1), (2 : -5 : 8)]")?);
/// assert_eq!(points, ellint::parse_points("0,-1; 1/4,-5/8")?);
/// assert!(ellint::parse_points("[]")?.is_empty());
/// # Ok::<(), ellint::Error>(())
/// ```
pub fn parse_points(text: &str) -> Result<Vec<RationalPoint>, Error> {
    check_brackets(text)?;
    let mut points = Vec::new();
    let mut start = 0;
    for piece in text.split(['[', ']', '(', ')', '{', '}', ';', '\n']) {
        let span = start..start + piece.len();
        start = span.end + 1;
        if piece.chars().any(|c| c != ',' && !c.is_whitespace()) {
            points.extend(point(piece).map_err(|message| mistake(text, span, message))?);
        }
    }
    Ok(points)
}

/// Refuses a list that was cut short, which would lower the assumed rank.
fn check_brackets(text: &str) -> Result<(), Error> {
    let mut open = Vec::new();
    let mut stray = None;
    for (place, c) in text.char_indices() {
        if "[({".contains(c) {
            open.push(place);
        } else if "])}".contains(c) && open.pop().is_none() {
            stray = stray.or(Some(place));
        }
    }
    match stray.or(open.pop()) {
        Some(place) => Err(mistake(
            text,
            place..place + 1,
            "this bracket has no partner",
        )),
        None => Ok(()),
    }
}

/// `x, y` or `x : y : z`; nothing for the point at infinity.
fn point(text: &str) -> Result<Option<RationalPoint>, String> {
    let coordinates = text.split([',', ':']).map(rational);
    let (x, y) = match &coordinates.collect::<Result<Vec<_>, _>>()?[..] {
        [x, y] => (x.clone(), y.clone()),
        [x, y, z] if *x == 0 && *y != 0 && *z == 0 => return Ok(None),
        [x, y, z] if *z != 0 => (x.clone() / z, y.clone() / z),
        _ => return Err("a point is (x, y) or (x : y : z)".into()),
    };
    Ok(Some(RationalPoint { x, y }))
}

fn rational(text: &str) -> Result<Rational, String> {
    let integer = |text| polyparse::integer(text).map_err(|error| error.message().to_owned());
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let parts: (Integer, Integer) = (integer(numerator)?, integer(denominator)?);
    if parts.1.is_zero() {
        return Err("a denominator is zero".into());
    }
    Ok(parts.into())
}
