//! The integral points met so far.

use crate::model::Reduced;
use crate::sieve::SquareSieve;
use crate::{Curve, Point};
use arith::{Budget, Stopped};
use rug::Rational;
use std::collections::BTreeSet;

/// Collects integral points of the caller's curve from candidates on the reduced model.
pub(crate) struct Found<'a> {
    curve: &'a Curve,
    reduced: &'a Reduced,
    pub points: BTreeSet<Point>,
    /// A proved lower bound on the rank.
    pub least_rank: usize,
}

impl<'a> Found<'a> {
    pub fn new(curve: &'a Curve, reduced: &'a Reduced) -> Self {
        Self {
            curve,
            reduced,
            points: BTreeSet::new(),
            least_rank: 0,
        }
    }

    /// Keeps the integral points, if any, that have this x on the reduced model.
    pub fn consider(&mut self, x: &Rational) {
        let x = self.reduced.outer_x(x);
        if x.is_integer() {
            self.points.extend(self.curve.points_at(x.numer()));
        }
    }

    /// Tries every |x| ≤ `reach` on the caller's curve.
    pub fn scan(&mut self, reach: i64, budget: &Budget) -> Result<(), Stopped> {
        let cubic = self.curve.model().cubic();
        SquareSieve::on_form(&cubic, 1).run(1, -reach..=reach, budget, |x, _| {
            self.points.extend(self.curve.points_at(&x.into()));
        })
    }

    /// Tries every integer |x| ≤ `reach` on the reduced model, which a shift of the caller's would hide.
    pub fn scan_reduced(&mut self, reach: i64, budget: &Budget) -> Result<(), Stopped> {
        let cubic = self.reduced.model.cubic();
        SquareSieve::on_form(&cubic, 1)
            .run(1, -reach..=reach, budget, |x, _| self.consider(&x.into()))
    }
}
