//! The primes of an interval.

use super::small::primes;
use std::ops::RangeInclusive;

/// The primes of `range`, ascending, by the sieve of Eratosthenes. It takes a byte for every two
/// numbers, and a division for each prime up to the square root of the end.
///
/// ```
/// assert_eq!(arith::primes_in(1_000_000..=1_000_040), [1_000_003, 1_000_033, 1_000_037, 1_000_039]);
/// ```
pub fn primes_in(range: RangeInclusive<u64>) -> Vec<u64> {
    let (first, last) = ((*range.start()).max(3) | 1, *range.end());
    let count = last.checked_sub(first).map_or(0, |width| width / 2 + 1) as usize;
    let mut is_prime = vec![true; count];
    let root = last.isqrt();
    for q in primes().skip(1).take_while(|&q| q <= root) {
        let offset = (q * q)
            .checked_sub(first)
            .unwrap_or_else(|| match (q - first % q) % q {
                even if even % 2 == 0 => even,
                odd => odd + q,
            });
        let multiples = is_prime
            .iter_mut()
            .skip((offset / 2) as usize)
            .step_by(q as usize);
        multiples.for_each(|flag| *flag = false);
    }
    let mut found = Vec::from_iter(range.contains(&2).then_some(2));
    for (i, flags) in is_prime.chunks(64).enumerate() {
        // A word of flags costs one unforeseen branch, where a flag would cost one for each prime.
        let mut word = flags
            .iter()
            .rev()
            .fold(0_u64, |word, &flag| word << 1 | u64::from(flag));
        while word != 0 {
            found.push(first + 128 * i as u64 + 2 * u64::from(word.trailing_zeros()));
            word &= word - 1;
        }
    }
    found
}
