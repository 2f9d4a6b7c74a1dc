//! `W = ±m` for a form with a linear factor, by the divisors of `m`.
//!
//! The linear factor takes the value of a divisor, which leaves an equation in one unknown.

use crate::shape::Target;
use crate::{Budget, Form, Stopped};
use arith::{Factorization, Poly};
use binform::{Basis, point};
use rug::Integer;

/// A basis of Z² on which the primitive linear form `line` becomes `v`.
pub(crate) fn along(line: &Form) -> Basis {
    let [a, b] = [0, 1].map(|i| line[i].clone());
    let (_, s, t) = a.clone().extended_gcd(b.clone(), Integer::new());
    [[b, -a], [s, t]]
}

/// Adds the solutions of `form = ±value` to `found`, one of each ± pair. `line` is a factor
/// of `form`, and not its only one.
pub(crate) fn solve(
    form: &Form,
    line: &Form,
    (target, primes): (&Target, &Factorization),
    found: &mut Vec<[Integer; 2]>,
    budget: &Budget,
) -> Result<(), Stopped> {
    let basis = along(line);
    let moved = form.compose(&basis);
    // In odd degree, negating a point negates the value.
    let signs = if form.degree() % 2 == 1 {
        &[1, -1]
    } else {
        &target.signs[..]
    };
    let divisors = primes.divisors();
    for (done, v) in divisors.iter().enumerate() {
        budget.report("divisors", done as u64, divisors.len() as u64)?;
        let roots = signs
            .iter()
            .map(|&sign| row(&moved, v, &(target.value.clone() * sign)));
        found.extend(roots.flatten().map(|u| point(&basis, &[u, v.clone()])));
    }
    Ok(())
}

/// The `x` with `form(x, y) = value`; none if the left side does not depend on `x`.
pub(crate) fn row(form: &Form, y: &Integer, value: &Integer) -> Vec<Integer> {
    let mut power = Integer::from(1);
    let scaled = |a: &Integer| {
        let term = Integer::from(a * &power);
        power *= y;
        term
    };
    let mut coefficients: Vec<Integer> = form.coefficients().iter().map(scaled).collect();
    coefficients.reverse();
    coefficients[0] -= value;
    let poly = Poly::new(coefficients);
    if poly.degree() == 0 {
        Vec::new()
    } else {
        poly.integer_roots()
    }
}
