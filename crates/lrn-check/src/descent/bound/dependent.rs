//! Section 2: the solutions with 𝔜/𝔜̄ = 𝔠ʲ, for which Λ = i·(n·θ₂ + b·2π/w).

use super::form::Form;
use super::matveev::{C2, logarithm, weight};
use super::numbers::{fraction, real};
use crate::format::bound::Dependent;
use crate::math::real::Real;
use crate::rejection::Result;

/// P_d, which bounds ν = |j|·p.
pub fn bound(form: &Form, witness: &Dependent) -> Result<Real> {
    let (nu, q) = (&witness.matveev, &witness.denominator);
    let n0 = real(&(&form.e + nu)).over(&real(&form.k))?;

    // |b|·A₃ ≤ |n·θ₂| + 1/2 ≤ (|n| + 1)·A₂, so B may be |n| + 1.
    let [_, second, third] = form.terms(nu, &form.ln_n1)?;
    let matveev = weight(&second) * weight(&third) * logarithm(&(&n0 + 1))? * C2;
    ensure!(
        form.exponent(&form.ln_n1, &matveev)?.below(&real(nu))?,
        "Matveev's theorem does not give its bound"
    );

    // n·a/Q is at least 1/Q from Z, and n·ξ is within 1/2Q of it.
    ensure!(q * &form.k > &form.e + nu, "Q is not above n0");
    let multiple = &form.xi * real(q);
    let a = multiple.round();
    let error = (multiple - real(&a)).abs();
    ensure!(
        a.gcd(q) == 1 && (n0 * error).below(&fraction(1, 2)?)?,
        "Q is not the denominator of a good approximation"
    );
    form.exponent(&form.ln_n1, &real(&(q * form.w)).over(&form.pi)?.ln()?)
}
