//! The coefficients aₙ of L(E, s).

use crate::by_logs::finite::Reduction;
use crate::model::Model;
use crate::tate::Conductor;
use arith::{Budget, Stopped};

/// Progress is reported once in this many primes.
const REPORT_EVERY: usize = 256;

/// The L-series of a minimal model, computed as far as it has been asked for.
pub(in crate::by_logs) struct Series<'a> {
    pub model: &'a Model,
    pub conductor: Conductor,
    /// aₙ at n, after a zero.
    known: Vec<i32>,
}

impl<'a> Series<'a> {
    pub fn new(model: &'a Model, conductor: Conductor) -> Self {
        Self {
            model,
            conductor,
            known: vec![0, 1],
        }
    }

    /// aₙ at n, for every n ≤ `last`.
    pub fn up_to(&mut self, last: usize, budget: &Budget) -> Result<&[i32], Stopped> {
        if last >= self.known.len() {
            self.known = self.expand(last, budget)?;
        }
        Ok(&self.known[..=last])
    }

    /// Multiplies out the Euler product, a prime at a time.
    fn expand(&self, last: usize, budget: &Budget) -> Result<Vec<i32>, Stopped> {
        let mut a = vec![0; last + 1];
        a[1] = 1;
        let primes = arith::primes().take_while(|&p| p <= last as u64);
        for (i, prime) in primes.enumerate() {
            if i % REPORT_EVERY == 0 {
                budget.report("coefficients of the L-series", prime, last as u64)?;
            }
            let p = prime as usize;
            let bad = self.conductor.primes.iter().find(|bad| bad.p == prime);
            let trace = match (bad, self.known.get(p)) {
                (Some(bad), _) => bad.trace,
                (None, Some(&trace)) => trace,
                (None, None) => good_trace(self.model, prime),
            };
            let norm = if bad.is_some() { 0 } else { p as i32 };
            for m in 1..=last / p {
                let before = if m % p == 0 { a[m / p] } else { 0 };
                a[m * p] = trace * a[m] - norm * before;
            }
        }
        Ok(a)
    }
}

/// p + 1 − #E(F_p), at a good prime.
fn good_trace(model: &Model, p: u64) -> i32 {
    if p > 2 {
        return Reduction::new(model, p).trace() as i32;
    }
    let [a1, a2, a3, a4, a6] = model.coefficients().map(|a| a.mod_u(2));
    let is_point = |x: u32, y: u32| y * (1 + a1 * x + a3) % 2 == (x * (1 + a2 + a4) + a6) % 2;
    2 - (0..4).filter(|i| is_point(i / 2, i % 2)).count() as i32
}
