//! Section 4: independent units, and the bound on their index.

use super::field::Field;
use crate::format::thue::Generator;
use crate::math::complex::Complex;
use crate::math::int::{Int, int};
use crate::math::poly::Basis;
use crate::math::real::{Real, largest, pi};
use crate::rejection::{Result, Step};
use std::cell::OnceCell;
use std::ops::Range;

/// The numbers Lⱼ(α) for each place j. If angles are needed, the argument at each complex place
/// follows, in half turns and modulo 1.
pub type Logs = Vec<Real>;

/// Whether [`Logs`] hold arguments.
#[derive(Clone, Copy)]
pub enum Angles {
    Needed,
    Unused,
}

/// r independent units, where r + 1 is the number of places.
///
/// The units of a product of s fields have rank r + 1 − s. So these prove W irreducible.
pub struct Units<'a> {
    pub field: Field<'a>,
    /// The places whose arguments are kept.
    complex: Range<usize>,
    pi: Real,
    /// The logarithms of each relation, once they have been needed.
    relations: Vec<OnceCell<Logs>>,
    /// The logarithms of each unit.
    pub logs: Vec<Logs>,
    /// The matrix C.
    inverse: Vec<Vec<Real>>,
    /// ‖C‖.
    pub norm: Real,
    /// The regulator of these units.
    pub regulator: Real,
}

impl<'a> Units<'a> {
    pub fn check(field: Field<'a>, angles: Angles) -> Result<Self> {
        let (witness, minimal) = (field.witness, &field.minimal);
        let (given, r) = (witness.units.len(), minimal.roots.places().len() - 1);
        ensure!(given == r, "{given} units are given for the rank {r}");
        let (complex, precision) = match angles {
            Angles::Needed => (minimal.roots.real..r + 1, minimal.precision),
            Angles::Unused => (0..0, 0),
        };
        let mut units = Self {
            relations: vec![OnceCell::new(); field.relations.len()],
            field,
            complex,
            pi: pi(precision)?,
            logs: Vec::new(),
            inverse: Vec::new(),
            norm: Real::default(),
            regulator: Real::default(),
        };
        for (l, exponents) in witness.units.iter().enumerate() {
            units
                .field
                .cancels(&Vec::new(), &int(0), exponents)
                .step(|| format!("unit {l}"))?;
            units.logs.push(units.product(exponents)?);
        }

        let row = |j: usize| units.logs.iter().map(|unit| unit[j].clone()).collect();
        let (inverse, determinant) =
            invert((0..r).map(row).collect()).step(|| "the independence of the units")?;
        units.regulator = (0..r).fold(determinant.abs(), |product, j| {
            product * units.field.minimal.roots.weight(j)
        });
        units.norm = largest(inverse.iter().map(|row| row.iter().map(Real::abs).sum()));
        units.inverse = inverse;
        Ok(units)
    }

    pub fn rank(&self) -> usize {
        self.field.minimal.roots.places().len() - 1
    }

    /// The argument modulo π, in half turns.
    pub fn half_turns(&self, z: &Complex) -> Result<Real> {
        z.arg_modulo_pi()?.over(&self.pi)
    }

    /// The logarithms of the number with these images.
    pub fn logs_of(&self, images: &[Complex]) -> Result<Logs> {
        let turns = self.complex.clone().map(|j| self.half_turns(&images[j]));
        images.iter().map(Complex::ln_abs).chain(turns).collect()
    }

    /// The logarithms of a product of powers of the first relations.
    fn product(&self, exponents: &[Int]) -> Result<Logs> {
        let mut sum = vec![Real::default(); self.rank() + 1 + self.complex.len()];
        for (i, exponent) in exponents.iter().enumerate().filter(|(_, e)| **e != 0) {
            let logs = match self.relations[i].get() {
                Some(logs) => logs,
                None => {
                    let logs = self.logs_of(&self.field.relations[i])?;
                    self.relations[i].get_or_init(|| logs)
                }
            };
            let exponent = Real::from(exponent);
            for (sum, log) in sum.iter_mut().zip(logs) {
                *sum = &*sum + &exponent * log;
            }
        }
        Ok(sum)
    }

    /// The logarithms of β, once it is shown to generate 𝔞ᵏ. The form has the content t on the basis.
    pub fn generator(&self, basis: &Basis, t: &Int, generator: &Generator) -> Result<Logs> {
        let start = self.field.generator(basis, t, generator);
        let start = self.logs_of(&start.step(|| "the generator")?)?;
        let k = Real::from(&generator.power);
        let terms = start.into_iter().zip(self.product(&generator.exponents)?);
        Ok(terms.map(|(start, rest)| &k * start + rest).collect())
    }

    /// Entry l of C·vector.
    pub fn solve(&self, l: usize, vector: &[Real]) -> Real {
        self.inverse[l].iter().zip(vector).map(|(c, x)| c * x).sum()
    }
}

/// The inverse, and the determinant up to sign, by Gauss–Jordan elimination. No pivot may hold 0.
fn invert(mut rows: Vec<Vec<Real>>) -> Result<(Vec<Vec<Real>>, Real)> {
    let r = rows.len();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..r).map(|j| Real::from(i64::from(i == j))));
    }
    let mut determinant = Real::from(1);
    for i in 0..r {
        let best = (i..r).max_by_key(|&j| rows[j][i].log2_below().ok());
        rows.swap(i, best.unwrap_or(i));
        let pivot = rows[i][i].clone();
        let scaled = rows[i]
            .iter()
            .map(|x| x.over(&pivot))
            .collect::<Result<Vec<_>>>()?;
        for row in &mut rows {
            let factor = row[i].clone();
            row.iter_mut()
                .zip(&scaled)
                .for_each(|(x, s)| *x = &*x - &factor * s);
        }
        rows[i] = scaled;
        determinant = determinant * pivot;
    }
    Ok((
        rows.into_iter().map(|row| row[r..].to_vec()).collect(),
        determinant,
    ))
}
