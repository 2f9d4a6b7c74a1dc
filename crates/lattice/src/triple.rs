//! The greedy reduction of a lattice of rank three (Semaev 2001), on a few words and with no allocation.

use crate::vector::nearest;
use rug::Integer;

/// The bits of a digit. Three products of a digit and a coefficient fit an `i128` with room to spare.
const BITS: u32 = 62;
/// With more digits than this, the square of a short row would leave the range of an `f64`.
const DIGITS: usize = 8;
/// Below this, the determinant of a change of basis fits an `i128`.
const MOST_COEFFICIENT: f64 = (1u64 << 41) as f64;
/// The share of its length to which a row is trusted in one round.
const NOISE: f64 = 1.0 / (1u64 << 50) as f64;
/// Far more steps than a round takes, unless rounding makes it go in circles.
const MOST_STEPS: u32 = 400;

/// `Σ digits[i]·2^(BITS·i)`. Digits have either sign and at most `BITS − 1` bits, so the leading ones
/// give the size.
type Number = [i64; DIGITS];

/// Three entries, then the coefficients that give the row, each times the noise of its own row.
type Row = [f64; 6];

/// Shortens three rows of three entries by unimodular steps. Returns `false`, with `rows` as they were,
/// if they are too long, too unequal or dependent.
pub(crate) fn reduce(rows: &mut [Vec<Integer>]) -> bool {
    let mut numbers = [[[0; DIGITS]; 3]; 3];
    let mut length = 1;
    for (number, n) in numbers.iter_mut().flatten().zip(rows.iter().flatten()) {
        // The spare bits let an entry grow to the length of its row.
        length = length.max(n.significant_bits().saturating_add(4).div_ceil(BITS) as usize);
        if length > DIGITS {
            return false;
        }
        *number = split(n);
    }
    for _ in 0..8 * DIGITS {
        while length > 1 && numbers.iter().flatten().all(|x| x[length - 1] == 0) {
            length -= 1;
        }
        let entries =
            std::array::from_fn(|i| std::array::from_fn(|j| leading(&numbers[i][j][..length])));
        let Some((change, finished)) = steer(entries) else {
            return false;
        };
        length = (length + 1).min(DIGITS);
        if !apply(&change, &mut numbers, length) {
            return false;
        }
        if finished {
            for (number, n) in numbers.iter().flatten().zip(rows.iter_mut().flatten()) {
                join(&number[..length], n);
            }
            return true;
        }
    }
    false
}

/// The digit of `sum`, and what it carries to the next.
#[inline]
fn carry(sum: i128) -> (i64, i128) {
    let digit = (sum as i64) << (64 - BITS) >> (64 - BITS);
    (digit, sum.wrapping_sub(digit.into()) >> BITS)
}

/// The digits of `n`, which has at most `BITS·DIGITS − 2` bits.
fn split(n: &Integer) -> Number {
    let (mut number, mut rest) = ([0; DIGITS], 0i128);
    let mut limbs = n.as_limbs().iter();
    for (i, digit) in number.iter_mut().enumerate() {
        // A limb is two bits longer than a digit.
        let limb = limbs.next().map_or(0, |&limb| i128::from(limb) << (2 * i));
        (*digit, rest) = carry(if n.is_negative() {
            rest - limb
        } else {
            rest + limb
        });
    }
    number
}

fn join(digits: &[i64], n: &mut Integer) {
    let used = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
    let mut pairs = digits[..=used]
        .chunks(2)
        .rev()
        .map(|pair| i128::from(pair[0]) + pair.get(1).map_or(0, |&high| i128::from(high) << BITS));
    rug::Assign::assign(n, pairs.next().unwrap_or(0));
    for pair in pairs {
        *n <<= 2 * BITS;
        *n += pair;
    }
}

/// About the number, in units of its last digit.
#[inline]
fn leading(digits: &[i64]) -> f64 {
    const STEP: f64 = 1.0 / (1u64 << BITS) as f64;
    digits
        .iter()
        .fold(0.0, |sum, &digit| sum * STEP + digit as f64)
}

/// Multiplies exactly, unless a result has more than `length` digits.
fn apply(change: &[[i64; 3]; 3], numbers: &mut [[Number; 3]; 3], length: usize) -> bool {
    (0..3).all(|column| {
        let mut rests = [0i128; 3];
        for place in 0..length.min(DIGITS) {
            let old: [i64; 3] = std::array::from_fn(|i| numbers[i][column][place]);
            for ((new, rest), factors) in numbers.iter_mut().zip(&mut rests).zip(change) {
                let product = |i: usize| i128::from(old[i]).wrapping_mul(factors[i].into());
                let sum = (0..3).map(product).fold(*rest, i128::wrapping_add);
                (new[column][place], *rest) = carry(sum);
            }
        }
        rests == [0; 3]
    })
}

/// In pairs, which the compiler can do at once without changing the result.
#[inline(always)]
fn dot(a: &Row, b: &Row) -> f64 {
    let half = |i: usize| a[i] * b[i] + a[i + 2] * b[i + 2] + a[i + 4] * b[i + 4];
    half(0) + half(1)
}

#[inline(always)]
fn minus(a: &Row, factor: f64, b: &Row) -> Row {
    std::array::from_fn(|i| a[i] - factor * b[i])
}

/// The unimodular change that the leading bits suggest, and whether it is all that is needed.
fn steer(entries: [[f64; 3]; 3]) -> Option<([[i64; 3]; 3], bool)> {
    // Powers of two, so that the coefficients stay exact.
    let noise = entries.map(|[x, y, z]| {
        let size = x.abs() + y.abs() + z.abs();
        f64::from_bits(size.to_bits() >> 52 << 52) * NOISE
    });
    let mut rows: [Row; 3] = std::array::from_fn(|i| {
        let ([x, y, z], own) = (entries[i], |j: usize| if i == j { noise[i] } else { 0.0 });
        [x, y, z, own(0), own(1), own(2)]
    });
    shorten(&mut rows)?;
    let mut change = [[0; 3]; 3];
    for (factors, row) in change.iter_mut().zip(&rows) {
        for j in 0..3 {
            let factor = row[3 + j] / noise[j];
            factors[j] = (factor.abs() < MOST_COEFFICIENT).then_some(factor as i64)?;
        }
    }
    let square = |x: &[f64]| x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
    let is_sharp = |row: &Row| square(&row[..3]) > 1024.0 * square(&row[3..]);
    let [a, b, c] = change.map(|row| row.map(i128::from));
    let term = |i: usize, j: usize, k: usize| {
        let minor = b[j]
            .wrapping_mul(c[k])
            .wrapping_sub(b[k].wrapping_mul(c[j]));
        a[i].wrapping_mul(minor)
    };
    let determinant = term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1);
    (determinant.abs() == 1).then(|| (change, rows.iter().all(is_sharp)))
}

/// Reduces the longest row by the other two, again and again. They end in ascending order, nearly.
fn shorten(rows: &mut [Row; 3]) -> Option<()> {
    let [mut a, mut b, mut c] = *rows;
    let [mut aa, mut bb] = [dot(&a, &a), dot(&b, &b)];
    for _ in 0..MOST_STEPS {
        if bb < aa {
            (a, b, aa, bb) = (b, a, bb, aa);
        }
        let ab = dot(&a, &b);
        let mu = ab / aa;
        if mu.abs() > 0.51 {
            b = minus(&b, nearest(mu), &a);
            bb = dot(&b, &b);
            continue;
        }
        let ac = dot(&a, &c);
        let second = nearest((dot(&b, &c) - mu * ac) / (bb - mu * ab));
        let first = nearest(ac / aa - second * mu);
        c = minus(&minus(&c, second, &b), first, &a);
        let cc = dot(&c, &c);
        if cc >= 0.98 * bb {
            *rows = [a, b, c];
            return Some(());
        }
        (b, c, bb) = (c, b, cc);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::integer::Order;

    fn random(rng: &mut fastrand::Rng, bits: u32) -> Integer {
        let limbs: Vec<u64> = (0..8)
            .map(|_| [0, u64::MAX, rng.u64(..)][rng.usize(..9).min(2)])
            .collect();
        Integer::from_digits(&limbs, Order::Lsf).keep_signed_bits(bits)
    }

    #[test]
    fn digits_give_the_number_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bits in (1..=492).cycle().take(5000) {
            let (n, mut back) = (random(&mut rng, bits), Integer::new());
            join(&split(&n), &mut back);
            assert_eq!(back, n);
        }
    }

    #[test]
    fn the_lattice_is_kept_and_the_rows_are_nearly_orthogonal() {
        let (mut rng, mut reduced) = (fastrand::Rng::with_seed(2), 0);
        for _ in 0..1000 {
            let large = rng.u32(4..490);
            let small = rng.u32(large / 2..=large);
            let [rho, mu] = [large, small].map(|bits| random(&mut rng, bits));
            let [first, second] = [large, small].map(|bits| Integer::from(1) << bits);
            let given = [
                vec![1.into(), rho.clone(), mu.clone()],
                vec![0.into(), first.clone(), 0.into()],
                vec![0.into(), 0.into(), second.clone()],
            ];
            let mut rows = given.clone();
            if !reduce(&mut rows) {
                assert_eq!(rows, given);
                continue;
            }
            reduced += 1;
            for row in &rows {
                assert!((&row[1] - row[0].clone() * &rho).is_divisible(&first));
                assert!((&row[2] - row[0].clone() * &mu).is_divisible(&second));
            }
            let product =
                |i: usize, j: usize, k: usize| rows[0][i].clone() * &rows[1][j] * &rows[2][k];
            let term = |i: usize| {
                product(i, (i + 1) % 3, (i + 2) % 3) - product(i, (i + 2) % 3, (i + 1) % 3)
            };
            let volume = (0..3).map(term).sum::<Integer>().abs();
            assert_eq!(volume, first * second);
            let square =
                |row: &Vec<Integer>| row.iter().map(|x| x.clone().square()).sum::<Integer>();
            assert!(rows.iter().map(square).product::<Integer>() <= volume.square() * 4);
        }
        assert!(reduced > 600, "{reduced}");
    }
}
