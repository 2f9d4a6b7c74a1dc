//! Runge's method, for an equation that is quadratic in one of two unknowns.

use super::algebra::{Algebra, Sum};
use super::cover::{Cover, one_for_each};
use crate::clock;
use crate::format::Word;
use crate::format::typed::{Linear, Near, Runge};
use crate::limits::{MAX_DEGREE, MAX_RUNGE_DISTANCE, MAX_RUNGE_RANGE};
use crate::math::fraction::Fraction;
use crate::math::int::{Int, int};
use crate::math::poly::{self, Residues};
use crate::rejection::{Result, limit};
use std::collections::BTreeSet;

/// A value that is no square modulo one of these is not worked out.
const MODULI: [usize; 10] = [64, 27, 25, 49, 11, 13, 17, 19, 23, 29];

pub fn check(part: &Runge, sum: &Sum, unknowns: usize, cover: &mut Cover) -> Result<()> {
    let Runge {
        centre,
        square,
        range,
        near,
    } = part;
    let x = Linear {
        unknown: Word(usize::from(centre.unknown.0 == 0)),
        slope: int(1),
        offset: int(0),
    };
    one_for_each(&[centre, &x], unknowns)?;
    limit(square.len(), 2 * MAX_DEGREE + 1, "the length of P")?;
    limit(range.0, MAX_RUNGE_RANGE, "the range")?;

    let algebra = Algebra::default();
    let [a, b, c] = coefficients(sum, x.unknown)?;
    let discriminant = algebra.add(
        algebra.multiply(&b, &b)?,
        &int(-4),
        &algebra.multiply(&a, &c)?,
    )?;
    let factor = discriminant.multiple_of(&algebra.form(
        square,
        &Sum::linear(centre),
        &Sum::number(&int(1)),
    )?);
    let is_square = |factor: Fraction| (factor.above() * factor.below()).exact_root(2).is_some();
    ensure!(
        factor.is_some_and(is_square),
        "P is not the discriminant over a square"
    );

    let mut values = match near {
        Some(near) => beyond_range(square, near, *range)?,
        None => {
            let is_negative =
                square[0] < 0 && square.len() % 2 == 1 && dominates(square, &int(1), &[], *range);
            ensure!(
                is_negative,
                "P is not shown to be negative beyond the range"
            );
            BTreeSet::new()
        }
    };
    values.extend(within_range(square, *range));
    for s in values {
        let Some(t) = centre.preimage(&s) else {
            continue;
        };
        let quadratic = cleared([value(&a, &t)?, value(&b, &t)?, value(&c, &t)?]);
        ensure!(
            poly::content(&quadratic) != 0,
            "the equation holds on a whole line"
        );
        for root in poly::integer_roots(&quadratic) {
            cover.add(&[(centre, &s), (&x, &root)]);
        }
    }
    Ok(())
}

/// The a, b and c of a·x² + b·x + c.
fn coefficients(sum: &Sum, x: Word) -> Result<[Sum; 3]> {
    let mut parts: [Sum; 3] = Default::default();
    for (monomial, coefficient) in &sum.0 {
        let mut rest = monomial.clone();
        let degree = rest.degrees.remove(&x).unwrap_or_default();
        ensure!(
            degree <= 2 && rest.bases.is_empty() && rest.powers.is_empty(),
            "the equation is no quadratic"
        );
        parts[2 - degree.residue(3) as usize]
            .0
            .insert(rest, coefficient.clone());
    }
    Ok(parts)
}

/// The value of a polynomial in one unknown.
fn value(sum: &Sum, t: &Int) -> Result<Fraction> {
    sum.0
        .iter()
        .try_fold(Fraction::from(int(0)), |total, (monomial, coefficient)| {
            let degree = monomial
                .degrees
                .values()
                .next()
                .map_or(Ok(0), |k| k.at_most(MAX_DEGREE, "the degree"))?;
            Ok(total.plus(&coefficient.times(&t.limited_pow(degree)?.into())))
        })
}

fn cleared(fractions: [Fraction; 3]) -> [Int; 3] {
    let common: Int = fractions
        .iter()
        .map(|fraction| fraction.below().clone())
        .product();
    fractions.map(|fraction| fraction.above() * &common / fraction.below())
}

/// Whether, at T + 1, the leading term of K·R exceeds all other terms of K·R and of E, in size.
fn dominates(r: &[Int], k: &Int, e: &[Int], range: Word) -> bool {
    let s = Int::from(range.0 + 1);
    let size = |f: &[Int]| f.iter().fold(int(0), |sum, a| sum * &s + a.abs());
    let [leading, rest @ ..] = r else {
        return false;
    };
    e.len() < r.len() && k * leading.abs() * s.pow(rest.len()) > k * size(rest) + size(e)
}

/// `f + factor·g`, without leading zeros.
fn plus(f: &[Int], factor: &Int, g: &[Int]) -> Vec<Int> {
    let from_end = |h: &[Int], i: usize| h.iter().rev().nth(i).cloned().unwrap_or_default();
    let sum: Vec<_> = (0..f.len().max(g.len()))
        .rev()
        .map(|i| from_end(f, i) + factor * from_end(g, i))
        .collect();
    poly::trimmed(&sum).to_vec()
}

/// The roots of E − 2k·R − k² for |k| < K, which hold each s beyond the range where P is a square.
fn beyond_range(
    square: &[Int],
    Near {
        denominator,
        root,
        distance,
    }: &Near,
    range: Word,
) -> Result<BTreeSet<Int>> {
    limit(distance.0, MAX_RUNGE_DISTANCE, "the distance")?;
    limit(root.len(), MAX_DEGREE + 1, "the length of R")?;
    let excess = plus(
        &plus(&[], &(denominator * denominator), square),
        &int(-1),
        &poly::multiply(root, root),
    );
    let is_small = !excess.is_empty() && dominates(root, &distance.0.into(), &excess, range);
    ensure!(
        is_small,
        "E is zero, or is not shown to be below K*R beyond the range"
    );
    let roots = |k: i64| {
        poly::integer_roots(&plus(
            &plus(&excess, &int(-2 * k), root),
            &int(-k * k),
            &[int(1)],
        ))
    };
    Ok((1 - distance.signed()..distance.signed())
        .flat_map(roots)
        .collect())
}

/// The s with |s| ≤ T at which P is a square.
fn within_range(square: &[Int], range: Word) -> impl Iterator<Item = Int> {
    let tables = MODULI.map(|modulus| {
        let (residues, m) = (Residues::new(square, modulus), modulus as u64);
        let is_square = |value: u64| (0..m).any(|root| root * root % m == value);
        (0..m)
            .map(|s| is_square(residues.value(s, 1)))
            .collect::<Vec<_>>()
    });
    let passes = move |s: &i64| {
        clock::spend(0);
        tables
            .iter()
            .all(|table| table[s.rem_euclid(table.len() as i64) as usize])
    };
    let is_square = |s: &Int| poly::evaluate(square, s).exact_root(2).is_some();
    (-range.signed()..=range.signed())
        .filter(passes)
        .map(int)
        .filter(is_square)
}
