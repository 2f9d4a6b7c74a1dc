//! The field of a form, and the loop that finds units and generators in it.

mod shortcuts;

use crate::basis::Basis;
use crate::collect::Collector;
use crate::ideal::{Ideal, PLACES, order_frame};
use crate::logs::Logs;
use crate::order::Order;
use crate::relation::cancels;
use crate::units::{reduce_small_units, reduce_units};
use crate::{Error, Generator, Matrix, Relation, Witness};
use arith::{Budget, Stopped};
use ball::{Ball, Roots};
use binform::Form;
use lattice::Elimination;
use rug::Integer;

/// Small elements with longer norms than this are too seldom smooth.
const MOST_NORM_BITS: f64 = 108.0;

/// The useful relations, eliminated.
#[derive(Clone, Debug)]
struct System {
    elimination: Elimination,
    /// The numbers of the relations that are its rows.
    rows: Vec<usize>,
    /// For each prime ideal, whether a row involves it.
    covered: Vec<bool>,
}

/// The field `Q(θ)` of an irreducible form of degree at least 2.
#[derive(Clone, Debug)]
pub struct Field {
    basis: Basis,
    order: Order,
    /// Whether the order must stay, as elements of it were returned or no larger one was found.
    order_is_final: bool,
    /// Whether units were sought without relations.
    tried_shortcuts: bool,
    collector: Collector,
    system: Option<System>,
    /// How many dependencies to ask of the relations.
    excess: usize,
    logs: Logs,
    units: Matrix,
}

/// About the bits of the norm of a short vector in an order of this discriminant.
fn norm_bits(discriminant: &Integer, degree: usize) -> f64 {
    f64::from(discriminant.significant_bits()) / 2.0 - 2.6 * degree as f64 + 7.0
}

impl Field {
    /// As [`Self::of_form`], from the coefficients of `form[0]·xⁿ + … + form[n]·yⁿ`.
    pub fn new(form: &[Integer], roots: Option<Roots>, budget: &Budget) -> Result<Self, Stopped> {
        Self::of_form(&Form::from_coefficients(form), roots, budget)
    }

    /// The field of a primitive irreducible form.
    /// `roots` are those of the form at `y = 1`, if the caller has them.
    pub fn of_form(form: &Form, roots: Option<Roots>, budget: &Budget) -> Result<Self, Stopped> {
        Self::expecting(form, roots, |_| 0, budget)
    }

    /// As [`Self::of_form`] and then [`Self::expect_places`], with `places` a function of the
    /// discriminant. The embeddings are then computed once.
    #[doc(hidden)]
    pub fn expecting(
        form: &Form,
        roots: Option<Roots>,
        places: impl FnOnce(&Integer) -> u32,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let isolate = || Roots::isolate(form.to_poly().coefficients(), budget);
        let roots = roots.map_or_else(isolate, Ok)?;
        let order = Order::new(form, budget)?;
        let logs = Logs::expecting(places(&order.discriminant));
        Self::of_order(form, roots, order, logs, budget)
    }

    fn of_order(
        form: &Form,
        roots: Roots,
        order: Order,
        logs: Logs,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let rank = roots.places().len() - 1;
        let mut basis = Basis::new(form, roots, &order, budget)?;
        basis.refine(logs.likely_accuracy().max(PLACES), budget)?;
        let bits = norm_bits(&order.discriminant, basis.degree()).min(MOST_NORM_BITS);
        let collector = Collector::new(order_frame(&mut basis, budget)?, bits);
        tracing::debug!(
            degree = basis.degree(),
            discriminant_bits = order.discriminant.significant_bits(),
            "order"
        );
        let excess = rank + 2 + rank / 2;
        Ok(Self {
            basis,
            order,
            order_is_final: false,
            tried_shortcuts: false,
            collector,
            system: None,
            excess,
            logs,
            units: Vec::new(),
        })
    }

    /// The discriminant of the order in use, a multiple of the field's.
    pub fn discriminant(&self) -> &Integer {
        &self.order.discriminant
    }

    /// The roots, which fix the order of the places, accurate to at least `bits`.
    pub fn roots(&mut self, bits: u32, budget: &Budget) -> Result<&Roots, Stopped> {
        self.basis.roots.refine(bits, budget)?;
        Ok(&self.basis.roots)
    }

    /// Says how many binary places will be asked of logarithms, so that they are computed once.
    pub fn expect_places(&mut self, places: u32) {
        self.logs.expected = places;
    }

    /// Units, as exponents of the relations: as many as the unit rank, and independent
    /// unless a heuristic erred. None before the first [`Self::generator`].
    pub fn units(&self) -> &[Vec<Integer>] {
        &self.units
    }

    /// A generator of a power of the ideal that the `a₀(x − θy)` generate, as `(x, y)`
    /// runs over the span of the two vectors of `lattice`.
    ///
    /// `content` must be the gcd of the coefficients of the form on that lattice.
    pub fn generator(
        &mut self,
        lattice: &binform::Basis,
        content: &Integer,
        budget: &Budget,
    ) -> Result<Generator, Error> {
        let obvious = self.obvious_generator(lattice, content, budget)?;
        if obvious.is_none() && !self.order_is_final && self.improve_order(budget)? {
            return self.generator(lattice, content, budget);
        }
        self.order_is_final = true;
        match obvious {
            Some(generator) => Ok(generator),
            None if self.norm_bits() > MOST_NORM_BITS => Err(Error::TooLarge),
            None => self.generator_from_relations(lattice, content, budget),
        }
    }

    fn has_units(&self) -> bool {
        self.units.len() + 1 == self.basis.roots.places().len()
    }

    fn norm_bits(&self) -> f64 {
        norm_bits(&self.order.discriminant, self.basis.degree())
    }

    fn generator_from_relations(
        &mut self,
        lattice: &binform::Basis,
        content: &Integer,
        budget: &Budget,
    ) -> Result<Generator, Error> {
        let norm = Ideal::norm(&self.basis, content);
        let trivial = norm == 1;
        if !trivial && self.system.is_none() {
            self.collector.plan.allow_for_ideals(self.basis.degree());
        }
        let one = Relation {
            element: self.basis.one.clone(),
            valuations: Vec::new(),
        };
        let mut ideal = (!trivial)
            .then(|| Ideal::new(&mut self.basis, lattice, content, budget))
            .transpose()?;
        loop {
            let system = match self.system.take() {
                Some(system) => system,
                None => self.eliminate(budget)?,
            };
            let start = match &mut ideal {
                Some(ideal) => ideal.relation(
                    &system.covered,
                    &mut self.collector,
                    &mut self.basis,
                    budget,
                )?,
                None => Some(one.clone()),
            };
            if let Some(start) = start {
                if let Some(generator) = self.cancel(&system, start, &norm, budget)? {
                    self.system = Some(system);
                    return Ok(generator);
                }
                if !self.has_units() {
                    self.collector.diversify();
                }
            } else {
                self.collector.enlarge(&self.basis, budget)?;
            }
            self.excess += 1 + self.excess / 2;
        }
    }

    fn eliminate(&mut self, budget: &Budget) -> Result<System, Error> {
        let rows = self
            .collector
            .collect(self.excess, &mut self.basis, budget)?;
        let matrix: Vec<_> = rows
            .iter()
            .map(|&i| self.collector.relations[i].valuations.clone())
            .collect();
        let mut covered = vec![false; self.collector.base.ideals.len()];
        matrix
            .iter()
            .flatten()
            .for_each(|&(ideal, _)| covered[ideal as usize] = true);
        tracing::debug!(
            base = self.collector.base.small.len(),
            relations = rows.len(),
            probes = self.collector.probes,
            "relations"
        );
        Ok(System {
            elimination: Elimination::new(matrix, covered.len(), budget)?,
            rows,
            covered,
        })
    }

    /// Cancels the cofactor of `start` by relations, and finds the units if they are still missing.
    fn cancel(
        &mut self,
        system: &System,
        start: Relation,
        norm: &Integer,
        budget: &Budget,
    ) -> Result<Option<Generator>, Stopped> {
        let rank = self.basis.roots.places().len() - 1;
        let kernel = system.elimination.kernel(
            self.excess.min(3 * rank + 12),
            Some(&start.valuations),
            budget,
        )?;
        let count = self.collector.relations.len();
        let spread = |vector: Vec<Integer>| {
            let mut exponents = vec![Integer::new(); count];
            system
                .rows
                .iter()
                .zip(vector)
                .for_each(|(&i, x)| exponents[i] = x);
            exponents
        };
        tracing::debug!(
            dependencies = kernel.vectors.len(),
            solved = kernel.solution.is_some(),
            "kernel"
        );
        if !self.has_units() {
            self.choose_units(&kernel.vectors.into_iter().map(spread).collect(), budget)?;
        }
        let Some((power, exponents)) = kernel.solution.map(|(power, x)| (power, spread(x))) else {
            return Ok(None);
        };
        let terms = exponents
            .iter()
            .zip(&self.collector.relations)
            .chain([(&power, &start)]);
        let sound = cancels(terms, self.collector.base.ideals.len()) && power > 0;
        Ok((sound && self.has_units()).then_some(Generator {
            start,
            power,
            exponents,
            norm: norm.clone(),
        }))
    }

    fn choose_units(&mut self, products: &Matrix, budget: &Budget) -> Result<(), Stopped> {
        let rank = self.basis.roots.places().len() - 1;
        let units = match reduce_small_units(products, &self.collector.relations, &self.basis) {
            Some(units) => Some(units).filter(|units| units.len() == rank),
            None => {
                let logs = |x: &[Integer], places| self.logarithms(x, places, budget);
                reduce_units(products, rank, logs, budget)?
            }
        };
        let (relations, count) = (&self.collector.relations, self.collector.base.ideals.len());
        let are_units = |units: &Matrix| {
            units
                .iter()
                .all(|unit| cancels(unit.iter().zip(relations), count))
        };
        self.units = units.filter(are_units).unwrap_or_default();
        tracing::debug!(
            units = self.units.len(),
            precision = self.logs.precision,
            "units"
        );
        Ok(())
    }

    /// `ln |σ(η)|` at each place, to about `places` binary places, for a unit
    /// `η` given by exponents of the relations. A complex cubic field has a third
    /// entry: the argument at its complex place, up to a multiple of π.
    pub fn logarithms(
        &mut self,
        exponents: &[Integer],
        places: u32,
        budget: &Budget,
    ) -> Result<Vec<Ball>, Stopped> {
        self.logs.of_product(
            (&self.collector.relations, exponents),
            None,
            places,
            &mut self.basis,
            budget,
        )
    }

    /// As [`Self::logarithms`], for a generator that this field returned.
    pub fn generator_logarithms(
        &mut self,
        generator: &Generator,
        places: u32,
        budget: &Budget,
    ) -> Result<Vec<Ball>, Stopped> {
        let product = (&self.collector.relations[..], &generator.exponents[..]);
        self.logs
            .of_product(product, Some(generator), places, &mut self.basis, budget)
    }

    /// How many relations there are. The list only ever grows.
    pub fn relation_count(&self) -> usize {
        self.collector.relations.len()
    }

    /// A copy of the order, the prime ideals and the relations.
    pub fn witness(&self) -> Witness {
        Witness {
            basis: self.basis.rows.clone(),
            denominator: self.basis.denominator.clone(),
            ideals: self.collector.base.ideals.clone(),
            relations: self.collector.relations.clone(),
        }
    }
}
