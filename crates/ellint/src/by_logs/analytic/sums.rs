//! Enclosures of θ(t), L(E, 1) and L′(E, 1).
//!
//! Put δ = 2π/√N. Each sum is cut after M terms, and its tail bounded by |aₙ| ≤ d(n)·√n ≤ 2n,
//! which follows from Hasse's bound.

use arith::{Budget, Stopped};
use ball::Ball;

const PRECISION: u32 = 64;
/// From this n on, convexity encloses E₁(δn) closely enough.
const CONVEX_FROM: i64 = 256;
/// Progress is reported once in this many terms.
const REPORT_EVERY: i64 = 1 << 12;

/// The first terms of an L-series.
pub(super) struct Sums<'a> {
    /// aₙ at n, up to M.
    a: &'a [i32],
    delta: Ball,
    budget: &'a Budget,
}

fn number(n: i64) -> Ball {
    Ball::from_i64(n, PRECISION)
}

impl<'a> Sums<'a> {
    pub fn new(a: &'a [i32], conductor: u64, budget: &'a Budget) -> Self {
        let root = Ball::from_integer(&conductor.into(), PRECISION).sqrt();
        let delta = &Ball::pi(PRECISION).mul_pow2(1) / &root;
        Self { a, delta, budget }
    }

    /// θ(t) = Σ aₙ·xⁿ with x = exp(−δt). The tail is at most 2(M + 1)·x^(M+1)/(1 − x)².
    pub fn theta(&self, t: &Ball) -> Result<Ball, Stopped> {
        let rate = &self.delta * t;
        let x = (-&rate).exp();
        let mut sum = number(0);
        self.descend(|_, a| sum = &(&sum + &number(a)) * &x)?;
        let tail = &self.geometric_tail(&rate).mul_i64(2 * self.end()) / &(&number(1) - &x);
        Ok(sum.widened(tail.abs_upper()))
    }

    /// L(E, 1) = 2·Σ (aₙ/n)·exp(−δn), if the sign is +1.
    pub fn value(&self) -> Result<Ball, Stopped> {
        let x = (-&self.delta).exp();
        let mut sum = number(0);
        self.descend(|n, a| sum = &(&sum + &(&number(a) / &number(n))) * &x)?;
        let tail = self.geometric_tail(&self.delta).mul_i64(2);
        Ok(sum.widened(tail.abs_upper()).mul_pow2(1))
    }

    /// L′(E, 1) = 2·Σ (aₙ/n)·E₁(δn), if the sign is −1. In the tail, E₁(y) ≤ exp(−y)/y.
    ///
    /// E₁(δn) − E₁(δ(n + 1)) is the integral over [n, n + 1] of the convex g(s) = exp(−δs)/s. So
    /// it lies between g(n + 1/2) and the mean of g(n) and g(n + 1).
    pub fn derivative(&self) -> Result<Ball, Stopped> {
        let last = self.delta.mul_i64(self.end());
        let half_step = self.delta.mul_pow2(-1).exp();
        let (mut power, mut integral) = ((-&last).exp(), last.exponential_integral());
        let mut sum = number(0);
        self.descend(|n, a| {
            if n < CONVEX_FROM {
                integral = self.delta.mul_i64(n).exponential_integral();
            } else {
                let right = &power / &number(n + 1);
                power *= &half_step;
                let low = (&power / &number(2 * n + 1)).mul_pow2(1);
                power *= &half_step;
                let high = (&(&power / &number(n)) + &right).mul_pow2(-1);
                let gap = (&high - &low).abs_upper();
                integral += &low.widened(gap);
            }
            sum += &(&integral.mul_i64(a) / &number(n));
        })?;
        let tail = &self.geometric_tail(&self.delta).mul_i64(2) / &last;
        Ok(sum.widened(tail.abs_upper()).mul_pow2(1))
    }

    /// M + 1.
    fn end(&self) -> i64 {
        self.a.len() as i64
    }

    /// Σ exp(−rate·n) over n > M.
    fn geometric_tail(&self, rate: &Ball) -> Ball {
        &rate.mul_i64(-self.end()).exp() / &(&number(1) - &(-rate).exp())
    }

    /// Visits n and aₙ, from M down to 1.
    fn descend(&self, mut visit: impl FnMut(i64, i64)) -> Result<(), Stopped> {
        for n in (1..self.end()).rev() {
            if n % REPORT_EVERY == 1 {
                let (done, total) = ((self.end() - n) as u64, self.end() as u64);
                self.budget.report("terms of the L-series", done, total)?;
            }
            visit(n, self.a[n as usize].into());
        }
        Ok(())
    }
}
