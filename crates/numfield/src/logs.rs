//! Logarithms of products of relations, from those of the factors.

use crate::basis::Basis;
use crate::{Generator, Relation};
use arith::{Budget, Stopped};
use ball::{Ball, Complex};
use rayon::prelude::*;
use rug::Integer;

/// The logarithms of the relations, each computed when first needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Logs {
    /// What is computed has at least this precision.
    pub precision: u32,
    /// The binary places that later calls are likely to ask for.
    pub expected: u32,
    /// For each relation, nothing or its logarithms.
    rows: Vec<Vec<Ball>>,
}

/// Conjugates are usually not this many bits smaller than the terms that sum to them.
const CANCELLATION: u32 = 40;

/// `ln |σ(element)|` at each place but the last, if the basis is accurate enough to give them to
/// about `precision` places. A complex cubic field has one more entry: the argument at its
/// complex place, up to a multiple of π.
fn of_element(basis: &Basis, element: &[Integer], precision: u32, guard: u32) -> Option<Vec<Ball>> {
    let rank = basis.roots.places().len() - 1;
    let values = basis.values(element, precision + guard).take(rank.max(2));
    let values: Vec<Complex> = values.map(|z| z.with_precision(precision)).collect();
    let sharp = |z: &Complex| {
        z.re.radius()
            .max(z.im.radius())
            .mul_pow2(i64::from(precision) - 8)
            < z.abs_lower()
    };
    let argument = (rank == 1).then(|| values[1].arg_mod_pi());
    values.iter().all(sharp).then(|| {
        values[..rank]
            .iter()
            .map(Complex::ln_abs)
            .chain(argument)
            .collect()
    })
}

/// [`of_element`] for each of `elements`, with as many guard bits as they need.
fn of_elements(
    basis: &mut Basis,
    elements: &[&[Integer]],
    precision: u32,
    budget: &Budget,
) -> Result<Vec<Vec<Ball>>, Stopped> {
    let mut guard = CANCELLATION;
    loop {
        basis.refine(precision + guard, budget)?;
        let compute = |element: &&[Integer]| {
            budget
                .check()
                .ok()
                .and_then(|()| of_element(basis, element, precision, guard))
        };
        let rows = if elements.len() * basis.degree() > 200 {
            elements.par_iter().map(compute).collect()
        } else {
            elements.iter().map(compute).collect()
        };
        if let Some(rows) = rows {
            return Ok(rows);
        }
        budget.check()?;
        guard = 2 * guard + precision / 8;
    }
}

impl Logs {
    /// Drops what is known of the relations from this number on.
    pub fn forget_from(&mut self, number: usize) {
        self.rows.truncate(number);
    }

    /// The logarithms of `∏ relations[i]^exponents[i]`, times the power of the start of
    /// `generator` if given, to about `places` binary places. Without a generator, the product must be a unit.
    pub fn of_product(
        &mut self,
        (relations, exponents): (&[Relation], &[Integer]),
        generator: Option<&Generator>,
        places: u32,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Result<Vec<Ball>, Stopped> {
        let extra = generator
            .filter(|g| g.start.element != basis.one)
            .map(|g| (&g.power, &g.start.element[..]));
        let longest = exponents
            .iter()
            .chain(extra.map(|(power, _)| power))
            .map(Integer::significant_bits)
            .max();
        let needed = places + longest.unwrap_or(0) + 8 + (relations.len() + 1).ilog2();
        if needed > self.precision {
            // Round up, so that the next product is unlikely to start again.
            let ahead = needed + self.expected.saturating_sub(places);
            self.precision = ahead + ahead / 16;
            self.rows.clear();
        }
        self.rows.resize(relations.len(), Vec::new());
        let is_missing = |&i: &usize| !exponents[i].is_zero() && self.rows[i].is_empty();
        let missing: Vec<usize> = (0..exponents.len()).filter(is_missing).collect();
        let elements = missing.iter().map(|&i| &relations[i].element[..]);
        let elements: Vec<_> = elements.chain(extra.map(|(_, element)| element)).collect();
        let mut computed = of_elements(basis, &elements, self.precision, budget)?.into_iter();
        missing
            .into_iter()
            .zip(&mut computed)
            .for_each(|(i, row)| self.rows[i] = row);
        let last = computed.next();
        let extra = extra.map(|(power, _)| power).zip(last.as_ref());
        let terms = exponents
            .iter()
            .zip(&self.rows)
            .filter(|(x, _)| !x.is_zero())
            .chain(extra);
        let (rank, real) = (basis.roots.places().len() - 1, basis.roots.real_count());
        let sum = |j: usize| Ball::combination(terms.clone().map(|(x, row)| (x, &row[j])), needed);
        let mut logs: Vec<Ball> = (0..rank + usize::from(rank == 1)).map(sum).collect();

        // The logarithms at all embeddings add up to that of the norm.
        let mut last = match generator.filter(|g| g.norm != 1) {
            Some(g) => {
                let precision =
                    needed + g.power.significant_bits() + g.norm.significant_bits().ilog2();
                Ball::from_integer(&g.norm, precision)
                    .ln()
                    .mul_integer(&g.power)
            }
            None => Ball::zero(needed),
        };
        let pairs = logs[..rank].iter().skip(real);
        logs[..rank].iter().chain(pairs).for_each(|log| last -= log);
        logs.insert(rank, if real > rank { last } else { last.mul_pow2(-1) });
        Ok(logs)
    }
}
