//! The sums and differences of listed vectors that have the least norms. Nothing here is trusted.
//!
//! In high degree a walk of the lattice spends some hundred nanoseconds on a vector, and a norm
//! varies by many bits among vectors of one length. The sum of two short vectors is somewhat
//! longer, but its norm takes under a nanosecond with vector instructions. Every lane does the
//! same plain sums and products, so the choice is the same on every processor.

/// How many sums are tried at once.
const LANES: usize = 32;
type Block = [f32; LANES];

/// `first ± second`, by their numbers in a list whose vector 0 is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sum {
    pub first: u32,
    pub second: u32,
    pub subtract: bool,
}

impl Sum {
    /// A listed vector itself.
    pub fn single(number: usize) -> Self {
        Self {
            first: number as u32,
            second: 0,
            subtract: false,
        }
    }
}

/// About the `kept` sums of least norm, in no order. `list` has the embeddings in turn: `real_count`
/// real places, then pairs.
pub(crate) fn least_sums(list: &[f64], degree: usize, real_count: usize, kept: usize) -> Vec<Sum> {
    let count = list.len() / degree;
    // Entries near 1 keep the products within the range of an `f32`.
    let square: f64 = list.iter().map(|x| x * x).sum();
    let scale = 1.5 * (list.len() as f64 / square).sqrt();
    let mut blocks = vec![[0f32; LANES]; count.div_ceil(LANES) * degree];
    for (i, vector) in list.chunks_exact(degree).enumerate() {
        let columns = blocks[i / LANES * degree..].iter_mut().zip(vector);
        columns.for_each(|(column, x)| column[i % LANES] = (x * scale) as f32);
    }
    let mut least = Least {
        sums: Vec::new(),
        limit: f32::INFINITY,
    };
    let mut own = vec![0f32; degree];
    let quota = |done: usize| kept.min(24 + kept * done * done / (count * count));
    arith::vectorised(
        #[inline(always)]
        || {
            for first in 1..count {
                let columns = own.iter_mut().zip(&blocks[first / LANES * degree..]);
                columns.for_each(|(x, column)| *x = column[first % LANES]);
                let starts = (0..first).step_by(LANES);
                for (start, block) in starts.zip(blocks.chunks_exact(degree)) {
                    let [plus, minus] = norms(&own, block, real_count);
                    least.offer(&plus, first, start, false);
                    least.offer(&minus, first, start, true);
                }
                // The limit follows the share of the work that is done.
                if 2 * least.sums.len() > 3 * quota(first) {
                    least.keep(quota(first));
                }
            }
        },
    );
    least.keep(kept);
    least.sums.into_iter().map(|(_, sum)| sum).collect()
}

/// The signed norms of `own` plus, and minus, each vector of a block.
#[inline(always)]
fn norms(own: &[f32], block: &[Block], real_count: usize) -> [Block; 2] {
    let (mut plus, mut minus) = ([1f32; LANES], [1f32; LANES]);
    for (a, x) in own[..real_count].iter().zip(block) {
        for lane in 0..LANES {
            plus[lane] *= a + x[lane];
            minus[lane] *= a - x[lane];
        }
    }
    let pairs = own[real_count..].as_chunks::<2>().0;
    for ([a, b], [x, y]) in pairs.iter().zip(block[real_count..].as_chunks::<2>().0) {
        let square = |re: f32, im: f32| re * re + im * im;
        for lane in 0..LANES {
            plus[lane] *= square(a + x[lane], b + y[lane]);
            minus[lane] *= square(a - x[lane], b - y[lane]);
        }
    }
    [plus, minus]
}

/// The sums so far whose norms are below a falling limit.
struct Least {
    sums: Vec<(f32, Sum)>,
    limit: f32,
}

impl Least {
    #[inline(always)]
    fn offer(&mut self, norms: &Block, first: usize, start: usize, subtract: bool) {
        let mut below = 0u32;
        for (lane, norm) in norms.iter().enumerate() {
            below |= u32::from(norm.abs() < self.limit) << lane;
        }
        while below != 0 {
            let lane = below.trailing_zeros() as usize;
            below &= below - 1;
            let second = start + lane;
            if second < first && (second > 0 || !subtract) {
                let sum = Sum {
                    first: first as u32,
                    second: second as u32,
                    subtract,
                };
                self.sums.push((norms[lane].abs(), sum));
            }
        }
    }

    fn keep(&mut self, count: usize) {
        if self.sums.len() > count {
            let by_norm = |&(norm, _): &(f32, Sum)| norm.to_bits();
            self.limit = self.sums.select_nth_unstable_by_key(count, by_norm).1.0;
            self.sums.truncate(count);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_least_norms_that_brute_force_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (degree, real_count, count) in [(11, 11, 70), (12, 2, 97), (29, 1, 33)] {
            let mut list = vec![0.0; degree];
            list.extend((0..degree * count).map(|_| 1e9 * (rng.f64() - 0.5)));
            let norm = |sum: &Sum| {
                let sign = if sum.subtract { -1.0 } else { 1.0 };
                let at = |number: u32, j: usize| list[number as usize * degree + j];
                let part = |j: usize| at(sum.first, j) + sign * at(sum.second, j);
                let complex = (real_count..degree).step_by(2);
                let complex = complex.map(|j| part(j).powi(2) + part(j + 1).powi(2));
                (0..real_count)
                    .map(part)
                    .chain(complex)
                    .product::<f64>()
                    .abs()
            };
            let mut all: Vec<Sum> = (1..=count).map(Sum::single).collect();
            for first in 2..=count as u32 {
                for (second, subtract) in (1..first).flat_map(|j| [(j, false), (j, true)]) {
                    all.push(Sum {
                        first,
                        second,
                        subtract,
                    });
                }
            }
            all.sort_by(|a, b| norm(a).total_cmp(&norm(b)));
            let found = least_sums(&list, degree, real_count, 100);
            assert!((50..=100).contains(&found.len()), "{}", found.len());
            assert!(all[..24].iter().all(|sum| found.contains(sum)));
            assert!(found.iter().all(|sum| all[..200].contains(sum)));
        }
    }
}
