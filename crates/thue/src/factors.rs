//! `W = ±t` for a form with two factors, neither of them linear, by the divisors of `t`.
//!
//! Write `W = fᵉ·h`. The value of `f` divides `t` and fixes that of `h`. A quotient of powers of the
//! two depends on `x/y` alone, which leaves the rational roots of one polynomial.

use crate::found::Found;
use crate::proof::Shape;
use crate::shape::Target;
use crate::sieve::Sieve;
use crate::{Budget, Form, Reason};
use arith::Factorization;
use binform::point;
use rug::Integer;
use rug::ops::Pow;

/// The highest degree of that polynomial. Past it, a certificate would be slow to check.
const MOST_DEGREE: u32 = 40;

/// The least common multiple of the degrees of `f` and `h`.
fn common_degree(shape: &Shape, position: usize) -> Option<u32> {
    let (factor, exponent) = &shape.factors[position];
    let (own, other) = (
        factor.degree(),
        shape.working.degree() - exponent * factor.degree(),
    );
    (1..=MOST_DEGREE).find(|d| d.is_multiple_of(own) && d.is_multiple_of(other))
}

/// The position of the factor that leaves the polynomial of least degree, if one will do.
pub(crate) fn best_factor(shape: &Shape) -> Option<usize> {
    let positions = (0..shape.factors.len()).filter(|_| shape.factors.len() > 1);
    let ranked = positions.filter_map(|i| Some((common_degree(shape, i)?, i)));
    ranked.min().map(|(_, i)| i)
}

/// Adds the solutions, for the factor at the `position` that [`best_factor`] gave.
pub(crate) fn solve(
    shape: &Shape,
    position: usize,
    (target, primes): (&Target, &Factorization),
    found: &mut Found,
    budget: &Budget,
) -> Result<(), Reason> {
    let system = System::new(shape, position);
    let (factor, exponent) = &shape.factors[position];
    let count = primes.divisor_count();
    let sieve = Sieve::new(factor, &shape.working, target, count);
    for (done, divisor) in (0..).zip(primes.each_divisor()) {
        budget.report("divisors", done, count)?;
        found.room.foresee(done, count)?;
        for own in [-divisor.clone(), divisor]
            .iter()
            .filter(|d| sieve.allows(d))
        {
            let power = Integer::from(own.pow(exponent));
            for value in target.values().filter(|value| value.is_divisible(&power)) {
                for solution in system.solutions(own, &value.div_exact(&power)) {
                    found.add_point(point(&shape.basis, &solution))?;
                }
            }
        }
    }
    Ok(())
}

/// A form, and its power that has the common degree.
struct Part {
    form: Form,
    exponent: u32,
    power: Form,
}

/// The forms `f` and `h`, which are coprime.
struct System([Part; 2]);

fn product<'a>(factors: impl Iterator<Item = (&'a Form, u32)>) -> Form {
    let each = factors.flat_map(|(form, e)| std::iter::repeat_n(form, e as usize));
    each.fold(Form::from_coefficients([1]), |all, form| all.mul(form))
}

impl System {
    fn new(shape: &Shape, position: usize) -> Self {
        let degree = common_degree(shape, position).expect("the factor was chosen for its degree");
        let others = shape.factors.iter().enumerate();
        let others = others.filter(|&(i, _)| i != position);
        let cofactor = product(others.map(|(_, (form, e))| (form, *e)));
        Self([shape.factors[position].0.clone(), cofactor].map(|form| {
            let exponent = degree / form.degree();
            Part {
                power: product(std::iter::once((&form, exponent))),
                form,
                exponent,
            }
        }))
    }

    /// The points where `f = a` and `h = b`; at least one of each ± pair. Both values are non-zero.
    fn solutions(&self, a: &Integer, b: &Integer) -> Vec<[Integer; 2]> {
        let [f, h] = &self.0;
        let [a_power, b_power] = [(a, f), (b, h)].map(|(x, part)| x.clone().pow(part.exponent));
        let vanishing = f.power.scaled(&b_power).plus(&-a_power, &h.power);
        let on_ray = |[p, q]: [Integer; 2]| {
            let quotient = Integer::from(&*a.as_abs()) / f.form.eval(&p, &q).abs().max(1.into());
            let scale = quotient.root(f.form.degree());
            let fits = |[x, y]: &[Integer; 2]| f.form.eval(x, y) == *a && h.form.eval(x, y) == *b;
            let points = [-scale.clone(), scale].map(|g| [&p, &q].map(|c| g.clone() * c));
            points.into_iter().find(fits)
        };
        let directions = vanishing.to_poly().rational_roots().into_iter();
        let directions = directions.chain([[1.into(), 0.into()]]);
        directions.filter_map(on_ray).collect()
    }
}
