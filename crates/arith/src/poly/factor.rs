//! Factoring in Z[x], by the method of Zassenhaus.

use super::modular::PolyRing;
use super::residue::{Residues, Word};
use super::{Poly, hensel, recombine};
use crate::{Budget, Stopped, primes};
use rug::Integer;

/// Up to this degree and these bits, lifting the roots costs far less than lifting the factors.
const SMALL: (usize, u32) = (8, 128);

impl Poly {
    /// The signed content, and the irreducible factors with their multiplicities.
    ///
    /// The factors are primitive, have positive leading coefficients, and are sorted by degree and
    /// then by coefficients. Zero has content 0 and no factors.
    ///
    /// ```
    /// use arith::{Budget, Poly};
    ///
    /// let (content, factors) = Poly::from_iter([-8, 0, 0, 0, -2]).factor(&Budget::default())?;
    /// assert_eq!(content, -2);
    /// assert_eq!(factors[0].0.to_string(), "x^2 - 2*x + 2");
    /// assert_eq!(factors[1].0.to_string(), "x^2 + 2*x + 2");
    /// # Ok::<(), arith::Stopped>(())
    /// ```
    pub fn factor(&self, budget: &Budget) -> Result<(Integer, Vec<(Self, u32)>), Stopped> {
        let mut rest = self.primitive_part();
        let rootless = lacks_roots_modulo_a_prime(&rest);
        if rootless && rest.degree() <= 3 {
            return Ok((self.signed_content(), vec![(rest, 1)]));
        }
        let squarefree = rest.squarefree_part();
        let repeats = squarefree.degree() < rest.degree();
        let mut factors = Vec::new();
        for g in irreducible_factors(squarefree, rootless, budget)? {
            let mut multiplicity = u32::from(!repeats);
            while repeats && let Some(quotient) = rest.div_exact(&g) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            factors.push((g, multiplicity));
        }
        factors.sort_by(|(g, _), (h, _)| (g.degree(), &g.0).cmp(&(h.degree(), &h.0)));
        Ok((self.signed_content(), factors))
    }
}

/// Whether a small prime shows that `f` has degree 2 or more and no linear factor. Such a factor would
/// have a root modulo every prime that does not divide the leading coefficient.
fn lacks_roots_modulo_a_prime(f: &Poly) -> bool {
    // Where the Galois group has only one n-th of its elements without a fixed point, this is usually enough.
    let limit = (24 * f.degree() as u64).min(200);
    let mut residues = Vec::with_capacity(f.0.len());
    let lacks_roots = |p: u64| {
        let field = Word::new(p);
        residues.clear();
        residues.extend(f.0.iter().rev().map(|c| field.reduce(c)));
        let value = |x: u64| {
            residues
                .iter()
                .fold(0, |sum, c| field.reduce_word(sum * x + c))
        };
        residues[0] != 0 && (0..p).all(|x| value(x) != 0)
    };
    f.degree() >= 2 && primes().take_while(|&p| p < limit).any(lacks_roots)
}

/// A squarefree reduction modulo `p`, split by the degrees of its factors.
struct Pattern {
    p: u64,
    parts: Vec<(usize, Vec<u64>)>,
}

impl Pattern {
    fn new(f: &Poly, p: u64) -> Option<Self> {
        let ring = PolyRing(Word::new(p));
        let reduced = ring.reduce(f);
        let good = reduced.len() == f.0.len() && ring.is_squarefree(&reduced);
        good.then(|| Self {
            p,
            parts: ring.distinct_degrees(ring.monic(reduced)),
        })
    }

    fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts
            .iter()
            .flat_map(|(d, part)| std::iter::repeat_n(*d, (part.len() - 1) / d))
    }

    /// Bit d is set if some product of the factors has degree d.
    fn sums(&self) -> Integer {
        self.degrees()
            .fold(Integer::from(1), |sums, d| Integer::from(&sums << d) | sums)
    }

    fn factors(self) -> Vec<Vec<u64>> {
        let ring = PolyRing(Word::new(self.p));
        self.parts
            .into_iter()
            .flat_map(|(d, part)| ring.equal_degree(part, d))
            .collect()
    }
}

/// The factors of a primitive squarefree polynomial, which has no linear one if it is `rootless`.
fn irreducible_factors(f: Poly, rootless: bool, budget: &Budget) -> Result<Vec<Poly>, Stopped> {
    if f.degree() <= 1 {
        return Ok(Vec::from_iter((f.degree() == 1).then_some(f)));
    }
    if rootless && f.degree() <= 3 {
        return Ok(vec![f]);
    }
    if !rootless && f.degree() <= SMALL.0 && f.height_bits() <= SMALL.1 {
        let line = |[p, q]: [Integer; 2]| Poly::new(vec![-p, q]);
        let mut factors: Vec<Poly> = f.rational_roots().into_iter().map(line).collect();
        let divide = |rest: Poly, line| rest.div_exact(line).expect("a root gives a factor");
        factors.extend(irreducible_factors(
            factors.iter().fold(f, divide),
            true,
            budget,
        )?);
        return Ok(factors);
    }
    // The degree of a true factor is a sum of degrees in every pattern.
    let mut possible = Integer::from(-1);
    if rootless {
        possible
            .set_bit(1, false)
            .set_bit(f.degree() as u32 - 1, false);
    }
    let mut best: Option<Pattern> = None;
    let patterns = primes().skip(1).filter_map(|p| Pattern::new(&f, p));
    for (tried, pattern) in (1..).zip(patterns) {
        budget.check()?;
        possible &= pattern.sums();
        if possible.count_ones() == Some(2) {
            return Ok(vec![f]);
        }
        let fewest = best
            .into_iter()
            .chain([pattern])
            .min_by_key(|p| p.degrees().count());
        best = fewest;
        if best
            .as_ref()
            .is_some_and(|best| tried >= 3 + best.degrees().count())
        {
            break;
        }
    }
    let best = best.expect("only finitely many primes divide the discriminant");
    let bits = f.divisor_bits() + recombine::SPARE_BITS;
    let (modulus, lifted) = hensel::lift(&f, best.p, &best.factors(), bits, budget)?;
    recombine::true_factors(f, lifted, modulus, &possible, budget)
}
