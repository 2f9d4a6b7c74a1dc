//! Reading an equation from text.

use crate::equation::Relation;
use crate::{Equation, Form, MAX_INEQUALITY, Noted, ParseError, Reason};
use polyparse::{Input, Parsed, Polynomial, Relation as Written, Span};
use rug::Integer;
use std::str::FromStr;

/// A mistake and its place.
type Fault = (Span, String);

/// The coefficients, the right side, and where the left side is written.
type Sides = (Vec<Integer>, Integer, Span);

impl FromStr for Equation {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Ok(Self::read(text)?.value)
    }
}

impl Equation {
    /// As [`str::parse`], with notes for the user on how the text was read.
    ///
    /// ```
    /// let read = thue::Equation::read("x^3 - 2y^3 = ±1   (4)")?;
    /// assert_eq!(read.value.to_string(), "|x^3 - 2*y^3| = 1");
    /// assert_eq!(read.notes, ["(4) is taken for a label, and left out"]);
    /// # Ok::<(), thue::ParseError>(())
    /// ```
    pub fn read(text: &str) -> Result<Noted<Self>, ParseError> {
        let error = |(span, message): Fault| ParseError::new(text, span, message);
        let Parsed {
            variables,
            input,
            relation,
            mut notes,
            ..
        } = polyparse::parse_relation(text)?;
        let end = text.trim_end().len();
        let (sides, right) = match input {
            Input::Equation(left, right) => {
                let place = right.span();
                (sides(left, right, relation, variables.len()), place)
            }
            Input::ListEquation(list, rhs) => (Ok((list.entries, rhs, list.span)), end..end),
            _ => {
                return Err(error((
                    end..end,
                    "the right side is missing: add \"= m\"".into(),
                )));
            }
        };
        let (mut coefficients, rhs, span) = sides.map_err(error)?;
        let (relation, rhs) = compared(relation, rhs).map_err(|message| error((right, message)))?;
        let names = match &variables[..] {
            [x, y] => [x.name.clone(), y.name.clone()],
            // A lone y stays y, and so is the second variable.
            [y] if y.name.eq_ignore_ascii_case("y") => {
                coefficients.reverse();
                ["x".into(), y.name.clone()]
            }
            _ => ["x", "y"].map(String::from),
        };
        let form = Form::new(coefficients).map_err(|cause| error((span, cause.to_string())))?;
        let value = Self {
            form,
            rhs,
            relation,
            variables: names,
        };
        if let [lone] = &variables[..] {
            let lone = &lone.name;
            let renamed = match value.variables.contains(lone) {
                true => String::new(),
                false => format!(", with x for {lone}"),
            };
            notes.push(format!(
                "{lone} is the only variable, so the polynomial is made homogeneous{renamed}: {value}"
            ));
        }
        Ok(Noted { value, notes })
    }
}

/// The relation and its right side, in their simplest terms.
fn compared(written: Written, m: Integer) -> Result<(Relation, Integer), String> {
    match written {
        Written::Below => compared(Written::AtMost, m - 1),
        Written::AtMost if m > MAX_INEQUALITY => Err(Reason::LargeInequality.to_string()),
        Written::AtMost => Ok((Relation::AtMost, m)),
        Written::Absolute if m < 0 => Err("an absolute value is never negative".into()),
        Written::Absolute | Written::EitherSign if m != 0 => Ok((Relation::Absolute, m.abs())),
        _ => Ok((Relation::Equal, m)),
    }
}

fn sides(
    left: Polynomial,
    right: Polynomial,
    relation: Written,
    variables: usize,
) -> Result<Sides, Fault> {
    match (relation, variables) {
        (Written::Equal, 2) => two_variables(left.minus(right)),
        (Written::Equal, _) => one_variable(left, right),
        _ => absolute(left, &right, variables),
    }
}

/// Where |F| is compared, no term may change sides.
fn absolute(left: Polynomial, right: &Polynomial, variables: usize) -> Result<Sides, Fault> {
    let Some(m) = right.as_constant() else {
        return Err((right.span(), "this side must be a number".into()));
    };
    if variables < 2 {
        return one_variable(left, right.clone());
    }
    if let Some(constant) = left.terms().find(|term| term.degree() == 0) {
        return Err((constant.span.clone(), not_homogeneous(0, left.degree())));
    }
    two_variables(left).map(|(coefficients, _, span)| (coefficients, m, span))
}

fn not_homogeneous(own: u32, degree: u32) -> String {
    format!(
        "the form is not homogeneous: this term has degree {own}, and another has degree {degree}"
    )
}

/// Splits `F(x, y) − m`.
fn two_variables(difference: Polynomial) -> Result<Sides, Fault> {
    let degree = difference.degree();
    if let Some(odd) = difference
        .terms()
        .find(|term| ![0, degree].contains(&term.degree()))
    {
        return Err((odd.span.clone(), not_homogeneous(odd.degree(), degree)));
    }
    let coefficients = (0..=degree).map(|k| difference.coefficient([degree - k, k]));
    Ok((
        coefficients.collect(),
        -difference.coefficient([0, 0]),
        difference.span(),
    ))
}

fn one_variable(left: Polynomial, right: Polynomial) -> Result<Sides, Fault> {
    let (polynomial, rhs) = match (left.as_constant(), right.as_constant()) {
        (_, Some(rhs)) => (left, rhs),
        (Some(rhs), _) => (right, rhs),
        _ => {
            let message = "with one variable, one side must be the number m";
            return Err((right.span(), message.into()));
        }
    };
    let coefficients = (0..=polynomial.degree())
        .rev()
        .map(|k| polynomial.coefficient([k, 0]));
    Ok((coefficients.collect(), rhs, polynomial.span()))
}
