//! Reads polynomials and equations as mathematicians write them.
//!
//! ```
//! use polyparse::Input;
//!
//! let parsed = polyparse::parse("v(v − u)² = 2^10·3")?;
//! assert_eq!(parsed.variables[0].name, "u");
//! let Input::Equation(left, right) = parsed.input else { panic!() };
//! assert_eq!(left.coefficient([1, 2]), -2);
//! assert_eq!(right.as_constant().unwrap(), 3072);
//! # Ok::<(), polyparse::Error>(())
//! ```
//!
//! | What | Spellings |
//! | --- | --- |
//! | product | `3*x*y`, `3xy`, `3 x y`, `x(x + y)`, `·`, `×`, `\cdot`, `\times` |
//! | power | `x^12`, `x**12`, `x^{12}`, `x¹²`; `2^3^2` is 2⁹ |
//! | minus | `-`, `−` and the dashes |
//! | brackets | `( )`, `[ ]`, `{ }`, `\left( \right)` |
//! | variable | `x`, `X`, `x1` (also `x_1`, `x_{1}`, `x₁`), `α`, `alpha`, `\alpha`, `width` |
//! | equation | `=`, `==` |
//! | list | `[1, 0, -2^3]`, `(1, 0, -8)` |
//! | ignored | any space, `$`, a name such as `E:` or `F(x, y) =`, a final `;`, `.` or `,` |
//! | label | `(3)` after a wide gap, `[12]`, `(1.2)`, `(3a)`, a leading `(2)` or `2.`, `\tag{3}`, `\label{a}` |
//!
//! A label is left out, with a note. What may be a label or a factor, as in `x^3 - 2 (3)`, is refused.
//!
//! A run of letters is a product if it has two different letters (`xy`), runs along the alphabet
//! (`xyz`), or has a letter that also stands alone. A Greek letter's name, a run that repeats a
//! letter and any other word are one variable.
//!
//! The limits are the constants below and two variables. They hold for each value met on the way.
//! An expansion that would take more than about a second is refused too.

mod error;
mod expand;
mod formula;
mod functions;
mod label;
mod lexer;
mod limits;
mod monomial;
mod names;
mod parsed;
mod parser;
mod polynomial;
mod print;
mod spelling;
mod statement;
mod token;

pub use error::{Error, Span};
pub use formula::{Expr, Formula, Node, Relation, Role, Sign};
pub use limits::{MAX_DEGREE, MAX_DIGITS, MAX_LENGTH, MAX_NESTING, MAX_UNKNOWNS};
pub use parsed::{Input, List, Noted, Parsed, Variable};
pub use polynomial::{Polynomial, Term};

use error::{Fault, fail};
use expand::Expander;
use rug::Integer;
use statement::{Left, Statement};
use token::Dialect;

/// Reads an expression, an equation or a list.
pub fn parse(text: &str) -> Result<Parsed, Error> {
    placed(text, || {
        let (statement, variables, notes) = read(text, Dialect::Polynomial)?;
        let refusal = match statement.relation {
            Relation::Equal => return expanded(statement, variables, notes),
            Relation::EitherSign => "± is not allowed: write one equation for each sign",
            Relation::Absolute => "an absolute value is not allowed",
            _ => "only an equation can be read, not an inequality",
        };
        fail(&statement.mark, refusal)
    })
}

/// As [`parse`], and the sides may be in any [`Relation`].
///
/// ± is also `\pm`, `+/-` or `+-`. An absolute value is `|F|`, `abs(F)` or `\lvert F \rvert`.
///
/// ```
/// use polyparse::{Relation, parse_relation};
///
/// assert_eq!(parse_relation(r"x^3 - 2y^3 = \pm 1")?.relation, Relation::EitherSign);
/// assert_eq!(parse_relation("3 >= abs(x^3 - 2y^3)")?.relation, Relation::AtMost);
/// # Ok::<(), polyparse::Error>(())
/// ```
pub fn parse_relation(text: &str) -> Result<Parsed, Error> {
    placed(text, || {
        let (statement, variables, notes) = read(text, Dialect::Polynomial)?;
        expanded(statement, variables, notes)
    })
}

/// Reads an equation as a tree. Beyond [`parse_relation`], it may have fractions, binomial
/// coefficients, unknowns in exponents, and up to [`MAX_UNKNOWNS`] unknowns.
///
/// ```
/// let formula = polyparse::formula(r"\frac{t(t+1)}{2} = 2ᵏ − 1   (3)")?;
/// assert!(formula.unknowns.iter().map(|unknown| &unknown.name).eq(["k", "t"]));
/// assert_eq!(formula.notes, ["(3) is taken for a label, and left out"]);
/// # Ok::<(), polyparse::Error>(())
/// ```
pub fn formula(text: &str) -> Result<Formula, Error> {
    placed(text, || {
        let (
            Statement {
                left,
                relation,
                right,
                ..
            },
            unknowns,
            notes,
        ) = read(text, Dialect::Formula)?;
        let left = match left {
            Left::Expr(left) => left,
            Left::List(_, span) => return fail(&span, "expected an equation, found a list"),
        };
        let right = right.unwrap_or(Expr::new(
            Node::Number(0.into()),
            left.span.end..left.span.end,
        ));
        Ok(Formula {
            unknowns,
            left,
            relation,
            right,
            notes,
        })
    })
}

/// Reads one integer expression. It refuses a label, which it could not report.
///
/// ```
/// assert_eq!(polyparse::integer("2^10*3^7")?, 2_239_488);
/// assert!(polyparse::integer("1E+20").unwrap_err().message().contains("scientific notation"));
/// assert!(polyparse::integer("19   (3)").is_err());
/// # Ok::<(), polyparse::Error>(())
/// ```
pub fn integer(text: &str) -> Result<Integer, Error> {
    placed(text, || {
        let unlabelled = label::remove(text)?;
        match unlabelled.labels.first() {
            Some(label) => fail(
                label,
                "this looks like a label: leave it out, or write * beside it if it is a factor",
            ),
            None => value(&unlabelled.text),
        }
    })
}

/// As [`integer`], but a label is left out, with a note.
pub fn noted_integer(text: &str) -> Result<Noted<Integer>, Error> {
    placed(text, || {
        let label::Unlabelled { text, notes, .. } = label::remove(text)?;
        Ok(Noted {
            value: value(&text)?,
            notes,
        })
    })
}

fn placed<T>(text: &str, read: impl FnOnce() -> Result<T, Fault>) -> Result<T, Error> {
    read().map_err(|fault| Error::new(text, fault.span, fault.message))
}

fn value(text: &str) -> Result<Integer, Fault> {
    let tokens = names::forbid(lexer::tokens(text, Dialect::Polynomial)?)?;
    let mut parser = parser::Parser::new(&tokens)?;
    let sum = parser.sum()?;
    Expander::default().constant(&parser.finish(sum)?, "the value")
}

/// The statement of a text, its variables, and the notes.
fn read(text: &str, dialect: Dialect) -> Result<(Statement, Vec<Variable>, Vec<String>), Fault> {
    let label::Unlabelled {
        text, mut notes, ..
    } = label::remove(text)?;
    let (tokens, variables) = names::resolve(lexer::tokens(&text, dialect)?, dialect)?;
    let is_minus = |pair: &[token::Token]| {
        pair[0].kind == token::Kind::Symbol('+')
            && pair[1].kind == token::Kind::Symbol('-')
            && pair[0].span.end == pair[1].span.start
    };
    if tokens.windows(2).any(is_minus) {
        notes.push("+- before a term is read as a minus; write +/- for both signs".into());
    }
    Ok((statement::statement(&tokens)?, variables, notes))
}

fn expanded(
    statement: Statement,
    variables: Vec<Variable>,
    notes: Vec<String>,
) -> Result<Parsed, Fault> {
    let mut expander = Expander::default();
    let input = match (statement.left, statement.right) {
        (Left::Expr(left), None) => Input::Expression(expander.polynomial(&left)?),
        (Left::Expr(left), Some(right)) => {
            Input::Equation(expander.polynomial(&left)?, expander.polynomial(&right)?)
        }
        (Left::List(entries, span), right) => {
            let entries = entries
                .iter()
                .map(|entry| expander.constant(entry, "an entry of a list"));
            let list = List {
                entries: entries.collect::<Result<_, _>>()?,
                span,
            };
            match right {
                Some(right) => Input::ListEquation(
                    list,
                    expander.constant(&right, "the right side of a list")?,
                ),
                None => Input::List(list),
            }
        }
    };
    Ok(Parsed {
        variables,
        input,
        relation: statement.relation,
        notes,
    })
}
