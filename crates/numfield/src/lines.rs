//! Smooth elements `x + v`, for an integer `x`, by a sieve. Nothing here is trusted.
//!
//! In a large field of low degree, 1 is far shorter than any other element `v` of the order. So
//! the norm hardly grows along the line `x + v`, and a prime ideal divides every `p`-th point of it.
//! A probe takes the points that one or two chosen ideals divide, which leaves norms little above
//! the root of the discriminant.

use crate::basis::Basis;
use crate::collect::Candidate;
use crate::frame::Frame;
use crate::relation::FactorBase;
use crate::search::primitive;
use arith::word::inv_mod;
use arith::{Budget, Poly, Stopped};
use ball::Ball;
use rug::Integer;

/// Smaller primes cost most of a sieve and tell little.
const LEAST_SIEVED: u32 = 20;
/// About what those and the powers of primes give to a smooth norm.
const UNSIEVED_BITS: u32 = 11;
/// The points that share one estimate of the norm.
const BLOCK: usize = 512;
/// Enough for the norms in any field that is not too large.
const PRECISION: u32 = 512;

/// The line of one element `v`.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// Which of the field's lines it is.
    pub number: usize,
    element: Vec<i64>,
    /// The norm of `x + v`.
    norm: Poly,
    /// The range of `x` over which that hardly grows.
    reach: f64,
    /// For each small ideal of the base, its prime and the `x` at which it divides.
    roots: Vec<[u32; 2]>,
}

/// The length of each vector of the order's frame, in units of the first.
fn lengths(frame: &Frame) -> Vec<f64> {
    let length = |vector: &[f64]| vector.iter().map(|x| x * x).sum::<f64>().sqrt();
    let one = length(&frame.floats[..frame.degree]);
    let vectors = frame.floats.chunks(frame.degree);
    vectors.map(|vector| length(vector) / one).collect()
}

/// The range of `x` on the first line of the order.
pub(crate) fn reach(frame: &Frame) -> f64 {
    lengths(frame)[1]
}

impl Line {
    /// Later lines have longer elements. `None` unless the basis begins with ±1.
    pub fn new(
        number: usize,
        frame: &Frame,
        base: &FactorBase,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Result<Option<Self>, Stopped> {
        if basis.one[1..].iter().any(|x| !x.is_zero()) {
            return Ok(None);
        }
        let (lengths, mut rng) = (lengths(frame), fastrand::Rng::with_seed(number as u64));
        let reach = (number + 1) as f64 * lengths[1];
        let coordinate = |length: &f64| {
            let most = (reach / length) as i64 * i64::from(number > 0);
            rng.i64(-most..=most)
        };
        let mut element = vec![0, number as i64 + 1];
        element.extend(lengths[2..].iter().map(coordinate));
        // With the first basis vector for 1, the line is the same but for the sign of `x`.
        let sign = basis.one[0].to_i64_wrapping();
        let long: Vec<Integer> = element.iter().map(|&x| (sign * x).into()).collect();
        basis.refine(PRECISION, budget)?;
        let root = |&ideal: &usize| {
            let ideal = &base.ideals[ideal];
            let p = i64::from(ideal.characteristic());
            let terms = ideal.residues().zip(&element);
            let image = terms.fold(0, |sum, (r, x)| (sum - r * (x % p)).rem_euclid(p));
            let inverse = inv_mod(ideal.residues().next()? as u64, p as u64)? as i64;
            Some([p as u32, (image * inverse % p) as u32])
        };
        let roots = base.small.iter().map(root).collect::<Option<_>>();
        let line = |(norm, roots)| Self {
            number,
            element,
            norm,
            reach,
            roots,
        };
        Ok(norm_polynomial(basis, &long).zip(roots).map(line))
    }

    /// Whether it knows every small ideal of the base.
    pub fn fits(&self, base: &FactorBase) -> bool {
        self.roots.len() == base.small.len()
    }

    /// The points that a probe sieves on each side of 0.
    pub fn half_width(base: &FactorBase) -> usize {
        (2 * base.bound as usize).next_multiple_of(BLOCK)
    }

    /// The modulus and the residue of `x` for a probe. The probes go round the factor base, and a
    /// second prime brings the modulus near the step that the reach allows.
    fn progression(&self, probe: usize, base: &FactorBase) -> (Vec<u32>, u64, u64) {
        let count = self.roots.len();
        let [p, root] = self.roots[count - 1 - probe % count];
        let (mut primes, mut modulus, mut residue) = (vec![p], u64::from(p), u64::from(root));
        let mut rng = fastrand::Rng::with_seed(probe as u64);
        let step = self.reach / Self::half_width(base) as f64;
        while primes.len() < 3 {
            let wanted = step / modulus as f64;
            let end = self.roots.partition_point(|&[q, _]| f64::from(q) <= wanted);
            if end < 4 {
                break;
            }
            let [q, root] = self.roots[rng.usize(end / 2..end)].map(u64::from);
            let Some(inverse) = inv_mod(modulus, q) else {
                break;
            };
            residue += modulus * ((root + q - residue % q) * inverse % q);
            modulus *= q;
            primes.push(q as u32);
        }
        (primes, modulus, residue)
    }

    /// The elements of one probe that are smooth, but for one prime up to `large`.
    pub fn candidates(&self, probe: usize, base: &FactorBase, large: u64) -> Vec<Candidate> {
        let (primes, modulus, residue) = self.progression(probe, base);
        let half = Self::half_width(base);
        let start = i128::from(residue) - i128::from(modulus) * half as i128;
        let Ok(start) = i64::try_from(2 * start).map(|twice| twice / 2) else {
            return Vec::new();
        };
        let point = |position: usize| start + modulus as i64 * position as i64;
        let norm = |position: usize| (self.norm.eval(&point(position).into()) / modulus).abs();

        // A byte reaches 128 when the bits of the primes add up to nearly those of the norm.
        let slack = large.ilog2() + UNSIEVED_BITS;
        let mut bytes = vec![0u8; 2 * half];
        for (i, block) in bytes.chunks_mut(BLOCK).enumerate() {
            let bits = norm(i * BLOCK + BLOCK / 2).significant_bits();
            block.fill(128 - bits.saturating_sub(slack).clamp(1, 128) as u8);
        }
        for &[p, root] in self.roots.iter().filter(|&&[p, _]| p >= LEAST_SIEVED) {
            let p = u64::from(p);
            let Some(inverse) = inv_mod(modulus, p) else {
                continue;
            };
            let offset = (i64::from(root) - start).rem_euclid(p as i64) as u64;
            let (mut position, bits) = ((offset * inverse % p) as usize, (p * 3 / 2).ilog2() as u8);
            while let Some(byte) = bytes.get_mut(position) {
                *byte = byte.wrapping_add(bits);
                position += p as usize;
            }
        }

        let has_hit = |(_, bytes): &(usize, &[u8; 64])| bytes.iter().fold(0, |a, b| a | b) >= 128;
        let chunks = bytes.as_chunks::<64>().0.iter().enumerate().filter(has_hit);
        let positions = chunks.flat_map(|(i, _)| 64 * i..64 * (i + 1));
        let candidate = |position: usize| {
            let norm = norm(position).to_u128().filter(|&norm| norm > 0)?;
            let rest = base
                .sieve
                .rest(norm)
                .filter(|&rest| rest <= u128::from(large))?;
            let mut element = self.element.clone();
            element[0] = point(position);
            let mut all = base.sieve.divisors(norm);
            all.extend(&primes);
            Some(Candidate::new(primitive(element)?, all, rest as u32))
        };
        let hits = positions.filter(|&position| bytes[position] >= 128);
        hits.filter_map(candidate).take(32).collect()
    }
}

/// The norm of `x + element`, as a polynomial in `x`.
fn norm_polynomial(basis: &Basis, element: &[Integer]) -> Option<Poly> {
    let one = Ball::from_i64(1, PRECISION);
    let mut product = vec![one.clone()];
    for (place, value) in basis.values(element, PRECISION).enumerate() {
        let factor = match place < basis.roots.real_count() {
            true => vec![value.re, one.clone()],
            false => vec![value.norm(), value.re.mul_pow2(1), one.clone()],
        };
        let mut next = vec![Ball::zero(PRECISION); product.len() + factor.len() - 1];
        for (i, x) in product.iter().enumerate() {
            let terms = next[i..].iter_mut().zip(&factor);
            terms.for_each(|(sum, y)| *sum += &(x * y));
        }
        product = next;
    }
    let coefficients: Option<Vec<_>> = product.iter().map(Ball::unique_integer).collect();
    coefficients.map(Poly::new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideal::order_frame;
    use crate::order::Order;
    use ball::Roots;
    use binform::Form;

    #[test]
    fn the_sieve_finds_most_smooth_points_and_only_those() {
        let budget = &Budget::default();
        let form = Form::from_coefficients([1, 0, 0, -1_000_000_000_000_037i64]);
        let roots = Roots::isolate(form.to_poly().coefficients(), budget).unwrap();
        let mut basis =
            Basis::new(&form, roots, &Order::new(&form, budget).unwrap(), budget).unwrap();
        let (frame, mut base) = (
            order_frame(&mut basis, budget).unwrap(),
            FactorBase::default(),
        );
        base.grow(300, &basis, budget).unwrap();
        for number in [0, 2] {
            let line = Line::new(number, &frame, &base, &mut basis, budget)
                .unwrap()
                .unwrap();
            let (mut found, mut smooth) = (0, 0);
            for probe in 0..8 {
                for Candidate {
                    element, primes, ..
                } in line.candidates(probe, &base, 1)
                {
                    let element = element.into_iter().map(Integer::from).collect();
                    let relation = base.factor(element, None, &primes, &mut basis, budget);
                    assert!(relation.unwrap().is_some());
                    found += 1;
                }
                let (_, modulus, residue) = line.progression(probe, &base);
                let half = Line::half_width(&base) as i64;
                let points = (-half..half).map(|t| residue as i64 + modulus as i64 * t);
                let is_smooth = |x: &i64| {
                    let norm = line.norm.eval(&(*x).into()).abs().to_u128().unwrap();
                    base.sieve.rest(norm) == Some(1) && (number == 0 || x % 3 != 0)
                };
                smooth += points.filter(is_smooth).count();
            }
            assert!(found > 4 && 2 * found > smooth, "{found} of {smooth}");
        }
    }
}
