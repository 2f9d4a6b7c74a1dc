//! Which solutions of a reduced Thue equation give integers.

use crate::found::Solution;
use crate::linear::Linear;
use rug::Integer;
use rug::ops::RemRounding;

/// The most members of a family that are tried, modulo the slopes, for one in integers.
const MAX_PERIOD: usize = 1_000_000;
/// The most bits in the first such member.
const MAX_MEMBER_BITS: usize = 1 << 17;

/// The first member of a family that is in integers could not be found within the limits.
pub(super) struct TooFar;

/// The unknowns at which the two forms have these values.
pub(super) fn preimage(map: &[Linear; 2], u: &Integer, v: &Integer) -> Option<Solution> {
    Some(vec![map[0].preimage(u)?, map[1].preimage(v)?])
}

/// A member that gives integers. The family is periodic modulo the slopes, so one period
/// decides, and one such member means infinitely many.
pub(super) fn first_member(
    map: &[Linear; 2],
    family: &thue::Family,
) -> Result<Option<Solution>, TooFar> {
    let (trace, signs) = match family {
        thue::Family::Line { .. } => (Integer::from(2), &[1][..]),
        thue::Family::Orbit { trace, .. } => (trace.clone(), &[1, -1][..]),
        _ => return Err(TooFar),
    };
    let signed = |[u, v]: &[Integer; 2]| {
        signs
            .iter()
            .find_map(|sign| preimage(map, &(u.clone() * sign), &(v.clone() * sign)))
    };
    let reduced = |point: [Integer; 2]| [0, 1].map(|i| point[i].clone().rem_euc(&map[i].slope));
    let first: Vec<_> = family
        .members()
        .take(2)
        .map(|member| reduced([member.x, member.y]))
        .collect();
    let (mut this, mut next) = (first[0].clone(), first[1].clone());
    let growth = (trace.clone().abs() - 1u32).significant_bits() as usize;
    for k in 0..MAX_PERIOD {
        if signed(&this).is_some() {
            let member = (k * growth <= MAX_MEMBER_BITS)
                .then(|| family.members().nth(k))
                .flatten()
                .ok_or(TooFar)?;
            return Ok(signed(&[member.x, member.y]));
        }
        let after = reduced([0, 1].map(|i| trace.clone() * &next[i] - &this[i]));
        this = std::mem::replace(&mut next, after);
        if this == first[0] && next == first[1] {
            return Ok(None);
        }
    }
    Err(TooFar)
}
