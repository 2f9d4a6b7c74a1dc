//! Exact factorisations of elements into prime ideals.

use crate::basis::Basis;
use crate::smooth::Sieve;
use crate::{Matrix, PrimeIdeal};
use arith::{Budget, Stopped, is_prime_u64};
use foldhash::HashMap;
use lattice::SparseRow;
use rug::Integer;
use std::ops::Range;

/// An element `α` of an ideal `𝔞`, with the factorisation of `(α)·𝔞⁻¹` in the
/// maximal order. Unless it belongs to a [`Generator`](crate::Generator), `𝔞` is the whole ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relation {
    /// The coordinates of `α` in the basis of the order.
    pub element: Vec<Integer>,
    /// The numbers of the prime ideals, ascending, and their exponents.
    pub valuations: SparseRow,
}

/// The prime ideals met so far: all below a bound, and some larger ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct FactorBase {
    pub ideals: Vec<PrimeIdeal>,
    above: HashMap<u32, Range<usize>>,
    /// The numbers of the ideals below the bound.
    pub small: Vec<usize>,
    /// The last rational prime examined.
    pub bound: u32,
    pub sieve: Sieve,
}

impl FactorBase {
    /// Raises the bound until `size` ideals lie below it.
    pub fn grow(&mut self, size: usize, basis: &Basis, budget: &Budget) -> Result<(), Stopped> {
        while self.small.len() < size {
            budget.check()?;
            self.bound += 1;
            if is_prime_u64(self.bound.into()) {
                let above = self.above(self.bound, basis);
                if !above.is_empty() {
                    self.sieve.push(self.bound);
                }
                self.small.extend(above);
            }
        }
        Ok(())
    }

    fn above(&mut self, p: u32, basis: &Basis) -> Range<usize> {
        let find = || {
            let start = self.ideals.len();
            self.ideals.extend(PrimeIdeal::above(p, basis));
            start..self.ideals.len()
        };
        self.above.entry(p).or_insert_with(find).clone()
    }

    /// About the bits of the norm of a relation.
    pub fn norm_bits(&self, relation: &Relation) -> u32 {
        let bits = |ideal: u32| (self.ideals[ideal as usize].characteristic() / 2 * 3).ilog2();
        let terms = relation.valuations.iter();
        terms.map(|&(ideal, e)| bits(ideal) * e as u32).sum()
    }

    /// The relation of `element`, if it involves only ideals of degree one above `primes`.
    ///
    /// `ideal` gives generators of an ideal that holds `element`, and its norm. The
    /// quotient is integral, so valuations that account for all its norm determine it.
    pub fn factor(
        &mut self,
        element: Vec<Integer>,
        ideal: Option<(&Matrix, &Integer)>,
        primes: &[u32],
        basis: &mut Basis,
        budget: &Budget,
    ) -> Result<Option<Relation>, Stopped> {
        let mut valuations = SparseRow::new();
        let mut accounted = ideal.map_or(1.into(), |(_, norm)| norm.clone());
        for &p in primes.iter().filter(|&&p| is_prime_u64(p.into())) {
            // A capped valuation would be too low, and the norms would then differ.
            let cap = 128 + ideal.map_or(0, |(_, norm)| norm.clone().remove_factor(&p.into()).1);
            let before = valuations.len();
            for number in self.above(p, basis) {
                let valuation = |z: &Vec<Integer>| self.ideals[number].valuation(basis, z, cap);
                let own = valuation(&element);
                let of_ideal =
                    ideal.and_then(|(generators, _)| generators.iter().map(valuation).min());
                let exponent = own - of_ideal.unwrap_or(0);
                if exponent > 0 {
                    valuations.push((number as u32, exponent.into()));
                    accounted *= Integer::from(Integer::u_pow_u(p, exponent));
                }
            }
            if valuations.len() == before {
                return Ok(None);
            }
        }
        valuations.sort_unstable();
        let distinct = valuations.windows(2).all(|pair| pair[0].0 != pair[1].0);
        let complete = distinct && basis.norm(&element, budget)? == accounted;
        Ok(complete.then_some(Relation {
            element,
            valuations,
        }))
    }
}

/// Whether the product of the elements to these exponents has no prime ideal left.
pub(crate) fn cancels<'a>(
    terms: impl Iterator<Item = (&'a Integer, &'a Relation)>,
    ideal_count: usize,
) -> bool {
    let mut total = vec![Integer::new(); ideal_count];
    for (exponent, relation) in terms {
        relation
            .valuations
            .iter()
            .for_each(|&(ideal, v)| total[ideal as usize] += exponent * v);
    }
    total.iter().all(Integer::is_zero)
}
