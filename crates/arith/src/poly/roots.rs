//! Roots modulo a prime, and in the integers.

use super::Poly;
use super::modular::PolyRing;
use super::residue::{Big, Residues, Word};
use crate::{Budget, Stopped, primes};
use rug::Integer;
use rug::ops::RemRounding;

/// Below this prime, trying every residue is the faster way.
const SEARCH_LIMIT: u64 = 200;

impl Poly {
    /// The distinct roots modulo the prime `p`, ascending in 0..p.
    ///
    /// # Panics
    /// If `p` divides every coefficient.
    ///
    /// ```
    /// let f = arith::Poly::from_iter([-2, 0, 0, 1]);
    /// assert_eq!(f.roots_mod(&31.into()), [4, 7, 20]);
    /// ```
    pub fn roots_mod(&self, p: &Integer) -> Vec<Integer> {
        match p.to_u64() {
            Some(p) => self
                .roots_mod_u64(p)
                .into_iter()
                .map(Integer::from)
                .collect(),
            None => roots_by_splitting(self, Big(p.clone())),
        }
    }

    /// [`Self::roots_mod`] for a prime that fits a word.
    pub fn roots_mod_u64(&self, p: u64) -> Vec<u64> {
        if p >= SEARCH_LIMIT {
            return roots_by_splitting(self, Word::new(p));
        }
        let ring = PolyRing(Word::new(p));
        let f = ring.reduce(self);
        assert!(!f.is_empty(), "the polynomial is zero modulo {p}");
        let value = |x: u64| f.iter().rfold(0, |sum, c| ring.0.reduce_word(sum * x + c));
        (0..p).filter(|&x| value(x) == 0).collect()
    }

    /// One root modulo a large prime, of a polynomial that should be a product of distinct linear
    /// factors there. Only the smaller half of each split is followed.
    pub(crate) fn some_root_mod(
        &self,
        p: &Integer,
        budget: &Budget,
    ) -> Result<Option<Integer>, Stopped> {
        let ring = PolyRing(Big(p.clone()));
        let half = Integer::from(p >> 1);
        let mut f = ring.monic(ring.reduce(self));
        for shift in 0..64u32 {
            if f.len() == 2 {
                return Ok(Some(ring.0.sub(&Integer::new(), &f[0])));
            }
            budget.check()?;
            let part = ring.square_part(&f, &[shift.into(), 1.into()], &half);
            if 1 < part.len() && part.len() < f.len() {
                f = std::cmp::min_by_key(ring.div_rem(f, &part).0, part, Vec::len);
            }
        }
        Ok(None)
    }

    /// The distinct integer roots, ascending.
    ///
    /// # Panics
    /// If the polynomial is zero.
    ///
    /// ```
    /// assert_eq!(arith::Poly::from_iter([0, -6, 1, 2]).integer_roots(), [-2, 0]);
    /// ```
    pub fn integer_roots(&self) -> Vec<Integer> {
        assert!(
            !self.is_zero(),
            "every integer is a root of the zero polynomial"
        );
        if let [constant, slope] = self.coefficients() {
            let (quotient, remainder): (Integer, Integer) = constant.div_rem_ref(slope).into();
            return remainder.is_zero().then(|| -quotient).into_iter().collect();
        }
        let mut f = self.primitive_part();
        let mut derivative = f.derivative();
        // A squarefree polynomial has a repeated root modulo only finitely many primes.
        for (attempt, p) in primes().skip(1).enumerate() {
            if attempt == 8 {
                f = f.squarefree_part();
                derivative = f.derivative();
            }
            let p = Integer::from(p);
            let residues = f.roots_mod(&p);
            if residues
                .iter()
                .all(|r| !derivative.eval_mod(r, &p).is_zero())
            {
                let lifts = residues
                    .into_iter()
                    .map(|r| f.lift_root(&derivative, r, &p));
                let mut roots: Vec<_> = lifts.filter(|r| f.vanishes_at(r)).collect();
                roots.sort_unstable();
                return roots;
            }
        }
        unreachable!("the primes do not end")
    }

    /// The rational roots in ascending order, each as a numerator and a positive denominator
    /// that are coprime.
    ///
    /// # Panics
    /// If the polynomial is zero.
    ///
    /// ```
    /// assert_eq!(arith::Poly::from_iter([0, -6, 1, 2]).rational_roots(), [[-2, 1], [0, 1], [3, 2]]);
    /// ```
    pub fn rational_roots(&self) -> Vec<[Integer; 2]> {
        // Times the leading coefficient, they are the integer roots of a monic polynomial.
        let mut monic = self.primitive_part().0;
        let lead = monic.pop().expect("the polynomial is not zero");
        let mut power = Integer::from(1);
        for coefficient in monic.iter_mut().rev() {
            *coefficient *= &power;
            power *= &lead;
        }
        monic.push(1.into());
        let lowest_terms = |root: Integer| {
            let common = root.clone().gcd(&lead);
            [root, lead.clone()].map(|x| x.div_exact(&common))
        };
        let roots = Self::new(monic).integer_roots();
        roots.into_iter().map(lowest_terms).collect()
    }

    /// The only integer congruent to the simple root `root` modulo `p` that can be a root.
    fn lift_root(&self, derivative: &Self, mut root: Integer, p: &Integer) -> Integer {
        let bits = self.root_bits();
        let mut modulus = p.clone();
        while modulus.significant_bits() <= bits + 1 {
            let inverse = derivative.eval_mod(&root, &modulus).invert(&modulus);
            modulus.square_mut();
            let step = self.eval_mod(&root, &modulus) * inverse.expect("the root is simple");
            root = (root - step).rem_euc(&modulus);
        }
        root.div_rem_round(modulus).1
    }

    /// A b with |z| < 2^b for every complex root z, from Fujiwara's |z| ≤ 2·max |a_(n−k)/a_n|^(1/k).
    fn root_bits(&self) -> u32 {
        let lead = self.leading().significant_bits();
        let lower = (1..).zip(self.0.iter().rev().skip(1));
        let bits = lower.map(|(k, c)| (c.significant_bits() + 1).saturating_sub(lead).div_ceil(k));
        bits.max().unwrap_or(0) + 1
    }

    fn vanishes_at(&self, x: &Integer) -> bool {
        self.0[0].is_divisible(x) && self.eval(x).is_zero()
    }

    fn eval_mod(&self, x: &Integer, m: &Integer) -> Integer {
        self.0
            .iter()
            .rfold(Integer::new(), |sum, c| (sum * x + c) % m)
    }
}

/// The roots modulo an odd prime p are those of gcd(f, x^p − x).
fn roots_by_splitting<R: Residues>(f: &Poly, field: R) -> Vec<R::Element> {
    let ring = PolyRing(field);
    let mut f = ring.monic(ring.reduce(f));
    assert!(
        !f.is_empty(),
        "the polynomial is zero modulo {}",
        ring.0.modulus()
    );
    if f.len() > 2 {
        let frobenius = ring.pow(&ring.x(), &ring.0.modulus(), &f);
        f = ring.gcd(f, ring.sub(&frobenius, &ring.x()));
    }
    let linear = ring.equal_degree(f, 1);
    let mut roots: Vec<_> = linear
        .iter()
        .map(|g| ring.0.sub(&0.into(), &g[0]))
        .collect();
    roots.sort_unstable();
    roots
}
