//! `W = ±t` for a form with no real root, one row at a time.

use crate::divisors::row;
use crate::found::Found;
use crate::proof::Shape;
use crate::shape::Target;
use crate::sieve::Sieve;
use crate::{Budget, Form, MAX_ROWS, Reason, Stopped};
use ball::{Mag, Roots};
use binform::point;
use rug::Integer;

/// The rows between two reports of progress.
const STRIDE: u32 = 1 << 16;

/// At least `|y|` for every solution, if no root is real and that is within [`MAX_ROWS`].
///
/// The radical `R` divides `W`, so `t ≥ |R(x, y)| ≥ |r₀|·∏ |Im θ|·|y|^deg R`.
pub(crate) fn last_row(
    radical: &Form,
    roots: &mut Roots,
    value: &Integer,
    budget: &Budget,
) -> Result<Option<u32>, Stopped> {
    if roots.real_count() > 0 {
        return Ok(None);
    }
    roots.refine(32, budget)?;
    let heights = roots.all().into_iter().map(|root| root.im.abs_lower());
    let least = heights.fold(Mag::integer_down(&radical[0]), Mag::mul_down);
    let power = Mag::integer_up(value).div_up(least);
    let bound = power.root_up(radical.degree()).ceil();
    Ok(bound.and_then(|y| y.to_u32()).filter(|&y| y <= MAX_ROWS))
}

/// Adds the solutions with `0 ≤ y ≤ last`. The degree is even, so the others are their negatives.
pub(crate) fn solve(
    shape: &Shape,
    target: &Target,
    last: u32,
    found: &mut Found,
    budget: &Budget,
) -> Result<(), Reason> {
    let second_coordinate = Form::from_coefficients([0, 1]);
    let sieve = Sieve::new(&second_coordinate, &shape.working, target, last.into());
    for y in 0..=last {
        let allowed = sieve.allows_word(y);
        if allowed || y % STRIDE == 0 {
            budget.report("rows", y.into(), u64::from(last) + 1)?;
        }
        for value in target.values().filter(|_| allowed) {
            for x in row(&shape.working, &y.into(), &value) {
                found.add_point(point(&shape.basis, &[x, y.into()]))?;
            }
        }
    }
    Ok(())
}
