//! How hard to try.

use crate::Error;
use crate::cache::Groups;
use crate::checkpoint::{Checkpoint, Checkpoints};
use crate::limits::MAX_N;
use arith::Budget;
use std::sync::Arc;

/// How far the prime exponents of an oriented branch are closed, one by one.
/// They are never closed past the bound that linear forms in logarithms prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// Up to the limit of [`Options::with_max_exponent`]. This is the default. If C2 < 0 and the limit is the
    /// default too, a branch with a bound from two logarithms is treated as [`Self::Affordable`].
    Limit,
    /// Up to the bound, if that takes at most about five minutes on one core; otherwise up to the limit.
    Affordable,
    /// Up to the bound, if that is at most [`MAX_SWEEP`](crate::limits::MAX_SWEEP).
    Bound,
}

/// Limits on the work for one problem. They decide what is proved, never what is true.
///
/// Clones share a bounded cache of class groups, so a sweep should clone one `Options`.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) max_degree: Option<u32>,
    pub(crate) max_exponent: u64,
    pub(crate) reach: Reach,
    pub(crate) checkpoints: Checkpoints,
    pub(crate) cross_check: bool,
    pub(crate) frey_curves: bool,
    pub(crate) budget: Budget,
    pub(crate) groups: Groups,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_degree: None,
            max_exponent: Self::DEFAULT_MAX_EXPONENT,
            reach: Reach::Limit,
            checkpoints: Checkpoints::default(),
            cross_check: false,
            frey_curves: true,
            budget: Budget::default(),
            groups: Groups::default(),
        }
    }
}

impl Options {
    /// The default for [`Self::with_max_degree`] in a small field, and the highest in any.
    pub const DEFAULT_MAX_DEGREE: u32 = 29;
    /// The default for [`Self::with_max_exponent`].
    pub const DEFAULT_MAX_EXPONENT: u64 = 100_000;

    /// A Thue equation of higher degree is searched, and left open.
    ///
    /// By default the limit falls as the field grows, to keep an equation within about a minute.
    /// A lower limit also rules out the Frey curves that would take longer than a Thue equation of that degree.
    #[must_use]
    pub fn with_max_degree(mut self, degree: u32) -> Self {
        self.max_degree = Some(degree);
        self
    }

    /// The limit on the degree where the field does not lower it.
    pub(crate) fn highest_degree(&self) -> u32 {
        self.max_degree.unwrap_or(Self::DEFAULT_MAX_DEGREE)
    }

    /// Where Lehmer's argument fails, the prime exponents up to this one are closed one by one.
    pub fn with_max_exponent(mut self, exponent: u64) -> Result<Self, Error> {
        let range = format!("from 3 to {MAX_N}");
        Error::unless(
            (3..=MAX_N).contains(&exponent),
            "the largest exponent",
            &range,
        )?;
        self.max_exponent = exponent;
        Ok(self)
    }

    /// Whether to go on past that limit, to the proved bound on the exponent.
    ///
    /// ```no_run
    /// use lrn_driver::{Options, Problem, Reach, Status};
    ///
    /// let answer = Problem::new(1, 7)?.solve(&Options::default().with_reach(Reach::Bound))?;
    /// assert_eq!(answer.status(), Status::Proved);
    /// # Ok::<(), lrn_driver::Error>(())
    /// ```
    #[must_use]
    pub fn with_reach(mut self, reach: Reach) -> Self {
        self.reach = reach;
        self
    }

    /// Long sweeps go on from the `earlier` checkpoints that are theirs, and pass new ones to `save`
    /// several times a second.
    #[must_use]
    pub fn with_checkpoints(
        mut self,
        earlier: Arc<[Checkpoint]>,
        save: impl Fn(&Checkpoint) + Send + Sync + 'static,
    ) -> Self {
        self.checkpoints = Checkpoints {
            earlier,
            save: Some(Arc::new(save)),
        };
        self
    }

    /// Whether to solve n = 3 and n = 4 a second time, on elliptic curves.
    #[must_use]
    pub fn with_cross_check(mut self, cross_check: bool) -> Self {
        self.cross_check = cross_check;
        self
    }

    /// Whether a class may be closed by a Frey curve, as it may by default. Such a proof trusts
    /// [further theorems](crate::Answer::uses_frey_curves).
    #[must_use]
    pub fn with_frey_curves(mut self, frey_curves: bool) -> Self {
        self.frey_curves = frey_curves;
        self
    }

    /// The deadline, the cancellation flag and the listener for progress.
    #[must_use]
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }
}
