//! Choosing small independent units among many large ones. Nothing here is
//! trusted: the caller proves independence by a determinant.

use crate::basis::{Basis, largest_bits};
use crate::order::identity;
use crate::{Matrix, Relation};
use arith::{Budget, Stopped};
use ball::Ball;
use lattice::{FloatBasis, multiply};
use rug::Integer;

/// A reduced basis, modulo torsion, of the group that the units `products`
/// generate, if its rank is `rank`. `logs` gives logarithms to some binary places.
pub(crate) fn reduce_units(
    products: &Matrix,
    rank: usize,
    mut logs: impl FnMut(&[Integer], u32) -> Result<Vec<Ball>, Stopped>,
    budget: &Budget,
) -> Result<Option<Matrix>, Stopped> {
    let count = products.len();
    if count < rank {
        return Ok(None);
    }
    // The dependencies have entries near size^(count / (count − rank)); a true unit must outweigh them.
    let size = largest_bits(products) as usize + 8;
    let places = (size * count / (count - rank).max(1) + count / 4 + 20) as u32;
    let mut rows = Matrix::with_capacity(count);
    for (product, mix) in products.iter().zip(identity(count)) {
        let logs = logs(product, places)?;
        rows.push(
            logs[..rank]
                .iter()
                .map(|x| x.round_scaled(places as i32))
                .chain(mix)
                .collect(),
        );
    }
    lattice::reduce(&mut rows, rank + count, budget)?;
    rows.retain(|row| {
        row[..rank]
            .iter()
            .any(|x| x.significant_bits() + 12 > places)
    });
    let mixes: Matrix = rows.iter_mut().map(|row| row.split_off(rank)).collect();
    Ok((mixes.len() == rank).then(|| multiply(&mixes, products)))
}

/// A reduced basis as [`reduce_units`] gives, of whatever rank, if logarithms in `f64` leave no doubt of it.
pub(crate) fn reduce_small_units(
    products: &Matrix,
    relations: &[Relation],
    basis: &Basis,
) -> Option<Matrix> {
    /// The weight of a logarithm against an exponent.
    const WEIGHT: f64 = 1e6;
    let (count, rank) = (products.len(), basis.roots.places().len() - 1);
    if largest_bits(products) > 16 || relations.len() > 60 {
        return None;
    }
    let floats = basis.floats();
    let mut logs = vec![0.0; count * rank];
    let mut errors = vec![0.0; count];
    for (i, relation) in relations.iter().enumerate() {
        let exponents = || products.iter().map(|product| product[i].to_f64());
        if exponents().all(|exponent| exponent == 0.0) {
            continue;
        }
        for place in 0..rank {
            let (log, error) = rough_logarithm(&relation.element, place, &floats, basis);
            for (k, exponent) in exponents().enumerate() {
                logs[k * rank + place] += exponent * log;
                errors[k] += exponent.abs() * error;
            }
        }
    }
    let entry = |i: usize, j: usize| match j.checked_sub(rank) {
        None => WEIGHT * logs[i * rank + j],
        Some(j) => f64::from(u8::from(i == j)),
    };
    let mut lattice = FloatBasis::new(count, rank + count, entry);
    if !lattice.reduce() {
        return None;
    }
    let mut mixes = Matrix::new();
    for i in 0..count {
        let mix = lattice.coefficients(i);
        let error: f64 = mix.iter().zip(&errors).map(|(x, e)| x.abs() * e).sum();
        let size = lattice.vector(i)[..rank]
            .iter()
            .map(|x| x.abs())
            .sum::<f64>()
            / WEIGHT;
        // Each row must be plainly a root of unity, or plainly not.
        let is_plain = error < 1e-5 && (size <= error || size > 0.05);
        if !is_plain {
            return None;
        }
        if size > error {
            mixes.push(mix.iter().map(|&x| (x as i64).into()).collect());
        }
    }
    (mixes.len() <= rank).then(|| multiply(&mixes, products))
}

/// About `ln |σ(element)|` at a place, and a generous estimate of its error.
fn rough_logarithm(element: &[Integer], place: usize, floats: &[f64], basis: &Basis) -> (f64, f64) {
    let real = basis.roots.real_count();
    let columns = match place.checked_sub(real) {
        None => place..place + 1,
        Some(pair) => real + 2 * pair..real + 2 * pair + 2,
    };
    let (mut square, mut size) = (0.0, 0.0);
    for column in columns {
        let rows = element.iter().zip(floats.chunks(element.len()));
        let terms = rows.map(|(x, row)| x.to_f64() * row[column]);
        let value: f64 = terms.inspect(|term| size += term.abs()).sum();
        square += value * value;
    }
    let log = libm::log(square) / 2.0;
    (log, 1e-14 * (size / square.sqrt() + log.abs()))
}
