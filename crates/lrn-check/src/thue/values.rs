//! Section 9: W = ±t by the values of a factor, or of y.
//!
//! Each function passes every solution to `found`, in the coordinates of W. `values` are those of
//! ±t that W may take.

use super::shape::Shape;
use super::sieve::Sieve;
use crate::limits::{MAX_DEGREE, MAX_LIST_BITS, MAX_POWER_BITS, MAX_ROWS, MAX_STEPS};
use crate::math::int::{Int, int};
use crate::math::poly::{self, Basis, Point};
use crate::math::prime::Factors;
use crate::math::real::Real;
use crate::rejection::{Result, limit};

/// A linear factor equals a divisor of t. Another factor is not constant on that line.
pub fn of_linear_factor(
    shape: &Shape,
    t: &Factors,
    values: &[Int],
    mut found: impl FnMut(Point),
) -> Result<()> {
    let Some(basis) = shape.linear_factors().next() else {
        reject!("the form has no linear factor");
    };
    let moved = poly::substitute(&shape.working, &basis);
    let sieve = Sieve::new(&[int(0), int(1)], &moved, values, count(t)?);
    for divisor in divisors(t, &sieve)? {
        on_row(&moved, &basis, &divisor, values, &mut found);
    }
    Ok(())
}

/// W has no real root, so |y| ≤ `rows`.
pub fn of_y(
    shape: &Shape,
    rows: usize,
    values: &[Int],
    mut found: impl FnMut(Point),
) -> Result<()> {
    ensure!(shape.roots.real == 0, "the form has a real root");
    limit(rows, MAX_ROWS, "the number of rows")?;
    let mut least = Real::from(&shape.radical[0].abs());
    for root in &shape.roots.all {
        least = least * root.im.abs() * Real::from(&Int::from(rows + 1));
    }
    let bounded = Real::from(&values[0].abs()).below(&least)?;
    ensure!(bounded, "there may be solutions with |y| > {rows}");

    let sieve = Sieve::new(&[int(0), int(1)], &shape.working, values, rows);
    let plane = [[int(1), int(0)], [int(0), int(1)]];
    for y in (0..=rows).filter(|&y| sieve.allows(|l| (y as u32 % l as u32) as usize)) {
        // With no real root the degree is even.
        on_row(&shape.working, &plane, &y.into(), values, &mut |point| {
            found(point.clone().map(|c| -c));
            found(point);
        });
    }
    Ok(())
}

/// W = fᵉ·h, where f is the factor at this position and equals a divisor of t.
pub fn of_factor(
    shape: &Shape,
    position: usize,
    t: &Factors,
    values: &[Int],
    mut found: impl FnMut(Point),
) -> Result<()> {
    let Some((f, e)) = shape.factors.get(position) else {
        reject!("the factor is missing");
    };
    let others = shape.factors.iter().filter(|(other, _)| other != f);
    let h = others.fold(vec![int(1)], |h, (g, e)| poly::multiply(&h, &power(g, e.0)));
    ensure!(h.len() > 1, "the form has only one factor");
    let (f_degree, h_degree) = (f.len() - 1, h.len() - 1);
    let common = |d: &usize| d.is_multiple_of(f_degree) && d.is_multiple_of(h_degree);
    let degree = (1..).find(common).unwrap_or_default();
    limit(degree, MAX_DEGREE, "the degree")?;
    let (j, k) = (degree / f_degree, degree / h_degree);
    let (f_power, h_power) = (power(f, j), power(&h, k));

    let sieve = Sieve::new(f, &shape.working, values, count(t)?);
    for a in divisors(t, &sieve)? {
        let a_to_e = a.limited_pow(e.0)?;
        for b in values.iter().filter_map(|value| value.exact_div(&a_to_e)) {
            // The factors are coprime, so this is not the zero polynomial.
            let (a_power, b_power) = (a.limited_pow(j)?, b.limited_pow(k)?);
            let term = |(of_f, of_h)| &b_power * of_f - &a_power * of_h;
            let vanishing: Vec<Int> = f_power.iter().zip(&h_power).map(term).collect();
            for direction in directions(&vanishing)? {
                let quotient = a.exact_div(&poly::value(f, &direction));
                let Some(g) = quotient.and_then(|q| q.abs().exact_root(f_degree)) else {
                    continue;
                };
                let points = [-&g, g].map(|g| direction.clone().map(|c| c * &g));
                let solves = |point: &Point| values.contains(&poly::value(&shape.working, point));
                points.into_iter().filter(solves).for_each(&mut found);
            }
        }
    }
    Ok(())
}

fn power(form: &[Int], exponent: usize) -> Vec<Int> {
    (0..exponent).fold(vec![int(1)], |product, _| poly::multiply(&product, form))
}

/// Coprime pairs that include, up to sign, all those where a non-zero form vanishes.
///
/// Times the first non-zero coefficient, a rational root is an integer root of a monic polynomial.
fn directions(form: &[Int]) -> Result<Vec<Point>> {
    let f = poly::divide(poly::trimmed(form), &poly::content(form));
    let bits = f[0].bits() * f.len() as i64;
    limit(bits, MAX_POWER_BITS, "the number of bits in a power")?;
    let lower = f[1..].iter().enumerate().map(|(i, a)| a * f[0].pow(i));
    let monic: Vec<Int> = [int(1)].into_iter().chain(lower).collect();
    let coprime = |root: Int| {
        let common = root.gcd(&f[0]);
        [root / &common, &f[0] / &common]
    };
    let roots = poly::integer_roots(&monic).into_iter().map(coprime);
    Ok(roots.chain([[int(1), int(0)]]).collect())
}

/// The solutions whose second coordinate on `basis` is `v`. `moved` is W on that basis.
fn on_row(moved: &[Int], basis: &Basis, v: &Int, values: &[Int], found: &mut impl FnMut(Point)) {
    let row: Vec<Int> = moved
        .iter()
        .enumerate()
        .map(|(i, a)| a * v.pow(i))
        .collect();
    for value in values {
        let mut f = row.clone();
        f[row.len() - 1] = &row[row.len() - 1] - value;
        for u in poly::integer_roots(&f) {
            found(poly::combine(basis, &[u, v.clone()]));
        }
    }
}

/// The number of positive divisors.
fn count(t: &Factors) -> Result<usize> {
    let count: Int = t.iter().map(|(_, e)| Int::from(e + 1)).product();
    count.at_most(MAX_STEPS, "the number of divisors")
}

/// The divisors of both signs that the sieve allows.
fn divisors(t: &Factors, sieve: &Sieve) -> Result<Vec<Int>> {
    let (mut allowed, mut bits) = (Vec::new(), 0);
    // A divisor so far, and how many primes it has been through.
    let mut pending = vec![(int(1), 0), (int(-1), 0)];
    while let Some((divisor, done)) = pending.pop() {
        if let Some((p, e)) = t.get(done) {
            let multiples = std::iter::successors(Some(divisor), |d| Some(d * p));
            pending.extend(multiples.take(e + 1).map(|d| (d, done + 1)));
        } else if sieve.allows(|l| divisor.residue(l) as usize) {
            bits += divisor.bits();
            limit(bits, MAX_LIST_BITS, "the number of bits in all divisors")?;
            allowed.push(divisor);
        }
    }
    Ok(allowed)
}
