//! Rational dependencies among the rows of a dense matrix, by Chinese remainders.

use arith::word::inv_mod;
use arith::{Budget, Stopped, is_prime_u64};
use rayon::prelude::*;
use rug::Integer;

/// Products of two residues fit 4096 times into a word, so sums need no reduction.
const PRIME_BITS: u32 = 26;

/// `denominator · row + Σ numerators[k] · basis[k] = 0`, for each of some rows.
pub(crate) struct Dependencies {
    /// The rows that span the others.
    pub basis: Vec<usize>,
    pub denominator: Integer,
    /// The dependent rows, ascending, each with its numerators.
    pub rows: Vec<(usize, Vec<Integer>)>,
}

/// The transpose of some rows modulo a prime, in echelon form.
struct Echelon {
    prime: u64,
    /// The pivot lines, scaled to start with 1.
    lines: Vec<Vec<u32>>,
    /// The row and the column of each pivot in the matrix given.
    pivots: Vec<(usize, usize)>,
    determinant: u64,
}

fn add_multiple(target: &mut [u64], factor: u32, source: &[u32]) {
    arith::vectorised(
        #[inline(always)]
        || {
            for (t, &s) in target.iter_mut().zip(source) {
                *t = t.wrapping_add(u64::from(factor).wrapping_mul(u64::from(s)));
            }
        },
    );
}

impl Echelon {
    fn new(matrix: &[Vec<Integer>], rows: &[usize], columns: &[usize], prime: u64) -> Self {
        let mut this = Self {
            prime,
            lines: Vec::new(),
            pivots: Vec::new(),
            determinant: 1,
        };
        let mut starts: Vec<usize> = Vec::new();
        let residue = |x: &Integer| match x.to_i64() {
            Some(x) => x.rem_euclid(prime as i64) as u64,
            None => u64::from(x.mod_u(prime as u32)),
        };
        for &column in columns {
            let mut line: Vec<u64> = rows
                .iter()
                .map(|&row| residue(&matrix[row][column]))
                .collect();
            for (k, (pivot, &start)) in this.lines.iter().zip(&starts).enumerate() {
                let factor = (prime - line[start] % prime) as u32;
                add_multiple(&mut line[start..], factor, &pivot[start..]);
                if k % 4000 == 3999 {
                    line.iter_mut().for_each(|x| *x %= prime);
                }
            }
            line.iter_mut().for_each(|x| *x %= prime);
            let Some(start) = line.iter().position(|&x| x != 0) else {
                continue;
            };
            let odd = starts.iter().filter(|&&earlier| earlier > start).count() % 2 == 1;
            this.determinant = this.determinant
                * if odd {
                    prime - line[start]
                } else {
                    line[start]
                }
                % prime;
            let inverse = inv_mod(line[start], prime).unwrap_or(0);
            this.lines
                .push(line.iter().map(|x| (x * inverse % prime) as u32).collect());
            this.pivots.push((start, column));
            starts.push(start);
        }
        this
    }

    /// The determinant of the first `rank` rows, then the numerators of each later
    /// row; `None` if those rows are dependent modulo this prime.
    fn solve(&self, rank: usize, total: usize) -> Option<Vec<u32>> {
        if self.pivots.len() != rank || self.pivots.iter().any(|&(row, _)| row >= rank) {
            return None;
        }
        let prime = self.prime;
        let mut all = vec![self.determinant as u32];
        for extra in rank..total {
            let mut x = vec![0u32; rank];
            for (line, &(row, _)) in self.lines.iter().zip(&self.pivots).rev() {
                let products = line
                    .iter()
                    .zip(&x)
                    .map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b)));
                let sum =
                    products.sum::<u128>() + u128::from(u64::from(line[extra]) * self.determinant);
                x[row] = ((prime - (sum % u128::from(prime)) as u64) % prime) as u32;
            }
            all.append(&mut x);
        }
        Some(all)
    }
}

/// Expresses the last `wanted` rows that depend on earlier ones.
///
/// The remainders stop when the result stops changing, so the caller must check it.
pub(crate) fn dependencies(
    matrix: &[Vec<Integer>],
    wanted: usize,
    budget: &Budget,
) -> Result<Dependencies, Stopped> {
    let mut primes = (3..1u64 << PRIME_BITS).rev().filter(|&p| is_prime_u64(p));
    let all_rows: Vec<usize> = (0..matrix.len()).collect();
    let all_columns: Vec<usize> = (0..matrix.first().map_or(0, Vec::len)).collect();
    let profile = Echelon::new(matrix, &all_rows, &all_columns, primes.next().unwrap_or(3));
    let (mut basis, columns): (Vec<usize>, Vec<usize>) = profile.pivots.into_iter().unzip();
    basis.sort_unstable();
    let mut extra: Vec<usize> = all_rows
        .into_iter()
        .filter(|row| basis.binary_search(row).is_err())
        .collect();
    extra.drain(..extra.len().saturating_sub(wanted));
    let (rank, order) = (basis.len(), [&basis[..], &extra[..]].concat());

    let mut values = vec![Integer::new(); 1 + rank * extra.len()];
    let mut modulus = Integer::from(1);
    let mut settled = false;
    while !settled {
        budget.report("linear algebra", modulus.significant_bits().into(), 0)?;
        let solve = |&p: &u64| {
            Some((
                p,
                Echelon::new(matrix, &order, &columns, p).solve(rank, order.len())?,
            ))
        };
        let batch: Vec<u64> = primes
            .by_ref()
            .take(if rank < 40 { 1 } else { 4 })
            .collect();
        let solved: Vec<_> = match &batch[..] {
            [] => break,
            [only] => solve(only).into_iter().collect(),
            _ => batch.par_iter().filter_map(solve).collect(),
        };
        for (prime, residues) in solved {
            settled = extend(&mut values, &mut modulus, &residues, prime);
        }
    }
    let mut values = values.into_iter();
    let denominator = values.next().unwrap_or_default();
    let rows = extra
        .into_iter()
        .map(|row| (row, values.by_ref().take(rank).collect()))
        .collect();
    Ok(Dependencies {
        basis,
        denominator,
        rows,
    })
}

/// Lifts balanced residues to a further prime; says whether none changed.
fn extend(values: &mut [Integer], modulus: &mut Integer, residues: &[u32], prime: u64) -> bool {
    let inverse = inv_mod(modulus.mod_u(prime as u32).into(), prime).unwrap_or(0);
    let mut unchanged = true;
    for (value, &residue) in values.iter_mut().zip(residues) {
        let digit =
            (u64::from(residue) + prime - u64::from(value.mod_u(prime as u32))) * inverse % prime;
        *value += &*modulus * (digit as i64 - if digit > prime / 2 { prime as i64 } else { 0 });
        unchanged &= digit == 0;
    }
    *modulus *= prime;
    unchanged
}
