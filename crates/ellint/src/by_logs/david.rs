//! The first bound on the height of an integral point, from David's theorem.

use super::basis::Basis;
use super::linear_form::LinearForm;
use super::real::Circle;
use crate::model::Model;
use crate::numeric::{ceiling, integer, number};
use linforms::david::{Logarithms, Theorem};
use rug::Integer;

/// A bound on ĥ for every integral point.
///
/// L = ω·Λ is a form in the period ω and the logarithms of the t·Pᵢ, none larger than ω.
pub(super) fn bound(
    model: &Model,
    basis: &Basis,
    t: i64,
    circle: &Circle,
    form: &LinearForm,
) -> Integer {
    let (rank, k) = (basis.rank() as i64, basis.rank() as i64 + 1);
    let (shape, period, one) = (&circle.shape, circle.period(), number(1));
    // No two roots are more than s = 4ρ·max(1, κ) apart. So the least imaginary period is at
    // least π/√s, the area at least ω·π/2√s, and 3π·ω²/A at most 6ω·√s.
    let spread = (&shape.rho * &one.max(&shape.kappa)).mul_pow2(2);
    let analytic = (&period * &spread.sqrt()).mul_i64(6);
    // David's height is 3/2 of ours.
    let heights = (0..basis.rank()).map(|i| basis.height(i).mul_i64(2 * t * t));
    let logarithms = Logarithms {
        heights: &heights.collect::<Vec<_>>(),
        size: &analytic,
    };
    let david = Theorem::new(&model.c4(), &model.c6(), logarithms).expect("a model is elliptic");
    // With |nᵢ| ≤ √(ν·ĥ), the coefficient of ω is at most r·√(ν·ĥ) + 1. Adding k + 2 makes the
    // right side grow more slowly than ĥ, so that one large ĥ stands for all larger ones.
    let nu = basis.spreads().iter().fold(one, |a, b| a.max(b));
    let base = &(&nu.sqrt().mul_i64(rank + 1).ln() + &david.log_v().mul_i64(3)) + &number(k + 2);
    let offset = (&form.constant + &period.ln()).abs();

    let mut height = form.threshold.clone();
    loop {
        let log_b = &base + &integer(&height).ln().mul_pow2(-1);
        let allowed = ceiling(&(&david.depth(&log_b) + &offset).mul_pow2(1));
        if height > allowed {
            return height;
        }
        height = allowed * 2;
    }
}
