//! Reduction, enumeration and kernels, against planted vectors and direct multiplication.

use arith::Budget;
use fastrand::Rng;
use lattice::{
    Elimination, FloatBasis, SparseRow, hermite_form, multiply, reduce, unimodular_inverse,
};
use rug::Integer;
use std::collections::BTreeMap;

fn identity(size: usize) -> Vec<Vec<Integer>> {
    (0..size)
        .map(|i| (0..size).map(|j| Integer::from(i == j)).collect())
        .collect()
}

fn scrambled(rng: &mut Rng, mut rows: Vec<Vec<Integer>>, steps: usize) -> Vec<Vec<Integer>> {
    for _ in 0..steps {
        let (i, j, factor) = (
            rng.usize(..rows.len()),
            rng.usize(..rows.len()),
            rng.i32(-99..99),
        );
        if let Ok([row, other]) = rows.get_disjoint_mut([i, j]) {
            row.iter_mut()
                .zip(&*other)
                .for_each(|(x, y)| *x += y * factor);
        }
    }
    rows
}

#[test]
fn reduction_undoes_a_scramble_by_unimodular_steps() {
    let mut rng = Rng::with_seed(1);
    for size in [2, 3, 5, 12] {
        // The last vector is so long that the others are invisible beside it.
        let mut planted = identity(size);
        planted[size - 1][size - 1] <<= 150;
        let given = scrambled(&mut rng, planted, 40 * size);
        let mut rows: Vec<_> = given
            .iter()
            .zip(identity(size))
            .map(|(a, b)| [a.clone(), b].concat())
            .collect();
        reduce(&mut rows, size, &Budget::default()).unwrap();
        let change: Vec<_> = rows.iter_mut().map(|row| row.split_off(size)).collect();
        assert_eq!(multiply(&change, &given), rows);
        assert_eq!(
            multiply(&unimodular_inverse(&change).unwrap(), &change),
            identity(size)
        );
        assert!(
            rows[..size - 1].iter().flatten().all(|x| *x.as_abs() <= 1),
            "size {size}"
        );
    }
    assert!(unimodular_inverse(&[vec![2.into()]]).is_none());
}

#[test]
fn the_hermite_form_depends_on_the_lattice_alone() {
    let mut rng = Rng::with_seed(2);
    let planted = [[6, 0, 0], [5, 4, 0], [1, 3, 10]]
        .map(|row| row.map(Integer::from).to_vec())
        .to_vec();
    for _ in 0..50 {
        assert_eq!(
            hermite_form(scrambled(&mut rng, planted.clone(), 20), 3, &240.into()),
            planted
        );
    }
}

#[test]
fn enumeration_lists_each_short_vector_once() {
    let mut basis = FloatBasis::new(3, 3, |i, j| {
        [[1.0, 0.0, 0.0], [7.0, 1.0, 0.0], [3.0, 9.0, 1.0]][i][j]
    });
    assert!(basis.reduce());
    let mut found = Vec::new();
    basis.short_vectors(40, false, |_, v| {
        found.push(v.iter().map(|x| x * x).sum::<f64>())
    });
    let with_square = |square: f64| found.iter().filter(|&&s| s == square).count();
    assert_eq!([0.0, 1.0, 2.0, 3.0].map(with_square), [0, 3, 6, 4]);
}

#[test]
fn kernel_vectors_vanish_and_targets_are_reached() {
    let mut rng = Rng::with_seed(3);
    for columns in [3u32, 20, 300] {
        let mut random_row = || -> SparseRow {
            let entries =
                (0..12).map(|_| (rng.u32(..columns).min(rng.u32(..columns)), rng.i64(1..3)));
            entries.collect::<BTreeMap<_, _>>().into_iter().collect()
        };
        let rows: Vec<SparseRow> = (0..columns + 12).map(|_| random_row()).collect();
        let target = rows[0].iter().map(|&(c, x)| (c, 3 * x)).collect();
        let elimination =
            Elimination::new(rows.clone(), columns as usize, &Budget::default()).unwrap();
        let kernel = elimination
            .kernel(10, Some(&target), &Budget::default())
            .unwrap();
        let vanishes = |k: &Integer, x: &[Integer]| {
            let mut sum = vec![Integer::new(); columns as usize];
            for (factor, row) in x.iter().zip(&rows).chain([(k, &target)]) {
                row.iter()
                    .for_each(|&(c, entry)| sum[c as usize] += factor * entry);
            }
            sum.iter().all(Integer::is_zero)
        };
        assert_eq!(kernel.vectors.len(), 10);
        assert!(
            kernel
                .vectors
                .iter()
                .all(|x| vanishes(&0.into(), x) && x.iter().any(|x| *x != 0))
        );
        let (k, x) = kernel.solution.unwrap();
        assert!(k > 0 && k < 100 && vanishes(&k, &x));

        let outside = vec![(columns, 1)];
        assert!(
            elimination
                .kernel(1, Some(&outside), &Budget::default())
                .unwrap()
                .solution
                .is_none()
        );
    }
}

#[test]
fn reduces_rows_of_very_different_sizes() {
    let power = |bits: u32| Integer::from(1) << bits;
    let root = |n: u32, bits: u32| (power(2 * bits) * n).sqrt();
    let zero = Integer::new;
    let mut rows = [
        vec![1.into(), root(2, 900), root(3, 600)],
        vec![zero(), power(900), zero()],
        vec![zero(), zero(), power(600)],
    ];
    lattice::reduce(&mut rows, 3, &Budget::default()).unwrap();
    let bits = rows.iter().flatten().map(Integer::significant_bits);
    assert!(
        bits.clone().all(|bits| bits < 505),
        "{:?}",
        bits.collect::<Vec<_>>()
    );
}

#[test]
fn a_reduced_basis_meets_the_conditions_of_lll() {
    let mut rng = Rng::with_seed(4);
    for rank in [1, 2, 3, 5, 9, 24] {
        // Like an ideal of prime norm, with weights on the places.
        let mut entry = |i, j| match (i, j) {
            (0, 0) => 1e8,
            (_, 0) => rng.f64() * 1e8,
            _ => f64::from(u8::from(i == j)) * (1.0 + 50.0 * rng.f64()),
        };
        let given: Vec<Vec<f64>> = (0..rank)
            .map(|i| (0..rank).map(|j| entry(i, j)).collect())
            .collect();
        let mut basis = FloatBasis::new(rank, rank, |i, j| given[i][j]);
        assert!(basis.reduce());
        let whole = |i| {
            basis
                .coefficients(i)
                .iter()
                .map(|&x| (x as i64).into())
                .collect()
        };
        assert!(unimodular_inverse(&(0..rank).map(whole).collect::<Vec<_>>()).is_some());
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
        let mut stars: Vec<Vec<f64>> = Vec::new();
        for i in 0..rank {
            let first: Vec<f64> = given.iter().map(|row| row[0]).collect();
            assert!((dot(basis.coefficients(i), &first) - basis.vector(i)[0]).abs() < 1e-2);
            let (mut star, mut mu) = (basis.vector(i).to_vec(), 0.0);
            for other in &stars {
                mu = dot(&star, other) / dot(other, other);
                assert!(mu.abs() < 0.52, "{rank}");
                star.iter_mut().zip(other).for_each(|(x, y)| *x -= mu * y);
            }
            let before = stars.last().map_or(0.0, |last| dot(last, last));
            assert!(dot(&star, &star) >= (0.97 - mu * mu) * before, "{rank}");
            stars.push(star);
        }
    }
}
