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
//! | ignored | any space, `$`, a label such as `E:` or `F(x, y) =`, a final `;`, `.` or `,` |
//!
//! A run of letters is a product if it has two different letters (`xy`), runs along the alphabet
//! (`xyz`), or has a letter that also stands alone. A Greek letter's name, a run that repeats a
//! letter and any other word are one variable.
//!
//! The limits are the constants below and two variables. They hold for each value met on the way.
//! An expansion that would take more than about a second is refused too.

mod error;
mod expand;
mod lexer;
mod limits;
mod names;
mod parsed;
mod parser;
mod polynomial;

pub use error::{Error, Span};
pub use limits::{MAX_DEGREE, MAX_DIGITS, MAX_LENGTH, MAX_NESTING};
pub use parsed::{Input, List, Parsed, Variable};
pub use polynomial::{Polynomial, Term};

use rug::Integer;

/// Reads an expression, an equation or a list.
pub fn parse(text: &str) -> Result<Parsed, Error> {
    let read = || {
        let (tokens, variables) = names::resolve(lexer::tokens(text)?)?;
        let input = parser::input(&tokens)?;
        Ok(Parsed { variables, input })
    };
    read().map_err(|fault: error::Fault| Error::new(text, fault.span, fault.message))
}

/// Reads one integer expression.
///
/// ```
/// assert_eq!(polyparse::integer("2^10*3^7")?, 2_239_488);
/// assert!(polyparse::integer("1E+20").unwrap_err().message().contains("scientific notation"));
/// # Ok::<(), polyparse::Error>(())
/// ```
pub fn integer(text: &str) -> Result<Integer, Error> {
    let read = || parser::integer(&names::forbid(lexer::tokens(text)?)?);
    read().map_err(|fault| Error::new(text, fault.span, fault.message))
}
