//! One step of Zassenhaus's Round 2: the multipliers of the radical at a prime.

use crate::Matrix;
use rug::Integer;
use rug::ops::RemRoundingAssign;

/// A proper divisor of a modulus that was taken for a prime.
pub(crate) struct Divisor(pub Integer);

/// The integers that the step computes with: words for a small prime.
pub(crate) trait Scalar: Clone + Default + PartialEq + From<i32> {
    fn residue(x: &Integer, modulus: &Self) -> Self;
    fn add_product(&mut self, a: &Self, b: &Self);
    fn sub_product(&mut self, a: &Self, b: &Self);
    fn reduce(&mut self, modulus: &Self);
    fn divide(&mut self, divisor: &Self);
    fn inverse(&self, modulus: &Self) -> Result<Self, Divisor>;
}

/// Below this, sums of products modulo `p²` stay within a word.
pub(crate) const WORD_PRIMES: u32 = 1 << 13;

/// Nothing overflows, and checks would keep the loops from vector instructions. Most steps are at 2,
/// where a mask or a shift spares a division.
impl Scalar for i64 {
    fn residue(x: &Integer, modulus: &Self) -> Self {
        arith::word::residue(x, *modulus as u64) as i64
    }
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = self.wrapping_add(a.wrapping_mul(*b));
    }
    fn sub_product(&mut self, a: &Self, b: &Self) {
        *self = self.wrapping_sub(a.wrapping_mul(*b));
    }
    fn reduce(&mut self, modulus: &Self) {
        let mask = modulus.wrapping_sub(1);
        *self = match modulus & mask {
            0 => *self & mask,
            _ => self.rem_euclid(*modulus),
        };
    }
    fn divide(&mut self, divisor: &Self) {
        *self = if *divisor == 2 {
            *self / 2
        } else {
            *self / divisor
        };
    }
    fn inverse(&self, modulus: &Self) -> Result<Self, Divisor> {
        let inverse = arith::word::inv_mod(*self as u64, *modulus as u64).map(|x| x as i64);
        inverse.ok_or_else(|| Divisor(Integer::from(*self).gcd(&(*modulus).into())))
    }
}

impl Scalar for Integer {
    fn residue(x: &Integer, modulus: &Self) -> Self {
        x.clone().modulo(modulus)
    }
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
    fn sub_product(&mut self, a: &Self, b: &Self) {
        *self -= a * b;
    }
    fn reduce(&mut self, modulus: &Self) {
        self.rem_euc_assign(modulus);
    }
    fn divide(&mut self, divisor: &Self) {
        *self /= divisor;
    }
    fn inverse(&self, modulus: &Self) -> Result<Self, Divisor> {
        let inverse = self.clone().invert(modulus);
        inverse.map_err(|same| Divisor(same.gcd(modulus)))
    }
}

/// Elements `x`, independent modulo `p`, such that the `x/p` enlarge the order to
/// the ring of multipliers of its `p`-radical; none exactly when it is `p`-maximal.
///
/// A `p` without small primes need not be prime: it then acts as one, or falls apart
/// (Buchmann and Lenstra, *Approximating rings of integers of number fields*, 1994).
///
/// `table[i][j]`, for `j ≤ i`, is the product of basis elements `i` and `j`.
pub(crate) fn multipliers(table: &[Matrix], p: &Integer) -> Result<Matrix, Divisor> {
    let square = p.clone().square();
    let Some(small) = p.to_u32().filter(|&p| p < WORD_PRIMES) else {
        return Ok(step(&residues(table, &square), p, None)?.0);
    };
    let table = residues(table, &square.to_i64_wrapping());
    let (elements, _) = step(&table, &i64::from(small), Some(small as usize))?;
    let widen = |x: Vec<i64>| x.into_iter().map(Integer::from).collect();
    Ok(elements.into_iter().map(widen).collect())
}

/// For each basis element, its products with all of them in turn, modulo `modulus`.
pub(crate) fn residues<T: Scalar>(table: &[Matrix], modulus: &T) -> Vec<Vec<T>> {
    let n = table.len();
    let action = |i: usize| {
        let mut action = Vec::with_capacity(n * n);
        for j in 0..n {
            action.extend(
                table[i.max(j)][i.min(j)]
                    .iter()
                    .map(|x| T::residue(x, modulus)),
            );
        }
        action
    };
    (0..n).map(action).collect()
}

/// [`multipliers`] from [`residues`] modulo a multiple of `p²`, and for each the position where it is 1 and all
/// the others are 0.
pub(crate) fn step<T: Scalar>(
    table: &[Vec<T>],
    p: &T,
    small: Option<usize>,
) -> Result<(Vec<Vec<T>>, Vec<usize>), Divisor> {
    let n = table.len();
    let mut square = T::default();
    square.add_product(p, p);
    let mut table = table.to_vec();
    table.iter_mut().flatten().for_each(|x| x.reduce(&square));
    let (radical, free) = kernel(nilpotency_test(&table, p, small), p)?;
    let (mut candidates, mut positions) = (radical.clone(), free.clone());
    for generator in &radical {
        let action = combine(generator, table.iter().map(Vec::as_slice), &square);
        // The radical has the basis `radical` and p times the other basis vectors.
        let in_radical_basis = |x: &Vec<T>| {
            let image = combine(x, action.chunks(n), &square);
            let mut rest = image.clone();
            for (row, &position) in radical.iter().zip(&free) {
                rest.iter_mut()
                    .zip(row)
                    .for_each(|(r, entry)| r.sub_product(&image[position], entry));
            }
            rest.iter_mut().for_each(|r| r.divide(p));
            free.iter()
                .for_each(|&position| rest[position] = image[position].clone());
            rest.iter_mut().for_each(|r| r.reduce(p));
            rest
        };
        let (mixes, kept) = kernel(candidates.iter().map(in_radical_basis).collect(), p)?;
        positions = kept.into_iter().map(|i| positions[i]).collect();
        candidates = mixes
            .iter()
            .map(|mix| combine(mix, candidates.iter().map(Vec::as_slice), p))
            .collect();
        if candidates.is_empty() {
            break;
        }
    }
    Ok((candidates, positions))
}

/// A matrix whose kernel modulo `p` is the radical: a power of Frobenius when `p`
/// is at most the degree, and otherwise the trace form.
fn nilpotency_test<T: Scalar>(table: &[Vec<T>], p: &T, small: Option<usize>) -> Vec<Vec<T>> {
    let n = table.len();
    if let Some(small) = small.filter(|&small| small <= n) {
        let power = |i: usize| {
            let square = table[i][i * n..][..n].to_vec();
            (2..small).fold(square, |x, _| combine(&x, table[i].chunks(n), p))
        };
        let frobenius: Vec<Vec<T>> = (0..n).map(power).collect();
        let apply = |row: &Vec<T>| combine(row, frobenius.iter().map(Vec::as_slice), p);
        let steps = n.ilog(small).max(1);
        return (0..steps).fold(frobenius.clone(), |rows, _| {
            rows.iter().map(apply).collect()
        });
    }
    let weighted_sum = |terms: &mut dyn Iterator<Item = (&T, &T)>| {
        let mut sum = T::default();
        terms.for_each(|(a, b)| sum.add_product(a, b));
        sum.reduce(p);
        sum
    };
    let one = T::from(1);
    let trace = |action: &Vec<T>| {
        weighted_sum(&mut action.iter().step_by(n + 1).zip(std::iter::repeat(&one)))
    };
    let traces: Vec<T> = table.iter().map(trace).collect();
    let pairing = |product: &[T]| weighted_sum(&mut product.iter().zip(&traces));
    table
        .iter()
        .map(|action| action.chunks(n).map(pairing).collect())
        .collect()
}

/// `Σ factors[i]·rows[i]` modulo `modulus`.
pub(crate) fn combine<'a, T: Scalar + 'a>(
    factors: &[T],
    rows: impl Iterator<Item = &'a [T]>,
    modulus: &T,
) -> Vec<T> {
    let (mut sum, zero) = (Vec::new(), T::default());
    for (factor, row) in factors.iter().zip(rows) {
        sum.resize(row.len(), T::default());
        if *factor != zero {
            sum.iter_mut()
                .zip(row)
                .for_each(|(s, x): (&mut T, _)| s.add_product(factor, x));
        }
    }
    sum.iter_mut().for_each(|s| s.reduce(modulus));
    sum
}

/// A basis of the left kernel modulo `p`, and for each vector the position where it
/// is 1 and all the others are 0.
fn kernel<T: Scalar>(rows: Vec<Vec<T>>, p: &T) -> Result<(Vec<Vec<T>>, Vec<usize>), Divisor> {
    let (count, zero) = (rows.len(), T::default());
    let mut pivots: Vec<(usize, T, Vec<T>)> = Vec::new();
    let (mut vectors, mut free) = (Vec::new(), Vec::new());
    for (i, mut row) in rows.into_iter().enumerate() {
        let width = row.len();
        row.extend((0..count).map(|j| T::from(i32::from(i == j))));
        for (column, inverse, pivot) in &pivots {
            let mut factor = T::default();
            factor.add_product(&row[*column], inverse);
            factor.reduce(p);
            if factor != zero {
                row.iter_mut()
                    .zip(pivot)
                    .for_each(|(x, y)| x.sub_product(&factor, y));
            }
        }
        row.iter_mut().for_each(|x| x.reduce(p));
        match row[..width].iter().position(|x| *x != zero) {
            Some(column) => pivots.push((column, row[column].inverse(p)?, row)),
            None => {
                vectors.push(row.split_off(width));
                free.push(i);
            }
        }
    }
    Ok((vectors, free))
}
