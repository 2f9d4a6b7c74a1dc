//! The points of a plane lattice in a strip.
//!
//! The list is right for any basis. Reduction only makes it short, so it may be steered by leading bits.

use crate::math::int::{Int, int};
use crate::math::matrix::dot;
use crate::math::poly::{self, Basis, Point};
use crate::rejection::Result;
use crate::thue::discs::Disc;

/// The leading bits of the longer vector that steer a reduction.
const LEADING_BITS: i64 = 60;
/// With fewer of them in the shorter vector, a step is taken exactly.
const FEWEST_BITS: i64 = 36;
/// Steps in words end when their errors are within this many bits of the shorter vector.
const NOISE_BITS: u32 = 6;
/// A lattice with about 2 to this many points in the strip is listed rather than narrowed.
const FEW_POINTS_BITS: i64 = 2;

/// The points whose image `(2^shift·u − slope·v, 2v)` has no coordinate above 2^reach in size, or the
/// same with u and v exchanged.
pub struct Strip {
    pub exchanged: bool,
    pub shift: i64,
    pub slope: Int,
    pub reach: i64,
}

/// A basis, the shorter vector first, and its images.
#[derive(Clone)]
pub struct Lattice {
    basis: Basis,
    images: Basis,
}

fn bits([a, b]: &Point) -> i64 {
    a.bits().max(b.bits())
}

impl Strip {
    fn image(&self, [u, v]: &Point) -> Point {
        let (u, v) = if self.exchanged { (v, u) } else { (u, v) };
        [u.shift(self.shift) - &self.slope * v, v.shift(1)]
    }

    /// Z².
    pub fn whole(&self) -> Lattice {
        self.reduce([[int(1), int(0)], [int(0), int(1)]])
    }

    /// The points of a lattice in a disc at p. At p, the lattice is that of a disc around this one,
    /// of modulus `outer`, and the inner modulus is `factor` times that.
    pub fn narrow(
        &self,
        lattice: &Lattice,
        disc: &Disc,
        outer: &Int,
        factor: &Int,
    ) -> Result<Lattice> {
        let offsets = lattice.basis.each_ref().map(|vector| match *outer == 1 {
            true => disc.offset(vector) % factor,
            false => disc.offset(vector) / outer % factor,
        });
        for (i, j) in [(0, 1), (1, 0)] {
            if let Some(inverse) = offsets[i].inverse(factor) {
                let t = &offsets[j] * inverse % factor;
                let skew = bits(&lattice.images[j]) - bits(&lattice.images[i]);
                let mut pairs = congruent(factor, t, skew);
                pairs.iter_mut().for_each(|pair| pair.swap(0, i));
                return Ok(self.reduce(pairs.map(|pair| poly::combine(&lattice.basis, &pair))));
            }
        }
        reject!("a lattice is not that of its disc")
    }

    /// Gauss's reduction of the images. Each pass that is not the last gains a bit or more.
    fn reduce(&self, mut basis: Basis) -> Lattice {
        let mut passes = 0;
        loop {
            let mut images = basis.each_ref().map(|vector| self.image(vector));
            if bits(&images[0]) > bits(&images[1]) {
                basis.swap(0, 1);
                images.swap(0, 1);
            }
            passes += 1;
            match steps(&images).filter(|_| passes <= bits(&images[1]) + self.shift + LEADING_BITS)
            {
                Some(steps) => basis = steps.map(|pair| poly::combine(&basis, &pair)),
                None => return Lattice { basis, images },
            }
        }
    }

    /// Whether the strip should hold few primitive points of a lattice. Nothing rests on this.
    pub fn is_thin(&self, lattice: &Lattice) -> bool {
        let [short, long] = lattice.images.each_ref().map(bits);
        long > self.reach + 2 || 2 * self.reach + 3 - short - long <= FEW_POINTS_BITS
    }

    /// Visits, up to sign, every point in the strip that is primitive in the lattice, and some others.
    ///
    /// By Cramer's rule, `k·a + row·b` is in the square only if `|row·det| ≤ (|a₀| + |a₁|)·2^reach`.
    pub fn points(
        &self,
        lattice: &Lattice,
        mut visit: impl FnMut(&Point) -> Result<()>,
    ) -> Result<()> {
        let Lattice {
            basis,
            images: [a, b],
        } = lattice;
        if bits(a) <= self.reach + 1 {
            visit(&basis[0])?;
        }
        let sizes = a.each_ref().map(Int::abs);
        let rows = (&sizes[0] + &sizes[1]).shift(self.reach) / poly::determinant(a, b).abs();
        let (j, mut row) = (usize::from(sizes[1] > sizes[0]), int(1));
        while row <= rows {
            let (centre, reach) = (&row * &b[j] * a[j].sign(), int(1).shift(self.reach));
            let (first, last) = (
                -((&reach + &centre) / &sizes[j]),
                (reach - centre) / &sizes[j],
            );
            let mut pair = [first, row];
            while pair[0] <= last {
                visit(&poly::combine(basis, &pair))?;
                pair[0] = &pair[0] + 1;
            }
            row = &pair[1] + 1;
        }
        Ok(())
    }
}

/// A basis of the (r, s) with r + t·s ≡ 0 (mod m). For a word m, Euclid's steps bring r near 2^skew·s.
fn congruent(m: &Int, t: Int, skew: i64) -> Basis {
    let (Some(m), Some(t)) = (m.to::<i64>(), t.to::<i64>()) else {
        return [[m.clone(), int(0)], [t, int(-1)]];
    };
    let length = |n: i64| i64::from(i64::BITS - n.unsigned_abs().leading_zeros());
    let (mut a, mut b) = ([m, 0], [t, -1]);
    while b[0] != 0 && length(b[0]) > length(b[1]) + skew {
        let q = a[0] / b[0];
        (a, b) = (b, [0, 1].map(|i| a[i] - q * b[i]));
    }
    [a, b].map(|pair| pair.map(int))
}

/// The coordinates of a better basis, if one is seen. They always have the determinant ±1.
fn steps(images: &Basis) -> Option<Basis> {
    let [short, long] = images;
    let dropped = (bits(long) - LEADING_BITS).max(0);
    if dropped > 0 && bits(short) - dropped < FEWEST_BITS {
        let norm = dot(short, short);
        let q = (dot(short, long) + norm.shift(-1)) / norm;
        return (q != 0).then(|| [[int(1), int(0)], [-q, int(1)]]);
    }
    let word = |c: &Int| i128::from(c.shift(-dropped).to::<i64>().unwrap_or_default());
    // A vector, and its coordinates.
    let mut a = [word(&short[0]), word(&short[1]), 1, 0];
    let mut b = [word(&long[0]), word(&long[1]), 0, 1];
    let product = |a: &[i128; 4], b: &[i128; 4]| a[0] * b[0] + a[1] * b[1];
    // At an angle above 26°, a further pass would cost more than it gains.
    if product(&a, &b).abs() <= 2 * (a[0] * b[1] - a[1] * b[0]).abs() {
        return None;
    }
    let mut moved = false;
    loop {
        if product(&a, &a) > product(&b, &b) {
            (a, b) = (b, a);
        }
        let (norm, inner) = (product(&a, &a), product(&a, &b));
        let noise = (a[2].abs() + a[3].abs()) << NOISE_BITS;
        let drowned = dropped > 0 && a[0].abs().max(a[1].abs()) < noise;
        if drowned || inner.abs() <= norm / 2 + norm / 16 {
            break;
        }
        let q = inner.signum() * ((inner.abs() + norm / 2) / norm);
        b = [0, 1, 2, 3].map(|i| b[i] - q * a[i]);
        moved = true;
    }
    moved.then(|| [a, b].map(|vector| [2, 3].map(|i| Int::from(vector[i]))))
}
