//! The ring of a binary form `a₀xⁿ + … + aₙyⁿ` (Birch and Merriman).
//!
//! With `θ` a root, its basis is `1, H₁, …, Hₙ₋₁`, where `Hₖ = a₀θᵏ + … + aₖ`. Its
//! discriminant is the form's, which a monic polynomial's would far exceed.

use crate::Matrix;
use ball::{Ball, Complex};
use binform::Form;
use rug::Integer;

/// The rows `z·1, z·H₁, …, z·Hₙ₋₁`.
pub(crate) fn multiplication_matrix(form: &Form, z: &[Integer]) -> Matrix {
    let mut rows = vec![z.to_vec()];
    let mut product: Vec<Integer> = z.iter().map(|x| Integer::from(x * &form[0])).collect();
    for next in &form.coefficients()[1..z.len()] {
        // Hₖ₊₁ = θ·Hₖ + aₖ₊₁, where H₀ = a₀ and Hₙ = 0.
        product[0].div_exact_mut(&form[0]);
        let constant: Integer = product
            .iter()
            .zip(&form.coefficients()[1..])
            .map(|(x, a)| x * a)
            .sum();
        product.rotate_right(1);
        product[0] = -constant;
        product.iter_mut().zip(z).for_each(|(x, y)| *x += y * next);
        rows.push(product.clone());
    }
    rows
}

/// The basis at a complex root.
pub(crate) fn complex_values(form: &Form, root: &Complex, precision: u32) -> Vec<Complex> {
    let root = root.with_precision(precision);
    let mut values = vec![Complex::from(Ball::from_integer(&form[0], precision))];
    for (k, coefficient) in form.coefficients()[1..form.degree() as usize]
        .iter()
        .enumerate()
    {
        let mut next = &values[k] * &root;
        next.re += coefficient;
        values.push(next);
    }
    values[0] = Ball::from_i64(1, precision).into();
    values
}

/// The basis modulo `modulus` at the root `θ`, or at `1/θ` if `inverted`.
pub(crate) fn modular_values(
    form: &Form,
    root: &Integer,
    inverted: bool,
    modulus: &Integer,
) -> Vec<Integer> {
    let degree = form.degree() as usize;
    let mut values = vec![Integer::from(1); degree];
    let mut value = if inverted {
        Integer::new()
    } else {
        form[0].clone()
    };
    for step in 1..degree {
        let k = if inverted { degree - step } else { step };
        value = if inverted {
            (value - &form[k + 1]) * root
        } else {
            value * root + &form[k]
        } % modulus;
        values[k].clone_from(&value);
    }
    values
}
