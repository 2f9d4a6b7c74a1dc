//! Logarithms of products of relations, from those of the factors.

use crate::basis::Basis;
use crate::{Generator, Relation};
use arith::{Budget, Stopped};
use ball::{Ball, Complex, Mag};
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
    rows: Vec<Option<Row>>,
}

/// The logarithms of one element in fixed point, where sums of multiples are cheap and exact.
#[derive(Clone, Debug)]
struct Row {
    /// The logarithms, times `2^precision` and rounded.
    scaled: Vec<Integer>,
    /// At least the error of each logarithm.
    error: Mag,
}

impl Row {
    fn new(logs: impl Iterator<Item = Ball>, precision: u32) -> Self {
        let mut radius = Mag::ZERO;
        let logs = logs.inspect(|log| radius = radius.max(log.radius()));
        Self {
            scaled: logs.map(|log| log.round_scaled(precision as i32)).collect(),
            error: radius.add_up(Mag::pow2(-i64::from(precision))),
        }
    }
}

/// Conjugates are usually not this many bits smaller than the terms that sum to them.
const CANCELLATION: u32 = 40;

/// `ln |σ(element)|` at each place but the last, if the basis is accurate enough to give them to
/// about `precision` places. A complex cubic field has one more entry: the argument at its
/// complex place, up to a multiple of π.
fn of_element(basis: &Basis, element: &[Integer], precision: u32, guard: u32) -> Option<Row> {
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
        let logs = values[..rank].iter().map(Complex::ln_abs);
        Row::new(logs.chain(argument), precision)
    })
}

/// [`of_element`] for each of `elements`, with as many guard bits as they need.
fn of_elements(
    basis: &mut Basis,
    elements: &[&[Integer]],
    precision: u32,
    budget: &Budget,
) -> Result<Vec<Row>, Stopped> {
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
    /// For later calls that are likely to ask for this many places.
    pub fn expecting(places: u32) -> Self {
        Self {
            expected: places,
            ..Self::default()
        }
    }

    /// The accuracy that those calls are likely to ask of the basis.
    pub fn likely_accuracy(&self) -> u32 {
        let needed = self.expected + 28;
        needed + needed / 16 + CANCELLATION
    }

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
        self.rows.resize(relations.len(), None);
        let is_missing = |&i: &usize| !exponents[i].is_zero() && self.rows[i].is_none();
        let missing: Vec<usize> = (0..exponents.len()).filter(is_missing).collect();
        let elements = missing.iter().map(|&i| &relations[i].element[..]);
        let elements: Vec<_> = elements.chain(extra.map(|(_, element)| element)).collect();
        let mut computed = of_elements(basis, &elements, self.precision, budget)?.into_iter();
        missing
            .into_iter()
            .zip(&mut computed)
            .for_each(|(i, row)| self.rows[i] = Some(row));
        let last = computed.next();
        let extra = extra.map(|(power, _)| power).zip(last.as_ref());
        let used = exponents
            .iter()
            .zip(&self.rows)
            .filter(|(x, _)| !x.is_zero());
        let terms = used.map(|(x, row)| (x, row.as_ref().expect("it was computed above")));
        let (rank, real) = (basis.roots.places().len() - 1, basis.roots.real_count());
        let (mut sums, mut error) = (
            vec![Integer::new(); rank + usize::from(rank == 1)],
            Mag::ZERO,
        );
        for (exponent, row) in terms.chain(extra) {
            let terms = sums.iter_mut().zip(&row.scaled);
            terms.for_each(|(sum, log)| *sum += exponent * log);
            error = error.add_up(Mag::integer_up(exponent).mul_up(row.error));
        }
        let unscale =
            |sum: &Integer| Ball::from_integer(sum, needed).mul_pow2(-(self.precision as i32));
        let mut logs: Vec<Ball> = sums.iter().map(|sum| unscale(sum).widened(error)).collect();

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

#[cfg(test)]
mod tests {
    use crate::{Field, Number};
    use arith::Budget;
    use ball::Ball;
    use binform::Form;
    use rug::Integer;

    /// Large exponents magnify each rounding, so a radius that left one out would miss.
    #[test]
    fn the_logarithms_of_a_unit_hold_those_of_its_exact_factors() {
        let budget = &Budget::default();
        for form in [
            &[1, 0, 0, -1009][..],
            &[1, -24, 6, 8],
            &[2, 15, -900, -1980, 20040, 11781],
        ] {
            let form = Form::from_coefficients(form.iter().copied());
            let mut field = Field::of_form(&form, None, budget).unwrap();
            field
                .generator(&binform::identity(), &1.into(), budget)
                .unwrap();
            let (witness, roots) = (field.witness(), field.roots(0, budget).unwrap().clone());
            let unit: Vec<Integer> = field.units()[0].iter().map(|x| x.clone() << 90).collect();
            let mut exact = vec![Ball::zero(900); roots.places().len()];
            for (exponent, relation) in unit.iter().zip(&witness.relations) {
                let number = Number::of_order(&form, &witness, &relation.element);
                let logs = number.logarithms(&form, &roots, 900, budget).unwrap();
                let terms = exact.iter_mut().zip(logs);
                terms.for_each(|(sum, log)| *sum += &log.re.mul_integer(exponent));
            }
            for places in [40, 200] {
                let logs = field.logarithms(&unit, places, budget).unwrap();
                for (log, exact) in logs.iter().zip(&exact) {
                    assert!((exact - log).contains_zero(), "{form}");
                    assert!(log.radius().log2_ceil() < 16 - i64::from(places), "{form}");
                }
            }
        }
    }
}
