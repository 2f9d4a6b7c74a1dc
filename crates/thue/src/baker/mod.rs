//! Baker's method without a class group (Bilu and Hanrot 1996; Hanrot 2000).
//!
//! On a sublattice where `W = ±t`, the number `ω = a₀(x − θy)` generates one known ideal `𝔞`.
//! With `(β) = 𝔞ᵏ` and independent units `ηₗ` of index at most `I`, there is `1 ≤ b ≤ I` with
//! `(ωᵏ/β)ᵇ = ±∏ ηₗ^bₗ`. Matveev's theorem bounds the `bₗ`, and one lattice reduction
//! then bounds `y`.

mod exponents;
mod matveev;
mod reduction;
mod setback;
mod system;
#[cfg(test)]
mod tests;

use crate::proof::{Bounds, Generator, RootBound, Units};
use crate::{Budget, Form, Reason, Stopped};
use ball::{Mag, Roots};
use binform::{Basis, determinant};
use exponents::Exponents;
use libm::log2;
use numfield::Field;
use rug::Integer;
use setback::Setback;
use std::sync::Arc;
use system::System;

/// The precision may grow to this many times the estimate. Only dependent units need more.
const MOST_GROWTH: u32 = 64;

/// Past this estimate, a first pass at low precision, which finds the true need, costs less than a wrong guess.
const MOST_GUESSED: u32 = 800;

/// The field of an irreducible form with a real root, and what all its sublattices share.
#[derive(Clone, Debug)]
pub(crate) struct Baker {
    form: Form,
    field: Field,
    /// The exponents of the units in use.
    units: Vec<Vec<Integer>>,
    system: Option<System>,
    places: u32,
    most_places: u32,
    witness: Option<Arc<Units>>,
}

impl Baker {
    pub fn new(form: &Form, roots: &Roots, budget: &Budget) -> Result<Self, Reason> {
        let rank = roots.places().len() as u32 - 1;
        let first = |likely: u32| if likely > MOST_GUESSED { 64 } else { likely };
        let likely = |discriminant: &Integer| likely_places(form.degree(), rank, discriminant);
        let field = Field::expecting(form, Some(roots.clone()), |d| first(likely(d)), budget)?;
        let likely = likely(field.discriminant());
        let places = first(likely);
        Ok(Self {
            form: form.clone(),
            field,
            units: Vec::new(),
            system: None,
            places,
            most_places: likely.saturating_mul(MOST_GROWTH),
            witness: None,
        })
    }

    /// Bounds the solutions of `W = ±value` on a sublattice where `W` has that content.
    pub fn bounds(
        &mut self,
        basis: &Basis,
        value: &Integer,
        budget: &Budget,
    ) -> Result<Bounds, Reason> {
        let generator = self.field.generator(basis, value, budget)?;
        if self.units.is_empty() {
            self.units = self.field.units().to_vec();
        }
        while self.places <= self.most_places {
            budget.report("bounds", self.places.into(), 0)?;
            self.places = match self.attempt(&generator, basis, value, budget) {
                Ok(bounds) => return Ok(bounds),
                Err(Setback::Stopped(stopped)) => return Err(stopped.into()),
                Err(Setback::Blurred(None)) => 2 * self.places,
                // The margin serves the other roots and sublattices.
                Err(Setback::Blurred(Some(lack))) => self
                    .places
                    .saturating_add(lack)
                    .saturating_add(48 + self.places / 16),
            };
            self.system = None;
        }
        Err(Reason::NotReduced)
    }

    fn attempt(
        &mut self,
        generator: &Generator,
        basis: &Basis,
        value: &Integer,
        budget: &Budget,
    ) -> Result<Bounds, Setback> {
        if self.system.is_none() {
            self.system = System::new(
                &self.form,
                &mut self.field,
                &self.units,
                self.places,
                budget,
            )?;
        }
        let system = self.system.as_ref().ok_or(Setback::Blurred(None))?;
        let whole = |x: Mag| x.ceil().ok_or(Setback::Blurred(None));
        let logs = self
            .field
            .generator_logarithms(generator, self.places, budget)?;
        let mut y = system.bound_off_the_axis(value);
        let mut roots = Vec::new();
        for root in &system.real_roots {
            let exponents = Exponents::new(system, root, &generator.power, &logs, value);
            let matveev = matveev::log_bound(&exponents).ok_or(Setback::Blurred(None))?;
            let reduced = reduction::reduce(&exponents, matveev, budget)?;
            y = y.max(reduced.y);
            roots.push(RootBound {
                // Twice the bound leaves room for a checker that rounds differently.
                matveev: whole(matveev.mul_pow2(1))?,
                units: reduced.units,
                multipliers: reduced.multipliers,
                reduced: whole(reduced.y)?,
            });
        }
        let v = whole(second_coordinate(basis, y, system.bound_on_x(y, value)))?;
        tracing::debug!(
            places = self.places,
            bits = v.significant_bits(),
            "reduced bound"
        );
        Ok(Bounds {
            generator: generator.clone(),
            index: whole(system.index)?,
            places: self.places,
            roots,
            y: whole(y)?,
            v,
        })
    }

    /// The roots, as far as the field has refined them.
    pub fn roots(&mut self, budget: &Budget) -> Result<&Roots, Stopped> {
        self.field.roots(0, budget)
    }

    /// The units and the relations so far.
    pub fn witness(&mut self) -> Arc<Units> {
        let count = self.field.relation_count();
        self.witness
            .take_if(|old| old.field.relations.len() != count);
        let fresh = || {
            Arc::new(Units {
                field: self.field.witness(),
                exponents: self.units.clone(),
            })
        };
        self.witness.get_or_insert_with(fresh).clone()
    }
}

/// At least `|v| = |x₁y − y₁x| / |det|`, when `|y|` and `|x|` are within these bounds.
pub(crate) fn second_coordinate(basis: &Basis, y: Mag, x: Mag) -> Mag {
    let [x1, y1] = basis[0].each_ref().map(Mag::integer_up);
    x1.mul_up(y)
        .add_up(y1.mul_up(x))
        .div_up(Mag::integer_down(&determinant(basis)))
}

/// About the binary places that the reduction needs: those of `I³T²`, where the index `I` is
/// near the root of the discriminant and `T` near Matveev's constant.
fn likely_places(degree: u32, rank: u32, discriminant: &Integer) -> u32 {
    let (n, t) = (f64::from(degree), f64::from(rank + 2));
    let index = (f64::from(discriminant.significant_bits()) / 2.0 - n / 2.0).max(4.0);
    let matveev =
        6.0 * log2(t) + 4.9 * (t + 3.0) + (t + 1.0) * log2(2.0 * n * (n - 1.0) * (n - 2.0));
    (3.0 * index + 2.0 * (matveev + 1.4 * index + 20.0) + 28.0) as u32
}
