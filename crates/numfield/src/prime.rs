//! The unramified prime ideals of degree one.
//!
//! Each is an embedding of the field into `Q_p`, that is, a root of the form in
//! `P¹(Q_p)`. So they are found, and valuations are exact, also when `p` divides the
//! leading coefficient or the index of the order.

use crate::basis::Basis;
use crate::ring;
use arith::word::{mul_mod, residue};
use binform::Form;
use padic::{Restriction, Root};
use rug::Integer;
use rug::ops::Pow;

/// A prime ideal whose completion is `Q_p`, given by the image there of the root `θ`.
#[derive(Clone, Debug)]
pub struct PrimeIdeal {
    p: u32,
    root: Root,
    /// The images of the basis modulo `modulus`, a power of `p`, times a common unit.
    residues: Vec<i64>,
    modulus: i64,
}

impl PrimeIdeal {
    /// All of them above the prime `p < 2^31`.
    pub(crate) fn above(p: u32, basis: &Basis) -> Vec<Self> {
        let (form, big) = (&basis.form, Integer::from(p));
        let mut branches = vec![Restriction::affine(form)];
        branches.extend(Restriction::at_infinity(form, &big));
        let mut primes = Vec::new();
        // The form is squarefree, so magnifying splits or empties every cluster in the end.
        while let Some(on) = branches.pop() {
            for start in on.local.roots_mod(&big) {
                let Some(root) = Root::new(&on, &start, &big) else {
                    branches.push(on.narrow(&start, &big));
                    continue;
                };
                let mut prime = Self {
                    p,
                    root,
                    residues: Vec::new(),
                    modulus: 0,
                };
                let digits = (1u32 << 16).ilog(p).max(2);
                prime.residues = prime.short_images(basis, digits).unwrap_or_else(|| {
                    let images = prime.images(basis, digits);
                    images.iter().map(Integer::to_i64_wrapping).collect()
                });
                prime.modulus = i64::from(p).pow(digits);
                primes.push(prime);
            }
        }
        primes
    }

    /// The rational prime below.
    pub fn characteristic(&self) -> u32 {
        self.p
    }

    /// Integers `[x, y]`, one of them 1, from which Hensel's lemma leads to the
    /// root: with `g` the form as a polynomial in the other, `v(g) > 2·v(g′)`.
    pub fn point(&self, form: &[Integer]) -> [Integer; 2] {
        let form = Form::from_coefficients(form);
        let g = if self.root.is_inverted() {
            form.to_poly_in_y()
        } else {
            form.to_poly()
        };
        let valuation = |x: Integer| {
            if x.is_zero() {
                u32::MAX / 2
            } else {
                x.remove_factor(&self.p.into()).1
            }
        };
        let good = |t: &Integer| valuation(g.eval(t)) > 2 * valuation(g.derivative().eval(t));
        let mut roots = (0..).map(|k| self.root.residue(self.root.depth() + (1 << k)));
        let t = roots.find(good).expect("the search is endless");
        if self.root.is_inverted() {
            [1.into(), t]
        } else {
            [t, 1.into()]
        }
    }

    /// The images of the basis modulo `p^digits`, times a common unit.
    fn images(&self, basis: &Basis, digits: u32) -> Vec<Integer> {
        let p = Integer::from(self.p);
        let lost = basis.denominator.clone().remove_factor(&p).1;
        let (divisor, modulus) = (p.clone().pow(lost), p.pow(digits + lost));
        let values = ring::modular_values(
            &basis.form,
            &self.root.residue(digits + lost),
            self.root.is_inverted(),
            &modulus,
        );
        let image = |row: &Vec<Integer>| dot(row, &values).modulo(&modulus).div_exact(&divisor);
        basis.rows.iter().map(image).collect()
    }

    /// [`Self::images`], if words can hold the digits that the denominator takes away too.
    fn short_images(&self, basis: &Basis, digits: u32) -> Option<Vec<i64>> {
        let p = u64::from(self.p);
        let mut divisor = 1u64;
        while residue(&basis.denominator, divisor.checked_mul(p)?) == 0 {
            divisor *= p;
        }
        let modulus = divisor
            .checked_mul(p.checked_pow(digits)?)
            .filter(|&m| m < 1 << 62)?;
        let root = self.root.residue(digits + divisor.ilog(p));
        let root = residue(&root, modulus);
        let values = ring::word_values(&basis.form, root, self.root.is_inverted(), modulus);
        let image = |row: &Vec<Integer>| {
            let terms = row.iter().zip(&values);
            let terms = terms.map(|(x, &y)| mul_mod(residue(x, modulus), y, modulus));
            (terms.fold(0, |sum, term| (sum + term) % modulus) / divisor) as i64
        };
        Some(basis.rows.iter().map(image).collect())
    }

    /// The images of the basis modulo `p`, times a common unit.
    pub(crate) fn residues(&self) -> impl Iterator<Item = i64> {
        self.residues.iter().map(|x| x % i64::from(self.p))
    }

    /// The least of `cap` and the valuation of `element`.
    pub(crate) fn valuation(&self, basis: &Basis, element: &[Integer], cap: u32) -> u32 {
        let (p, modulus) = (u64::from(self.p), self.modulus as u64);
        // A product has at most 93 bits, so the sum cannot overflow.
        let term = |(x, &image): (&Integer, &i64)| match x.to_i32() {
            Some(x) => i128::from(x) * i128::from(image),
            None => mul_mod(residue(x, modulus), image as u64, modulus).into(),
        };
        let sum: i128 = element.iter().zip(&self.residues).map(term).sum();
        let image = (sum.unsigned_abs() % u128::from(modulus)) as u64;
        if image != 0 {
            let quotients = std::iter::successors(Some(image), |x| (x % p == 0).then_some(x / p));
            return cap.min(quotients.count() as u32 - 1);
        }
        let mut digits = modulus.ilog(p);
        while digits < cap {
            digits = cap.min(2 * digits);
            let image = dot(element, &self.images(basis, digits));
            if !image.is_zero()
                && let (_, valuation) = image.remove_factor(&p.into())
                && valuation < digits
            {
                return valuation;
            }
        }
        cap
    }
}

fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}
