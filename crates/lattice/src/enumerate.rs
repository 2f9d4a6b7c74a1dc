//! Listing short vectors of a reduced basis, for searches.

use crate::FloatBasis;
use crate::vector::{nearest, set_sum};
use libm::{exp, log};

struct Walk<'a, F> {
    basis: &'a FloatBasis,
    squares: Vec<f64>,
    /// For each level, the most that the squared projection may be.
    limits: Vec<f64>,
    /// For each level, the centres of the levels below it, then the vector so far.
    partial: Vec<f64>,
    coefficients: Vec<i32>,
    nodes_left: usize,
    visit: F,
}

/// The most values that one coefficient takes.
const MOST_MULTIPLES: i32 = 40;

impl FloatBasis {
    /// Calls `visit` with the coefficients and the coordinates of short non-zero
    /// vectors, one of each ± pair: about `count` of them, and not always the shortest.
    /// If `outer`, only those whose last coefficient is 1, which lie outside any dense sublattice.
    ///
    /// [`Self::reduce`] must have succeeded.
    pub fn short_vectors(&self, count: usize, outer: bool, visit: impl FnMut(&[i32], &[f64])) {
        let (rank, stride) = (self.rank, self.rank + self.width);
        let free = rank.saturating_sub(outer.into());
        if free == 0 {
            return;
        }
        let n = free as f64;
        // Multiples of a very short first vector must not crowd out the others.
        let mut squares = self.lll.squares.clone();
        squares[0] = squares[0].max(squares.get(1).map_or(0.0, |next| next / 64.0));
        let square = squared_radius(&squares[..free], count);
        // Pruning the upper levels loses few vectors and spares most dead ends.
        let limit = |level: usize| square * ((n - level as f64) / n + 3.0 / n.max(10.0)).min(1.0);
        let mut walk = Walk {
            basis: self,
            squares,
            limits: (0..free).map(limit).collect(),
            partial: vec![0.0; (rank + 1) * stride],
            coefficients: vec![0; rank],
            nodes_left: count.saturating_mul(4 + rank),
            visit,
        };
        if outer {
            walk.choose(free, 1.0);
        }
        walk.descend(free - 1, if outer { f64::MIN_POSITIVE } else { 0.0 });
    }
}

/// The squared radius of a ball with about `count` pairs of vectors, by the Gaussian heuristic. The
/// first vectors of the basis may span a dense sublattice, which fills a smaller ball.
fn squared_radius(squares: &[f64], count: usize) -> f64 {
    let tau = std::f64::consts::TAU;
    let (mut volume, mut least) = (log(2.0 * count as f64), f64::INFINITY);
    // The logarithms of the volumes of the unit balls of the last two dimensions.
    let mut balls = (log(1.0 / std::f64::consts::PI), 0.0);
    for (i, &square) in squares.iter().enumerate() {
        let dimension = (i + 1) as f64;
        balls = (balls.1, balls.0 + log(tau / dimension));
        volume += log(square) / 2.0;
        // A line or a plane alone gives too little variety.
        if i >= 2 || i + 1 == squares.len() {
            least = least.min(2.0 * (volume - balls.1) / dimension);
        }
    }
    exp(least)
}

impl<F: FnMut(&[i32], &[f64])> Walk<'_, F> {
    /// Sets the coefficient at `level`, and with it the centres below and the vector so far.
    fn choose(&mut self, level: usize, x: f64) {
        let (rank, stride) = (self.basis.rank, self.basis.rank + self.basis.width);
        self.coefficients[level] = x as i32;
        let (own, above) = self.partial[level * stride..].split_at_mut(stride);
        let mu = self.basis.lll.mu(level);
        set_sum(own, above, -x, mu);
        set_sum(
            &mut own[rank..],
            &above[rank..],
            x,
            self.basis.vector(level),
        );
    }

    fn descend(&mut self, level: usize, used: f64) {
        let (rank, stride) = (self.basis.rank, self.basis.rank + self.basis.width);
        let centre = self.partial[(level + 1) * stride + level];
        let (room, square) = (self.limits[level] - used, self.squares[level]);
        let (first, start) = (used == 0.0, nearest(centre));
        let side = if centre >= start { 1.0 } else { -1.0 };
        for step in 0..MOST_MULTIPLES {
            // Outward from the centre on both sides; on one side only for the first non-zero entry.
            let away = f64::from((step + 1) / 2) * if step % 2 == 1 { side } else { -side };
            let x = if first { f64::from(step) } else { start + away };
            let cost = (x - centre) * (x - centre) * square;
            if cost > room || cost.is_nan() || self.nodes_left == 0 {
                break;
            }
            self.nodes_left -= 1;
            if level == 0 {
                if !first || step == 1 {
                    self.choose(0, x);
                    (self.visit)(&self.coefficients, &self.partial[rank..stride]);
                }
                continue;
            }
            // Most nodes are dead ends, which one look ahead shows.
            let next = self.partial[(level + 1) * stride + level - 1]
                - x * self.basis.lll.mu(level)[level - 1];
            let miss = next - nearest(next);
            if used + cost + miss * miss * self.squares[level - 1] <= self.limits[level - 1] {
                self.choose(level, x);
                self.descend(level - 1, used + cost);
            }
        }
    }
}
