//! A finite set of primes, and the part of a number that they make up.

use crate::is_prime_u64;
use rug::Integer;
use std::fmt;
use std::str::FromStr;

/// Distinct primes below 2⁶⁴, ascending.
///
/// ```
/// let primes: arith::PrimeSet = "5, 2".parse()?;
/// assert_eq!(primes.primes(), [2, 5]);
/// assert_eq!(primes.split(&(-600).into()), (vec![3, 2], (-3).into()));
/// assert!("2,9".parse::<arith::PrimeSet>().is_err());
/// # Ok::<(), arith::PrimeSetError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrimeSet(Vec<u64>);

/// Why a list is no set of primes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrimeSetError {
    /// An entry is not prime.
    #[error("{0} is not a prime")]
    NotPrime(u64),
    /// An entry is no number, or is too large. This holds its start.
    #[error("expected primes below 2^64 with commas between them, such as 2,3,5, and found `{0}`")]
    Malformed(String),
    /// See [`PrimeSet::MAX_LEN`].
    #[error("there may be at most {} primes", PrimeSet::MAX_LEN)]
    TooMany,
}

impl PrimeSet {
    /// The most primes in a set.
    pub const MAX_LEN: usize = 100;

    /// The set of these primes, in any order and perhaps repeated.
    pub fn new(primes: impl IntoIterator<Item = u64>) -> Result<Self, PrimeSetError> {
        let mut primes: Vec<u64> = primes.into_iter().collect();
        primes.sort_unstable();
        primes.dedup();
        match primes.iter().find(|&&p| !is_prime_u64(p)) {
            Some(&composite) => Err(PrimeSetError::NotPrime(composite)),
            None if primes.len() > Self::MAX_LEN => Err(PrimeSetError::TooMany),
            None => Ok(Self(primes)),
        }
    }

    /// The primes.
    pub fn primes(&self) -> &[u64] {
        &self.0
    }

    /// Whether there is no prime.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The primes that are kept.
    #[must_use]
    pub fn filter(&self, keep: impl Fn(u64) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|&p| keep(p)).collect())
    }

    /// The products of powers of the primes up to `last`, ascending.
    pub fn products_up_to(&self, last: u64) -> Vec<u64> {
        let mut products = Vec::from_iter((last > 0).then_some(1u64));
        for &p in &self.0 {
            let multiples = |n| {
                std::iter::successors(Some(n), move |n: &u64| {
                    n.checked_mul(p).filter(|&n| n <= last)
                })
            };
            products = products.into_iter().flat_map(multiples).collect();
        }
        products.sort_unstable();
        products
    }

    /// A name for the exponent of each prime, none of them `taken`: the first letters, if they suffice.
    pub fn exponent_names(&self, taken: &[&str]) -> Vec<String> {
        let is_free = |name: &String| !taken.contains(&name.as_str());
        let letters: Vec<String> = ('a'..='h')
            .map(String::from)
            .filter(is_free)
            .take(self.0.len())
            .collect();
        if letters.len() == self.0.len() {
            return letters;
        }
        let numbered = (1..).map(|i| format!("a{i}"));
        numbered.filter(is_free).take(self.0.len()).collect()
    }

    /// `factor` times the primes to these exponents, as in `5*2^a*3^b`.
    pub fn write_product(&self, factor: &Integer, exponents: &[impl fmt::Display]) -> String {
        let powers = self
            .0
            .iter()
            .zip(exponents)
            .map(|(p, z)| format!("{p}^{z}"));
        let size = (*factor.as_abs() != 1 || self.is_empty()).then(|| factor.as_abs().to_string());
        let sign = if *factor < 0 { "-" } else { "" };
        format!(
            "{sign}{}",
            size.into_iter().chain(powers).collect::<Vec<_>>().join("*")
        )
    }

    /// The exponent of each prime in `n`, and the rest with its sign. Zero is all rest.
    pub fn split(&self, n: &Integer) -> (Vec<u32>, Integer) {
        let mut rest = n.clone();
        let exponent = |&p: &u64| rest.remove_factor_mut(&p.into());
        (self.0.iter().map(exponent).collect(), rest)
    }
}

/// Reads `2,3,5`, also with spaces and in brackets or braces.
impl FromStr for PrimeSet {
    type Err = PrimeSetError;

    fn from_str(text: &str) -> Result<Self, PrimeSetError> {
        let text = text.trim();
        let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
        let brackets = [('{', '}'), ('[', ']'), ('(', ')')];
        let list = brackets.into_iter().find_map(inside).unwrap_or(text);
        if list.trim().is_empty() {
            return Ok(Self::default());
        }
        let number = |word: &str| {
            let malformed = |_| PrimeSetError::Malformed(word.chars().take(30).collect());
            word.parse().map_err(malformed)
        };
        let words = list.split(',').flat_map(|entry| {
            let mut words = entry.split_whitespace();
            std::iter::once(words.next().unwrap_or_default()).chain(words)
        });
        Self::new(words.map(number).collect::<Result<Vec<u64>, _>>()?)
    }
}

/// As `2, 3, 5`.
impl fmt::Display for PrimeSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<String> = self.0.iter().map(u64::to_string).collect();
        f.write_str(&words.join(", "))
    }
}
