//! What a reduction proves: where the solutions can be.

use crate::format::thue::Family;
use crate::format::typed::{Linear, Power};
use crate::math::int::Int;
use crate::rejection::Result;
use std::collections::BTreeSet;

/// Every solution that meets the conditions is a candidate, is in a family, or is in an open case.
#[derive(Default)]
pub struct Cover<'a> {
    pub candidates: BTreeSet<Vec<Int>>,
    /// The families that give integers, each with its U and V.
    pub families: Vec<(&'a [Linear; 2], &'a Family)>,
    /// Each reduction whose descent has open cases, with the statement of that descent.
    pub open: Vec<(&'a Power, String)>,
}

impl Cover<'_> {
    /// Adds the point at which each linear form has its value, if that is in integers.
    pub fn add(&mut self, values: &[(&Linear, &Int)]) {
        let mut values = values.to_vec();
        values.sort_by_key(|(linear, _)| linear.unknown);
        let point: Option<_> = values
            .iter()
            .map(|(linear, value)| linear.preimage(value))
            .collect();
        self.candidates.extend(point);
    }
}

impl Linear {
    pub fn at(&self, point: &[Int]) -> Int {
        &self.slope * &point[self.unknown.0] + &self.offset
    }

    pub fn preimage(&self, value: &Int) -> Option<Int> {
        (value - &self.offset).exact_div(&self.slope)
    }
}

/// Checks that the forms determine the unknowns: there is one for each, and none is constant.
pub fn one_for_each(forms: &[&Linear], unknowns: usize) -> Result<()> {
    let mut positions: Vec<_> = forms.iter().map(|form| form.unknown.0).collect();
    positions.sort_unstable();
    let fits = positions.into_iter().eq(0..unknowns) && forms.iter().all(|form| form.slope != 0);
    ensure!(fits, "the change of unknowns cannot be undone");
    Ok(())
}
