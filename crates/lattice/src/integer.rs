//! LLL on big integers, by reducing their leading bits again and again.

use crate::FloatBasis;
use crate::vector::{dot, subtract};
use arith::{Budget, Stopped};
use rug::{Assign, Integer};

/// How many leading bits one round sees.
const WINDOW: i32 = 40;
/// Few rows lose little to cancellation, so they can be seen further.
const SMALL_WINDOW: (usize, i32) = (4, 48);

/// Shortens the first `width` columns of `rows` by unimodular row operations,
/// as LLL would. Further columns are carried along; the rows may be dependent.
///
/// Against far shorter rows, a row is size-reduced only to 2^−40 of its own length.
pub fn reduce(rows: &mut [Vec<Integer>], width: usize, budget: &Budget) -> Result<(), Stopped> {
    let is_triple = width == 3 && rows.len() == 3 && rows.iter().all(|row| row.len() == 3);
    budget.check()?;
    if is_triple && crate::triple::reduce(rows) {
        return Ok(());
    }
    let mut spare: Vec<_> = rows
        .iter()
        .map(|row| vec![Integer::new(); row.len()])
        .collect();
    let window = if rows.len() <= SMALL_WINDOW.0 {
        SMALL_WINDOW.1
    } else {
        WINDOW
    };
    let mut stalled_at = u32::MAX;
    while rows.len() > 1 {
        budget.check()?;
        let before = largest_bits(rows, width);
        if before == 0 {
            break;
        }
        let mut basis = FloatBasis::damped(rows.len(), width, |i, j| {
            leading(&rows[i][j], before as i32 - window)
        });
        basis.reduce();
        apply(&basis, rows, &mut spare);

        // A row that the window barely saw may not be reduced yet.
        let blurred = |&i: &usize| {
            let (vector, coefficients) = (basis.vector(i), basis.coefficients(i));
            dot(vector, vector) < 1024.0 * dot(coefficients, coefficients)
        };
        let Some(last) = (0..rows.len()).rfind(blurred) else {
            break;
        };
        if largest_bits(rows, width) >= before {
            let (short, long) = rows.split_at_mut((last + 1).min(spare.len() - 1));
            reduce(short, width, budget)?;
            if before >= stalled_at || !shorten(long, short, width) {
                break;
            }
            stalled_at = before;
        }
    }
    Ok(())
}

/// About `x / 2^shift`.
fn leading(x: &Integer, shift: i32) -> f64 {
    let (mantissa, exponent) = x.to_f64_exp();
    let exponent = (exponent as i32 - shift).clamp(-200, 200);
    mantissa * f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Subtracts multiples of the reduced rows `short` from `long`, whatever their sizes. Says
/// whether a row changed by enough to upset its reduction.
fn shorten(long: &mut [Vec<Integer>], short: &[Vec<Integer>], width: usize) -> bool {
    let bits = |row: &Vec<Integer>| largest_bits(std::slice::from_ref(row), width) as i32;
    let scaled = |row: &Vec<Integer>| -> Vec<f64> {
        let shift = bits(row);
        row[..width].iter().map(|x| leading(x, shift)).collect()
    };
    let mut frame: Vec<(&Vec<Integer>, Vec<f64>, Vec<f64>)> = Vec::new();
    for row in short {
        let mut star = scaled(row);
        for (_, _, other) in &frame {
            let mu = dot(&star, other) / dot(other, other);
            subtract(&mut star, mu, other);
        }
        if dot(&star, &star) > 1e-12 {
            frame.push((row, scaled(row), star));
        }
    }
    let mut shortened = false;
    for row in long {
        loop {
            let (before, mut rest) = (bits(row), scaled(row));
            for (other, vector, star) in frame.iter().rev() {
                // The multiplier is `digits·2^shift`.
                let gap = before - bits(other);
                let shift = (gap - WINDOW).max(0);
                let scale = 2f64.powi((gap - shift).max(-200));
                let digits = (dot(&rest, star) / dot(star, star) * scale).round();
                subtract(&mut rest, digits / scale, vector);
                shortened |= (digits / scale).abs() > 1.0 / 64.0;
                row.iter_mut()
                    .zip(*other)
                    .for_each(|(x, y)| *x -= Integer::from(y * digits as i64) << shift);
            }
            if bits(row) + 2 >= before {
                break;
            }
        }
    }
    shortened
}

fn largest_bits(rows: &[Vec<Integer>], width: usize) -> u32 {
    rows.iter()
        .flat_map(|row| &row[..width])
        .map(Integer::significant_bits)
        .max()
        .unwrap_or(0)
}

fn apply(basis: &FloatBasis, rows: &mut [Vec<Integer>], spare: &mut [Vec<Integer>]) {
    for (i, new) in spare[..rows.len()].iter_mut().enumerate() {
        new.iter_mut().for_each(|x| x.assign(0));
        for (&factor, old) in basis.coefficients(i).iter().zip(&*rows) {
            if factor != 0.0 {
                new.iter_mut()
                    .zip(old)
                    .for_each(|(x, y)| *x += y * factor as i64);
            }
        }
    }
    let count = rows.len();
    rows.swap_with_slice(&mut spare[..count]);
}
