//! Section 7: a fixed base, where −C1·C2 = d².

use super::equation::Equation;
use crate::format::descent::Cubes;
use crate::limits::MAX_BRANCHES;
use crate::math::int::{Int, int};
use crate::rejection::{Result, Step, limit};
use crate::{Context, thue};
use std::collections::BTreeMap;

/// Values of y that include those of all solutions for the exponent 3 whose y has only these primes,
/// which include those of C1·λ. It is `None` if some `A·u³ − A′·v³ = 2d` has no proof.
pub fn candidates(
    equation: &Equation,
    primes: &[Int],
    cases: &[&Cubes],
    context: &Context,
) -> Result<Option<Vec<Int>>> {
    let Some(d) = (-&equation.c1 * &equation.c2).exact_root(2) else {
        reject!("-C1*C2 is not a square")
    };
    let (difference, product) = (&d * 2, &equation.c1 * &equation.lambda);

    let mut pairs = vec![[int(1), int(1)]];
    for q in primes {
        let splits = (0..3).map(|i| [i, (product.valuation(q) + 3 - i) % 3]);
        let allowed: Vec<_> = splits
            .filter(|split| split.contains(&0) || q.divides(&difference))
            .collect();
        let extend = |[a, b]: &[Int; 2]| {
            allowed
                .iter()
                .map(|[i, j]| [a * q.pow(*i), b * q.pow(*j)])
                .collect::<Vec<_>>()
        };
        pairs = pairs.iter().flat_map(extend).collect();
        limit(pairs.len(), MAX_BRANCHES, "the number of branches")?;
    }

    let proofs: BTreeMap<_, _> = cases
        .iter()
        .map(|case| (&case.coefficients, &case.thue))
        .collect();
    let (mut values, mut complete) = (Vec::new(), true);
    for pair @ [a, b] in &pairs {
        let Some(proof) = proofs.get(pair) else {
            complete = false;
            continue;
        };
        let form = [a.clone(), int(0), int(0), -b];
        let solutions = thue::solutions(&form, &difference, proof, context);
        for [u, v] in solutions.step(|| format!("A = {a}, A' = {b}"))? {
            let cube = (a * b * (u * v).pow(3)).exact_div(&product);
            values.extend(cube.and_then(|cube| cube.exact_root(3)));
        }
    }
    Ok(complete.then_some(values))
}
