//! Matveev's bound for any number of logarithms of algebraic numbers.
//!
//! E. M. Matveev, "An explicit lower bound for a homogeneous rational linear form in the
//! logarithms of algebraic numbers II", Izv. Math. 64 (2000), Corollary 2.3. Let
//! `Λ = Σ bⱼ·log αⱼ ≠ 0` have `t` terms, with integers `|bⱼ| ≤ B` and the `αⱼ` in a field of degree
//! `D`. Let `Aⱼ ≥ max(D·h(αⱼ), |log αⱼ|, 0.16)`, and `κ` be 1 for a real field and 2 otherwise. Then
//!
//! ```text
//! ln|Λ| > −(1/κ)(et/2)^κ · t^3.5 · 30^(t+3) · D² · ln(eD) · A₁⋯A_t · ln(eB).
//! ```

use crate::Unmet;
use ball::Mag;

/// From this many logarithms on, `t⁶` exceeds `(1/κ)(et/2)^κ·t^3.5` for both `κ`.
const LEAST_LOGARITHMS: usize = 2;

/// At least π. A principal logarithm has `|log α| ≤ D·h(α) + π`.
const MOST_ARGUMENT: u32 = 4;

/// Corollary 2.3 for the principal logarithms of given numbers: `ln|Λ| > −K·ln(eB)`, with
/// `K = t⁶·30^(t+3)·D²·ln(eD)·∏ Aⱼ` and `Aⱼ = D·h(αⱼ) + 4`.
///
/// These `Aⱼ` meet the hypothesis. `K` grows with `D` and with each further number, so `D` may be
/// an upper bound, and some `αⱼ` may be 1.
#[derive(Clone, Copy, Debug)]
pub struct Corollary {
    constant: Mag,
}

impl Corollary {
    /// The bound for non-zero numbers in a field of at most this `degree`, real or not, whose
    /// absolute logarithmic heights are at most `heights`.
    pub fn new(degree: u32, heights: &[Mag]) -> Result<Self, Unmet> {
        if degree == 0 {
            return Err(Unmet::Degree);
        }
        if heights.len() < LEAST_LOGARITHMS {
            return Err(Unmet::TooFewLogarithms {
                least: LEAST_LOGARITHMS,
            });
        }
        let (t, degree) = (heights.len() as u32, Mag::from_u32(degree));
        let size = |height: &Mag| height.mul_up(degree).add_up(Mag::from_u32(MOST_ARGUMENT));
        let factors = [
            Mag::from_u32(t).pow_up(6),
            Mag::from_u32(30).pow_up(t + 3),
            degree.pow_up(2),
            ln_e(degree),
        ];
        // Certificates record the rounded product, so the order of its factors is fixed.
        let mut sizes = heights.iter().map(size);
        let last = sizes.next_back();
        let constant = sizes.chain(factors).chain(last).reduce(Mag::mul_up);
        Ok(Self {
            constant: constant.expect("there are factors"),
        })
    }

    /// At least `K`; infinite if a height is.
    pub fn constant(&self) -> Mag {
        self.constant
    }

    /// At least `K·ln(eB)`, and so more than `−ln|Λ|`, when no `|bⱼ|` exceeds `largest` and `Λ ≠ 0`.
    pub fn depth(&self, largest: Mag) -> Mag {
        ln_e(largest).mul_up(self.constant)
    }
}

/// At least `ln(e·max(1, x))`.
fn ln_e(x: Mag) -> Mag {
    x.ln_up().add_up(Mag::ONE)
}
