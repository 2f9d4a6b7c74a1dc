//! Thue–Mahler equations, after docs/thue-mahler.md.

mod adic;
mod bound;
mod closing;
mod completion;
mod divisor;
mod equation;
mod first;
mod listing;
mod parts;
mod real;
mod tree;
mod unknowns;

use crate::format::mahler::{Claim, Proof, Solution};
use crate::limits::MAX_HEIGHT;
use crate::math::int::int;
use crate::math::poly::{self, Point};
use crate::math::roots;
use crate::rejection::{Result, Step};
use crate::thue::shape::Shape;
use crate::thue::sublattices;
use crate::{Context, Status};
use divisor::Divisor;
use equation::Equation;
use std::collections::BTreeSet;

/// Checks a claim. An incomplete one says only that its solutions are solutions.
pub fn check(claim: &Claim, proof: Option<&Proof>, context: &Context) -> Result<()> {
    context.needs_version(2)?;
    let equation = Equation {
        form: &claim.form,
        rhs: &claim.rhs,
        either_sign: claim.either_sign,
        primes: &claim.primes,
    };
    equation.check(&context.primes)?;
    let mut listed = BTreeSet::new();
    for Solution { point, exponents } in &claim.solutions {
        let ([x, y], exponents) = (point, exponents.iter().map(|z| z.0).collect());
        ensure!(
            equation.exponents(point) == Some(exponents),
            "({x}, {y}) is not a solution with these exponents"
        );
        ensure!(listed.insert(point), "a solution is listed twice");
    }
    let proof = match (claim.status, proof) {
        (Status::Incomplete, None) => return Ok(()),
        (Status::Proved, Some(proof)) => proof,
        _ => reject!("the status does not fit the proof"),
    };
    for point @ [x, y] in &solutions(&equation, proof, context)? {
        ensure!(
            listed.contains(point),
            "the solution ({x}, {y}) is not listed"
        );
    }
    Ok(())
}

/// All solutions of an equation that [`Equation::check`] has accepted.
fn solutions(equation: &Equation, proof: &Proof, context: &Context) -> Result<BTreeSet<Point>> {
    roots::with_precision(None, proof.precision.signed(), |precision| {
        let shape =
            Shape::check(equation.form, proof.working(), precision).step(|| "the working form")?;
        let mut found = BTreeSet::new();
        let Some(height) = height(equation, &shape, proof, context)? else {
            return Ok(found);
        };
        for (i, basis) in proof.sublattices.iter().enumerate() {
            let pairs = listing::on_sublattice(&shape, basis, equation.primes, height);
            for pair in pairs.step(|| format!("the listing of sublattice {i}"))? {
                let point = shape.original(&poly::combine(basis, &pair));
                let both = [point.clone().map(|c| -c), point];
                found.extend(
                    both.into_iter()
                        .filter(|point| equation.exponents(point).is_some()),
                );
            }
        }
        Ok(found)
    })
}

/// Checks that the sublattices hold every solution, and returns a bound on ln X if there can be any.
fn height(
    equation: &Equation,
    shape: &Shape,
    proof: &Proof,
    context: &Context,
) -> Result<Option<usize>> {
    if proof.bound.is_none() && proof.sublattices.is_empty() && equation.has_the_wrong_sign(shape) {
        return Ok(None);
    }
    let Some(t) = equation.working_value(shape) else {
        return Ok(None);
    };
    let factors = context.primes.factor(&t, &proof.primes)?;
    let mut choices = sublattices::choices(&shape.working, &factors)?;
    for at_prime in &mut choices {
        at_prime.list.retain(|(in_gcd, _)| *in_gcd == 0);
    }
    let gcd = int(1);
    let given = proof.sublattices.iter().map(|basis| (&gcd, basis));
    if sublattices::cover(&choices, given)
        .step(|| "the sublattices")?
        .is_empty()
    {
        return Ok(None);
    }
    let Some(witness) = &proof.bound else {
        reject!("the bound is missing");
    };
    Divisor::check(shape, &t, equation.primes, &witness.parts)
        .and_then(|divisor| bound::check(divisor, &choices, witness, context))
        .step(|| "the bound")?;
    witness.height.at_most(MAX_HEIGHT, "the height").map(Some)
}
