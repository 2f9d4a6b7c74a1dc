//! Matveev's Theorem 2.1 in an imaginary quadratic field, and the first bound of section 3.

use super::form::{Form, Term};
use super::numbers::real;
use crate::math::int::Int;
use crate::math::real::{Real, largest};
use crate::rejection::Result;

/// The constant for two logarithms, rounded up.
pub const C2: i64 = 1_169_746_000;
/// The constant for three logarithms, rounded up.
pub const C3: i64 = 180_740_600_000;

/// Aⱼ. The theorem's floor of 0.16 never applies: H₁ and H₂ are at least ln 2, and φ₃ ≥ π/3.
pub fn weight(term: &Term) -> Real {
    term.height.max(&term.angle)
}

/// ln(3𝐞·ln(2𝐞)·B).
pub fn logarithm(b: &Real) -> Result<Real> {
    Ok(((real(2).ln()? + 1) * b * 3).ln()? + 1)
}

/// (2/Y)·(C₃·A₁A₂A₃·ln(3𝐞·ln(2𝐞)·B) + c₀), at p = `most`. If it is below `most`, then so is p.
pub fn right_side(form: &Form, most: &Int, y: &Real) -> Result<Real> {
    let terms = form.terms(most, y)?;
    let [a1, a2, a3] = terms.each_ref().map(weight);
    // B ≥ β₁ ≥ 1.
    let b = largest(terms.iter().map(|term| &term.coefficient * weight(term))).over(&a1)?;
    form.exponent(y, &(a1 * a2 * a3 * logarithm(&b)? * C3))
}
