//! Formulas in the asker's unknowns.

use crate::linear::Linear;
use arith::Poly;
use rug::Integer;

/// The names of the unknowns, by position.
#[derive(Clone, Debug)]
pub(crate) struct Names(pub Vec<String>);

impl Names {
    pub fn of(&self, unknown: usize) -> &str {
        &self.0[unknown]
    }

    /// A name like `wanted` that no unknown has.
    pub fn fresh(&self, wanted: &str) -> String {
        let numbered = (1..).map(|i| format!("{wanted}{i}"));
        let mut names = std::iter::once(wanted.to_owned()).chain(numbered);
        names
            .find(|name| !self.0.contains(name))
            .expect("the unknowns are finitely many")
    }

    /// The unknowns of a reduced Thue equation or curve.
    pub fn reduced_pair(&self) -> [String; 2] {
        let is_free = |pair: &[&str; 2]| {
            pair.iter()
                .all(|name| !self.0.iter().any(|known| known == name))
        };
        let pair = [["X", "Y"], ["x", "y"]].into_iter().find(is_free);
        pair.unwrap_or(["ξ", "η"]).map(|name| self.fresh(name))
    }

    /// `$x$ and $n$`, or `$x$, $y$ and $n$`.
    pub fn listed(&self) -> String {
        let (last, others) = self.0.split_last().expect("a shape has unknowns");
        format!("${}$ and ${last}$", others.join("$, $"))
    }

    /// `2*x + 1`
    pub fn linear(&self, linear: &Linear) -> String {
        let coefficients = vec![linear.offset.clone(), linear.slope.clone()];
        polynomial(&Poly::new(coefficients), self.of(linear.unknown))
    }

    /// `x` or `(2*x + 1)`, to stand beside an operator.
    pub fn operand(&self, linear: &Linear) -> String {
        match linear.is_identity() {
            true => self.linear(linear),
            false => format!("({})", self.linear(linear)),
        }
    }
}

/// A polynomial in the unknown with this name, from the highest power down.
pub(crate) fn polynomial(polynomial: &Poly, name: &str) -> String {
    let terms = polynomial.coefficients().iter().enumerate().rev();
    sum(terms.map(|(degree, coefficient)| match degree {
        0 => (coefficient, String::new()),
        1 => (coefficient, name.into()),
        _ => (coefficient, format!("{name}^{degree}")),
    }))
}

/// A sum of coefficients times monomials, of which the empty one is 1.
pub(crate) fn sum<'a>(terms: impl IntoIterator<Item = (&'a Integer, String)>) -> String {
    let terms: Vec<_> = terms.into_iter().collect();
    std::fmt::from_fn(|f| binform::write_sum(f, terms.iter().cloned())).to_string()
}

/// The text with other words in place of the single letters `from`.
pub(crate) fn renamed(text: &str, changes: &[(&str, &str)]) -> String {
    let rename = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        match changes.iter().find(|(from, _)| *from == word) {
            Some((_, to)) => format!("{to}{}", &piece[word.len()..]),
            None => piece.into(),
        }
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric())
        .map(rename)
        .collect()
}

/// A search bound, as a power of ten if it is a long one.
pub fn search_bound(bound: &Integer) -> String {
    match bound.clone().remove_factor(&10.into()) {
        (one, zeros) if one == 1 && zeros > 4 => format!("10^{zeros}"),
        _ => bound.to_string(),
    }
}
