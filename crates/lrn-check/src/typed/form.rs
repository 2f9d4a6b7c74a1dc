//! A binary form, after a change of both unknowns.

use super::algebra::{Algebra, Sum};
use super::cover::{Cover, one_for_each};
use crate::format::thue::Family;
use crate::format::typed::{Form, Linear};
use crate::limits::MAX_STEPS;
use crate::math::fraction::Fraction;
use crate::math::int::{Int, int};
use crate::math::poly::Point;
use crate::rejection::{Result, Step, limit};
use crate::{Context, thue};

/// The right side of an inequality.
pub enum Bound {
    AtMost(Fraction),
    Below(Fraction),
}

pub fn check<'a>(
    part: &'a Form,
    (sum, bound): (&Sum, Option<&Bound>),
    unknowns: usize,
    context: &Context,
    cover: &mut Cover<'a>,
) -> Result<()> {
    let (Form { map, claim, proof }, algebra) = (part, Algebra::default());
    let [u, v] = map;
    one_for_each(&[u, v], unknowns)?;
    thue::check(claim, Some(proof), context).step(|| "the Thue equation")?;

    let form = algebra.form(&claim.form, &Sum::linear(u), &Sum::linear(v))?;
    let same = match bound {
        None => sum
            .multiple_of(&algebra.add(form, &int(-1), &Sum::number(&claim.rhs))?)
            .is_some(),
        Some(bound) => {
            sum.multiple_of(&form)
                .and_then(|factor| bound.over(&factor))
                .as_ref()
                == Some(&claim.rhs)
        }
    };
    ensure!(
        same && claim.inequality == bound.is_some(),
        "the substitution does not give the Thue equation"
    );

    for [x, y] in &claim.solutions {
        cover.add(&[(u, x), (v, y)]);
    }
    for family in &claim.families {
        if gives_integers(family, map)? {
            cover.families.push((map, family));
        }
    }
    Ok(())
}

impl Bound {
    /// The largest integer n for which |factor·n| is within the bound.
    fn over(&self, factor: &Fraction) -> Option<Int> {
        let (Self::AtMost(m) | Self::Below(m)) = self;
        let quotient = m.times(&factor.abs().inverse()?);
        Some((quotient.above() - i64::from(matches!(self, Self::Below(_)))) / quotient.below())
    }
}

/// Whether some member gives integers, and so infinitely many do. The recurrence can be run
/// backwards, so modulo the slopes it comes back to its start.
fn gives_integers(family: &Family, map: &[Linear; 2]) -> Result<bool> {
    let (start, next, trace, signs): (_, Point, _, &[i64]) = match family {
        Family::Line { start, step } => (start, [0, 1].map(|i| &start[i] + &step[i]), int(2), &[1]),
        Family::Orbit { start, next, trace } => (start, next.clone(), trace.clone(), &[1, -1]),
    };
    let reduced = |point: &Point| [0, 1].map(|i| &point[i] % map[i].slope.abs());
    let first = [reduced(start), reduced(&next)];
    let [mut this, mut next] = first.clone();
    for steps in 0usize.. {
        limit(steps, MAX_STEPS, "the period of a family")?;
        if signs
            .iter()
            .any(|&sign| (0..2).all(|i| map[i].preimage(&(&this[i] * sign)).is_some()))
        {
            return Ok(true);
        }
        let after = reduced(&[0, 1].map(|i| &trace * &next[i] - &this[i]));
        this = std::mem::replace(&mut next, after);
        if this == first[0] && next == first[1] {
            break;
        }
    }
    Ok(false)
}
