//! The first bound on `y`, from Matveev's theorem ([`linforms::matveev`]).
//!
//! For two other roots, `γ = (1 + zⱼ)/(1 + zⱼ′)` is not 1, since `x ≠ ϑᵢy`. So
//! `Λ = kb·log γ = b·log α₀ + Σ bₗ·log αₗ + b′·log(−1)` is not zero, and `|Λ| ≤ 4kIε`. Here `αₗ` is
//! a quotient of two conjugates of `ηₗ`, and `α₀` is one of `β` times `((ϑᵢ − ϑⱼ′)/(ϑᵢ − ϑⱼ))ᵏ`.

use super::exponents::Exponents;
use ball::Mag;
use linforms::matveev::Corollary;

/// The theorem for −1, the `αₗ` and `α₀`, which lie in a field of degree at most `n(n − 1)(n − 2)`.
pub(super) fn theorem(exponents: &Exponents) -> Corollary {
    let (system, n) = (exponents.system, exponents.system.degree);
    let differences = system
        .leading
        .mul_up(system.largest_root)
        .mul_pow2(1)
        .ln_up();
    let first = differences.mul_up(Mag::integer_up(exponents.power));
    let first = first.add_up(exponents.generator_height.mul_pow2(1));
    let units = system.heights.iter().map(|height| height.mul_pow2(1));
    let heights: Vec<Mag> = [Mag::ZERO]
        .into_iter()
        .chain(units)
        .chain([first])
        .collect();
    Corollary::new(n * (n - 1) * (n - 2), &heights).expect("the form has degree 3 or more")
}

/// A bound on `ln|y|` for the solutions with `ε ≤ 1/2`; `None` if the balls are unbounded.
///
/// They satisfy `n·ln|y| < ln(4kIc) + K·ln(eB)` with `B = I(k + 1 + rT)`. From `ln|y| = K` on, the
/// left side grows faster than the right, so the first failure there is final.
pub(super) fn log_bound(exponents: &Exponents) -> Option<Mag> {
    let system = exponents.system;
    let (matveev, k) = (theorem(exponents), Mag::integer_up(exponents.power));
    let offset = k
        .mul_up(system.index)
        .mul_up(exponents.closeness)
        .mul_pow2(2)
        .ln_up();
    let right_side = |log_y: Mag| {
        let units = exponents
            .largest(log_y)
            .mul_up(Mag::from_u32(system.rank() as u32));
        let largest = units.add_up(k).add_up(Mag::ONE).mul_up(system.index);
        matveev.depth(largest).add_up(offset)
    };
    let mut log_y = matveev.constant();
    loop {
        let right = Some(right_side(log_y)).filter(|right| right.is_finite())?;
        if log_y.mul_down(Mag::from_u32(system.degree)) >= right {
            return Some(log_y);
        }
        // The right side grows, so the doublings that leave the left side below it would fail too.
        let behind = right.log2_floor() - log_y.mul_up(Mag::from_u32(system.degree)).log2_ceil();
        log_y = log_y.mul_pow2(behind.max(1));
    }
}
