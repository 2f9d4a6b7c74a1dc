//! Forms as text.

use crate::Form;
use rug::Integer;
use std::fmt;

/// Writes a sum of terms, each a coefficient and a monomial, which is empty in a constant term.
pub fn write_sum<'a>(
    f: &mut fmt::Formatter<'_>,
    terms: impl IntoIterator<Item = (&'a Integer, String)>,
) -> fmt::Result {
    let mut terms = terms.into_iter().filter(|(a, _)| !a.is_zero()).peekable();
    if terms.peek().is_none() {
        return f.write_str("0");
    }
    for (position, (coefficient, monomial)) in terms.enumerate() {
        f.write_str(match (position, coefficient.is_negative()) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        })?;
        match &*coefficient.as_abs() {
            size if monomial.is_empty() => write!(f, "{size}")?,
            size if *size == 1 => f.write_str(&monomial)?,
            size => write!(f, "{size}*{monomial}")?,
        }
    }
    Ok(())
}

impl Form {
    /// The form written in these variables.
    pub fn in_variables<'a>(&'a self, [x, y]: [&'a str; 2]) -> impl fmt::Display + 'a {
        let power = |name: &str, exponent| match exponent {
            0 => String::new(),
            1 => name.to_owned(),
            _ => format!("{name}^{exponent}"),
        };
        let n = self.degree();
        let monomial = move |k| {
            let join = if k == 0 || k == n { "" } else { "*" };
            power(x, n - k) + join + &power(y, k)
        };
        fmt::from_fn(move |f| write_sum(f, self.0.iter().zip((0..).map(monomial))))
    }
}

/// The form in `x` and `y`.
impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.in_variables(["x", "y"]).fmt(f)
    }
}
