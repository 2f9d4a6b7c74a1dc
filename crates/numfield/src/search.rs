//! Elements of small norm in an ideal: short vectors under a random weighting of
//! the places. Nothing here is trusted.

use crate::PrimeIdeal;
use crate::exact::Exact;
use crate::frame::Frame;
use crate::plan::Effort;
use crate::sums::{Sum, least_sums};
use arith::word::gcd;
use lattice::FloatBasis;

/// Where and how hard to look.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe<'a> {
    /// Restricts the search to multiples of these primes, whose characteristics differ.
    pub primes: [Option<&'a PrimeIdeal>; 2],
    pub seed: u64,
    /// How often such a lattice was searched before; later searches range wider.
    pub round: u32,
    pub effort: Effort,
    /// Whether to avoid the dense sublattice that a subfield makes.
    pub outer: bool,
    /// Whether to keep every small norm, since the least ones may all hold primes outside the base.
    pub thorough: bool,
}

/// Short vectors of one lattice, with guesses of their norms.
#[derive(Default)]
pub(crate) struct Harvest {
    degree: usize,
    /// The reduced basis of the lattice, in terms of the frame.
    change: Vec<i64>,
    /// The coefficients of the listed vectors, of which the first is zero.
    list: Vec<i32>,
    /// A norm, less the probe's primes, and its vector.
    pub norms: Vec<(u128, Sum)>,
}

impl Harvest {
    /// Reduces the probe's lattice and lists the short vectors of least norm.
    pub fn new(frame: &Frame, probe: Probe) -> Self {
        let n = frame.degree;
        let (start, index) = frame.sublattice(probe.primes);
        let weights = frame.weights(probe, index);
        let mut basis = FloatBasis::new(n, n, |i, j| {
            let terms = start[i].map(|(k, x)| x as f64 * frame.floats[k * n + j]);
            (terms[0] + terms[1]) * weights[j]
        });
        if !basis.reduce() || (0..n).any(|i| basis.coefficients(i).iter().any(|x| x.abs() > 1e9)) {
            return Self::default();
        }
        let mut change = vec![0; n * n];
        for (i, row) in change.chunks_mut(n).enumerate() {
            for (&factor, terms) in basis.coefficients(i).iter().zip(&start) {
                terms.iter().for_each(|&(k, x)| row[k] += factor as i64 * x);
            }
        }

        let Effort { listed, kept, sums } = probe.effort;
        let room = 2 * (listed + 1) * n;
        let (mut list, mut vectors) = (Vec::with_capacity(room), Vec::with_capacity(room));
        list.resize(n, 0);
        vectors.resize(n, 0.0);
        basis.short_vectors(listed, probe.outer, |coefficients, vector| {
            list.extend_from_slice(coefficients);
            vectors.extend_from_slice(vector);
        });
        let sums = sums && !probe.outer && !probe.thorough;
        if sums {
            let chosen = shortest(&vectors, n, listed, probe.seed);
            (list, vectors) = (gather(&list, n, &chosen), gather(&vectors, n, &chosen));
        }
        let rough = |sum: Sum| rough_norm(&vectors, frame, sum);
        let chosen: Vec<(f64, Sum)> = if sums {
            let sums = least_sums(&vectors, n, frame.real_count, kept);
            let sums = distinct(sums, &list, n).into_iter();
            sums.map(|sum| (rough(sum), sum)).collect()
        } else {
            let singles = (1..list.len() / n).map(Sum::single);
            let singles = singles.map(|sum| (rough(sum), sum));
            least(singles.collect(), kept, probe.thorough)
        };

        let (mut exact, mut norms) = (None, Vec::with_capacity(chosen.len()));
        for (norm, sum) in chosen {
            let nearest = (norm + 0.5) as u64;
            let guess = if norm < 2e12 && nearest > 0 && (norm - nearest as f64).abs() < 0.01 {
                Some(nearest.into())
            } else {
                let new = || Exact::new(frame, &change, (&basis, &weights, index), &list);
                exact.get_or_insert_with(new).norm(sum)
            };
            norms.extend(guess.map(|norm| (norm, sum)));
        }
        Self {
            degree: n,
            change,
            list,
            norms,
        }
    }

    /// A vector in terms of the frame, as [`primitive`] gives it; `None` also if it is too long.
    pub fn element(&self, sum: Sum) -> Option<Vec<i64>> {
        let n = self.degree;
        let sign = if sum.subtract { -1 } else { 1 };
        let at = |number: u32, i: usize| i64::from(self.list[number as usize * n + i]);
        let mut element = vec![0i64; n];
        for (i, row) in self.change.chunks(n).enumerate() {
            let factor = at(sum.first, i) + sign * at(sum.second, i);
            for (x, y) in element.iter_mut().zip(row) {
                *x = x.checked_add(y.checked_mul(factor)?)?;
            }
        }
        primitive(element)
    }
}

/// The vector with its first non-zero entry positive; `None` if it is a multiple of another.
pub(crate) fn primitive(mut element: Vec<i64>) -> Option<Vec<i64>> {
    let sign = element.iter().find(|&&x| x != 0)?.signum();
    element.iter_mut().for_each(|x| *x = x.wrapping_mul(sign));
    let content = element.iter().fold(0, |all, x| gcd(all, x.unsigned_abs()));
    (content == 1).then_some(element)
}

/// The numbers of the zero vector and then of the `count` shortest others, in a random order.
fn shortest(vectors: &[f64], degree: usize, count: usize, seed: u64) -> Vec<usize> {
    let square = |vector: &[f64]| vector.iter().map(|x| x * x).sum::<f64>().to_bits();
    let mut all: Vec<(u64, usize)> = vectors.chunks_exact(degree).map(square).zip(0..).collect();
    all.sort_unstable();
    all.truncate(count + 1);
    fastrand::Rng::with_seed(seed).shuffle(&mut all[1..]);
    all.into_iter().map(|(_, number)| number).collect()
}

fn gather<T: Copy>(rows: &[T], width: usize, chosen: &[usize]) -> Vec<T> {
    let mut gathered = Vec::with_capacity(width * chosen.len());
    for &i in chosen {
        gathered.extend_from_slice(&rows[i * width..][..width]);
    }
    gathered
}

#[inline(always)]
fn rough_norm(vectors: &[f64], frame: &Frame, sum: Sum) -> f64 {
    let (n, real) = (frame.degree, frame.real_count);
    let [first, second] = [sum.first, sum.second].map(|i| &vectors[i as usize * n..][..n]);
    let sign = if sum.subtract { -1.0 } else { 1.0 };
    let part = |j: usize| first[j] + sign * second[j];
    let (mut norm, mut j) = ((0..real).map(part).product::<f64>(), real);
    while j + 1 < n {
        norm *= part(j) * part(j) + part(j + 1) * part(j + 1);
        j += 2;
    }
    norm.abs()
}

/// The `kept` least norms, and all small ones if `thorough`.
fn least(mut norms: Vec<(f64, Sum)>, kept: usize, thorough: bool) -> Vec<(f64, Sum)> {
    let is_small = |&&(norm, _): &&(f64, Sum)| thorough && norm < 1e6;
    let kept = kept.max(norms.iter().filter(is_small).count());
    let by_norm = |&(norm, _): &(f64, Sum)| norm.to_bits();
    if norms.len() > kept {
        norms.select_nth_unstable_by_key(kept, by_norm);
        norms.truncate(kept);
    }
    norms
}

/// One sum for each vector, since many pairs lead to a short one. A linear hash tells them apart.
fn distinct(sums: Vec<Sum>, list: &[i32], degree: usize) -> Vec<Sum> {
    let hash = |coefficients: &[i32]| {
        let step = |hash: i64, &x: &i32| {
            hash.wrapping_mul(0x2545_f491_4f6c_dd1d)
                .wrapping_add(x.into())
        };
        coefficients.iter().fold(0, step)
    };
    let hashes: Vec<i64> = list.chunks_exact(degree).map(hash).collect();
    let key = |sum: Sum| {
        let [first, second] = [sum.first, sum.second].map(|i| hashes[i as usize]);
        let second = if sum.subtract {
            second.wrapping_neg()
        } else {
            second
        };
        (first.wrapping_add(second).unsigned_abs(), sum)
    };
    let mut keyed: Vec<(u64, Sum)> = sums.into_iter().map(key).collect();
    keyed.sort_unstable_by_key(|&(key, _)| key);
    keyed.dedup_by_key(|&mut (key, _)| key);
    keyed.into_iter().map(|(_, sum)| sum).collect()
}
