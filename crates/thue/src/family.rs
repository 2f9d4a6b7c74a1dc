//! Infinite sets of solutions.

use crate::{Proof, Solution};
use binform::{Basis, point};
use rug::Integer;
use std::fmt;

/// Infinitely many solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// The points `start + k·step`, for all integers `k`.
    Line {
        /// One solution.
        start: Solution,
        /// The difference of two neighbours.
        step: Solution,
    },
    /// The points `±Pₖ` for all integers `k`, where `Pₖ₊₁ + Pₖ₋₁ = trace·Pₖ`.
    Orbit {
        /// `P₀`.
        start: Solution,
        /// `P₁`.
        next: Solution,
        /// The trace of the automorphism that takes each point to the next.
        trace: Integer,
    },
}

impl Family {
    /// One member.
    pub fn start(&self) -> &Solution {
        match self {
            Self::Line { start, .. } | Self::Orbit { start, .. } => start,
        }
    }

    /// The members with `k = 0, 1, 2, …`; of an orbit, those with the plus sign.
    pub fn members(&self) -> impl Iterator<Item = Solution> + use<> {
        let pair = |p: &Solution| [p.x.clone(), p.y.clone()];
        let (second, trace) = match self {
            Self::Line { start, step } => {
                let sum = point(&[pair(start), pair(step)], &[1.into(), 1.into()]);
                (sum, Integer::from(2))
            }
            Self::Orbit { next, trace, .. } => (pair(next), trace.clone()),
        };
        let recurrence = [Integer::from(-1), trace];
        let advance = move |last: &Basis| Some([last[1].clone(), point(last, &recurrence)]);
        std::iter::successors(Some([pair(self.start()), second]), advance)
            .map(|[member, _]| member.into())
    }

    /// The line through `start` in the direction `step`, from its point nearest to the origin.
    pub(crate) fn line(start: [Integer; 2], mut step: [Integer; 2]) -> Self {
        if step < [0.into(), 0.into()] {
            step = step.map(|x| -x);
        }
        let dot = |p: &[Integer; 2]| Integer::from(&p[0] * &step[0]) + &p[1] * &step[1];
        let back = -dot(&start).div_rem_round(dot(&step)).0;
        Self::Line {
            start: point(&[start, step.clone()], &[1.into(), back]).into(),
            step: step.into(),
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line { start, step } => write!(f, "{start} + k*{step} for all integers k"),
            Self::Orbit { start, next, trace } => write!(
                f,
                "±P(k) for all integers k, where P(0) = {start}, P(1) = {next} \
                 and P(k+1) = {trace}*P(k) - P(k-1)"
            ),
        }
    }
}

/// An infinite set of solutions: the union of some families.
///
/// ```
/// use thue::{Equation, Options, Outcome};
///
/// let pell: Equation = "x^2 - 61y^2 = 1".parse()?;
/// let Outcome::Infinite(set) = pell.solve(&Options::default()) else { panic!() };
/// assert_eq!(set.families()[0].members().nth(1).unwrap().x, 1_766_319_049);
/// # Ok::<(), thue::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Infinite {
    pub(crate) families: Vec<Family>,
    pub(crate) solutions: Vec<Solution>,
    pub(crate) proof: Box<Proof>,
}

impl Infinite {
    /// The families, which may overlap. With [`Self::solutions`] they hold every solution.
    pub fn families(&self) -> &[Family] {
        &self.families
    }

    /// The start of each family. For an inequality, also every solution outside the families.
    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// Why there are no other solutions.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }
}

/// The families, separated by semicolons.
impl fmt::Display for Infinite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, family) in self.families.iter().enumerate() {
            write!(f, "{}{family}", if i == 0 { "" } else { "; " })?;
        }
        Ok(())
    }
}
