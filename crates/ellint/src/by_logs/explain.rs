//! The record of a proof by elliptic logarithms, and its text.

use super::basis::Basis;
use super::rank::RankBound;
use super::settle::Ground;
use crate::model::Model;
use ball::Ball;
use rug::{Integer, Rational};
use std::fmt;

/// The data of a proof by elliptic logarithms.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub(super) torsion: u64,
    pub(super) ground: Ground,
    pub(super) basis: Basis,
    /// `None` for rank 0.
    pub(super) bounds: Option<Bounds>,
}

/// The steps from generators to the list of points.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    pub least_height: Ball,
    pub saturated_to: u64,
    pub multiplier: i64,
    pub period: Ball,
    pub threshold: Integer,
    pub constant: Ball,
    /// Bounds on the height of an integral point, David's first.
    pub chain: Vec<Integer>,
    pub sieved: u64,
    pub tested: u64,
}

impl Argument {
    pub fn rank(&self) -> usize {
        self.basis.rank()
    }

    pub fn assumes_rank(&self) -> bool {
        matches!(self.ground, Ground::Assumed)
    }

    pub fn explain(&self, model: &Model, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "The torsion subgroup has order {}.", self.torsion)?;
        let rank = self.rank();
        match &self.ground {
            Ground::Assumed => writeln!(
                f,
                "The rank is assumed to be {rank}, that of the given generators."
            )?,
            Ground::Descent(bound) => writeln!(f, "{bound}")?,
            Ground::Series(rank) => writeln!(f, "{rank}")?,
        }
        let Some(bounds) = &self.bounds else {
            return write!(f, "So every integral point is a torsion point.");
        };
        let regulator = self.basis.regulator().to_f64();
        writeln!(
            f,
            "These points are independent, with regulator about {regulator:.6}:"
        )?;
        for (i, point) in self.basis.points.iter().enumerate() {
            let linear = point.x.clone() * model.b2.mod_u(2) + model.b6.mod_u(2);
            let y: Rational = (point.y.clone() - linear) / 2;
            let height = self.basis.height(i).to_f64();
            writeln!(
                f,
                "  P{} = ({}, {y}), of canonical height about {height:.6}",
                i + 1,
                point.x
            )?;
        }
        write!(f, "{bounds}")
    }
}

impl fmt::Display for RankBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let curve =
            crate::Curve::new([&0.into(), &self.side.a, &0.into(), &self.side.b, &0.into()]);
        let (curve, [e, dual]) = (curve.map_err(|_| fmt::Error)?, self.first);
        write!(f, "The curve is isomorphic to {curve}. ")?;
        write!(
            f,
            "The Selmer groups of its 2-isogeny have orders 2^{e} and 2^{dual}"
        )?;
        if let [e, dual] = self.second
            && self.second != self.first
        {
            write!(f, ", which a second descent lowers to 2^{e} and 2^{dual}")?;
        }
        write!(f, ", so the rank is at most {}.", self.value())
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            saturated_to,
            multiplier: t,
            threshold,
            sieved,
            tested,
            ..
        } = self;
        writeln!(
            f,
            "A point of infinite order on the identity component at every place has height at \
             least about {:.3e}, which bounds their index by {saturated_to}. Reduction modulo \
             primes shows that no prime up to that divides it, so they are a basis.",
            self.least_height.to_f64(),
        )?;
        writeln!(
            f,
            "Let ψ be the elliptic logarithm over the real period, about {:.6e}. For an integral \
             point Σ ni·Pi + torsion of height H > {threshold}, the distance Λ from \
             Σ ni·ψ({t}·Pi) to an integer has log Λ < {:.3} - H/2.",
            self.period.to_f64(),
            self.constant.to_f64() + 0.001,
        )?;
        let mut chain = self.chain.iter().map(|bound| match bound.to_string() {
            digits if digits.len() > 9 => format!("10^{}", digits.len()),
            digits => digits,
        });
        write!(
            f,
            "David's theorem gives H ≤ {}",
            chain.next().unwrap_or_default()
        )?;
        writeln!(
            f,
            ", and lattice reduction H ≤ {}.",
            chain.collect::<Vec<_>>().join(", then ")
        )?;
        write!(
            f,
            "Of the {sieved} combinations below that, up to sign, the inequality leaves {tested}. \
             Each was added to every torsion point and tested exactly."
        )
    }
}
