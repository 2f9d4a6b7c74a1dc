//! The regions that hold a pair (a, X) of each quartic form.

use super::weierstrass::Curve;
use crate::limits::MAX_CURVE_ROOT;
use crate::math::int::{Int, int};
use crate::math::poly;
use crate::math::real::{Real, largest};
use crate::rejection::{Result, limit, too_wide};
use std::ops::RangeInclusive;

/// The binary places of the roots of F.
const PLACES: i64 = 512;
/// No term of an inequality in words has more bits.
const WORD_BITS: i64 = 120;

/// `[A, B, C]` stands for A·a + B·X ≤ C.
type Inequality<T> = [T; 3];

pub struct Region {
    /// Bounds on |a| and on |X|.
    pub rows: i64,
    columns: i64,
    exact: Vec<Inequality<Real>>,
    /// Multiples of those, made a little weaker by rounding.
    rounded: Vec<Inequality<i128>>,
}

impl Region {
    /// One for each real component of a curve that is not singular.
    pub fn all(curve: &Curve) -> Result<Vec<Self>> {
        let cauchy = curve.cubic.iter().map(Int::bits).max().unwrap_or(0);
        limit(cauchy, PLACES / 4, "the number of bits in the model")?;
        // F = 4(x − e)(x² − 2m·x + n).
        let e = real_root(&curve.cubic, cauchy);
        let m = (Real::from(curve.b2()).shift(-2) + &e).shift(-1) * -1;
        let n = Real::from(&curve.cubic[2]).shift(-2) - (&e * &m).shift(1);
        let half_gap = (&m * &m - n).abs().sqrt()?;

        // With E at least every root in size, each region has |a| ≤ 8E and |X| ≤ 12E².
        let size = largest([e.clone(), m.abs() + &half_gap]).ceil();
        let size = size.at_most(MAX_CURVE_ROOT, "a root of the model")? as i64;
        let region = |rows: Real, exact| Self::new(rows, 12 * size * size, exact);
        let thirds = |x: Real| x.shift(2).over(&3.into());
        let above = |e: &Real, slack: Real| [e.clone(), Real::from(-1), slack];
        let below = |e: &Real, slack: Real| [e * -1, Real::from(1), slack];
        let zero = Real::default;

        if curve.discriminant() > 0 {
            let (low, high) = (&m - &half_gap, &m + &half_gap);
            let (e1, e2, e3) = (e.max(&high), e.max(&low).min(&high), e.min(&low));
            let rows = thirds(&e1 - &e3)?;
            let outer = thirds((&e1 - &e2) * (&e2 - &e3))?;
            let inner = thirds((&e1 - &e2) * (&e1 - &e3))?;
            return Ok(vec![
                region(
                    rows.clone(),
                    vec![above(&e1, zero()), above(&e3, zero()), below(&e2, outer)],
                )?,
                region(
                    rows,
                    vec![above(&e3, zero()), below(&e2, zero()), above(&e1, inner)],
                )?,
            ]);
        }
        let rho = ((&e - &m) * (&e - &m) + &half_gap * &half_gap).sqrt()?;
        let (kappa, s) = ((&e - &m).over(&rho)?, half_gap.over(&rho)?);
        let k = thirds((&rho * &rho * &s).shift(1))?;
        let tangent = |twice_tau: i64| {
            let w = &kappa * twice_tau + s.shift(1);
            [
                &rho * twice_tau - &w * &e,
                w,
                (&k * (twice_tau * twice_tau + 4)).shift(-2),
            ]
        };
        let exact = (-2..=2).map(tangent).chain([above(&e, zero())]).collect();
        Ok(vec![region(
            thirds(&rho * (s.shift(1) + kappa.abs()))?,
            exact,
        )?])
    }

    fn new(rows: Real, columns: i64, exact: Vec<Inequality<Real>>) -> Result<Self> {
        let rows = rows.ceil().to::<i64>().ok_or_else(too_wide)?;
        let round = |[a, b, c]: &Inequality<Real>| {
            let shift = WORD_BITS - largest([a * rows, b * columns, c.clone()]).log2_above();
            let [a, b, c] = [a, b, c].map(|x| x.shift(shift));
            let slack = (a.ceil() - a.floor()) * rows + (b.ceil() - b.floor()) * columns;
            let word = |n: Int| match n.bits() <= WORD_BITS + 2 {
                true => n.to::<i128>().ok_or_else(too_wide),
                false => Err(too_wide()),
            };
            Ok([word(a.floor())?, word(b.floor())?, word(c.ceil() + slack)?])
        };
        let rounded = exact.iter().map(round).collect::<Result<_>>()?;
        Ok(Self {
            rows,
            columns,
            exact,
            rounded,
        })
    }

    /// A range that holds the X of a row.
    pub fn row(&self, a: i64) -> RangeInclusive<i64> {
        let columns = i128::from(self.columns);
        let (mut low, mut high) = (-columns, columns);
        for [on_a, on_x, most] in &self.rounded {
            let room = most - on_a * i128::from(a);
            match on_x.signum() {
                1 => high = high.min(room.div_euclid(*on_x)),
                -1 => low = low.max(-room.div_euclid(-on_x)),
                _ => {}
            }
        }
        low.min(columns + 1) as i64..=high.max(-columns - 1) as i64
    }

    /// Whether no inequality is seen to fail.
    pub fn may_hold(&self, a: &Int, x: &Int) -> bool {
        let excess = |[on_a, on_x, most]: &Inequality<Real>| {
            on_a * Real::from(a) + on_x * Real::from(x) - most
        };
        !self
            .exact
            .iter()
            .any(|inequality| matches!(excess(inequality).sign(), Ok(1)))
    }
}

/// A real root of F, all of whose roots are below 2^bits in size. The ball holds a change of sign.
fn real_root(cubic: &[Int; 4], bits: i64) -> Real {
    let scaled = [0, 1, 2, 3].map(|k| cubic[k].shift(k as i64 * PLACES));
    let is_negative = |x: &Int| poly::evaluate(&scaled, x) < 0;
    let around = |x: &Int| Real::from(x).widen(&1.into()).shift(-PLACES);
    let mut low = -int(1).shift(bits + PLACES);
    // F is negative at `low`, and is not at `low` + 2^(step + 1).
    for step in (0..=bits + PLACES).rev() {
        let middle = &low + int(1).shift(step);
        if is_negative(&middle) {
            low = middle;
        }
        // Newton's method usually finishes from here.
        if step == PLACES - 16 {
            let slope = poly::derivative(&scaled);
            let newton = |x: Int, _| {
                let slope = poly::evaluate(&slope, &x);
                (slope > 0).then(|| &x - poly::evaluate(&scaled, &x) / slope)
            };
            match (0..7).try_fold(low.clone(), newton) {
                Some(x) if is_negative(&(&x - 1)) && !is_negative(&(&x + 1)) => return around(&x),
                _ => {}
            }
        }
    }
    around(&low)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The roots are multiples of 1/3 or 2⁻⁴⁰/3, and the second kind are too close for Newton's method.
    #[test]
    fn a_planted_root_is_in_the_ball() {
        let mut random = fastrand::Rng::with_seed(1);
        for scale in [3, 3 << 40].repeat(20) {
            let roots = [0, 999, 1998].map(|offset| int(random.i64(-999..0) + offset));
            let times = |f: Vec<Int>, root: &Int| poly::multiply(&f, &[int(scale), -root]);
            let cubic = roots.iter().fold(vec![int(1)], times).try_into().unwrap();
            let ball = real_root(&cubic, 12);
            assert!(ball.shift(500).integer().is_ok());
            let holds = |root: &Int| (&ball * scale - Real::from(root)).sign().is_err();
            assert!(roots.iter().any(holds));
        }
    }
}
