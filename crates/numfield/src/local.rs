//! Many steps of Round 2 at a small prime, on a table of words.
//!
//! A step divides products by `p²`, so each uses up two digits of the table. Nothing here is
//! trusted: an order is adopted only once its exact table has shown it to be a ring.

use crate::Matrix;
use crate::multiplier::{Scalar, combine, residues, step};
use rug::Integer;

/// Sums of up to 128 products of two such residues stay within a word.
const MOST_MODULUS: i64 = 1 << 28;

/// What some steps have added to an order.
pub(crate) struct Growth {
    /// Elements of the old order that, over `divisor`, enlarge it.
    pub elements: Matrix,
    pub divisor: Integer,
    /// Whether the new order is maximal at the prime.
    pub is_final: bool,
}

/// Runs Round 2 at a prime below [`WORD_PRIMES`](crate::multiplier::WORD_PRIMES) as far as the digits
/// last. `most` is at least the power of `p` in the index of the order in the maximal one.
pub(crate) fn grow(table: &[Matrix], p: u32, mut most: u32) -> Growth {
    let (n, p) = (table.len(), i64::from(p));
    let steps = (MOST_MODULUS.ilog(p) / 2).min(most);
    let (divisor, full) = (p.pow(steps), p.pow(2 * steps));
    let (mut table, mut modulus) = (residues(table, &full), full);
    let unit = |i: usize| (0..n).map(|j| divisor * i64::from(i == j)).collect();
    let mut basis: Vec<Vec<i64>> = (0..n).map(unit).collect();
    let mut is_final = false;
    while modulus > 1 && !is_final {
        let Ok((elements, positions)) = step(&table, &p, Some(p as usize)) else {
            break;
        };
        most = most.saturating_sub(elements.len() as u32);
        is_final = elements.is_empty() || most == 0;
        for (element, &position) in elements.iter().zip(&positions) {
            basis[position] = combine(element, basis.iter().map(Vec::as_slice), &full);
            basis[position].iter_mut().for_each(|x| x.divide(&p));
        }
        if !is_final && modulus > p * p {
            change_basis(&mut table, (&elements, &positions), p, modulus);
        }
        modulus /= p * p;
    }
    let is_new = |row: &Vec<i64>| row.iter().any(|x| x % divisor != 0);
    let widen = |row: Vec<i64>| row.into_iter().map(Integer::from).collect();
    Growth {
        elements: basis.into_iter().filter(is_new).map(widen).collect(),
        divisor: divisor.into(),
        is_final,
    }
}

/// Rewrites the table for the basis that has each of `elements` over `p` at its position. The
/// result holds modulo `modulus / p²`.
fn change_basis(
    table: &mut [Vec<i64>],
    (elements, positions): (&[Vec<i64>], &[usize]),
    p: i64,
    modulus: i64,
) {
    let (n, lower) = (table.len(), modulus / (p * p));
    let new = || elements.iter().zip(positions);
    // No element involves the position of another, so each can be replaced in turn.
    for (element, &position) in new() {
        table[position] = combine(element, table.iter().map(Vec::as_slice), &modulus);
    }
    for (i, action) in table.iter_mut().enumerate() {
        for (element, &position) in new() {
            let product = combine(element, action.chunks(n), &modulus);
            action[position * n..][..n].copy_from_slice(&product);
        }
        for (j, product) in action.chunks_mut(n).enumerate() {
            for (element, &position) in new() {
                let own = product[position];
                let terms = product.iter_mut().zip(element);
                terms.for_each(|(x, y)| x.sub_product(&own, y));
                product[position] = own * p;
            }
            product.iter_mut().for_each(|x| x.reduce(&modulus));
            for _ in [i, j].iter().filter(|k| positions.contains(k)) {
                product.iter_mut().for_each(|x| x.divide(&p));
            }
            product.iter_mut().for_each(|x| x.reduce(&lower));
        }
    }
}
