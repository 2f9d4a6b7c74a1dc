//! The rank and as many independent points: by descent, by the L-series, or on trust.

use super::analytic::{self, AnalyticRank, Series};
use super::basis::Basis;
use super::effort::Effort;
use super::group::Affine;
use super::heegner::{self, Forecast};
use super::height::Heights;
use super::rank::{self, RankBound};
use super::torsion::Torsion;
use crate::descent::Isogeny;
use crate::model::{Model, Reduced};
use crate::sieve::SquareSieve;
use crate::tate::Conductor;
use crate::{Curve, Point, RationalPoint, Reason};
use arith::{Budget, Stopped};
use rug::Rational;
use std::collections::BTreeSet;

/// The most points of a direct search that are tested for independence.
const MOST_SEEDS: usize = 200;
/// A discriminant of more bits is not searched for the primes of a small conductor.
const SERIES_BITS: u32 = 400;

/// Points on the caller's curve that are known at the start.
pub(crate) struct Known<'a> {
    pub curve: &'a Curve,
    pub generators: Option<&'a [RationalPoint]>,
    pub seen: &'a BTreeSet<Point>,
}

/// Why the rank is no more than that of a basis.
#[derive(Clone, Debug)]
pub(super) enum Ground {
    /// The caller says so.
    Assumed,
    Descent(RankBound),
    Series(AnalyticRank),
}

/// The search for the rank of one curve. What it has learnt holds even if it fails.
pub(super) struct Settling<'a> {
    curve: &'a Reduced,
    torsion: &'a Torsion,
    heights: &'a Heights<'a>,
    pub basis: Basis,
    /// The rank, if the L-series has given it.
    analytic: Option<usize>,
}

impl<'a> Settling<'a> {
    pub fn new(curve: &'a Reduced, torsion: &'a Torsion, heights: &'a Heights) -> Self {
        Self {
            curve,
            torsion,
            heights,
            basis: Basis::empty(),
            analytic: None,
        }
    }

    /// A proved lower bound on the rank.
    pub fn least_rank(&self) -> usize {
        self.basis.rank().max(self.analytic.unwrap_or(0))
    }

    /// Fills the basis with points of full rank.
    pub fn settle(&mut self, known: &Known, effort: Effort) -> Result<Ground, Reason> {
        let (model, heights) = (&self.curve.model, self.heights);
        let given = known.generators.unwrap_or_default().iter();
        let mut seeds: Vec<Affine> = given.map(|point| self.inner(&point.x)).collect();
        seeds.sort_by_key(|point| point.x.denom().significant_bits());
        self.insert(&seeds)?;
        let claimed = known.generators.map(|_| self.basis.clone());
        let seen = known.seen.iter().map(|p| self.inner(&p.x.clone().into()));
        let mut seen: Vec<Affine> = seen.collect();
        seen.dedup();
        seeds.extend(seen.into_iter().take(MOST_SEEDS));

        let isogenies = Isogeny::all(model);
        let reach = effort.descent().filter(|_| !isogenies.is_empty());
        let descend = |reach| rank::descend(&isogenies, &seeds, &mut self.basis, heights, reach);
        let descent = match reach.map(descend) {
            Some(Ok(bound)) if bound.value() == self.basis.rank() => {
                return Ok(Ground::Descent(bound));
            }
            Some(Err(Reason::Stopped(stopped))) => return Err(stopped.into()),
            other => other,
        };

        self.insert(&seeds)?;
        self.insert(&small_points(model, heights.budget)?)?;
        let lower = self.basis.rank();
        if let Some(Ok(bound)) = &descent
            && bound.value() <= lower
        {
            return self.meeting(bound.value(), Ground::Descent(bound.clone()));
        }
        if let Some(rank) = self.by_series(effort)? {
            return self.meeting(rank.value(), Ground::Series(rank));
        }
        match (claimed, descent) {
            (Some(claimed), _) => self.trust(claimed, known.curve),
            (None, Some(bound)) => Err(Reason::RankGap {
                lower,
                upper: bound?.value(),
            }),
            (None, None) => Err(Reason::NoIsogeny { lower }),
        }
    }

    /// The rank, if the L-series proves it. For rank 1 the basis then has a point.
    fn by_series(&mut self, effort: Effort) -> Result<Option<AnalyticRank>, Reason> {
        let (model, budget) = (&self.curve.model, self.heights.budget);
        let may_apply =
            self.basis.rank() <= 1 && model.discriminant().significant_bits() <= SERIES_BITS;
        let Some(limits) = effort.series().filter(|_| may_apply) else {
            return Ok(None);
        };
        let Some(conductor) = Conductor::new(model, limits.conductor) else {
            return Ok(None);
        };
        let mut series = Series::new(model, conductor);
        let Some(rank) = analytic::rank(&mut series, budget)? else {
            return Ok(None);
        };
        self.analytic = Some(rank.value());
        if self.basis.rank() < rank.value() {
            let forecast = Forecast::new(model, &rank, self.torsion, budget)?;
            let point = heegner::point(&mut series, &forecast, limits.terms, budget)?;
            self.insert(point.as_slice())?;
            if self.basis.rank() == 0 {
                let height = forecast.height.ceil() as u64;
                return Err(Reason::NoGenerator { height });
            }
        }
        Ok(Some(rank))
    }

    /// The `ground`, if the basis meets its `upper` bound. More independent points than that would
    /// be a bug, and no assumption may hide it.
    fn meeting(&self, upper: usize, ground: Ground) -> Result<Ground, Reason> {
        match self.basis.rank() {
            lower if lower == upper => Ok(ground),
            lower => Err(Reason::RankGap { lower, upper }),
        }
    }

    /// Assumes the rank of the `claimed` points, unless a known point is independent of them.
    fn trust(&self, mut claimed: Basis, given: &Curve) -> Result<Ground, Reason> {
        for point in &self.basis.points {
            if claimed.insert(point, self.heights)? {
                let point = given.rational_point(self.curve.outer_x(&point.x));
                return Err(Reason::TooFewGenerators(point));
            }
        }
        Ok(Ground::Assumed)
    }

    /// A point and its negative span the same group, so the caller's x is enough.
    fn inner(&self, x: &Rational) -> Affine {
        let point = self.curve.model.lift(self.curve.inner_x(x));
        point.expect("the point is on the curve")
    }

    fn insert(&mut self, points: &[Affine]) -> Result<(), Stopped> {
        for point in points {
            self.basis.insert(point, self.heights)?;
        }
        Ok(())
    }
}

/// The first points with x = n/d², for small n and d.
fn small_points(model: &Model, budget: &Budget) -> Result<Vec<Affine>, Stopped> {
    const REACH: i64 = 1 << 18;
    let cubic = model.cubic();
    let mut sieve = SquareSieve::on_form(&cubic, 2);
    let mut points = Vec::new();
    for d in 1..=32 {
        sieve.run(d, -REACH..=REACH, budget, |n, _| {
            let x = Rational::from((n, d * d));
            if *x.denom() == d * d && points.len() < MOST_SEEDS {
                points.extend(model.lift(x));
            }
        })?;
    }
    Ok(points)
}
