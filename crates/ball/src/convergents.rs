//! The fractions very near to a ball, by one continued fraction in words.

use crate::{Ball, Mag};

/// With denominators of more bits, the remainders would not fit two words.
const MOST_BITS: u32 = 61;

impl Ball {
    /// Some fractions `(p, q)` with `1 ≤ q ≤ 2^bits`, among them every reduced one that is within `1/(4q²)`
    /// of a point of the ball. `None` if the radius exceeds `2^−(2·bits + 4)`, or words are too short.
    ///
    /// Such a fraction is less than `1/(2q²)` from the midpoint, even when that is rounded to
    /// `2·bits + 4` places. By Legendre's theorem it is then a convergent.
    ///
    /// ```
    /// let found: Vec<_> = ball::Ball::pi(64).convergents(7).unwrap().collect();
    /// assert_eq!(found, [(3, 1), (22, 7), (355, 113)]);
    /// ```
    pub fn convergents(&self, bits: u32) -> Option<impl Iterator<Item = (i128, u64)> + use<>> {
        let places = bits.checked_mul(2).filter(|_| bits <= MOST_BITS)? + 4;
        if self.radius() > Mag::pow2(-i64::from(places)) || self.abs_upper() > Mag::pow2(62) {
            return None;
        }
        let scaled = self.round_scaled(places as i32);
        let mut rests = (1u128 << places, scaled.to_u128_wrapping() % (1 << places));
        let (mut previous, first) = ((1, 0), ((scaled >> places).to_i128()?, 1));
        Some(std::iter::successors(
            Some(first),
            move |&(p, q): &(i128, u64)| {
                let quotient = u64::try_from(rests.0.checked_div(rests.1)?).ok()?;
                let denominator = quotient.checked_mul(q)?.checked_add(previous.1)?;
                if denominator > 1 << bits {
                    return None;
                }
                let next = (i128::from(quotient) * p + previous.0, denominator);
                rests = (rests.1, rests.0 - u128::from(quotient) * rests.1);
                previous = (p, q);
                Some(next)
            },
        ))
    }
}
