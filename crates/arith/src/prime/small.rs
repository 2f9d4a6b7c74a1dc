//! Primes that fit a word.

use crate::word::inverse_of_odd;
use malachite_base::num::factorization::traits::{IsPrime, Primes};

/// [`ODD_PRIMES`] holds every odd prime below this.
pub(crate) const TABLE_LIMIT: u64 = 1 << 12;

/// An odd prime, ready for division by multiplication.
#[derive(Clone, Copy)]
pub(crate) struct Divisor {
    pub prime: u64,
    inverse: u128,
    largest_quotient: u128,
}

impl Divisor {
    /// Multiplying by the inverse maps the multiples of the prime, and only those, to their quotients.
    #[inline]
    pub fn divide_wide(&self, n: u128) -> Option<u128> {
        let quotient = n.wrapping_mul(self.inverse);
        (quotient <= self.largest_quotient).then_some(quotient)
    }

    #[inline]
    pub fn divide(&self, n: u64) -> Option<u64> {
        let quotient = n.wrapping_mul(self.inverse as u64);
        (quotient <= (self.largest_quotient >> 64) as u64).then_some(quotient)
    }
}

pub(crate) static ODD_PRIMES: [Divisor; 563] = {
    let mut table = [Divisor {
        prime: 0,
        inverse: 0,
        largest_quotient: 0,
    }; 563];
    let (mut count, mut n) = (0, 3);
    while n < TABLE_LIMIT {
        let mut d = 3;
        while d * d <= n && n % d != 0 {
            d += 2;
        }
        if d * d > n {
            table[count] = Divisor {
                prime: n,
                inverse: inverse_of_odd(n as u128),
                largest_quotient: u128::MAX / n as u128,
            };
            count += 1;
        }
        n += 2;
    }
    assert!(count == table.len());
    table
};

/// The primes in ascending order. Starting the iterator costs nothing.
///
/// ```
/// assert_eq!(arith::primes().take(5).collect::<Vec<_>>(), [2, 3, 5, 7, 11]);
/// ```
pub fn primes() -> impl Iterator<Item = u64> {
    let sieved = std::iter::once(()).flat_map(|()| u64::primes().skip(ODD_PRIMES.len() + 1));
    let table = ODD_PRIMES.iter().map(|divisor| divisor.prime);
    std::iter::once(2).chain(table).chain(sieved)
}

/// Whether `n` is prime. The answer is exact.
#[inline]
pub fn is_prime_u64(n: u64) -> bool {
    if n >= 1 << 14 {
        return n.is_prime();
    }
    let mut divisors = ODD_PRIMES.iter().take_while(|d| d.prime * d.prime <= n);
    n == 2 || n > 2 && n % 2 == 1 && divisors.all(|d| d.divide(n).is_none())
}
