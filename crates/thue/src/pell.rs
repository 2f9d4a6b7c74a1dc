//! `G(u, v) = ±1` for an indefinite irreducible quadratic form, by its cycle of reduced forms.
//!
//! The discriminant is at least 5, so `G` takes the value 1 or −1 exactly when a form of its
//! cycle begins with it. One turn of the cycle is the automorphism that, with −1, gives all others.

use crate::room::Room;
use crate::{Budget, Form, MAX_CYCLE_WORK, Options, Reason};
use binform::{Basis, identity, point};
use qfield::Walk;
use rug::Integer;

/// The solutions `±Pₖ`, where `Pₖ₊₁ + Pₖ₋₁ = trace·Pₖ`.
pub(crate) struct Orbit {
    pub first: Basis,
    pub trace: Integer,
}

/// The steps that the cycles for one right side may still take.
pub(crate) struct Steps {
    left: u64,
    /// What to report when none is left.
    refusal: Reason,
}

impl Steps {
    /// For the sublattices of `form`. A step takes longer when the discriminant is long.
    pub fn new(form: &Form, options: &Options) -> Self {
        let steps = MAX_CYCLE_WORK / u64::from(form.discriminant().significant_bits());
        let (left, refusal) = if steps < options.cycle_steps {
            (steps, Reason::WideCycle { steps })
        } else {
            (options.cycle_steps, Reason::LongCycle)
        };
        Self { left, refusal }
    }

    fn take(&mut self, walk: &mut Walk, budget: &Budget) -> Result<Integer, Reason> {
        let left = self.left.checked_sub(1);
        self.left = left.ok_or_else(|| self.refusal.clone())?;
        if self.left.is_multiple_of(64) {
            budget.check()?;
        }
        // A small quotient would keep the memory of the large number that it came from.
        let mut quotient = walk.step();
        if quotient.capacity() > 256 {
            quotient.shrink_to_fit();
        }
        Ok(quotient)
    }
}

/// The basis that these steps lead to, multiplied out as a tree.
fn product(steps: &[Integer]) -> Basis {
    match steps {
        [] => identity(),
        [t] => [[0.into(), 1.into()], [(-1).into(), t.clone()]],
        _ => {
            let (earlier, later) = steps.split_at(steps.len() / 2);
            let earlier = product(earlier);
            product(later).map(|vector| point(&earlier, &vector))
        }
    }
}

/// One orbit for each of `signs` that `form` takes, and the length of the cycle.
pub(crate) fn orbits(
    form: &Form,
    signs: &[i8],
    steps: &mut Steps,
    room: Room,
    budget: &Budget,
) -> Result<(Vec<Orbit>, u64), Reason> {
    let form = [0, 1, 2].map(|i| form[i].clone());
    let mut walk = Walk::new(form).expect("the form is indefinite and irreducible");
    let mut approach = Vec::new();
    while !walk.is_reduced() {
        approach.push(steps.take(&mut walk, budget)?);
    }
    let (start, mut cycle, mut hits) = (walk.form().clone(), Vec::new(), Vec::new());
    while cycle.is_empty() || *walk.form() != start {
        if signs.iter().any(|&sign| walk.form()[0] == sign) {
            hits.push(cycle.len());
        }
        cycle.push(steps.take(&mut walk, budget)?);
    }
    let bits: u64 = cycle.iter().map(|t| u64::from(t.significant_bits())).sum();
    room.allows_orbit(bits * hits.len() as u64)?;
    let approach = product(&approach);
    let orbit = |hit: usize| {
        let (before, after) = (product(&cycle[..hit]), product(&cycle[hit..]));
        let turn = before.each_ref().map(|vector| point(&after, vector));
        let frame = before.map(|vector| point(&approach, &vector));
        let trace = Integer::from(&turn[0][0] + &turn[1][1]);
        let next = point(&frame, &turn[0]).map(|x| x * trace.clone().signum());
        let [start, _] = frame;
        Orbit {
            first: [start, next],
            trace: trace.abs(),
        }
    };
    Ok((hits.into_iter().map(orbit).collect(), cycle.len() as u64))
}

impl Orbit {
    /// The same orbit on Z², starting from its smallest point and going the way of the smaller neighbour.
    pub fn mapped(mut self, to_plane: impl Fn(&[Integer; 2]) -> [Integer; 2]) -> Self {
        self.first = self.first.each_ref().map(to_plane);
        let size = |[x, y]: &[Integer; 2]| x.clone().square() + y * y;
        let before = |pair: &Basis| point(pair, &[self.trace.clone(), (-1).into()]);
        if size(&self.first[0]) > size(&self.first[1]) {
            self.first.reverse();
        }
        let mut previous = before(&self.first);
        while size(&previous) < size(&self.first[0]) {
            let [start, _] = self.first;
            self.first = [previous, start];
            previous = before(&self.first);
        }
        if self.first[0] < [0.into(), 0.into()] {
            previous = previous.map(|x| -x);
            self.first = self.first.map(|vector| vector.map(|x| -x));
        }
        let rank = |p: &[Integer; 2]| (size(p), p[1].is_negative());
        if rank(&previous) < rank(&self.first[1]) {
            self.first[1] = previous;
        }
        self
    }
}
