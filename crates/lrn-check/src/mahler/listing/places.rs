//! What each place can supply of the value of G. Sizes are logarithms to the base 2, in fixed point.

use crate::mahler::divisor::ln;
use crate::mahler::tree::Tree;
use crate::math::complex::Complex;
use crate::math::int::{Int, int};
use crate::math::real::Real;
use crate::math::roots::Roots;
use crate::rejection::{Result, too_wide};
use std::cmp::Reverse;

const FRACTION_BITS: i64 = 16;
/// The size of 2.
pub const BIT: i64 = 1 << FRACTION_BITS;

/// The size of a number, from its natural logarithm.
fn size(ln_x: &Real) -> Result<Real> {
    Ok(ln_x.over(&ln(&int(2))?)?.shift(FRACTION_BITS))
}

fn word(n: &Int) -> Result<i64> {
    n.shift(-FRACTION_BITS).to::<i32>().ok_or_else(too_wide)?;
    n.to::<i64>().ok_or_else(too_wide)
}

/// Where this root is the nearest, `|G| ≥ 2^weight·Xⁿ·δ` with `δ = |u − slope·v|/X`, or with u and v exchanged.
pub struct RealRoot {
    pub exchanged: bool,
    pub slope: Real,
    pub weight: i64,
}

pub struct Infinity {
    pub real: Vec<RealRoot>,
    /// Where the nearest root is not real, `|G| ≥ 2^complex·Xⁿ`.
    pub complex: Option<i64>,
}

impl Infinity {
    pub fn new(form: &[Int], roots: &Roots) -> Result<Self> {
        let square = |z: &Complex| z.norm().coarse();
        let (mut real, mut complex) = (Vec::new(), Vec::new());
        for (i, theta) in roots.places().iter().enumerate() {
            // μ_θ² and c².
            let mu = square(theta).max(&1.into());
            let mut c = Real::from(&form[0].pow(2));
            for (_, other) in roots.all.iter().enumerate().filter(|(j, _)| *j != i) {
                c = (c * square(&(theta - other))).over(&mu.shift(2))?;
            }
            let weight = |square: Real| word(&size(&square.coarse().ln()?)?.shift(-1).floor());
            if i >= roots.real {
                complex.push(weight((c * &theta.im * &theta.im).over(&mu)?)?);
            } else if theta.re.abs().floor() < 1 {
                real.push(RealRoot {
                    exchanged: false,
                    slope: theta.re.clone(),
                    weight: weight(c)?,
                });
            } else {
                let slope = Real::from(1).over(&theta.re)?;
                real.push(RealRoot {
                    exchanged: true,
                    slope,
                    weight: weight(c * square(theta))?,
                });
            }
        }
        Ok(Self {
            real,
            complex: complex.into_iter().min(),
        })
    }
}

pub struct Prime {
    pub tree: Tree,
    /// At least the size of p.
    pub size: i64,
    /// What this prime and the later ones can supply.
    pub onward: Supply,
}

#[derive(Clone, Copy, Default)]
pub struct Supply {
    /// The number of primes with a root. Each can supply any amount.
    pub unbounded: i64,
    /// The most that the others can supply.
    pub bounded: i64,
    /// About how much can be supplied without narrowing a lattice. Nothing rests on this.
    pub waste: i64,
}

/// The primes in the order of the search. Those without a root come first, and those with few come last.
pub fn primes(form: &[Int], primes: &[Int]) -> Result<Vec<Prime>> {
    let mut trees = primes
        .iter()
        .map(|p| Tree::new(form, p))
        .collect::<Result<Vec<_>>>()?;
    trees.sort_by_key(|tree| {
        let roots = tree.leaves().count();
        (roots > 0, Reverse(roots), Reverse(tree.p.clone()))
    });
    let (mut primes, mut onward) = (Vec::new(), Supply::default());
    for tree in trees.into_iter().rev() {
        let size = word(&size(&ln(&tree.p)?)?.ceil())?;
        let most = |of: fn(usize, usize) -> usize| {
            let digits = tree.nodes.iter().map(|node| of(node.v, node.depth)).max();
            digits.unwrap_or(0) as i64 * size
        };
        match tree.leaves().next() {
            Some(_) => onward.unbounded += 1,
            None => onward.bounded += most(|v, _| v),
        }
        onward.waste += most(|v, depth| v - depth);
        primes.push(Prime { tree, size, onward });
    }
    primes.reverse();
    Ok(primes)
}
