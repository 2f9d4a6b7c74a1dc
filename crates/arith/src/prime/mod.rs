//! Lists of primes, and tests and proofs of primality.

mod certificate;
mod class_polynomial;
mod discriminants;
mod ecpp;
mod segment;
mod small;

pub use certificate::{EllipticStep, PrimeCertificate};
pub use ecpp::prime_certificate;
pub use segment::primes_in;
pub(crate) use small::{ODD_PRIMES, TABLE_LIMIT};
pub use small::{is_prime_u64, primes};

use crate::modular::pow_mod;
use rug::Integer;
use rug::integer::IsPrime;

/// The least composite number that is a strong probable prime to each of the first 13 primes
/// (Sorenson and Webster, "Strong pseudoprimes to twelve prime bases").
const STRONG_TEST_LIMIT: u128 = 3_317_044_064_679_887_385_961_981;

/// The Baillie–PSW test, which is exact for words. `false` is always right.
pub(crate) fn is_probable_prime(n: &Integer) -> bool {
    match n.to_u64() {
        Some(n) => is_prime_u64(n),
        None => *n > 0 && n.is_probably_prime(24) != IsPrime::No,
    }
}

/// Whether `n` is below [`STRONG_TEST_LIMIT`] and prime.
fn is_small_prime(n: &Integer) -> bool {
    match n.to_u64() {
        Some(n) => is_prime_u64(n),
        None => {
            (*n > 0 && *n < STRONG_TEST_LIMIT && n.is_odd())
                && primes().take(13).all(|base| passes_strong_test(n, base))
        }
    }
}

/// The Miller–Rabin test of an odd `n` > `base`.
fn passes_strong_test(n: &Integer, base: u64) -> bool {
    let minus_one = Integer::from(n - 1);
    let twos = minus_one.find_one(0).unwrap_or(0);
    let first = pow_mod(&base.into(), &Integer::from(&minus_one >> twos), n);
    first == 1
        || std::iter::successors(Some(first), |x| Some(x.clone().square() % n))
            .take(twos as usize)
            .any(|x| x == minus_one)
}
