//! An order that is maximal at every prime that is cheap to find.
//!
//! No proof needs maximality. A larger order only has smaller elements.

use crate::local::{self, Growth};
use crate::multiplier::{Divisor, WORD_PRIMES, multipliers};
use crate::{Matrix, polygon, ring};
use arith::{Budget, Stopped, factor_partly};
use binform::Form;
use lattice::{hermite_form, multiply};
use rug::Integer;
use rug::ops::Pow;

/// Past this many bits in `n²` residues, a step of Round 2 would outlast a deadline.
const MOST_STEP_BITS: u64 = 1 << 21;

/// Newton polygons are drawn at a prime if this power of it divides the discriminant.
const DEEP: u32 = 6;

/// An order that contains the ring of the form.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    /// A lower triangular basis in terms of the ring's, times `denominator`.
    pub rows: Matrix,
    pub denominator: Integer,
    pub discriminant: Integer,
    /// Divisors of the discriminant that hold every prime at which a larger order may exist.
    doubtful: Vec<Integer>,
}

pub(crate) fn identity(size: usize) -> Matrix {
    (0..size)
        .map(|i| (0..size).map(|j| Integer::from(i == j)).collect())
        .collect()
}

impl Order {
    pub fn new(form: &Form, budget: &Budget) -> Result<Self, Stopped> {
        let discriminant = form.discriminant_within(budget)?;
        let (mut primes, unfactored) = likely_index_primes(form, &discriminant);
        let mut order = Self {
            rows: identity(form.degree() as usize),
            denominator: 1.into(),
            discriminant,
            doubtful: Vec::from_iter((unfactored > 1).then(|| unfactored.clone())),
        };
        let mut checked = order.clone();
        let is_deep = |p: &&Integer| {
            p.significant_bits() <= u32::BITS
                && order.discriminant.is_divisible(&Integer::from(p.pow(DEEP)))
        };
        let integers = |p| polygon::integers(form, p, budget);
        let mut polygons: Vec<_> = primes
            .iter()
            .filter(is_deep)
            .map(integers)
            .collect::<Result<_, _>>()?;
        polygons.retain(|(elements, _)| !elements.is_empty());
        order.enlarge(&polygons);
        let mut is_guess = !polygons.is_empty();
        // An order is adopted only once its table has shown it to be a ring, so that
        // its elements are integers whatever Round 2 was given as a prime.
        while !primes.is_empty() || order.discriminant != checked.discriminant {
            let Some(table) = order.table(form, budget)? else {
                if !std::mem::take(&mut is_guess) {
                    break;
                }
                order.clone_from(&checked);
                continue;
            };
            is_guess = false;
            checked.clone_from(&order);
            let mut found = Vec::new();
            for p in std::mem::take(&mut primes) {
                budget.check()?;
                let most = order.discriminant.clone().remove_factor(&p).1 / 2;
                let growth = match p.to_u32() {
                    _ if most == 0 => continue,
                    Some(p @ ..WORD_PRIMES) if table.len() <= 128 => local::grow(&table, p, most),
                    _ => Growth {
                        elements: multipliers(&table, &p).unwrap_or_default(),
                        divisor: p.clone(),
                        is_final: false,
                    },
                };
                if !growth.elements.is_empty() {
                    found.push((growth.elements, growth.divisor));
                    primes.extend((!growth.is_final).then_some(p));
                }
            }
            order.enlarge(&found);
        }
        if unfactored.is_perfect_power() {
            checked.improve(form, 0, budget)?;
        }
        Ok(checked)
    }

    /// Spends about `work` nanoseconds on factoring each doubtful divisor, and runs Round 2 at its
    /// pieces as if they were prime. So a large index need not be factored, only set apart.
    pub fn improve(&mut self, form: &Form, work: u64, budget: &Budget) -> Result<(), Stopped> {
        let (mut pending, mut left) = (Vec::new(), Vec::new());
        for divisor in &self.doubtful {
            pending.extend(arith::pieces(divisor, work, budget)?);
        }
        while let Some(modulus) = pending.pop() {
            let bits = u64::from(modulus.significant_bits()) * u64::from(form.degree()).pow(2);
            let common = modulus.clone().gcd(&self.discriminant);
            let step = if common != modulus {
                pending.extend(arith::pieces(&common, 0, budget)?);
                continue;
            } else if bits <= MOST_STEP_BITS {
                let table = self.table(form, budget)?;
                multipliers(&table.expect("an order is a ring"), &modulus)
            } else {
                Ok(Matrix::new())
            };
            match step {
                Err(Divisor(divisor)) => {
                    let other = modulus.div_exact(&divisor);
                    pending.extend(arith::pieces(&divisor, 0, budget)?);
                    pending.extend(arith::pieces(&other, 0, budget)?);
                }
                Ok(elements) if self.adopt(form, &elements, &modulus, budget)? => {
                    pending.push(modulus);
                }
                Ok(_) if left.contains(&modulus) => {}
                Ok(_) => left.push(modulus),
            }
        }
        self.doubtful = left;
        Ok(())
    }

    /// Adds the `elements` over `modulus`, if there are any and they give a ring.
    fn adopt(
        &mut self,
        form: &Form,
        elements: &Matrix,
        modulus: &Integer,
        budget: &Budget,
    ) -> Result<bool, Stopped> {
        let mut larger = self.clone();
        if !elements.is_empty() {
            larger.enlarge(&[(elements.clone(), modulus.clone())]);
            if larger.table(form, budget)?.is_some() {
                *self = larger;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The products of basis elements `i ≥ j`, or `None` if one lies outside.
    fn table(&self, form: &Form, budget: &Budget) -> Result<Option<Vec<Matrix>>, Stopped> {
        let mut table = Vec::with_capacity(self.rows.len());
        for (i, row) in self.rows.iter().enumerate() {
            budget.check()?;
            let Some(products) = self.products(form, row, &self.denominator, i + 1) else {
                return Ok(None);
            };
            table.push(products);
        }
        Ok(Some(table))
    }

    /// The coordinates of `z / divisor` times each of the first `count` basis elements.
    fn products(
        &self,
        form: &Form,
        z: &[Integer],
        divisor: &Integer,
        count: usize,
    ) -> Option<Matrix> {
        let mut products = ring::multiplication_matrix(form, z);
        // Without a denominator, the order is the ring of the form on its own basis.
        if self.denominator == 1 && *divisor == 1 {
            products.truncate(count);
            return Some(products);
        }
        products = multiply(&self.rows[..count], &products);
        let divide = |x: &mut Integer, d: &Integer| {
            (*d == 1 || x.is_divisible(d)).then(|| x.div_exact_mut(d))
        };
        for product in &mut products {
            product.iter_mut().try_for_each(|x| divide(x, divisor))?;
            for (k, row) in self.rows.iter().enumerate().rev() {
                let (lower, own) = product.split_at_mut(k);
                divide(&mut own[0], &row[k])?;
                lower
                    .iter_mut()
                    .zip(row)
                    .for_each(|(x, y)| *x -= &own[0] * y);
            }
        }
        Some(products)
    }

    /// The matrix of multiplication by `a₀θ = H₁ − a₁`.
    pub fn root_action(&self, form: &Form) -> Matrix {
        let mut z = vec![Integer::new(); self.rows.len()];
        (z[0], z[1]) = (-form[1].clone(), 1.into());
        self.products(form, &z, &1.into(), z.len())
            .expect("an order is a module over its subring")
    }

    /// Adds each list of elements over its divisor. The divisors are coprime.
    fn enlarge(&mut self, found: &[(Matrix, Integer)]) {
        if found.is_empty() {
            return;
        }
        let scale: Integer = found.iter().map(|(_, p)| p).product();
        let mut generators = Matrix::new();
        for (elements, p) in found {
            let cofactor = Integer::from(&scale / p);
            let mut new = multiply(elements, &self.rows);
            new.iter_mut().flatten().for_each(|x| *x *= &cofactor);
            generators.append(&mut new);
        }
        self.rows.iter_mut().flatten().for_each(|x| *x *= &scale);
        let volume = |rows: &Matrix| rows.iter().enumerate().map(|(i, row)| &row[i]).product();
        let before: Integer = volume(&self.rows);
        generators.append(&mut self.rows);
        self.denominator *= scale;
        let size = generators[0].len();
        self.rows = hermite_form(generators, size, &self.denominator);
        self.discriminant /= before.div_exact(&volume(&self.rows)).square();
        let common = self
            .rows
            .iter()
            .flatten()
            .fold(self.denominator.clone(), |gcd, x| gcd.gcd(x));
        self.rows
            .iter_mut()
            .flatten()
            .for_each(|x| x.div_exact_mut(&common));
        self.denominator.div_exact_mut(&common);
    }
}

/// `n`, or only its small primes if it is so long that even a primality test would outlast a deadline.
fn tractable(n: Integer) -> Integer {
    if n.significant_bits() > 4000 {
        n.gcd(&Integer::primorial(10_000).into())
    } else {
        n
    }
}

/// A number of modest size, divisible by each small prime modulo which the form is a constant
/// times a power of a linear form. `form` is its [coefficients](Form::coefficients).
pub fn hessian_content(form: &[Integer]) -> Integer {
    let n = form.len() - 1;
    let minor = |k: usize| {
        let outer = Integer::from(&form[k - 1] * &form[k + 1]) * ((k + 1) * (n - k + 1));
        outer - form[k].clone().square() * (k * (n - k))
    };
    tractable((1..n).fold(Integer::new(), |gcd, k| gcd.gcd(&minor(k))))
}

/// Probable primes whose squares divide the discriminant, as far as a little effort finds them,
/// and the part of it that is not factored.
fn likely_index_primes(form: &Form, discriminant: &Integer) -> (Vec<Integer>, Integer) {
    let (mut primes, rest) = factor_partly(&tractable(discriminant.clone()), 0);
    if rest != 1 {
        // Where the form is a power of a linear form, the index is large.
        let degenerate = hessian_content(form.coefficients()).gcd(&rest);
        let effort = |x: &Integer| {
            if x.significant_bits() < 60 {
                0
            } else {
                (1 << (x.significant_bits() / 8).min(16))
                    / u64::from(1 + x.significant_bits() / 256)
            }
        };
        for part in [degenerate, rest] {
            let part = primes
                .iter()
                .fold(part, |part, (p, _)| part.remove_factor(p).0);
            primes.extend(factor_partly(&part, effort(&part)).0);
        }
    }
    let strip = |rest: Integer, (p, _): &(Integer, u32)| rest.remove_factor(p).0;
    let unfactored = primes.iter().fold(discriminant.clone().abs(), strip);
    let repeated = |p: &Integer| discriminant.is_divisible(&p.clone().square());
    let primes = primes.into_iter().map(|(p, _)| p).filter(repeated);
    (primes.collect(), unfactored)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reaches_the_field_discriminants_that_pari_gives() {
        let cases: &[(&[i64], i128)] = &[
            (&[1, -1, -2, -8], -503),
            (&[1, 0, 0, -10], -300),
            (&[1, 0, -10, 0, 1], 2304),
            (&[8, 0, 0, -81], -243),
            (&[1, 0, 0, -2 * 100_003i64.pow(3)], -108),
            (&[1, 0, 0, 0, 0, -2 * 6i64.pow(10)], 50000),
            // Roots that crowd at small primes, around rational and irrational points.
            (&[1, 4, -12, -8, 4], 13824),
            (
                &[3, 14, -441, -490, 5145, 2058, -7203, -686],
                25552254027325435081,
            ),
            (&[1, 8, -12, -16, 4], 27648),
            (
                &[1, 28, -147, -980, 1715, 4116, -2401, -1372],
                41816474606211361,
            ),
            (&[3, 8, -36, -16, 12], 1362944),
            (&[30271, -9248, 879, -263, 1], -322560895),
            (&[-103199, -16938, 22543, -5644, 687, -42, 1], -9274382848),
            (&[56251, -46904, 56, -29, 1], -565764582435),
            (&[53947, 381261, 139983, -45218, 1473, -6, 1], -2959560139),
            (&[1, 122, -4571, 57682, -315373, 636292], -202746983266368),
            (&[1, -33, 235, -563], -652),
            (&[1, -135, 540, -705, 156830, -266157], -48454497699671875),
            (&[1, 0, -1, -4, -3, 574], 112645488),
            (&[1, -2, -5, -10, -7, 331772], 38200792302288),
        ];
        for &(form, discriminant) in cases {
            let form = Form::from_coefficients(form.iter().copied());
            assert_eq!(
                Order::new(&form, &Budget::default()).unwrap().discriminant,
                discriminant
            );
        }
    }
}
