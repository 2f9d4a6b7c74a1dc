//! The bound on the prime exponents of an oriented branch, after docs/exponent-bound.md.

mod dependent;
mod form;
mod laurent;
mod matveev;
mod numbers;
mod round;
mod small_y;
#[cfg(test)]
mod tests;
mod turns;

use super::branches::{Branch, Setting};
use crate::format::bound::Bound;
use crate::limits::{MAX_BOUND_BITS, MAX_ROUNDS};
use crate::math::int::Int;
use crate::rejection::{Result, Step, limit};
use crate::{Context, Theorem};
use form::Form;
use numbers::{covers, real};
use turns::Turns;

/// The binary places of an angle, beyond those that two multipliers use up.
const SPARE_PLACES: i64 = 160;

/// A number that no prime exponent of a solution in the branch exceeds, if y ≥ 2.
pub fn check<'a>(
    setting: &Setting,
    branch: &Branch,
    bound: &'a Bound,
    context: &Context,
) -> Result<&'a Int> {
    context.needs_version(2)?;
    ensure!(setting.field.d < 0, "the field is not imaginary");
    ensure!(branch.multiple_of_n == 0, "the branch does not have E = 0");
    ensure!(branch.is_oriented(), "the branch is not oriented");
    check_sizes(bound)?;
    let multipliers = (&bound.matveev).max(&bound.dependent.denominator);
    let turns = Turns::new(&setting.field, 2 * multipliers.bits() + SPARE_PLACES)?;
    let oriented = branch.oriented_primes(&setting.field);
    let form = Form::new(setting, &oriented, &turns)?;

    let dependent = dependent::bound(&form, &bound.dependent).step(|| "the dependent case")?;
    let first = matveev::right_side(&form, &bound.matveev, &real(2).ln()?)?;
    ensure!(
        first.below(&real(&bound.matveev))?,
        "Matveev's theorem does not give the first bound"
    );
    context.uses(&[Theorem::MatveevIndependent]);
    let small_y = small_y::bound(&form, &oriented, &turns, bound).step(|| "small y")?;

    let (y, mut last) = (real(&bound.least_y).ln()?, &bound.matveev);
    for (i, round) in bound.rounds.iter().enumerate() {
        round::check(&form, last, &y, round).step(|| format!("round {i}"))?;
        context.uses(&[Theorem::MignotteVoutier, Theorem::Laurent]);
        last = &round.exponent;
    }

    covers(&bound.exponent, &form.least_exponent()?, "p0")?;
    covers(&bound.exponent, &dependent, "the dependent case")?;
    covers(&bound.exponent, &small_y, "small y")?;
    covers(&bound.exponent, &real(last), "large y")?;
    Ok(&bound.exponent)
}

fn check_sizes(bound: &Bound) -> Result<()> {
    limit(bound.rounds.len(), MAX_ROUNDS, "the number of rounds")?;
    for number in bound.numbers() {
        let what = "the number of bits in a witness of the bound";
        limit(number.bits(), MAX_BOUND_BITS, what)?;
        ensure!(*number > 0, "the witness {number} is not positive");
    }
    ensure!(bound.least_y >= 2, "y1 is below 2");
    Ok(())
}
