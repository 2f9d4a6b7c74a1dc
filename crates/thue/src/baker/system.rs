//! The logarithms of the units and of the differences of the roots, at one precision.

use crate::{Budget, Form, Stopped};
use ball::{Ball, Complex, Mag, Roots, invert};
use numfield::Field;
use rug::Integer;

/// What the bounds need of the field, for every sublattice.
#[derive(Clone, Debug)]
pub(super) struct System {
    pub degree: u32,
    pub real_count: usize,
    /// `C`: takes logarithms at all places but the last to exponents of the units.
    pub inverse: Vec<Vec<Ball>>,
    /// At least the largest sum of absolute values in a row of `C`.
    pub inverse_norm: Mag,
    /// `I`: at least the index of the units and −1 in the whole group.
    pub index: Mag,
    /// At least the height of each unit.
    pub heights: Vec<Mag>,
    /// The argument of the unit of a complex cubic field, modulo π.
    pub unit_argument: Option<Ball>,
    pub leading: Mag,
    pub largest_root: Mag,
    pub real_roots: Vec<RealRoot>,
    /// The largest [`RealRoot::closeness`] of a root that is not real.
    complex_closeness: Mag,
}

/// What the bounds need of one real root `ϑᵢ`.
#[derive(Clone, Debug)]
pub(super) struct RealRoot {
    pub place: usize,
    /// At least `2ⁿ⁻¹ / (|W′(ϑᵢ)|·sᵢ)`, where `sᵢ` is the distance to the next root.
    pub closeness: Mag,
    /// `ln |a₀(ϑᵢ − ϑⱼ)|` for each other place `j`, and for `i` what makes the weighted sum zero.
    pub gaps: Vec<Ball>,
    /// In a complex cubic field, the argument of `ϑᵢ − ϑⱼ` at the complex place, modulo π.
    pub gap_argument: Option<Ball>,
    /// `C·w`, where `w` is `1 − n` at this place and 1 at the others.
    pub slopes: Vec<Ball>,
}

/// At least the height of an algebraic integer with these logarithms at the places.
pub(super) fn height(logs: &[Ball]) -> Mag {
    logs.iter().map(Ball::abs_upper).fold(Mag::ZERO, Mag::max)
}

impl System {
    /// `None` if at this precision the units are not seen to be independent.
    pub fn new(
        form: &Form,
        field: &mut Field,
        units: &[Vec<Integer>],
        places: u32,
        budget: &Budget,
    ) -> Result<Option<Self>, Stopped> {
        let mut logs = Vec::new();
        for unit in units {
            logs.push(field.logarithms(unit, places, budget)?);
        }
        let roots = field.roots(places, budget)?;
        let (rank, real_count) = (roots.places().len() - 1, roots.real_count());
        let heights: Vec<Mag> = logs.iter().map(|unit| height(&unit[..=rank])).collect();
        let precision = places
            + 8
            + heights
                .iter()
                .map(|h| h.log2_ceil().clamp(0, 1 << 24) as u32)
                .fold(0, u32::max);
        let at_place = |j: usize| {
            logs.iter()
                .map(|unit| unit[j].with_precision(precision))
                .collect()
        };
        let full = (logs.len() == rank).then(|| invert((0..rank).map(at_place).collect()));
        let Some((inverse, determinant)) = full.flatten() else {
            return Ok(None);
        };
        // The regulator counts complex places twice, and every field's exceeds 1/5 (Friedman).
        let regulator = determinant
            .abs_upper()
            .mul_pow2(rank.saturating_sub(real_count) as i64);
        let row_sum =
            |row: &Vec<Ball>| row.iter().map(Ball::abs_upper).fold(Mag::ZERO, Mag::add_up);
        let closeness = closeness(form, roots);
        let mut system = Self {
            degree: form.degree(),
            real_count,
            inverse_norm: inverse.iter().map(row_sum).fold(Mag::ZERO, Mag::max),
            inverse,
            index: regulator.mul_up(Mag::from_u32(5)),
            heights,
            unit_argument: logs[0].get(2).filter(|_| rank == 1).cloned(),
            leading: Mag::integer_up(&form[0]),
            largest_root: roots
                .places()
                .iter()
                .map(Complex::abs_upper)
                .fold(Mag::ZERO, Mag::max),
            real_roots: Vec::new(),
            complex_closeness: closeness[real_count..]
                .iter()
                .copied()
                .fold(Mag::ZERO, Mag::max),
        };
        let own_weight = Integer::from(1) - form.degree();
        for (i, &closeness) in closeness[..real_count].iter().enumerate() {
            budget.check()?;
            let difference =
                |j: usize| (&roots.places()[i] - &roots.places()[j]).with_precision(places + 16);
            let gap = |j: usize| match system.real_roots.get(j) {
                Some(earlier) => earlier.gaps[i].clone(),
                None if j == i => Ball::zero(precision),
                None => difference(j).mul_integer(&form[0]).ln_abs(),
            };
            let mut gaps: Vec<Ball> = (0..=rank).map(gap).collect();
            system.balance(&mut gaps, i);
            let weights = || (0..rank).map(|j| if j == i { &own_weight } else { Integer::ONE });
            let gap_argument = (rank == 1).then(|| difference(1).arg_mod_pi());
            let slope = |row| Ball::combination(weights().zip(row), precision);
            let slopes = system.inverse.iter().map(slope).collect();
            system.real_roots.push(RealRoot {
                place: i,
                closeness,
                gaps,
                gap_argument,
                slopes,
            });
        }
        Ok(Some(system))
    }

    pub fn rank(&self) -> usize {
        self.inverse.len()
    }

    /// Sets the entry of the real `place` so that the sum over all `n` embeddings is zero.
    pub fn balance(&self, logs: &mut [Ball], place: usize) {
        let mut sum = Ball::zero(logs[place].precision());
        for (j, log) in logs.iter().enumerate().filter(|&(j, _)| j != place) {
            sum -= log;
            if j >= self.real_count {
                sum -= log;
            }
        }
        logs[place] = sum;
    }

    /// Entry `unit` of `C·logs`.
    pub fn exponent(&self, unit: usize, logs: &[Ball]) -> Ball {
        let row = &self.inverse[unit];
        let mut sum = &row[0] * &logs[0];
        for (c, log) in row.iter().zip(logs).skip(1) {
            sum += &(c * log);
        }
        sum
    }

    /// At least `|y|` when the root nearest to `x/y` is not real. Then `|x − ϑy| ≥ s|y|/2`,
    /// so `ε ≥ 1/2`.
    pub fn bound_off_the_axis(&self, value: &Integer) -> Mag {
        let power = self
            .complex_closeness
            .mul_up(Mag::integer_up(value))
            .mul_pow2(1);
        power.root_up(self.degree)
    }

    /// At least `|x|` when `|y|` is at most `y`: some `|x − ϑy|` is at most the `n`-th root of `value`.
    pub fn bound_on_x(&self, y: Mag, value: &Integer) -> Mag {
        self.largest_root
            .mul_up(y)
            .add_up(Mag::integer_up(value).root_up(self.degree))
    }
}

/// [`RealRoot::closeness`] for every place.
fn closeness(form: &Form, roots: &Roots) -> Vec<Mag> {
    let all = roots.all();
    let at = |i: usize| {
        let others = all.iter().enumerate().filter(|&(j, _)| j != i);
        let distances = others.map(|(_, root)| all[i].distance_lower(root));
        let slope = distances.fold(Mag::integer_down(&form[0]), Mag::mul_down);
        Mag::pow2(i64::from(form.degree()) - 1).div_up(slope.mul_down(roots.separation(i)))
    };
    (0..roots.places().len()).map(at).collect()
}
