//! Factoring integers.

mod ecm;
mod factorization;
mod rho;
mod siqs;
mod split;
mod squares;
mod trial;
mod word;

pub use factorization::Factorization;
pub use word::factor_u64;

use crate::prime::{is_probable_prime, prime_certificate};
use crate::{Budget, Stopped};
use rug::Integer;
use rug::ops::Pow;
use std::convert::Infallible;

/// A larger piece is not tested for primality: the test takes long and cannot be interrupted, and
/// no proof could follow it.
const MAX_TESTED_BITS: u32 = 10_000;

/// Why a number has no proved factorization.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FactorError {
    /// The number was zero.
    #[error("zero has no factorization")]
    Zero,
    /// This divisor withstood the fixed effort.
    #[error("the number {0} could not be factored")]
    Unfactored(Integer),
    /// No proof was found that this number is prime.
    #[error("the number {0} could not be proved prime")]
    Unproved(Integer),
    /// The budget ran out.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// The factorization of |n| into proved primes.
///
/// Trial division, perfect powers, Pollard's rho and the elliptic curve method find primes of up
/// to about 20 digits, fewer in a number of hundreds of digits. The quadratic sieve then splits
/// any composite of up to 66 digits. The effort is fixed, so the outcome does not depend on the
/// machine, and a hopeless number fails after some ten seconds. Each prime is proved by
/// [`prime_certificate`].
///
/// ```
/// use rug::Integer;
///
/// let fermat = (Integer::from(1) << 128) + 1;
/// let f = arith::factor(&fermat, &arith::Budget::default())?;
/// assert_eq!(f.to_string(), "59649589127497217 * 5704689200685129054721");
/// # Ok::<(), arith::FactorError>(())
/// ```
pub fn factor(n: &Integer, budget: &Budget) -> Result<Factorization, FactorError> {
    match n.as_abs().to_u64() {
        Some(0) => return Err(FactorError::Zero),
        Some(n) => return Ok(n.into()),
        None => {}
    }
    let mut effort = split::Effort::new(budget);
    let Parts { primes, .. } = factor_with(n, |composite| {
        split::split(composite, &mut effort).map(Some)
    })?;
    for (p, _) in &primes {
        prime_certificate(p, budget)?;
    }
    Ok(Factorization::new(primes))
}

/// The probable primes of `n` that are cheap to find, ascending and with their full exponents,
/// and the positive cofactor, which is 1, composite, or longer than 3000 digits. Zero gives no
/// primes and the cofactor 0.
///
/// It uses trial division and perfect powers, and then `effort` steps of Pollard's rho on each
/// composite piece; a prime p takes about 2√p steps. Primes below 2⁶⁴ are proved.
///
/// ```
/// use rug::Integer;
///
/// let hard = Integer::from(1_000_003u64 * 1_000_033);
/// let n = Integer::from(&hard * 8);
/// assert_eq!(arith::factor_partly(&n, 0), (vec![(2.into(), 3)], hard));
/// assert_eq!(arith::factor_partly(&n, 100_000).1, 1);
/// ```
pub fn factor_partly(n: &Integer, effort: u64) -> (Vec<(Integer, u32)>, Integer) {
    if n.is_zero() {
        return (Vec::new(), Integer::new());
    }
    let Ok(parts) = factor_with::<Infallible>(n, |composite| Ok(rho::rho(composite, effort)));
    let powers = parts.stuck.into_iter().map(|(piece, e)| piece.pow(e));
    (parts.primes, powers.product())
}

/// Divisors of `n` ≠ 0 that between them hold all its primes. None is a perfect power, and each is
/// a probable prime unless it withstood the methods of [`factor`] for about `work` nanoseconds.
/// The work is counted, not timed, so the outcome does not depend on the machine.
///
/// ```
/// use rug::{Integer, ops::Pow};
///
/// let (p, q, budget) = (10_000_000_019u64, 30_000_000_001u64, Default::default());
/// let hard = Integer::from(p) * q;
/// let n = hard.clone().pow(6) * 8;
/// assert_eq!(arith::pieces(&n, 0, &budget)?, [2.into(), hard]);
/// assert_eq!(arith::pieces(&n, 1 << 24, &budget)?, [2, p, q]);
/// # Ok::<(), arith::Stopped>(())
/// ```
pub fn pieces(n: &Integer, work: u64, budget: &Budget) -> Result<Vec<Integer>, Stopped> {
    let mut effort = split::Effort::at_most(work, budget);
    let parts = factor_with(n, |composite| match split::split(composite, &mut effort) {
        Err(FactorError::Stopped(stopped)) => Err(stopped),
        result => Ok(result.ok()),
    })?;
    let all = parts.primes.into_iter().chain(parts.stuck);
    Ok(all.map(|(piece, _)| piece).collect())
}

/// A number as a product of powers.
struct Parts {
    /// Probable primes, ascending.
    primes: Vec<(Integer, u32)>,
    /// The pieces that were not split.
    stuck: Vec<(Integer, u32)>,
}

/// Breaks up `n` ≠ 0 as far as `split` finds proper divisors of odd composites that are not powers.
fn factor_with<E>(
    n: &Integer,
    mut split: impl FnMut(&Integer) -> Result<Option<Integer>, E>,
) -> Result<Parts, E> {
    let mut rest = n.clone().abs();
    let mut primes = trial::remove_small_primes(&mut rest);
    let mut pending = vec![(rest, 1)];
    let mut stuck: Vec<(Integer, u32)> = Vec::new();
    while let Some((piece, exponent)) = pending.pop() {
        if piece == 1 {
            continue;
        }
        if let Some((root, k)) = trial::perfect_power(&piece) {
            pending.push((root, exponent * k));
        } else if piece.significant_bits() <= MAX_TESTED_BITS && is_probable_prime(&piece) {
            pending.extend(stuck.extract_if(.., |(other, _)| other.is_divisible(&piece)));
            let elsewhere = pending
                .iter_mut()
                .map(|(other, e)| other.remove_factor_mut(&piece) * *e);
            let total = exponent + elsewhere.sum::<u32>();
            primes.push((piece, total));
        } else if let Some(divisor) = split(&piece)? {
            let other = piece.div_exact(&divisor);
            let (small, large) = if divisor < other {
                (divisor, other)
            } else {
                (other, divisor)
            };
            pending.extend([(large, exponent), (small, exponent)]);
        } else {
            stuck.push((piece, exponent));
        }
    }
    primes.sort_unstable();
    Ok(Parts { primes, stuck })
}
