//! David's bound for elliptic logarithms.
//!
//! S. David, "Minorations de formes linéaires de logarithmes elliptiques", Mém. Soc. Math. France
//! 62 (1995), Theorem 2.1, over Q and with his parameter E = e. Let L ≠ 0 be a linear form with
//! integer coefficients in k elliptic logarithms uᵢ of rational points γᵢ on
//! Y² = 4X³ − g2·X − g3. Suppose that
//!
//! - h ≥ max(1, h(1 : g2 : g3), h(j));
//! - log V ≥ max(ĥ(γᵢ), h, 3π·|uᵢ|²/A), where A is the area of the period lattice;
//! - log B ≥ max(e·h, log V), and B is at least every coefficient.
//!
//! Then log |L| ≥ −C·(log B + 1)·(log log B + h + 1)^(k+1)·(log V)^k, with
//! C = 2.9·10^(6k+6)·4^(2k²)·(k + 1)^(2k²+9k+12.3).
//!
//! David's ĥ is the limit of h(1 : X : Y) at 2ⁿ·γ over 4ⁿ, which is 3/2 of that limit for h(X).

use crate::Unmet;
use ball::Ball;
use rug::Integer;
use rug::ops::Pow;

/// The bits of the constants. A wide ball only costs sharpness.
const PRECISION: u32 = 96;

/// A period and the logarithms of some rational points. Each ball holds an upper bound.
#[derive(Clone, Copy, Debug)]
pub struct Logarithms<'a> {
    /// For each point, David's ĥ.
    pub heights: &'a [Ball],
    /// For the period and all the logarithms together, 3π·|u|²/A.
    pub size: &'a Ball,
}

/// Theorem 2.1 for given logarithms, with an h and a V that meet its hypotheses.
///
/// ```
/// use ball::Ball;
/// use linforms::david::{Logarithms, Theorem};
///
/// // One point on y² + y = x³ − x, which has c4 = 48 and c6 = −216.
/// let number = |n| Ball::from_i64(n, 64);
/// let logarithms = Logarithms { heights: &[number(1)], size: &number(12) };
/// let theorem = Theorem::new(&48.into(), &(-216).into(), logarithms)?;
/// assert!(theorem.depth(&number(100)).to_f64() < 1e50);
/// # Ok::<(), linforms::Unmet>(())
/// ```
#[derive(Clone, Debug)]
pub struct Theorem {
    k: i64,
    h: Ball,
    log_v: Ball,
    /// max(e·h, log V).
    least_log_b: Ball,
    /// log(C·(log V)^k).
    log_factor: Ball,
}

impl Theorem {
    /// The bound on the curve with g2 = `c4`/12 and g3 = `c6`/216. With the period, k is one more
    /// than the number of points.
    pub fn new(c4: &Integer, c6: &Integer, logarithms: Logarithms) -> Result<Self, Unmet> {
        let k = logarithms.heights.len() as i64 + 1;
        let h = curve_height(c4, c6)?;
        let heights = logarithms.heights.iter();
        let log_v = heights.fold(h.max(logarithms.size), |most, height| most.max(height));
        Ok(Self {
            k,
            least_log_b: (&number(1).exp() * &h).max(&log_v),
            log_factor: &log_constant(k) + &log_v.ln().mul_i64(k),
            h,
            log_v,
        })
    }

    /// The log V in use, which is at least h.
    pub fn log_v(&self) -> &Ball {
        &self.log_v
    }

    /// Holds an upper bound on −log |L|, when L ≠ 0 and `log_b` holds one on the logarithm of
    /// every coefficient. A B too small for the theorem is raised.
    pub fn depth(&self, log_b: &Ball) -> Ball {
        let log_b = match self.least_log_b.is_below(log_b) {
            true => log_b,
            false => &log_b.max(&self.least_log_b),
        };
        let one = number(1);
        let last = (&(&log_b.ln() + &self.h) + &one).ln().mul_i64(self.k + 1);
        &(&self.log_factor + &last).exp() * &(log_b + &one)
    }
}

fn number(n: i64) -> Ball {
    Ball::from_i64(n, PRECISION)
}

/// log C. Sage uses 2·10^(7k+8)·(2/e)^(2k²)·(k + 1)^(4k²+10k), and this is the larger of the two.
fn log_constant(k: i64) -> Ball {
    let log = |n: i64| number(n).ln();
    let tenths = |n: i64| &number(n) / &number(10);
    let sum = |terms: [Ball; 4]| terms.iter().fold(number(0), |sum, term| &sum + term);
    let printed = sum([
        tenths(29).ln(),
        log(10).mul_i64(6 * k + 6),
        log(4).mul_i64(2 * k * k),
        &log(k + 1) * &tenths(20 * k * k + 90 * k + 123),
    ]);
    let variant = sum([
        log(2),
        log(10).mul_i64(7 * k + 8),
        (&log(2) - &number(1)).mul_i64(2 * k * k),
        log(k + 1).mul_i64(4 * k * k + 10 * k),
    ]);
    printed.max(&variant)
}

/// The h of the theorem, from (1 : g2 : g3) = (216 : 18·c4 : c6) and j = c4³/Δ.
fn curve_height(c4: &Integer, c6: &Integer) -> Result<Ball, Unmet> {
    let cube = c4.clone().pow(3);
    let (discriminant, rest) = (cube.clone() - c6 * c6).div_rem(Integer::from(1728));
    if discriminant.is_zero() || !rest.is_zero() {
        return Err(Unmet::NotElliptic);
    }
    let sizes = [c4.clone() * 18, c6.clone(), cube, discriminant].map(Integer::abs);
    let largest = sizes.into_iter().fold(Integer::from(216), Ord::max);
    Ok(Ball::from_integer(&largest, PRECISION).ln())
}
