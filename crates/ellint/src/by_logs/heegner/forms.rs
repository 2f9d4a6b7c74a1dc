//! The Heegner points of one discriminant on X₀(N), moved high in the upper half plane.
//!
//! Fix β with β² ≡ D modulo 4N. Each class holds forms (A, B, ·) with N | A and B ≡ β modulo 2N,
//! and the sum of φ over the classes is a rational point. A form with another B serves too: if Q
//! is the part of N at which B ≢ β, the involution W_Q takes it to the class of (A/Q, B, ·), and
//! multiplies φ by ∏ −a_p over the primes of Q, up to torsion.

use crate::tate::{BadPrime, Conductor};
use arith::word::kronecker;
use arith::{Budget, Poly, Stopped};
use classgroup::{ClassGroup, Field, ReducedForm};
use std::collections::HashSet;

/// The point τ = (−B + √D)/2A, which stands for one class or two.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub a: i64,
    pub b: i64,
    /// The multiple of Re φ(τ) that those classes add to the sum.
    pub weight: i32,
}

/// A discriminant, with a node for every class.
#[derive(Clone, Debug)]
pub(super) struct Orbit {
    pub discriminant: i64,
    /// By ascending A.
    pub nodes: Vec<Node>,
}

impl Orbit {
    /// The orbit for Q(√D), if D < −4 is a discriminant at which every bad prime splits, or
    /// ramifies and has a_p = −1.
    pub fn new(d: i64, conductor: &Conductor, budget: &Budget) -> Result<Option<Self>, Stopped> {
        let suits = |bad: &BadPrime| match kronecker(d, bad.p) {
            0 => bad.trace == -1,
            symbol => symbol == 1,
        };
        if !conductor.primes.iter().all(suits) {
            return Ok(None);
        }
        let field = Field::with_radicand(if d % 4 == 0 { d / 4 } else { d });
        let Some(field) = field.ok().filter(|field| field.discriminant() == d) else {
            return Ok(None);
        };
        let classes = ClassGroup::new(field, budget)?.order() as usize;
        let (level, roots) = (conductor.value as i64, square_roots(d, conductor));
        let class = |a, b| ReducedForm::new(field, a, b).expect("4a divides b² − D");
        let (mut met, mut nodes, mut a) = (HashSet::new(), Vec::new(), 0);
        while met.len() < classes {
            budget.check()?;
            a += level;
            for &root in &roots {
                let Some((q, sign)) = involution(root - roots[0], conductor) else {
                    continue;
                };
                for b in (root..2 * a).step_by(2 * level as usize) {
                    if (i128::from(b).pow(2) - i128::from(d)) % i128::from(4 * a) != 0 {
                        continue;
                    }
                    // Conjugation and W_N give a second class with the same real part.
                    let pair = [class(a / q, b), class(a / (level / q), -b)];
                    let new = pair.into_iter().filter(|&class| met.insert(class)).count();
                    let weight = sign * new as i32;
                    nodes.extend((new > 0).then_some(Node { a, b, weight }));
                }
            }
        }
        Ok(Some(Self {
            discriminant: d,
            nodes,
        }))
    }
}

/// The Q at which two square roots with this `difference` differ, and the sign of W_Q; `None` if
/// they differ at an additive prime, whose sign is not known.
fn involution(difference: i64, conductor: &Conductor) -> Option<(i64, i32)> {
    let (mut q, mut sign) = (1, 1);
    for bad in &conductor.primes {
        let power = bad.p.pow(bad.exponent) as i64;
        if (difference / 2) % power != 0 {
            q *= power;
            sign *= -bad.trace;
        }
    }
    (sign != 0).then_some((q, sign))
}

/// The β in [0, 2N) with β² ≡ `d` modulo 4N.
fn square_roots(d: i64, conductor: &Conductor) -> Vec<i64> {
    let powers = conductor.primes.iter().rev();
    let mut primes = powers.flat_map(|bad| vec![bad.p; bad.exponent as usize]);
    // The largest prime comes first, as it is the only one too large to search.
    let mut modulus = primes.next().expect("there is a bad prime");
    let mut roots = Poly::from_iter([-d, 0, 1]).roots_mod_u64(modulus);
    for p in primes.chain([2, 2]) {
        let lifts = |&root: &u64| (0..p).map(move |j| root + j * modulus);
        let is_root =
            |&r: &u64| (i128::from(r).pow(2) - i128::from(d)) % i128::from(modulus * p) == 0;
        roots = roots.iter().flat_map(lifts).filter(is_root).collect();
        modulus *= p;
    }
    let low = roots.into_iter().filter(|&root| root < modulus / 2);
    low.map(|root| root as i64).collect()
}
