//! A proof in words.

use super::{Bounds, Case, Closure, Proof, Route, Shape, Units};
use crate::Form;
use binform::identity;
use rug::Integer;
use std::fmt::{self, Display, Formatter};

/// Longer lists of cases are cut here.
const MOST_CASES: usize = 24;

/// A bound: itself when short, and otherwise a power of ten above it.
fn bound(n: &Integer) -> String {
    let digits = n.to_string();
    match digits.len() {
        ..7 => digits,
        length => format!("10^{length}"),
    }
}

/// `(x, y)` in terms of two new variables.
fn substitution(basis: &super::Basis, gcd: &Integer, names: [&str; 2]) -> String {
    let line = |i: usize| Form::from_coefficients(basis.iter().map(|vector| &vector[i] * gcd));
    format!(
        "({}, {})",
        line(0).in_variables(names),
        line(1).in_variables(names)
    )
}

impl Shape {
    fn explain(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.basis != identity() {
            let new = substitution(&self.basis, &1.into(), ["x", "y"]);
            writeln!(f, "Replace (x, y) by {new}.")?;
        }
        write!(f, "The form is ")?;
        if self.content != 1 {
            write!(f, "{} * ", self.content)?;
        }
        for (i, (factor, exponent)) in self.factors.iter().enumerate() {
            write!(f, "{}({factor})", if i == 0 { "" } else { " * " })?;
            if *exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        let each = if self.factors.len() == 1 {
            "the factor"
        } else {
            "each factor"
        };
        writeln!(f, ", and {each} is irreducible.")
    }
}

impl Display for Proof {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.shape.explain(f)?;
        self.explain_route(f)
    }
}

impl Proof {
    fn explain_route(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let working = &self.shape.working;
        match &self.route {
            Route::Zero => write!(
                f,
                "It vanishes only at the origin and where a linear factor does."
            ),
            Route::NoValue => {
                let sign = if self.either_sign { "±" } else { "" };
                write!(
                    f,
                    "No integer value of {working} makes it {sign}{}.",
                    self.rhs
                )
            }
            Route::Linear => write!(f, "The linear form {working} takes each value on one line."),
            Route::Divisors { value } => write!(
                f,
                "A linear factor divides {value}. Each of the {} divisors leaves a polynomial in one \
                 unknown, whose integer roots are the solutions.",
                value.divisor_count()
            ),
            Route::Sublattices {
                value,
                signs,
                cases,
                units,
            } => {
                let sign = match signs[..] {
                    [1] => "",
                    [_] => "-",
                    _ => "±",
                };
                write!(f, "So W = {sign}{}, where W = {working}.", value.value())?;
                if !value.primes().is_empty() {
                    write!(f, "\nThe roots of W modulo {value} ")?;
                    match cases.len() {
                        0 => write!(f, "allow no solution.")?,
                        1 => write!(f, "confine the solutions to one sublattice.")?,
                        count => write!(f, "confine the solutions to {count} sublattices.")?,
                    }
                }
                if let Some(units) = units {
                    units.explain(f)?;
                }
                for case in cases.iter().take(MOST_CASES) {
                    case.explain(working, sign, f)?;
                }
                rest(cases.len(), "sublattices", f)
            }
            Route::Values(proofs) => {
                write!(
                    f,
                    "Each value from 0 to {} is taken in turn, with both signs.",
                    self.rhs
                )?;
                for proof in proofs.iter().take(MOST_CASES) {
                    write!(f, "\nValue {}: ", proof.rhs)?;
                    proof.explain_route(f)?;
                }
                rest(proofs.len(), "values", f)
            }
        }
    }
}

fn rest(count: usize, things: &str, f: &mut Formatter<'_>) -> fmt::Result {
    match count.saturating_sub(MOST_CASES) {
        0 => Ok(()),
        left => write!(
            f,
            "\nThe other {left} {things} are settled in the same ways."
        ),
    }
}

impl Units {
    fn explain(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "\nIn the field of a root θ of W, products of {} relations give a subgroup of the units \
             of full rank {}.",
            self.field.relations.len(),
            self.exponents.len()
        )
    }
}

impl Case {
    fn explain(&self, working: &Form, sign: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let whole = self.basis == identity() && self.gcd == 1;
        let v = if whole { "y" } else { "v" };
        if !whole {
            let form = working.compose(&self.basis).primitive_part();
            let point = substitution(&self.basis, &self.gcd, ["u", "v"]);
            write!(
                f,
                "\nFor (x, y) = {point}: {} = {sign}1.",
                form.in_variables(["u", "v"])
            )?;
        }
        match &self.closure {
            Closure::Modulus(q) => write!(f, "\n  This is impossible modulo {q}."),
            Closure::Separation(limit) => write!(
                f,
                "\n  A solution is near two different roots, so |{v}| ≤ {}. All of those were listed.",
                bound(limit)
            ),
            Closure::Cycle(length) => write!(
                f,
                "\n  The solutions come from the forms that begin with {sign}1 in the cycle of {length} reduced forms."
            ),
            Closure::Baker(bounds) => bounds.explain(v, f),
        }
    }
}

impl Bounds {
    fn explain(&self, v: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let matveev = self.roots.iter().map(|root| &root.matveev).max();
        write!(
            f,
            "\n  The ideal of x - θy is known, and so is a generator of its power {}. The units have \
             index at most {} (Friedman).\n  Siegel's identity and Matveev's theorem give log|y| ≤ {}.\
             \n  Lattice reduction at each real root lowers this to |{v}| ≤ {}.\
             \n  Continued fractions of the roots list every solution up to there.",
            self.generator.power,
            bound(&self.index),
            bound(matveev.unwrap_or(&Integer::ZERO)),
            bound(&self.v)
        )
    }
}
