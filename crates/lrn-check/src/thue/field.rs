//! Section 4: integers of Q(θ), and the ideals that they generate.
//!
//! Nothing here needs W to be irreducible, or the order to be maximal or even a ring. An element is
//! known by its images in C and in Q_p, so none is ever multiplied by another.

use super::ideals::{self, Ideal};
use crate::format::Word;
use crate::format::thue::{self, Approximations, Generator, Valuations};
use crate::limits::MAX_PRECISION;
use crate::math::complex::Complex;
use crate::math::int::{Int, int};
use crate::math::matrix::dot;
use crate::math::poly::{Basis, Point};
use crate::math::prime::Primes;
use crate::math::real::{Real, Row};
use crate::math::roots::Roots;
use crate::rejection::{Fault, Result, Step, limit};

/// The form whose root θ generates a field.
#[derive(Clone)]
pub struct Minimal<'a> {
    pub form: &'a [Int],
    pub near: &'a Approximations,
    pub roots: Roots,
    pub precision: i64,
}

impl Minimal<'_> {
    pub fn degree(&self) -> usize {
        self.form.len() - 1
    }
}

/// Relations that have been checked.
pub struct Field<'a> {
    pub minimal: Minimal<'a>,
    pub witness: &'a thue::Field,
    ideals: Vec<Ideal<'a>>,
    /// For each place, the images of the order's basis.
    embedded: Vec<Images>,
    /// For each relation, its image at each place.
    pub relations: Vec<Vec<Complex>>,
}

impl<'a> Field<'a> {
    pub fn check(minimal: Minimal<'a>, witness: &'a thue::Field, primes: &Primes) -> Result<Self> {
        let n = minimal.degree();
        let square = witness.order.len() == n && witness.order.iter().all(|row| row.len() == n);
        ensure!(
            square && witness.denominator > 0,
            "the order has the wrong shape"
        );
        let embedded = integers(&minimal, witness).step(|| "the order")?;
        let ideals = ideals::check(minimal.form, &witness.ideals, primes)?;
        let mut field = Self {
            minimal,
            witness,
            ideals,
            embedded,
            relations: Vec::new(),
        };

        let mut deepest = vec![0; field.ideals.len()];
        for (i, relation) in witness.relations.iter().enumerate() {
            let name = || format!("relation {i}");
            let images = field.embed(&relation.element).step(name)?;
            field
                .has_norm(&images, &int(1), &relation.valuations)
                .step(name)?;
            for (Word(j), Word(e)) in &relation.valuations {
                deepest[*j] = deepest[*j].max(*e);
            }
            field.relations.push(images);
        }
        let reduce = |(ideal, digits)| field.basis_modulo(ideal, digits);
        let residues = field
            .ideals
            .iter()
            .zip(deepest)
            .map(reduce)
            .collect::<Result<Vec<_>>>()?;
        for (i, relation) in witness.relations.iter().enumerate() {
            for (Word(j), Word(e)) in &relation.valuations {
                let divides = field.ideals[*j]
                    .p
                    .pow(*e)
                    .divides(&dot(&relation.element, &residues[*j]));
                ensure!(
                    divides,
                    "relation {i}: its valuation at prime ideal {j} is below {e}"
                );
            }
        }
        Ok(field)
    }

    /// The images of an element at each place.
    fn embed(&self, element: &[Int]) -> Result<Vec<Complex>> {
        ensure!(
            element.len() == self.minimal.degree(),
            "an element has the wrong length"
        );
        Ok(self
            .embedded
            .iter()
            .map(|basis| basis.combination(element))
            .collect())
    }

    /// The images of the order's basis in Z_p, up to a common unit and modulo p^digits.
    fn basis_modulo(&self, ideal: &Ideal, digits: usize) -> Result<Vec<Int>> {
        let lost = self.witness.denominator.valuation(&ideal.p);
        let (images, scale) = (ideal.images(digits + lost)?, ideal.p.pow(lost));
        Ok(self
            .witness
            .order
            .iter()
            .map(|row| dot(row, &images) / &scale)
            .collect())
    }

    /// Checks that an integer has the norm `±known·∏ pᵉ`. If it lies in an ideal of norm `known`
    /// times these prime powers, it therefore generates that product.
    fn has_norm(&self, images: &[Complex], known: &Int, valuations: &Valuations) -> Result<()> {
        let norm = |round: fn(&Complex) -> Complex| {
            let local = |(j, z): (usize, Complex)| match j < self.minimal.roots.real {
                true => z.re,
                false => z.norm(),
            };
            let factors = images.iter().map(round).enumerate().map(local);
            factors.fold(Real::from(1), |a, b| a * b).integer()
        };
        let norm = norm(Complex::coarse).or_else(|_| norm(Complex::clone))?;
        let mut rest = norm.abs().exact_div(known);
        ensure!(
            valuations.is_sorted_by(|a, b| a.0 < b.0),
            "the prime ideals do not ascend"
        );
        for (Word(j), Word(e)) in valuations {
            let Some(ideal) = self.ideals.get(*j) else {
                reject!("there is no prime ideal {j}")
            };
            let power = ideal.p.limited_pow(*e)?;
            rest = rest.and_then(|rest| rest.exact_div(&power));
        }
        ensure!(
            rest == Some(int(1)),
            "the valuations do not account for the norm"
        );
        Ok(())
    }

    /// Checks that all valuations cancel in `start^power·∏ relationᵢ^exponentᵢ`.
    pub fn cancels(&self, start: &Valuations, power: &Int, exponents: &[Int]) -> Result<()> {
        ensure!(
            exponents.len() <= self.relations.len(),
            "there are more exponents than relations"
        );
        let relations = self
            .witness
            .relations
            .iter()
            .map(|relation| &relation.valuations);
        let mut total = vec![int(0); self.ideals.len()];
        for (valuations, exponent) in relations.zip(exponents).chain([(start, power)]) {
            for (Word(j), e) in valuations {
                total[*j] = &total[*j] + exponent * e.signed();
            }
        }
        ensure!(
            total.iter().all(|v| *v == 0),
            "the valuations do not cancel"
        );
        Ok(())
    }

    /// Checks that β generates 𝔞ᵏ, where W has the content `t` on the basis, and returns the
    /// images of α₀. By its definition α₀ lies in 𝔞 = (ω₁, ω₂), whose norm is |a₀|ⁿ⁻¹·t.
    pub fn generator(&self, basis: &Basis, t: &Int, generator: &Generator) -> Result<Vec<Complex>> {
        let Generator {
            cofactors,
            valuations,
            power,
            exponents,
        } = generator;
        let w = self.minimal.form;
        let (first, second) = (self.embed(&cofactors[0])?, self.embed(&cofactors[1])?);
        let at_place = |(j, theta): (usize, &Complex)| {
            let omega = |[x, y]: &Point| (Complex::from(x) - theta.times(y)).times(&w[0]);
            omega(&basis[0]) * &first[j] + omega(&basis[1]) * &second[j]
        };
        let images: Vec<_> = self
            .minimal
            .roots
            .places()
            .iter()
            .enumerate()
            .map(at_place)
            .collect();
        let norm = w[0].abs().pow(w.len() - 2) * t;
        self.has_norm(&images, &norm, valuations)?;

        for (Word(j), Word(e)) in valuations {
            let (ideal, p) = (&self.ideals[*j], &self.ideals[*j].p);
            let digits = e + norm.valuation(p) + 1;
            let a0_theta = &ideal.images(digits)?[1] - &w[1];
            let omegas = basis.clone().map(|[x, y]| x * &w[0] - y * &a0_theta);
            // The valuation of 𝔞 is at most that of its norm, so these digits show it.
            let in_ideal = omegas[0].gcd(&omegas[1]).gcd(&p.pow(digits));
            let residues = self.basis_modulo(ideal, digits)?;
            let alpha = dot(
                &omegas,
                &[dot(&cofactors[0], &residues), dot(&cofactors[1], &residues)],
            );
            ensure!(
                (in_ideal * p.pow(*e)).divides(&alpha),
                "its valuation at prime ideal {j} is too low"
            );
        }
        ensure!(*power > 0, "the power is not positive");
        self.cancels(valuations, power, exponents)?;
        Ok(images)
    }
}

/// Checks that the order's basis consists of algebraic integers, and returns its images at each place.
fn integers(minimal: &Minimal, witness: &thue::Field) -> Result<Vec<Images>> {
    let (w, n, d) = (minimal.form, minimal.degree(), &witness.denominator);
    let extra = n as i64 * (d.bits() - 1);
    limit(extra, MAX_PRECISION, "the precision")?;
    let rows = |roots: &Roots| -> Vec<_> {
        let at_place = |theta| rows_at(theta, w, &witness.order);
        roots.places().iter().map(at_place).collect()
    };
    let (images, real) = (rows(&minimal.roots), minimal.roots.real);
    match are_integers(witness, &images, real) {
        Err(rejection) if rejection.fault() == Fault::Precision => {
            let finer = Roots::certify(w, minimal.near.into(), minimal.precision + extra)?;
            are_integers(witness, &rows(&finer), real)?;
        }
        decided => decided?,
    }
    // The divisor carries the precision, for the exact element 1.
    let inverse = Real::from(1).over(&Real::from(d).centre(minimal.precision + 64))?;
    let scaled = |rows: &Vec<Complex>| {
        Images::new(&rows.iter().map(|z| z.scaled(&inverse)).collect::<Vec<_>>())
    };
    Ok(images.iter().map(scaled).collect())
}

/// The images at a root θ of some combinations of 1, H₁, …, Hₙ₋₁.
fn rows_at(theta: &Complex, w: &[Int], rows: &[Vec<Int>]) -> Vec<Complex> {
    let (mut h, mut images) = (Complex::from(&w[0]), vec![Complex::from(&int(1))]);
    for a in &w[1..w.len() - 1] {
        h = (h * theta).plus(a);
        images.push(h.clone());
    }
    let images = Images::new(&images);
    rows.iter().map(|row| images.combination(row)).collect()
}

/// Checks each row of the order, given its images at each place, of which the first are real.
///
/// Each Hₖ is an integer. So a row has a characteristic polynomial Σ cₖ·Xⁿ⁻ᵏ over Z, which the
/// balls determine, and the row over d is an integer exactly when dᵏ divides each cₖ.
fn are_integers(witness: &thue::Field, images: &[Vec<Complex>], real: usize) -> Result<()> {
    let d = &witness.denominator;
    for (i, row) in witness.order.iter().enumerate() {
        if row.iter().all(|c| d.divides(c)) {
            continue;
        }
        // The product of the X + z has the same coefficients, up to sign.
        let mut product = vec![Real::from(1)];
        for (j, z) in images.iter().map(|rows| &rows[i]).enumerate() {
            let lower = match j < real {
                true => vec![z.re.clone()],
                false => vec![z.re.shift(1), z.norm()],
            };
            let degree = product.len() - 1;
            product.resize(product.len() + lower.len(), Real::default());
            for k in (0..=degree).rev() {
                for (l, a) in lower.iter().enumerate() {
                    product[k + l + 1] = &product[k + l + 1] + &product[k] * a;
                }
            }
        }
        for (k, coefficient) in product.iter().enumerate() {
            ensure!(
                d.pow(k).divides(&coefficient.integer()?),
                "element {i} is not an algebraic integer"
            );
        }
    }
    Ok(())
}

/// The real and imaginary parts of some numbers at one place.
struct Images([Row; 2]);

impl Images {
    fn new(numbers: &[Complex]) -> Self {
        let re = Row::new(numbers.iter().map(|z| &z.re));
        Self([re, Row::new(numbers.iter().map(|z| &z.im))])
    }

    fn combination(&self, coefficients: &[Int]) -> Complex {
        let [re, im] = self.0.each_ref().map(|row| row.combination(coefficients));
        Complex::new(re, im)
    }
}
