//! Binary forms and polynomials over Z, as lists of coefficients with the highest power of x first.

use super::int::{Int, int};
use crate::clock;
use std::collections::BTreeSet;

pub type Point = [Int; 2];
/// Two vectors. The point with coordinates (u, v) is `u·first + v·second`.
pub type Basis = [Point; 2];

pub fn determinant([x1, y1]: &Point, [x2, y2]: &Point) -> Int {
    x1 * y2 - x2 * y1
}

/// The point with these coordinates.
pub fn combine([[x1, y1], [x2, y2]]: &Basis, [u, v]: &Point) -> Point {
    [u * x1 + v * x2, u * y1 + v * y2]
}

/// The coordinates of a point, if it lies in the lattice.
pub fn coordinates([first, second]: &Basis, point: &Point) -> Option<Point> {
    let index = determinant(first, second);
    let u = determinant(point, second).exact_div(&index)?;
    Some([u, determinant(first, point).exact_div(&index)?])
}

/// The value of a form.
pub fn value(form: &[Int], [x, y]: &Point) -> Int {
    let (mut sum, mut power) = (int(0), int(1));
    for a in form {
        sum = sum * x + a * &power;
        power = power * y;
    }
    sum
}

/// The value of a polynomial.
pub fn evaluate(f: &[Int], x: &Int) -> Int {
    f.iter().fold(int(0), |sum, a| sum * x + a)
}

pub fn multiply(f: &[Int], g: &[Int]) -> Vec<Int> {
    let mut product = vec![int(0); (f.len() + g.len()).saturating_sub(1)];
    for (i, a) in f.iter().enumerate() {
        for (j, b) in g.iter().enumerate() {
            product[i + j] = &product[i + j] + a * b;
        }
    }
    product
}

/// The form in the coordinates of a basis.
pub fn substitute(form: &[Int], [[x1, y1], [x2, y2]]: &Basis) -> Vec<Int> {
    let (x, y) = ([x1.clone(), x2.clone()], [y1.clone(), y2.clone()]);
    let (mut sum, mut power) = (form[..1].to_vec(), vec![int(1)]);
    for a in &form[1..] {
        power = multiply(&power, &y);
        let terms = multiply(&sum, &x).into_iter().zip(&power);
        sum = terms.map(|(s, p)| s + a * p).collect();
    }
    sum
}

pub fn content(form: &[Int]) -> Int {
    form.iter().fold(int(0), |gcd, a| gcd.gcd(a))
}

/// The form over a non-zero divisor of its content.
pub fn divide(form: &[Int], divisor: &Int) -> Vec<Int> {
    form.iter().map(|a| a / divisor).collect()
}

pub fn derivative(f: &[Int]) -> Vec<Int> {
    let powers = (1..f.len()).rev().map(Int::from);
    f.iter().zip(powers).map(|(a, power)| a * power).collect()
}

/// Without leading zeros.
pub fn trimmed(f: &[Int]) -> &[Int] {
    &f[f.iter().take_while(|a| **a == 0).count()..]
}

/// A form modulo a number up to [`MAX_MODULUS`](crate::limits::MAX_MODULUS).
pub struct Residues(Vec<u64>, u64);

impl Residues {
    pub fn new(form: &[Int], modulus: usize) -> Self {
        let residues = form.iter().map(|a| a.residue(modulus));
        Self(residues.collect(), modulus as u64)
    }

    pub fn value(&self, x: u64, y: u64) -> u64 {
        clock::spend(self.0.len() as u64);
        let (mut sum, mut power) = (0, 1);
        for a in &self.0 {
            sum = (sum * x + a * power) % self.1;
            power = power * y % self.1;
        }
        sum
    }
}

/// The integer roots of a non-zero polynomial.
///
/// Each derivative in turn, from the last, has its real roots in cells `[k, k + 1]`. Between the
/// cells the derivative before it is monotonic, so bisection finds the cell of its one root there.
pub fn integer_roots(f: &[Int]) -> BTreeSet<Int> {
    let f = trimmed(f);
    if let [slope, constant] = f {
        return (-constant).exact_div(slope).into_iter().collect();
    }
    let rootless = |p: &usize| {
        let residues = Residues::new(f, *p);
        (0..*p as u64).all(|x| residues.value(x, 1) != 0)
    };
    if f.len() < 2 || [7, 11, 13, 17, 19, 23, 29, 31, 37, 41].iter().any(rootless) {
        return BTreeSet::new();
    }
    // Every root is below 2·max |aᵢ/a₀|^(1/i), and so is every root of a derivative.
    let size = |i: usize| (f[i].bits() - f[0].bits() + 1).max(0) / i as i64 + 2;
    let bound = int(1).shift((1..f.len()).map(size).max().unwrap_or(0));
    let next = |g: &Vec<Int>| (g.len() > 2).then(|| derivative(g));
    let derivatives: Vec<_> = std::iter::successors(Some(f.to_vec()), next).collect();

    let mut ends = BTreeSet::from([-&bound, bound]);
    for g in derivatives.iter().rev() {
        let sign = |x: &Int| evaluate(g, x).sign();
        let signs: Vec<_> = ends.iter().map(|x| (x.clone(), sign(x))).collect();
        for pair in signs.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0) {
            let (mut low, mut high) = (pair[0].0.clone(), pair[1].0.clone());
            while &high - &low > 1 {
                let middle = (&low + &high).shift(-1);
                match sign(&middle) == pair[0].1 {
                    true => low = middle,
                    false => high = middle,
                }
            }
            ends.extend([low, high]);
        }
    }
    ends.retain(|x| evaluate(f, x) == 0);
    ends
}
