//! The modular parametrisation φ(τ) = Σ (aₙ/n)·exp(2πinτ), in fixed point.

use super::forms::{Node, Orbit};
use arith::{Budget, Stopped};
use ball::Ball;
use rug::{Assign, Integer};
use std::f64::consts::{LN_2, PI};

/// Bits that absorb the rounding of each term.
const GUARD: u32 = 40;

/// A complex number times a power of two.
type Fixed = [Integer; 2];

impl Orbit {
    /// The terms that give φ at a node to `bits` bits.
    pub fn terms(&self, node: &Node, bits: u32) -> usize {
        let decay = PI * (-self.discriminant as f64).sqrt() / node.a as f64;
        (f64::from(bits) * LN_2 / decay) as usize + 1
    }

    /// The most terms that a node needs.
    pub fn most_terms(&self, bits: u32) -> usize {
        self.nodes.last().map_or(0, |node| self.terms(node, bits))
    }

    /// The terms of all the nodes together.
    pub fn all_terms(&self, bits: u32) -> usize {
        self.nodes.iter().map(|node| self.terms(node, bits)).sum()
    }

    /// The real part of the sum of φ over the classes, to about `bits` bits.
    pub fn real_sum(&self, a: &[i32], bits: u32, budget: &Budget) -> Result<Ball, Stopped> {
        let (scale, total) = (bits + GUARD, self.all_terms(bits) as u64);
        let (mut sum, mut done) = (Integer::new(), 0);
        for node in &self.nodes {
            let terms = &a[..=self.terms(node, bits)];
            let stride = terms.len().isqrt();
            let q = self.nome(node, scale);
            let one = [Integer::from(1) << scale, Integer::new()];
            let powers = std::iter::successors(Some(one), |z| Some(product(z, &q, scale)));
            let powers: Vec<Fixed> = powers.take(stride + 1).collect();
            // Horner's rule on blocks leaves only products and quotients by a word in each term.
            let (mut value, mut term) = (Fixed::default(), Integer::new());
            for (block, chunk) in terms.chunks(stride).enumerate().rev() {
                budget.report("terms of a Heegner point", done, total)?;
                done += chunk.len() as u64;
                value = product(&value, &powers[stride], scale);
                for (i, &a) in chunk.iter().enumerate().filter(|(_, a)| **a != 0) {
                    for (part, power) in value.iter_mut().zip(&powers[i]) {
                        term.assign(power * a);
                        term /= (block * stride + i) as u32;
                        *part += &term;
                    }
                }
            }
            sum += &value[0] * node.weight;
        }
        Ok(Ball::from_integer(&sum, scale).mul_pow2(-(scale as i32)))
    }

    /// exp(2πiτ).
    fn nome(&self, node: &Node, scale: u32) -> Fixed {
        let unit = Ball::pi(scale).div_integer(&node.a.into());
        let size = (-&(&unit * &Ball::from_i64(-self.discriminant, scale).sqrt())).exp();
        let angle = unit.mul_i64(-node.b);
        [angle.cos(), angle.sin()].map(|part| (&part * &size).round_scaled(scale as i32))
    }
}

fn product([a, b]: &Fixed, [c, d]: &Fixed, scale: u32) -> Fixed {
    [Integer::from(a * c) - b * d, Integer::from(a * d) + b * c].map(|part| part >> scale)
}
