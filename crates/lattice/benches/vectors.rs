//! Times nalgebra against loops by hand, in the work that the crate gives each vector operation.

#[path = "../src/vector.rs"]
#[expect(dead_code, reason = "only the vector operations are timed")]
mod vector;

use nalgebra::{DVectorView, DVectorViewMut};
use std::hint::black_box;
use std::time::Instant;

/// The degrees of the fields whose lattices are reduced most.
const LENGTHS: [usize; 6] = [3, 4, 5, 7, 13, 23];

fn nalgebra_dot(a: &[f64], b: &[f64]) -> f64 {
    DVectorView::from(a).dot(&DVectorView::from(b))
}

fn nalgebra_subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    DVectorViewMut::from(target).axpy(-factor, &DVectorView::from(source), 1.0);
}

fn nalgebra_set_sum(target: &mut [f64], start: &[f64], factor: f64, step: &[f64]) {
    let (start, step) = (DVectorView::from(start), DVectorView::from(step));
    DVectorViewMut::from(target).zip_zip_apply(&start, &step, |x, a, b| *x = a + factor * b);
}

/// The least time of many short runs, which other work on the machine disturbs little.
fn seconds(mut work: impl FnMut()) -> f64 {
    let run = |_| {
        let start = Instant::now();
        (0..50).for_each(|_| work());
        start.elapsed().as_secs_f64()
    };
    (0..1000).map(run).fold(f64::INFINITY, f64::min)
}

/// Times the orthogonalisation of `n` rows of length `n`.
#[inline(never)]
fn gram_schmidt(
    n: usize,
    rows: &[f64],
    dot: impl Fn(&[f64], &[f64]) -> f64,
    subtract: impl Fn(&mut [f64], f64, &[f64]),
) -> f64 {
    let (mut star, mut squares) = (rows.to_vec(), vec![0.0; n]);
    seconds(|| {
        star.copy_from_slice(black_box(rows));
        for k in 0..n {
            let (earlier, rest) = star.split_at_mut(k * n);
            let own = &mut rest[..n];
            for (other, square) in earlier.chunks_exact(n).zip(&squares) {
                subtract(own, dot(own, other) / square, other);
            }
            squares[k] = dot(own, own);
        }
        black_box(&squares);
    })
}

/// Times one path down the tree of an enumeration.
#[inline(never)]
fn descent(n: usize, rows: &[f64], set_sum: impl Fn(&mut [f64], &[f64], f64, &[f64])) -> f64 {
    let mut partial = vec![0.0; (n + 1) * n];
    seconds(|| {
        for (level, row) in black_box(rows).chunks_exact(n).enumerate().rev() {
            let (own, above) = partial[level * n..].split_at_mut(n);
            set_sum(own, &above[..n], 3.0, row);
        }
        black_box(&partial);
    })
}

fn main() {
    println!("time with nalgebra over time by hand");
    println!("length  subtract   dot  set_sum");
    let mut rng = fastrand::Rng::with_seed(1);
    for n in black_box(LENGTHS) {
        let rows: Vec<f64> = (0..n * n).map(|_| rng.f64()).collect();
        let ours = gram_schmidt(n, &rows, vector::dot, vector::subtract);
        let subtract = gram_schmidt(n, &rows, vector::dot, nalgebra_subtract) / ours;
        let dot = gram_schmidt(n, &rows, nalgebra_dot, vector::subtract) / ours;
        let set_sum = descent(n, &rows, nalgebra_set_sum) / descent(n, &rows, vector::set_sum);
        println!("{n:6} {subtract:9.2} {dot:5.2} {set_sum:8.2}");
    }
}
