//! Sections 5 to 7: Matveev's bound and its reduction, on one sublattice.

use super::distances::Distances;
use super::field::{Field, Minimal};
use super::shape::Shape;
use super::units::{Angles, Logs, Units};
use crate::format::thue::{self, Baker, RootBound};
use crate::math::int::{Int, int};
use crate::math::poly::{self, Basis};
use crate::math::prime::Primes;
use crate::math::real::{Real, largest};
use crate::math::roots::Roots;
use crate::rejection::{Result, Step};

/// The units of the field of W.
pub fn units<'a>(shape: &'a Shape, witness: &'a thue::Field, primes: &Primes) -> Result<Units<'a>> {
    let applies = shape.factors.len() == 1 && shape.degree() >= 3 && shape.roots.real > 0;
    ensure!(
        applies,
        "Baker's method needs one factor, of degree 3 or more, with a real root"
    );
    let minimal = Minimal {
        form: &shape.working,
        near: shape.near,
        roots: shape.roots.clone(),
        precision: shape.precision,
    };
    let angles = match shape.roots.places().len() {
        2 => Angles::Needed,
        _ => Angles::Unused,
    };
    Units::check(Field::check(minimal, witness, primes)?, angles)
}

/// Matveev's K, for the principal logarithms of numbers with these heights in a field of this degree.
pub fn matveev_constant(degree: i64, heights: &[Real]) -> Result<Real> {
    let terms = heights.len();
    let factor = int(30).pow(terms + 3) * Int::from(terms).pow(6) * (degree * degree);
    let factor = Real::from(&factor) * (Real::from(degree).ln()? + 1);
    Ok(heights
        .iter()
        .fold(factor, |product, h| product * (h * degree + 4)))
}

/// A bound on |v| for the solutions of W = ±t on a lattice where W has the content t.
pub fn bound(
    units: &Units,
    distances: &Distances,
    basis: &Basis,
    t: &Int,
    witness: &Baker,
) -> Result<Int> {
    let minimal = &units.field.minimal;
    let (roots, n) = (&minimal.roots, minimal.degree());
    let Baker {
        generator, index, ..
    } = witness;

    // Friedman: the index is below the regulator of the units over 0.2.
    let enough = *index > 0 && (&units.regulator * 5).below(&Real::from(&(index + 1)))?;
    ensure!(enough, "the bound on the index of the units is too low");
    let beta = units.generator(basis, t, generator)?;
    let k = Real::from(&generator.power);
    let case = Case {
        units,
        roots,
        n: n as i64,
        k,
        index: index.into(),
        beta,
        distances,
    };
    let coarse = case.matveev_constant(Real::coarse)?;

    let (given, real) = (witness.roots.len(), roots.real);
    ensure!(
        given == real,
        "{given} of the {real} real roots have bounds"
    );
    let mut y = int(0);
    for i in 0..roots.places().len() {
        // c = 2ⁿ⁻¹·t/(|W′(ϑᵢ)|·sᵢ), so that ε = c/|y|ⁿ.
        let c = Real::from(t).shift(case.n - 1).over(&distances.slopes[i])?;
        y = y.max(match witness.roots.get(i) {
            Some(claimed) => {
                case.real_root(i, &c, &coarse, claimed)
                    .step(|| format!("root {i}"))?;
                claimed.reduced.clone()
            }
            None => (c * 2).ceil().root(n),
        });
    }
    let x = (&distances.house * Real::from(&y)).ceil() + t.root(n) + 1;
    let [x1, y1] = &basis[0];
    Ok((x1.abs() * y + y1.abs() * x) / poly::determinant(&basis[0], &basis[1]).abs())
}

struct Case<'a> {
    units: &'a Units<'a>,
    roots: &'a Roots,
    n: i64,
    k: Real,
    /// I.
    index: Real,
    beta: Logs,
    distances: &'a Distances,
}

impl Case<'_> {
    fn a0(&self) -> &Int {
        &self.units.field.minimal.form[0]
    }

    /// Shows that no solution nearest to the real root ϑᵢ has |y| above the reduced bound. `coarse`
    /// holds Matveev's K.
    fn real_root(&self, i: usize, c: &Real, coarse: &Real, claimed: &RootBound) -> Result<()> {
        let (units, k, n) = (self.units, &self.k, self.n);
        ensure!(claimed.reduced >= 0, "the reduced bound is negative");
        let least_y = &claimed.reduced + 1;
        let epsilon = c.over(&Real::from(&least_y.pow(n as usize)))?;
        ensure!(
            epsilon.shift(1).below(&1.into())?,
            "the reduced bound is too low for epsilon <= 1/2"
        );

        // Section 5: |τₗ − δₗ·ln|y| − λₗ| ≤ E·ε, and |τₗ| ≤ T.
        let (w, l) = self.vectors(i);
        let error = k * &units.norm * (2 * (n - 1));
        let ln_y = Real::from(&claimed.matveev);
        let tau = &units.norm * (k * (&ln_y + 1) * (n - 1) + largest(l[..units.rank()].to_vec()));
        // A few bits nearly always decide this step.
        self.matveev(coarse, &c.coarse(), &ln_y, &tau.coarse())
            .or_else(|_| self.matveev(&self.matveev_constant(Real::clone)?, c, &ln_y, &tau))
            .step(|| "Matveev's bound")?;

        // Section 7: |b_q − ρ·b_p − μ·b| ≤ I·E′·ε.
        let [p, q] = claimed.units.map(|unit| unit.0);
        ensure!(p.max(q) < units.rank(), "there is no such unit");
        let (delta, lambda) = (k * units.solve(p, &w), units.solve(p, &l));
        let (rho, mu, reduced_error) = if units.rank() == 1 {
            let angle = units.half_turns(&(&self.roots.all[0] - &self.roots.all[1]))?;
            (&units.logs[0][2] * -1, k * angle - &self.beta[2], k.clone())
        } else {
            let rho = (k * units.solve(q, &w)).over(&delta)?;
            let (mu, scaled) = (
                units.solve(q, &l) - &rho * &lambda,
                (rho.abs() + 1) * &error,
            );
            (rho, mu, scaled)
        };
        let slack = reduced_error * &epsilon;
        let fixed = self
            .reduce(&claimed.multipliers, [&rho, &mu], &tau, &slack)
            .step(|| "the reduction")?;
        if let Some([b_p, b]) = fixed {
            let precise = |n: &Int| Real::from(n).centre(units.field.minimal.precision);
            let centre = (precise(&b_p).over(&(&b).into())? - lambda).over(&delta)?;
            let most = centre + (error * epsilon).over(&delta.abs())?;
            ensure!(
                most.below(&precise(&least_y).ln()?)?,
                "an exact relation allows |y| above the reduced bound"
            );
        }
        Ok(())
    }

    /// The vectors w and ℓ of section 5.
    fn vectors(&self, i: usize) -> (Vec<Real>, Vec<Real>) {
        let places = self.roots.places();
        let (mut w, mut l) = (
            vec![Real::from(1); places.len()],
            vec![Real::default(); places.len()],
        );
        w[i] = (1 - self.n).into();
        for j in (0..places.len()).filter(|j| *j != i) {
            l[j] = &self.k * &self.distances.logs[i][j] - &self.beta[j];
            l[i] = &l[i] - &l[j] * self.roots.weight(j);
        }
        (w, l)
    }

    /// Section 6: K. Here `round` gives a ball around its operand.
    fn matveev_constant(&self, round: fn(&Real) -> Real) -> Result<Real> {
        let (k, n, r) = (&self.k, self.n, self.units.rank());
        let ratio_height = |logs: &Logs| largest(logs[..=r].iter().map(round)) * 2;
        let differences = (round(&self.distances.house) * Real::from(self.a0()).abs() * 2)
            .ln()?
            .max(&0.into());
        let heights = [Real::default(), k * differences + ratio_height(&self.beta)];
        let heights = heights
            .into_iter()
            .chain(self.units.logs.iter().map(ratio_height));
        matveev_constant(n * (n - 1) * (n - 2), &heights.collect::<Vec<_>>())
    }

    /// Section 6: checks that `Y ≥ K` and `n·Y > ln(4kIc) + K·ln(eB)`, so that ln|y| < Y.
    fn matveev(&self, constant: &Real, c: &Real, ln_y: &Real, tau: &Real) -> Result<()> {
        let (k, n, r) = (&self.k, self.n, self.units.rank());
        let b = &self.index * (k + tau * r as i64 + 1);
        let too_low = !constant.below(ln_y)?
            || (ln_y * n).below(&((k * &self.index * c * 4).ln()? + constant * (b.ln()? + 1)))?;
        ensure!(!too_low, "the theorem does not give so low a bound");
        Ok(())
    }

    /// Checks that each integer `Q·b_q − P₁·b_p − P₂·b` is below 1 in size, and so is zero, where
    /// `slack` is E′·ε. Returns the ratio `b_p : b` that this leaves, unless it forces b = 0.
    fn reduce(
        &self,
        multipliers: &[Int],
        [rho, mu]: [&Real; 2],
        tau: &Real,
        slack: &Real,
    ) -> Result<Option<[Int; 2]>> {
        ensure!(
            (2..=3).contains(&multipliers.len()),
            "two or three multipliers are needed"
        );
        let mut rows = Vec::new();
        for (i, multiplier) in multipliers.iter().enumerate() {
            let q = Real::from(multiplier);
            let [(p1, off1), (p2, off2)] = [rho, mu].map(|x| {
                let multiple = &q * x;
                let nearest = multiple.round();
                let off = multiple - Real::from(&nearest);
                (nearest, off)
            });
            let size = &self.index * (q.abs() * slack + off1.abs() * tau + off2.abs());
            ensure!(
                size.below(&1.into())?,
                "triple {i} is not good enough for the reduced bound"
            );
            rows.push([multiplier.clone(), -p1, -p2]);
        }
        // The first two rows confine (b_q, b_p, b) to the line of their cross product.
        let minor = |i: usize, j: usize| &rows[0][i] * &rows[1][j] - &rows[0][j] * &rows[1][i];
        let line = [minor(1, 2), minor(2, 0), minor(0, 1)];
        ensure!(line.iter().any(|c| *c != 0), "the triples are dependent");
        let misses = |row: &[Int; 3]| row.iter().zip(&line).map(|(a, b)| a * b).sum::<Int>() != 0;
        let forces_zero = line[2] == 0 || rows.get(2).is_some_and(misses);
        let [_, b_p, b] = line;
        Ok((!forces_zero).then_some([b_p, b]))
    }
}
