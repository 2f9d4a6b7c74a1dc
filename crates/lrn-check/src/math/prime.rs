//! Proofs of primality, and factorisations into proved primes.

use super::int::{Int, int};
use crate::limits::{MAX_LIST_BITS, MAX_PARAMETER_BITS, MAX_PRIMES, MAX_STEPS};
use crate::rejection::{Result, limit};
use serde::Deserialize;
use std::cell::Cell;
use std::collections::BTreeSet;

const BASES: [i64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
/// The least composite that passes the strong test to all of `BASES` (Sorenson and Webster).
const FIRST_PSEUDOPRIME: u128 = 3_317_044_064_679_887_385_961_981;

/// Whether n is a prime below 3.3·10²⁴.
pub fn is_small_prime(n: &Int) -> bool {
    if *n < 2 || n.to::<u128>().is_none_or(|n| n >= FIRST_PSEUDOPRIME) {
        return false;
    }
    if let Some(p) = BASES.iter().find(|p| n % **p == 0) {
        return n == p;
    }
    let minus_one = n - 1;
    let (twos, odd) = minus_one.remove(&int(2));
    let passes = |base: &i64| {
        let start = int(*base).pow_mod(&odd, n);
        let squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % n));
        start == 1 || squares.take(twos).any(|x| x == minus_one)
    };
    *n < 43 * 43 || BASES.iter().all(passes)
}

/// The large primes that a statement has proved.
pub struct Primes {
    large: BTreeSet<Int>,
    tested: Cell<bool>,
}

/// Distinct primes and their exponents.
pub type Factors = Vec<(Int, usize)>;

impl Primes {
    /// Checks each step, which may rest on those before it.
    pub fn prove(steps: &[EllipticStep]) -> Result<Self> {
        let mut primes = Self {
            large: BTreeSet::new(),
            tested: Cell::new(false),
        };
        for step in steps {
            let bits = step.n.bits().max(step.cofactor.bits());
            limit(bits, MAX_PARAMETER_BITS, "the number of bits in a prime")?;
            primes.require(&step.q)?;
            ensure!(step.holds(), "the proof that {} is prime fails", step.n);
            primes.large.insert(step.n.clone());
        }
        Ok(primes)
    }

    pub fn require(&self, p: &Int) -> Result<()> {
        self.tested.set(self.tested.get() || *p >= 43 * 43);
        let proved = self.large.contains(p) || is_small_prime(p);
        ensure!(proved, "{p} is not a proved prime");
        Ok(())
    }

    /// Checks a set S of primes.
    pub fn require_set(&self, primes: &[Int]) -> Result<()> {
        limit(primes.len(), MAX_PRIMES, "the number of primes")?;
        ensure!(
            primes.is_sorted_by(|p, q| p < q),
            "the primes do not ascend"
        );
        primes.iter().try_for_each(|p| self.require(p))
    }

    /// Whether some prime was too large for trial division.
    pub fn used_strong_tests(&self) -> bool {
        self.tested.get()
    }

    /// The factorisation of |n| ≠ 0, given exactly its primes in ascending order.
    pub fn factor(&self, n: &Int, primes: &[Int]) -> Result<Factors> {
        ensure!(
            primes.is_sorted_by(|p, q| p < q),
            "the primes do not ascend"
        );
        let (mut rest, mut factors) = (n.abs(), Vec::new());
        for p in primes {
            self.require(p)?;
            let exponent;
            (exponent, rest) = rest.remove(p);
            ensure!(exponent > 0, "the prime {p} does not divide {n}");
            factors.push((p.clone(), exponent));
        }
        ensure!(rest == 1, "the factorisation of {n} leaves out {rest}");
        Ok(factors)
    }
}

/// The divisors of both signs.
pub fn divisors(factors: &Factors) -> Result<Vec<Int>> {
    let count: Int = factors.iter().map(|(_, e)| Int::from(e + 1)).product();
    let count = count.at_most(MAX_STEPS, "the number of divisors")?;
    let bits: i64 = factors.iter().map(|(p, e)| p.bits() * *e as i64).sum();
    limit(
        count as i64 * bits,
        MAX_LIST_BITS,
        "the number of bits in all divisors",
    )?;
    let mut divisors = vec![int(1), int(-1)];
    for (p, e) in factors {
        let multiples = |d: Int| std::iter::successors(Some(d), |d| Some(d * p)).take(e + 1);
        divisors = divisors.into_iter().flat_map(multiples).collect();
    }
    Ok(divisors)
}

/// A point of the curve; `None` is the point at infinity.
type CurvePoint = Option<(Int, Int)>;

/// The point (x, y) of Y² = X³ + aX + b modulo n, whose multiple by the cofactor has order q.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EllipticStep {
    pub n: Int,
    pub a: Int,
    pub b: Int,
    pub x: Int,
    pub y: Int,
    pub cofactor: Int,
    pub q: Int,
}

impl EllipticStep {
    /// Goldwasser and Kilian: a point has the prime order q > (n^¼ + 1)² modulo every prime p of n.
    /// Hasse's bound q ≤ (√p + 1)² then gives p > √n.
    fn holds(&self) -> bool {
        let Self {
            n,
            a,
            b,
            x,
            y,
            cofactor,
            q,
        } = self;
        if *n < 2 || *cofactor < 1 || *q < (n.root(4) + 2).pow(2) {
            return false;
        }
        let smooth = ((a.pow(3) * 4 + b * b * 27) * 6).gcd(n) == 1;
        let on_curve = n.divides(&(x.pow(3) + a * x + b - y * y));
        let point = self.multiple(&Some((x % n, y % n)), cofactor);
        let has_order_q =
            |point: CurvePoint| point.is_some() && self.multiple(&point, q) == Some(None);
        smooth && on_curve && point.is_some_and(has_order_q)
    }

    fn multiple(&self, point: &CurvePoint, k: &Int) -> Option<CurvePoint> {
        k.binary().try_fold(None, |sum, bit| {
            let double = self.add(&sum, &sum)?;
            self.add(&double, if bit { point } else { &None })
        })
    }

    /// The sum, provided that the same formula applies modulo every prime of n.
    fn add(&self, first: &CurvePoint, second: &CurvePoint) -> Option<CurvePoint> {
        let n = &self.n;
        let (Some((x1, y1)), Some((x2, y2))) = (first, second) else {
            return Some(first.clone().or(second.clone()));
        };
        if x1 == x2 && n.divides(&(y1 + y2)) {
            return Some(None);
        }
        let slope = match first == second {
            true => (x1 * x1 * 3 + &self.a) * (y1 * 2).inverse(n)? % n,
            false => (y2 - y1) * (x2 - x1).inverse(n)? % n,
        };
        let x = (&slope * &slope - x1 - x2) % n;
        let y = (slope * (x1 - &x) - y1) % n;
        Some(Some((x, y)))
    }
}
