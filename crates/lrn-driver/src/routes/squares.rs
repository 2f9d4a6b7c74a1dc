//! A fixed base where −C1·C2 is a square, so that the left side factors over Z.

use super::base::with_x;
use crate::answer::gaps::{Findings, Searched, Unknowns};
use crate::close::thue_solver::ThueSolver;
use crate::descent::setting::{Halt, factor};
use crate::limits::MAX_BRANCHES;
use crate::proof::{Cubes, Proof, Squares};
use crate::{Error, OpenExponents, Options, Problem};
use arith::Factorization;
use rug::Integer;
use rug::ops::Pow;

/// The d with −C1·C2 = d², if there is one.
pub(super) fn root(problem: &Problem) -> Option<Integer> {
    let product = -Integer::from(&problem.c1 * &problem.c2);
    product.is_perfect_square().then(|| product.sqrt())
}

/// With −C1·C2 = d², the numbers C1·x ± d are A·u³ and A′·v³.
pub(super) fn solve(
    problem: &Problem,
    base: &Integer,
    d: Integer,
    options: &Options,
) -> Result<(Proof, Findings), Halt> {
    let [c1, lambda, step] =
        [&problem.c1, &problem.lambda, base].map(|n| factor(n, &options.budget));
    let factors = c1?.mul(&lambda?).mul(&step?);
    let difference = Integer::from(&d << 1);
    let (mut cases, mut findings) = (Vec::new(), Findings::default());
    for r in 0..3 {
        let product = base.clone().pow(r) * &problem.c1 * &problem.lambda;
        for [a, b] in cubefree_pairs(&factors, &product, &difference)? {
            let form = thue::Form::new(vec![a.clone(), 0.into(), 0.into(), -b.clone()])
                .expect("a cubic form");
            let limit = || options.highest_degree();
            let mut solver = ThueSolver::new(&limit, &options.budget);
            let range = |last| Searched::Unknowns(last, Unknowns::OfCubes);
            let (closure, points, gap) = solver.solve(form, difference.clone(), range);
            let x = |point: &thue::Solution| (point.x.clone().pow(3) * &a - &d) / &problem.c1;
            findings.solutions.extend(
                points
                    .iter()
                    .filter_map(|point| with_x(problem, base, &x(point))),
            );
            if let Some(gap) = gap {
                findings.open.add(&[], OpenExponents::ModuloThree(r), gap);
            }
            cases.push(Cubes {
                r,
                coefficients: [a, b],
                closure,
            });
        }
    }
    Ok((
        Proof::Squares(Box::new(Squares { d, factors, cases })),
        findings,
    ))
}

/// The cubefree A and A′ over these primes with A·A′/`product` a cube, whose common primes divide `difference`.
fn cubefree_pairs(
    factors: &Factorization,
    product: &Integer,
    difference: &Integer,
) -> Result<Vec<[Integer; 2]>, Error> {
    let mut pairs = vec![[Integer::from(1), Integer::from(1)]];
    for (q, _) in factors.primes() {
        let total = product.clone().remove_factor(q).1;
        let shares = (0..3).map(|i| (i, (total + 3 - i) % 3));
        let shares = shares.filter(|&(i, j)| i == 0 || j == 0 || difference.is_divisible(q));
        let times = |(i, j): (u32, u32), [a, b]: &[Integer; 2]| {
            [q.clone().pow(i) * a, q.clone().pow(j) * b]
        };
        pairs = shares
            .flat_map(|share| pairs.iter().map(move |pair| times(share, pair)))
            .collect();
        if pairs.len() > MAX_BRANCHES {
            return Err(Error::Branches(MAX_BRANCHES));
        }
    }
    pairs.sort_unstable();
    Ok(pairs)
}
