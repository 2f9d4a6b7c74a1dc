//! A bound on the index of a subgroup of full rank in the Mordell–Weil group modulo torsion.
//!
//! Call a point good if it is on the real component of the identity and nowhere singular. Good
//! points form a subgroup of known index, on which heights have a lower bound that needs no search.

use super::real::Circle;
use crate::Reason;
use crate::model::{OPTIONAL_FACTORING, Reduced};
use crate::numeric::{ceiling, integer, number, ratio};
use crate::tate::Node;
use arith::{Budget, factor, factor_partly};
use ball::Ball;
use rug::Integer;
use rug::ops::Pow;

/// γᵣʳ for Hermite's constants γ₁, …, γ₈, as fractions. Beyond them γᵣ ≤ 1 + r/4.
const HERMITE: [(i64, i64); 8] = [
    (1, 1),
    (4, 3),
    (2, 1),
    (4, 1),
    (8, 1),
    (64, 3),
    (64, 1),
    (256, 1),
];
/// An unfactored part of Δ is checked to have no prime below 2^this.
const TRIAL_BITS: u32 = 16;

/// What the bound needs of a curve.
pub(super) struct IndexBound {
    /// At most the height of any good point of infinite order.
    pub least_height: Ball,
    /// At least the index of the good points.
    components: Integer,
    /// A multiplier that makes every point good, if Δ was factored.
    exponent: Option<Integer>,
}

impl IndexBound {
    pub fn new(curve: &Reduced, circle: &Circle, budget: &Budget) -> Result<Self, Reason> {
        let shared = curve.additive_primes(budget)?;
        let mut rest = curve.model.discriminant();
        let mut components = Integer::from(if rest > 0 { 2 } else { 1 });
        let mut exponent = components.clone();
        // On a minimal model an additive fibre has at most 4 simple components, and by Ogg's
        // formula at most v(Δ) − 1. A multiplicative one has at most v(Δ).
        for p in shared {
            let most = (rest.remove_factor_mut(&p).max(2) - 1).min(4);
            components *= most;
            (1..=most).for_each(|order| exponent.lcm_u_mut(order));
        }
        let cheap = factor_partly(&rest, OPTIONAL_FACTORING)
            .0
            .into_iter()
            .map(|(p, _)| p);
        let is_prime = |p: &Integer| factor(p, budget).is_ok_and(|f| f.primes()[0].0 == *p);
        let proved = cheap.filter(|p| p.significant_bits() <= 256 && is_prime(p));
        let small = arith::primes()
            .take_while(|p| p >> TRIAL_BITS == 0)
            .map(Integer::from);
        for p in proved.chain(small) {
            if *rest.as_abs() == 1 {
                break;
            }
            let order = match rest.remove_factor_mut(&p) {
                0 | 1 => continue,
                order => Node::new(&curve.model, &p).tamagawa(order),
            };
            components *= order;
            exponent.lcm_u_mut(order);
        }
        // The exponents in what is left sum to at most n, and so multiply to at most 3^(n/3).
        let n = rest.significant_bits() / TRIAL_BITS;
        components *= Integer::from(3).pow(n).root(3);
        Ok(Self {
            least_height: least_height(circle),
            components,
            exponent: (*rest.as_abs() == 1).then_some(exponent),
        })
    }

    /// The most that the index of a subgroup with this rank and regulator can be.
    ///
    /// By Hermite the good points have a regulator of at least (least height/γᵣ)ʳ.
    pub fn of(&self, rank: usize, regulator: &Ball) -> Integer {
        let power = |x: &Ball| (0..rank).fold(number(1), |product, _| &product * x);
        let hermite = match HERMITE.get(rank - 1) {
            Some(&(numerator, denominator)) => ratio(numerator, denominator),
            None => power(&ratio(4 + rank as i64, 4)),
        };
        let by_exponent = self.exponent.clone().map(|e| e.pow(rank as u32));
        let index = by_exponent
            .into_iter()
            .fold(self.components.clone(), Ord::min);
        let square = &(regulator * &hermite) / &power(&self.least_height);
        ceiling(&(&square.sqrt() * &integer(&index)))
    }
}

/// A positive lower bound on the height of a good point P of infinite order.
///
/// By Dirichlet's theorem some kP with k ≤ K has |ψ| ≤ 1/(K + 1). That makes its w large, and
/// with it k²·ĥ(P). Every K gives a bound; they rise and then fall.
fn least_height(circle: &Circle) -> Ball {
    let shape = &circle.shape;
    let bound = |k: &Integer| {
        let psi = Ball::from_i64(1, shape.precision()).div_integer(&(k.clone() + 1));
        let w = if *k == 1 {
            number(0)
        } else {
            circle.exponential(&psi)
        };
        (&(&w + &shape.rho).ln() - &shape.shortfall()).div_integer(&k.clone().square())
    };
    let mut k = Integer::from(1);
    let mut best = bound(&k);
    loop {
        k += k.clone() / 4 + 1;
        let next = bound(&k);
        if best.is_positive() && !best.is_below(&next) {
            return best;
        }
        best = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::stored_ranks;

    #[test]
    fn the_components_are_at_least_paris_tamagawa_numbers() {
        let budget = Budget::default();
        for (model, case) in stored_ranks() {
            let circle = Circle::new(&model, 64, &budget).unwrap();
            let bound = IndexBound::new(&Reduced::new(&model), &circle, &budget).unwrap();
            let real = if model.discriminant() > 0 { 2 } else { 1 };
            assert!(
                bound.components >= real * case["tamagawa"].as_u64().unwrap(),
                "{case}"
            );
        }
    }
}
