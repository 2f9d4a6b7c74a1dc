//! Bounding the prime exponents of an oriented branch: docs/exponent-bound.md.

mod dependent;
mod effort;
mod linear_form;
mod round;
mod search;
mod small_y;
#[cfg(test)]
pub(crate) mod tests;
mod turns;

pub(crate) use effort::Effort;

use crate::descent::setting::Setting;
use crate::proof::{Bound, Branch, Round};
use arith::{Budget, Stopped};
use ball::Ball;
use linear_form::{LinearForm, floor};
use rug::Integer;
use search::Search;

/// The rounds end when one gains less than one part in this many.
const LEAST_GAIN: u32 = 50;

/// The bound for a branch with E = 0 and an oriented prime, in an imaginary field.
pub(crate) fn bound(
    setting: &Setting,
    branch: &Branch,
    effort: Effort,
    budget: &Budget,
) -> Result<Bound, Stopped> {
    budget.check()?;
    let form = LinearForm::new(setting, branch);
    let dependent = dependent::bound(&form);
    let matveev = form.matveev(&form.whole(2).ln());
    let (least_y, small_y) = small_y::reduce(&form, &matveev, effort.least_y(branch), budget)?;
    let rounds = rounds(&form, &form.ball(&least_y).ln(), &matveev);
    let last = rounds.last().map_or(&matveev, |round| &round.exponent);
    let cases = [&floor(&form.p0()), &dependent.exponent, &small_y, last];
    let exponent = cases.into_iter().max().expect("there are four").clone();
    tracing::debug!(%exponent, %least_y, "exponent bound");
    Ok(Bound {
        exponent,
        order: form.order,
        dependent,
        matveev,
        least_y,
        small_y,
        rounds,
    })
}

/// Lowers a proved bound for the independent solutions with ln y ≥ `ln_y`.
fn rounds(form: &LinearForm, ln_y: &Ball, first: &Integer) -> Vec<Round> {
    let (mut rounds, mut proved) = (Vec::new(), first.clone());
    let mut search = Search::new(form, ln_y);
    loop {
        let check = |(kit, laurent)| round::check(form, ln_y, &proved, kit, laurent).ok();
        let found = search.parameters(&proved).find_map(check);
        match found
            .filter(|round| round.exponent.clone() * LEAST_GAIN < proved.clone() * (LEAST_GAIN - 1))
        {
            Some(round) => {
                proved.clone_from(&round.exponent);
                rounds.push(round);
            }
            None => return rounds,
        }
    }
}
