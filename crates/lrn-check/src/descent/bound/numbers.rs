//! The witnesses as intervals.

use crate::format::bound::Ratio;
use crate::math::int::{Int, int};
use crate::math::real::Real;
use crate::rejection::Result;

/// The binary places of everything but the angles.
const PLACES: i64 = 128;

/// The integers, of either size.
pub trait Whole: Into<Real> {}
impl Whole for i64 {}
impl Whole for &Int {}

/// An integer, written so that its logarithm and its quotients are precise.
pub fn real(n: impl Whole) -> Real {
    n.into().centre(PLACES)
}

pub fn fraction(top: i64, bottom: i64) -> Result<Real> {
    ratio(&Ratio(int(top), int(bottom)))
}

pub fn ratio(Ratio(top, bottom): &Ratio) -> Result<Real> {
    real(top).over(&bottom.into())
}

/// Checks that every integer up to `value` is at most `bound`.
pub fn covers(bound: &Int, value: &Real, what: &str) -> Result<()> {
    ensure!(
        value.below(&real(&(bound + 1))).unwrap_or(false),
        "the bound {bound} does not cover {what}, which needs {}",
        value.floor()
    );
    Ok(())
}
