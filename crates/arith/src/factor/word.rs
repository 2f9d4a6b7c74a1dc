//! Factoring machine words.

use crate::prime::{ODD_PRIMES, TABLE_LIMIT, is_prime_u64};
use crate::word::Montgomery;
use malachite_base::num::arithmetic::traits::Gcd;

/// The primes of `n` in ascending order, with their exponents.
///
/// # Panics
/// If `n` is zero.
///
/// ```
/// assert_eq!(arith::factor_u64(360), [(2, 3), (3, 2), (5, 1)]);
/// ```
pub fn factor_u64(n: u64) -> Vec<(u64, u32)> {
    assert!(n != 0, "zero has no factorization");
    let mut factors = Vec::new();
    if n.is_multiple_of(2) {
        factors.push((2, n.trailing_zeros()));
    }
    let mut rest = n >> n.trailing_zeros();
    for divisor in &ODD_PRIMES {
        if divisor.prime * divisor.prime > rest {
            break;
        }
        let mut exponent = 0;
        while let Some(quotient) = divisor.divide(rest) {
            (rest, exponent) = (quotient, exponent + 1);
        }
        if exponent > 0 {
            factors.push((divisor.prime, exponent));
        }
    }
    while rest > 1 {
        let prime = prime_divisor(rest);
        let mut exponent = 0;
        while rest.is_multiple_of(prime) {
            (rest, exponent) = (rest / prime, exponent + 1);
        }
        factors.push((prime, exponent));
    }
    factors.sort_unstable();
    factors
}

/// A prime that divides `n` > 1, which is prime or has no prime factor in the table.
fn prime_divisor(mut n: u64) -> u64 {
    while n >= TABLE_LIMIT * TABLE_LIMIT && !is_prime_u64(n) {
        let root = n.isqrt();
        n = if root * root == n {
            root
        } else {
            rho(n, u64::MAX).expect("rho runs until it splits a composite")
        };
    }
    n
}

/// A proper divisor of an odd composite `n`, by about `steps` steps of Brent's form of Pollard's rho.
pub(super) fn rho(n: u64, mut steps: u64) -> Option<u64> {
    const BATCH: u64 = 64;
    let ring = Montgomery::new(n);
    'polynomials: for constant in 1..n {
        let next = |y| ring.sub(ring.mul(y, y), constant);
        let mut y = 2;
        for batches in (0..63).map(|k| 1u64 << k) {
            let x = y;
            for _ in 0..batches {
                steps = steps.checked_sub(BATCH)?;
                let (start, mut product) = (y, ring.one());
                for _ in 0..BATCH {
                    y = next(y);
                    product = ring.mul(product, x.abs_diff(y));
                }
                let mut divisor = product.gcd(n);
                if divisor == n {
                    (y, divisor) = (start, 1);
                    while divisor == 1 {
                        y = next(y);
                        divisor = x.abs_diff(y).gcd(n);
                    }
                }
                match divisor {
                    1 => {}
                    _ if divisor == n => continue 'polynomials,
                    _ => return Some(divisor),
                }
            }
        }
    }
    None
}
