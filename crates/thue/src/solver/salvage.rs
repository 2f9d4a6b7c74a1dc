//! Searching for solutions when there is no proof.

use super::{Attempt, Solver};
use crate::divisors::row;
use crate::found::Found;
use crate::{Budget, Reason};
use rug::Integer;
use rug::ops::Pow;
use std::time::Duration;

/// A form that cannot be proved is searched to this power of ten.
const SEARCH_DIGITS: u32 = 1000;
/// After a stop, the search has this long, and goes to this power of ten.
const GRACE: (Duration, u32) = (Duration::from_millis(50), 30);
/// With nothing known of the right side, the rows up to this `|y|` are solved.
const SEARCH_ROWS: u32 = 100;

impl Solver {
    /// Looks for solutions where the proof failed. Returns how far it looked.
    pub(super) fn salvage(
        &mut self,
        m: &Integer,
        either_sign: bool,
        attempt: &mut Attempt,
    ) -> Option<Integer> {
        let grace = || Budget::default().with_timeout(GRACE.0);
        if let (Some(engine), Some((sublattices, target))) = (&mut self.engine, &attempt.split) {
            let mut search = |digits: u32, budget: &Budget| {
                let limit = Integer::from(10).pow(digits);
                let mut found = Found::default();
                let result = engine.search(sublattices, target, &limit, &mut found, budget);
                if result != Err(Reason::LargeAnswer) && attempt.found.absorb(found).is_err() {
                    return None;
                }
                result.ok().map(|()| limit)
            };
            // A quadratic form has so many good approximations that a long search is slow.
            let digits = if self.form.degree() > 2 {
                SEARCH_DIGITS
            } else {
                GRACE.1
            };
            let searched =
                search(digits, &self.options.budget).or_else(|| search(GRACE.1, &grace()));
            if searched.is_some() {
                return searched;
            }
        }
        let budget = grace();
        let values = [Some(m.clone()), either_sign.then(|| -m.clone())];
        let mut searched = None;
        for size in (0..=SEARCH_ROWS)
            .map(Integer::from)
            .take_while(|_| budget.check().is_ok())
        {
            for (y, value) in [size.clone(), -size.clone()]
                .iter()
                .flat_map(|y| values.iter().flatten().map(move |m| (y, m)))
            {
                attempt.found.points.extend(
                    row(&self.form, y, value)
                        .into_iter()
                        .map(|x| [x, y.clone()]),
                );
            }
            searched = Some(size);
        }
        // Along a factor y, whole rows can be solutions, and none of those was listed.
        let whole_rows =
            self.form[0].is_zero() && (m.is_zero() || self.form.to_poly().degree() == 0);
        searched.filter(|_| !whole_rows)
    }
}
