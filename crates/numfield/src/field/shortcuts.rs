//! What is tried in a large order before relations: obvious units, and a larger order.

use super::Field;
use crate::ideal::{Ideal, linear_action};
use crate::logs::Logs;
use crate::minima::Minima;
use crate::order::identity;
use crate::{Error, Generator, Relation};
use arith::{Budget, Stopped};
use lattice::multiply;
use rug::Integer;

/// With norms of up to this many bits, relations are as quick as anything.
const EASY_NORM_BITS: f64 = 30.0;
/// The most nanoseconds, as counted, that one shortcut may take.
const MOST_WORK: u64 = 1 << 30;
/// The same for factoring, which delays every refusal. It finds primes of about 15 digits.
const MOST_FACTORING: u64 = 1 << 28;
/// A field where this many probes find no unit is taken to have no obvious ones.
const FIRST_PROBES: u64 = 32;
/// The most probes for one generator, and for each unit.
const MORE_PROBES: u64 = 64;

impl Field {
    /// The nanoseconds that a shortcut is worth: a small share of what relations would take.
    fn worth(&self) -> u64 {
        match self.norm_bits() {
            ..=EASY_NORM_BITS => 0,
            bits => 1 << (11 + bits as u32 / 4).min(MOST_WORK.ilog2()),
        }
    }

    /// Works harder on the discriminant, and starts afresh if that gives a larger order.
    pub(super) fn improve_order(&mut self, budget: &Budget) -> Result<bool, Stopped> {
        let (form, mut order) = (&self.basis.form, self.order.clone());
        // Factoring is for what Round 2 cannot do without it.
        for work in [0, self.worth().min(MOST_FACTORING)]
            .into_iter()
            .filter(|_| self.worth() > 0)
        {
            order.improve(form, work, budget)?;
            if order.discriminant != self.order.discriminant {
                let logs = Logs::expecting(self.logs.expected);
                *self = Self::of_order(form, self.basis.roots.clone(), order, logs, budget)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// One element that generates the ideal of a lattice, if it and the units are easy to find.
    pub(super) fn obvious_generator(
        &mut self,
        lattice: &binform::Basis,
        content: &Integer,
        budget: &Budget,
    ) -> Result<Option<Generator>, Error> {
        if !self.tried_shortcuts && self.worth() > 0 {
            self.try_linear_units(budget)?;
            self.try_short_units(budget)?;
            self.tried_shortcuts = true;
        }
        let norm = Ideal::norm(&self.basis, content);
        let element = if !self.has_units() {
            None
        } else if norm == 1 {
            Some(self.basis.one.clone())
        } else if self.system.is_none() && self.worth() > 0 {
            self.short_generator(lattice, &norm, budget)?
        } else {
            None
        };
        Ok(element.map(|element| Generator {
            start: Relation {
                element,
                valuations: Vec::new(),
            },
            power: 1.into(),
            exponents: Vec::new(),
            norm,
        }))
    }

    /// In many parametric families, some small `x − θy` are units enough.
    fn try_linear_units(&mut self, budget: &Budget) -> Result<(), Error> {
        if *self.basis.form[0].as_abs() != 1 || !self.collector.relations.is_empty() {
            return Ok(());
        }
        let small = [[0, 1], [1, 1], [-1, 1], [2, 1], [-2, 1], [1, 2], [-1, 2]];
        let mut points: Vec<[Integer; 2]> = small.map(|point| point.map(Integer::from)).into();
        let places = self.basis.roots.places().iter();
        points.extend(places.map(|root| [root.re.round(), 1.into()]));
        points.sort_unstable();
        points.dedup();
        let form = self.basis.form.to_poly();
        let is_unit = |[x, y]: &[Integer; 2]| *y != 1 || *form.eval(x).as_abs() == 1;
        for point in points.into_iter().filter(is_unit) {
            let action = linear_action(&self.basis, &point);
            let element = multiply(std::slice::from_ref(&self.basis.one), &action).concat();
            self.collector.add(element, &[], &mut self.basis, budget)?;
        }
        Ok(self.choose_units(&identity(self.collector.relations.len()), budget)?)
    }

    /// Looks for the missing units among the [`Minima`] of the order. They are kept only if they
    /// reach the full rank.
    fn try_short_units(&mut self, budget: &Budget) -> Result<(), Error> {
        let rank = self.basis.roots.places().len() as u64 - 1;
        let whole = identity(self.basis.degree());
        let mut minima = Minima::new(whole, 1.into(), &self.order.discriminant);
        let most = (self.worth() / minima.cost()).min(MORE_PROBES * rank);
        let before = self.collector.relations.len();
        for done in 0..most {
            let count = self.collector.relations.len();
            if self.has_units() || done == FIRST_PROBES && count == 0 {
                break;
            }
            budget.report("units", done, most)?;
            for unit in minima.probe(&mut self.basis, budget)? {
                if self.collector.relations.iter().all(|r| r.element != unit) {
                    self.collector.add(unit, &[], &mut self.basis, budget)?;
                }
            }
            if self.collector.relations.len() > count {
                self.choose_units(&identity(self.collector.relations.len()), budget)?;
            }
        }
        if !self.has_units() {
            self.collector.relations.truncate(before);
            self.logs.forget_from(before);
        }
        Ok(())
    }

    /// An element of the ideal of a lattice that has the ideal's norm.
    fn short_generator(
        &mut self,
        lattice: &binform::Basis,
        norm: &Integer,
        budget: &Budget,
    ) -> Result<Option<Vec<Integer>>, Stopped> {
        let rows = Ideal::span(&self.basis, lattice);
        let mut minima = Minima::new(rows, norm.clone(), &self.order.discriminant);
        for _ in 0..(self.worth() / minima.cost()).min(MORE_PROBES) {
            if let Some(element) = minima.probe(&mut self.basis, budget)?.pop() {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }
}
