//! `W = ±m` for a form with a linear factor, by the divisors of `m`.
//!
//! The linear factor takes the value of a divisor, which leaves an equation in one unknown.

use crate::found::Found;
use crate::proof::Shape;
use crate::shape::Target;
use crate::sieve::Sieve;
use crate::{Budget, Form, Reason};
use arith::{Factorization, Poly};
use binform::{Basis, point};
use rug::Integer;

/// A basis of Z² on which the primitive linear form `line` becomes `v`.
pub(crate) fn along(line: &Form) -> Basis {
    let [a, b] = [0, 1].map(|i| line[i].clone());
    let (_, s, t) = a.clone().extended_gcd(b.clone(), Integer::new());
    [[b, -a], [s, t]]
}

/// Adds the solutions, one of each ± pair. The form has a linear factor, and another factor.
pub(crate) fn solve(
    shape: &Shape,
    (target, primes): (&Target, &Factorization),
    found: &mut Found,
    budget: &Budget,
) -> Result<(), Reason> {
    let line = shape.lines().next().expect("the form has a linear factor");
    let (form, basis) = (&shape.working, along(line));
    let moved = form.compose(&basis);
    // In odd degree, negating a point negates the value.
    let mut target = target.clone();
    if form.degree() % 2 == 1 {
        target.signs = vec![1, -1];
    }
    let count = primes.divisor_count();
    let sieve = Sieve::new(line, form, &target, count);
    for (done, v) in (0..).zip(primes.each_divisor()) {
        budget.report("divisors", done, count)?;
        found.room.foresee(done, count)?;
        if sieve.allows(&v) {
            for u in target.values().flat_map(|value| row(&moved, &v, &value)) {
                found.add_point(point(&shape.basis, &point(&basis, &[u, v.clone()])))?;
            }
        }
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
