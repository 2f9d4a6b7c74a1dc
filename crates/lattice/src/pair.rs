//! Gauss's reduction of a plane lattice, quick enough to be run millions of times.

use rug::{Assign, Integer};

/// Well above the relative error of an `f64`. A quotient that errors of this size could change is not used.
const NOISE: f64 = 1.0 / (1u64 << 45) as f64;

/// Shortens the first two columns of two independent rows by unimodular steps. Further columns are
/// carried along. `spare` is scratch space.
///
/// ```
/// let mut rows = [[1_000_003, 0], [414_215, 1]].map(|row| row.map(rug::Integer::from));
/// lattice::reduce_pair(&mut rows, &mut Default::default());
/// assert!(rows.iter().flatten().all(|x| *x.as_abs() < 2000));
/// ```
pub fn reduce_pair<const N: usize>(rows: &mut [[Integer; N]; 2], spare: &mut Integer) {
    loop {
        let parts = rows
            .each_ref()
            .map(|row| [0, 1].map(|j| row[j].to_f64_exp()));
        let [first, second] = parts.map(|[x, y]| x.1.max(y.1));
        let top = first.max(second);
        let scaled = |(mantissa, exponent): (f64, u32)| {
            mantissa * f64::from_bits(u64::from(1023 - (top - exponent).min(300)) << 52)
        };
        let (change, finished) = steer(parts.map(|row| row.map(scaled)));
        let [upper, lower] = rows;
        match change {
            [[1, 0], [0, 1]] | [[0, 1], [1, 0]] => {
                if change[0][0] == 0 {
                    std::mem::swap(upper, lower);
                }
                if !finished && !long_step(upper, lower) {
                    return;
                }
            }
            [[a, b], [c, d]] => {
                for (x, y) in upper.iter_mut().zip(lower) {
                    spare.assign(&*x * a);
                    *spare += &*y * b;
                    *y *= d;
                    *y += &*x * c;
                    std::mem::swap(x, spare);
                }
            }
        }
        if finished {
            return;
        }
    }
}

/// The change of basis that the leading bits suggest, and whether it is all that is needed.
fn steer([mut short, mut long]: [[f64; 2]; 2]) -> ([[i64; 2]; 2], bool) {
    let dot = |a: [f64; 2], b: [f64; 2]| a[0] * b[0] + a[1] * b[1];
    let (mut first, mut second) = ([1.0, 0.0], [0.0, 1.0]);
    let finished = loop {
        if dot(long, long) < dot(short, short) {
            (short, long, first, second) = (long, short, second, first);
        }
        let size = first
            .iter()
            .chain(&second)
            .map(|x: &f64| x.abs())
            .sum::<f64>();
        if dot(short, short).powi(2) <= (size * NOISE).powi(2) * dot(long, long) {
            break false;
        }
        let ratio = dot(short, long) / dot(short, short);
        if ratio.abs() < 0.51 {
            break true;
        }
        let q = crate::vector::nearest(ratio);
        second = [0, 1].map(|j| second[j] - q * first[j]);
        long = [0, 1].map(|j| long[j] - q * short[j]);
    };
    ([first, second].map(|row| row.map(|x| x as i64)), finished)
}

/// One exact step, for a quotient too large for [`steer`]. Says whether it changed anything.
fn long_step<const N: usize>(short: &[Integer; N], long: &mut [Integer; N]) -> bool {
    let dot = |other: &[Integer; N]| Integer::from(&short[0] * &other[0]) + &short[1] * &other[1];
    let q = dot(long).div_rem_round(dot(short)).0;
    long.iter_mut().zip(short).for_each(|(x, y)| *x -= &q * y);
    *q.as_abs() > 1
}
