//! The odd primes in order, by the sieve of Eratosthenes.

use crate::clock;

/// The most odd numbers that are sieved at once.
const SEGMENT: u64 = 1 << 17;

/// 3, 5, 7, 11, …
pub fn odd_primes() -> impl Iterator<Item = u64> {
    let count = |first: u64| first.min(SEGMENT);
    std::iter::successors(Some(3), move |&first| Some(first + 2 * count(first)))
        .flat_map(move |first| primes_among(first, count(first)))
}

/// The primes among `count` consecutive odd numbers, from `first` ≥ 3 on.
fn primes_among(first: u64, count: u64) -> impl Iterator<Item = u64> {
    clock::spend(count);
    let mut is_prime = vec![true; count as usize];
    for d in (3..=(first + 2 * count).isqrt()).step_by(2) {
        // The first odd multiple of d in the segment, with a cofactor of at least d.
        let multiple = d * (first.div_ceil(d) | 1).max(d);
        let mut place = ((multiple - first) / 2) as usize;
        while let Some(entry) = is_prime.get_mut(place) {
            *entry = false;
            place += d as usize;
        }
    }
    let numbers = (first..).step_by(2).zip(is_prime);
    numbers.filter_map(|(n, is_prime)| is_prime.then_some(n))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_those_of_trial_division() {
        let is_prime = |n: &u64| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        let below = |end| odd_primes().take_while(move |&p| p < end);
        assert!(below(50_000).eq((3..50_000).filter(is_prime)));
        // π(10⁷) = 664,579.
        assert_eq!(below(10_000_000).count(), 664_578);
    }
}
