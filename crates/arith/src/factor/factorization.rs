//! A positive integer as a product of proved primes.

use rug::Integer;
use rug::ops::Pow;
use std::fmt;

/// A positive integer as a product of powers of proved primes. The default is 1.
///
/// ```
/// let f = arith::Factorization::from(72u64);
/// assert_eq!(f.divisors(), [1, 2, 3, 4, 6, 8, 9, 12, 18, 24, 36, 72]);
/// assert_eq!((f.squarefree_part(), f.square_part_root()), (2.into(), 6.into()));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Factorization(Vec<(Integer, u32)>);

impl Factorization {
    /// From powers of proved primes in any order, with repeats.
    pub(super) fn new(mut powers: Vec<(Integer, u32)>) -> Self {
        powers.sort_unstable();
        powers.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 += later.1;
            }
            same
        });
        Self(powers)
    }

    /// The primes in ascending order, with their positive exponents.
    pub fn primes(&self) -> &[(Integer, u32)] {
        &self.0
    }

    /// The number itself.
    pub fn value(&self) -> Integer {
        self.product(|e| e)
    }

    /// The squarefree c with n = c·d².
    pub fn squarefree_part(&self) -> Integer {
        self.product(|e| e % 2)
    }

    /// The d with n = c·d² and c squarefree.
    pub fn square_part_root(&self) -> Integer {
        self.product(|e| e / 2)
    }

    /// The number of positive divisors, or `u64::MAX` if there are more.
    pub fn divisor_count(&self) -> u64 {
        let choices = self.0.iter().map(|(_, e)| u64::from(*e) + 1);
        choices.fold(1, u64::saturating_mul)
    }

    /// The positive divisors in ascending order. All are held in memory: see [`Self::divisor_count`].
    pub fn divisors(&self) -> Vec<Integer> {
        let mut divisors: Vec<_> = self.each_divisor().collect();
        divisors.sort_unstable();
        divisors
    }

    /// The positive divisors, one at a time and not in order of size.
    ///
    /// ```
    /// assert!(arith::Factorization::from(12).each_divisor().eq([1, 2, 4, 3, 6, 12]));
    /// ```
    pub fn each_divisor(&self) -> impl Iterator<Item = Integer> {
        // For each prime: its exponent, and the part of the divisor from that prime on.
        let mut wheels = vec![(0, Integer::from(1)); self.0.len()];
        let advance = move || {
            let i = (0..wheels.len()).find(|&i| wheels[i].0 < self.0[i].1)?;
            let (earlier, rest) = wheels.split_at_mut(i);
            let (exponent, divisor) = &mut rest[0];
            *exponent += 1;
            *divisor *= &self.0[i].0;
            earlier.fill((0, divisor.clone()));
            Some(divisor.clone())
        };
        std::iter::once(1.into()).chain(std::iter::from_fn(advance))
    }

    /// The factorization of the product.
    #[must_use]
    pub fn mul(&self, other: &Self) -> Self {
        Self::new([self.primes(), other.primes()].concat())
    }

    /// The factorization of the gcd with `n`, which is not zero.
    ///
    /// ```
    /// let f = arith::Factorization::from(720);
    /// assert_eq!(f.gcd(&(7 * 4 * 27).into()).to_string(), "2^2 * 3^2");
    /// ```
    #[must_use]
    pub fn gcd(&self, n: &Integer) -> Self {
        let common = |(p, e): &(Integer, u32)| (p.clone(), n.clone().remove_factor(p).1.min(*e));
        Self(self.0.iter().map(common).filter(|(_, e)| *e > 0).collect())
    }

    fn product(&self, exponent: impl Fn(u32) -> u32) -> Integer {
        let powers = self
            .0
            .iter()
            .map(|(p, e)| Integer::from(p.pow(exponent(*e))));
        powers.product()
    }
}

/// Factors a word; panics on zero.
impl From<u64> for Factorization {
    fn from(n: u64) -> Self {
        let powers = super::factor_u64(n).into_iter();
        Self(powers.map(|(p, e)| (p.into(), e)).collect())
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("1");
        }
        for (i, (p, e)) in self.0.iter().enumerate() {
            write!(f, "{}{p}", if i == 0 { "" } else { " * " })?;
            if *e > 1 {
                write!(f, "^{e}")?;
            }
        }
        Ok(())
    }
}
