//! The ring of a binary form `a₀xⁿ + … + aₙyⁿ` (Birch and Merriman).
//!
//! With `θ` a root, its basis is `1, H₁, …, Hₙ₋₁`, where `Hₖ = a₀θᵏ + … + aₖ`. Its
//! discriminant is the form's, which a monic polynomial's would far exceed.

use crate::Matrix;
use arith::word::{mul_mod, residue};
use ball::{Ball, Complex, Roots};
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

/// [`modular_values`] for a modulus below 2^62.
pub(crate) fn word_values(form: &Form, root: u64, inverted: bool, modulus: u64) -> Vec<u64> {
    let degree = form.degree() as usize;
    let coefficient = |k: usize| residue(&form[k], modulus);
    let mut values = vec![1; degree];
    let mut value = if inverted { 0 } else { coefficient(0) };
    for step in 1..degree {
        let k = if inverted { degree - step } else { step };
        value = if inverted {
            mul_mod(value + modulus - coefficient(k + 1), root, modulus)
        } else {
            (mul_mod(value, root, modulus) + coefficient(k)) % modulus
        };
        values[k] = value;
    }
    values
}

/// The embedding of each basis element in turn, in `f64`, and the largest term that went into one.
pub(crate) fn rough_values(form: &Form, roots: &Roots) -> (Vec<f64>, f64) {
    let n = form.degree() as usize;
    let (mut values, mut column, mut largest) = (vec![0.0; n * n], 0, 1f64);
    for (place, root) in roots.places().iter().enumerate() {
        let (x, y) = (root.re.to_f64(), root.im.to_f64());
        let is_real = place < roots.real_count();
        let (mut re, mut im) = (form[0].to_f64(), 0.0);
        let mut size = re.abs();
        values[column] = 1.0;
        for k in 1..n {
            let a = form[k].to_f64();
            (re, im) = (re * x - im * y + a, re * y + im * x);
            size = size * (x.abs() + y.abs()) + a.abs();
            values[k * n + column] = re;
            if !is_real {
                values[k * n + column + 1] = im;
            }
            largest = largest.max(size);
        }
        column += if is_real { 1 } else { 2 };
    }
    (values, largest)
}
