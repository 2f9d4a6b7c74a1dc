//! Picking the smooth numbers out of a batch, by trial division with early aborts.

/// An odd prime, prepared so that one multiplication tests divisibility: `x` is a
/// multiple exactly when `x·inverse`, which is then the quotient, is at most `limit`.
#[derive(Clone, Copy, Debug)]
struct Divisor {
    inverse: u128,
    limit: u128,
}

/// The rational primes under the factor base.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sieve {
    has_two: bool,
    /// The odd ones.
    primes: Vec<u32>,
    long: Vec<Divisor>,
    /// The same for words: inverses and limits.
    short: Vec<(u64, u64)>,
}

impl Sieve {
    /// Adds a prime larger than those before.
    pub fn push(&mut self, p: u32) {
        if p == 2 {
            self.has_two = true;
            return;
        }
        let wide = u128::from(p);
        let inverse = (0..6).fold(wide, |x, _| {
            x.wrapping_mul(2u128.wrapping_sub(wide.wrapping_mul(x)))
        });
        self.primes.push(p);
        self.long.push(Divisor {
            inverse,
            limit: u128::MAX / wide,
        });
        self.short.push((inverse as u64, u64::MAX / u64::from(p)));
    }

    /// Replaces each number by its part outside the primes, and keeps most of
    /// those where that is at most `large`.
    pub fn sift<T>(&self, batch: &mut Vec<(u128, T)>, large: u64) {
        batch.retain(|(x, _)| self.has_two || x % 2 == 1);
        batch
            .iter_mut()
            .for_each(|(x, _)| *x >>= x.trailing_zeros().min(127));
        let total = self.primes.len();
        let mut done = 0;
        // A number that the first primes shrank little is unlikely to be smooth.
        for end in [total / 64, total / 16, total / 4, total] {
            if end < 12 && end < total {
                continue;
            }
            if done > 0 && batch.len() > 24 {
                let kept = batch.len() / 3;
                batch.select_nth_unstable_by_key(kept, |&(x, _)| x);
                batch.truncate(kept);
            }
            batch
                .iter_mut()
                .for_each(|(x, _)| *x = self.divide_out(*x, done, end));
            done = end;
        }
        batch.retain(|&(x, _)| x <= u128::from(large));
    }

    /// The part of a positive `x` outside the primes, unless it is even.
    pub fn rest(&self, x: u128) -> Option<u128> {
        let odd = (self.has_two || x % 2 == 1).then(|| x >> x.trailing_zeros())?;
        Some(self.divide_out(odd, 0, self.primes.len()))
    }

    fn divide_out(&self, mut x: u128, mut next: usize, end: usize) -> u128 {
        while x > u128::from(u64::MAX) {
            let Some(step) = self.long[next..end]
                .iter()
                .position(|d| x.wrapping_mul(d.inverse) <= d.limit)
            else {
                return x;
            };
            next += step;
            x = x.wrapping_mul(self.long[next].inverse);
        }
        let mut x = x as u64;
        while x > 1
            && let Some(step) = self.short[next..end]
                .iter()
                .position(|&(inverse, limit)| x.wrapping_mul(inverse) <= limit)
        {
            next += step;
            x = x.wrapping_mul(self.short[next].0);
        }
        x.into()
    }

    /// The primes of the sieve that divide `x`.
    pub fn divisors(&self, x: u128) -> Vec<u32> {
        let odd = self
            .primes
            .iter()
            .zip(&self.long)
            .filter(|(_, d)| x.wrapping_mul(d.inverse) <= d.limit);
        x.is_multiple_of(2)
            .then_some(2)
            .into_iter()
            .chain(odd.map(|(&p, _)| p))
            .collect()
    }
}
