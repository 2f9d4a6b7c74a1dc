//! Matrices of integers, as lists of rows.

use super::int::{Int, int};
use super::poly::derivative;
use super::word::{Modulus, Residue};
use crate::clock;

pub fn dot(a: &[Int], b: &[Int]) -> Int {
    let terms = a.iter().zip(b);
    terms.fold(int(0), |sum, (a, b)| sum.plus_product(a, b))
}

/// For n rows (A | b), returns d = ±det A and the integers d·A⁻¹·b, unless d = 0.
/// In Bareiss's elimination every entry is a minor, so each division is exact.
pub fn solve(mut rows: Vec<Vec<Int>>) -> Option<(Int, Vec<Int>)> {
    let (n, mut previous) = (rows.len(), int(1));
    for k in 0..n {
        let found = (k..n).find(|&i| rows[i][k] != 0)?;
        rows.swap(k, found);
        let pivot = rows[k].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != k) {
            for j in k + 1..=n {
                row[j] = (&row[j] * &pivot[k] - &row[k] * &pivot[j]) / &previous;
            }
        }
        previous = pivot[k].clone();
    }
    Some((previous, rows.iter().map(|row| row[n].clone()).collect()))
}

/// |disc f|, from Sylvester's matrix of f and f′. The first coefficient is not 0.
pub fn discriminant(f: &[Int]) -> Int {
    let (n, slope) = (f.len() - 1, derivative(f));
    let shifted = |g: &[Int], by: usize| {
        let mut row = vec![int(0); 2 * n];
        row[by..by + g.len()].clone_from_slice(g);
        row
    };
    let rows = (0..n - 1).map(|i| shifted(f, i));
    let rows = rows.chain((0..n).map(|i| shifted(&slope, i)));
    solve(rows.collect()).map_or(int(0), |(resultant, _)| resultant.abs() / f[0].abs())
}

/// The rank modulo the prime 2⁶¹ − 1, which is at most the rank.
pub fn least_rank(rows: &[Vec<Int>]) -> usize {
    let Some(field) = Modulus::new((1 << 61) - 1) else {
        return 0;
    };
    let mut pivots: Vec<(usize, Vec<Residue>)> = Vec::new();
    for row in rows {
        let mut row: Vec<_> = row.iter().map(|a| field.of(a)).collect();
        for (k, pivot) in &pivots {
            clock::spend(row.len() as u64);
            let factor = row[*k];
            for (a, b) in row.iter_mut().zip(pivot) {
                *a = field.minus(field.times(*a, pivot[*k]), field.times(*b, factor));
            }
        }
        if let Some(k) = row.iter().position(|a| *a != Residue::ZERO) {
            pivots.push((k, row));
        }
    }
    pivots.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn discriminants_are_the_known_ones() {
        let of = |f: &[i64]| discriminant(&f.iter().copied().map(int).collect::<Vec<_>>());
        assert_eq!(of(&[1, 0, -1, -1]), 23);
        assert_eq!(of(&[3, 0, 0, -2]), 27 * 9 * 4);
        assert_eq!(of(&[1, 0, 0, 0, -1, -1]), 2869);
        assert_eq!(of(&[1, -1, -1, 1]), 0);
    }

    #[test]
    fn solutions_solve_and_sums_of_rows_add_no_rank() {
        let mut random = fastrand::Rng::with_seed(1);
        for n in (1..7).cycle().take(200) {
            let mut row = |_| (0..=n).map(|_| int(random.i64(-2..3))).collect::<Vec<_>>();
            let mut rows: Vec<_> = (0..n).map(&mut row).collect();
            let square: Vec<_> = rows.iter().map(|row| row[..n].to_vec()).collect();
            let solved = solve(rows.clone());
            assert_eq!(solved.is_some(), least_rank(&square) == n);
            if let Some((d, x)) = solved {
                assert!(rows.iter().all(|row| dot(row, &x) == &d * &row[n]));
            }
            let rank = least_rank(&rows);
            rows.insert(
                0,
                (0..=n).map(|j| &rows[0][j] * 5 - &rows[n - 1][j]).collect(),
            );
            assert_eq!(least_rank(&rows), rank);
        }
    }
}
