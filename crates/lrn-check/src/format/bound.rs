//! The witnesses of a bound on the exponent, from version 2. The names are those of docs/exponent-bound.md.

use crate::math::int::Int;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bound {
    pub dependent: Dependent,
    /// P₀.
    pub matveev: Int,
    /// y₁.
    pub least_y: Int,
    pub rounds: Vec<Round>,
    /// The bound of the branch.
    pub exponent: Int,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Dependent {
    /// ν₀.
    pub matveev: Int,
    /// Q.
    pub denominator: Int,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Round {
    pub kit: Kit,
    pub laurent: Laurent,
    /// The bound of the round.
    pub exponent: Int,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Kit {
    pub rho: Ratio,
    pub l: Int,
    pub k: Int,
    pub m: Int,
    pub r: [Int; 3],
    pub s: [Int; 3],
    pub t: [Int; 3],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Laurent {
    pub rho: Ratio,
    pub mu: Ratio,
}

/// A numerator and a denominator.
#[derive(Deserialize)]
pub struct Ratio(pub Int, pub Int);

impl Bound {
    /// Every integer but y₁.
    pub fn numbers(&self) -> impl Iterator<Item = &Int> {
        let dependent = [&self.dependent.matveev, &self.dependent.denominator];
        let own = dependent.into_iter().chain([&self.matveev, &self.exponent]);
        own.chain(self.rounds.iter().flat_map(Round::numbers))
    }
}

impl Round {
    fn numbers(&self) -> impl Iterator<Item = &Int> {
        let Self { kit, laurent, .. } = self;
        let ratios = [&kit.rho, &laurent.rho, &laurent.mu].map(|ratio| [&ratio.0, &ratio.1]);
        [&kit.l, &kit.k, &kit.m, &self.exponent]
            .into_iter()
            .chain([&kit.r, &kit.s, &kit.t].into_iter().flatten())
            .chain(ratios.into_iter().flatten())
    }
}
