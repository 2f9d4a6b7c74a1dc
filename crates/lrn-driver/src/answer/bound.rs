//! The bound on the prime exponents of an oriented branch, in the terms of docs/exponent-bound.md.

use linforms::laurent::Laurent;
use linforms::mignotte_voutier::Kit;
use rug::Integer;

/// The chain of inequalities that bounds p, with its witnesses.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bound {
    /// Every solution of the branch with y ≥ 2 and a prime exponent p has p at most this.
    pub exponent: Integer,
    /// The order k of the class of 𝔠.
    pub order: u64,
    /// The solutions in which α₁ and α₂ are dependent. The rest of the chain is for the others.
    pub dependent: Dependent,
    /// Matveev's bound P₀ on p.
    pub matveev: Integer,
    /// The number y₁. Each smaller y is treated by itself, and the rounds assume y ≥ y₁.
    pub least_y: Integer,
    /// The bound on p for y < y₁.
    pub small_y: Integer,
    /// Each round starts from the bound of the one before, and the first from Matveev's.
    pub rounds: Vec<Round>,
}

/// The solutions with 𝔜/𝔜̄ = 𝔠ʲ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Dependent {
    /// Matveev's bound ν₀ on |j|·p.
    pub matveev: Integer,
    /// The denominator Q of a good approximation to θ₂·w/2π.
    pub denominator: Integer,
    /// The bound on p that follows.
    pub exponent: Integer,
}

/// One use of the kit for three logarithms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// The parameters of Mignotte and Voutier's theorem.
    pub kit: Kit,
    /// The parameters of Laurent's theorem, for the case of a linear relation.
    pub laurent: Laurent,
    /// The bound on p that follows.
    pub exponent: Integer,
}
