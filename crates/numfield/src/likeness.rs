//! Relations that follow from earlier ones. Nothing here is trusted.
//!
//! Where an order has very short elements `γ` and `δ`, a lattice that holds `β` among its short
//! vectors often holds `βγ/δ` too. Such a relation adds a dependency, but its unit is 1. Each
//! relation has a hash that is linear in its valuations, so these are found by a few sums.

use crate::Relation;
use foldhash::HashSet;

/// How many relations of least norm serve as `γ` and `δ`.
const SMALLEST: usize = 24;

#[derive(Clone, Debug, Default)]
pub(crate) struct Likeness {
    hashes: HashSet<u64>,
    /// The bits of the least norms, ascending, and their hashes.
    smallest: Vec<(u32, u64)>,
}

impl Likeness {
    /// Says whether a relation, whose norm has this many bits, looks new; and remembers it.
    pub fn is_new(&mut self, relation: &Relation, bits: u32) -> bool {
        let term = |&(ideal, exponent): &(u32, i64)| {
            let weight = fastrand::Rng::with_seed(ideal.into()).u64(..);
            weight.wrapping_mul(exponent as u64)
        };
        let terms = relation.valuations.iter().map(term);
        let hash = terms.fold(0, u64::wrapping_add);
        let factors = || self.smallest.iter().map(|&(_, hash)| hash).chain([0]);
        let follows = |gamma: u64| {
            let rest = hash.wrapping_sub(gamma);
            let with = |delta: u64| rest.wrapping_add(delta);
            // With `γ = δ`, the quotient would be a true unit.
            let others = factors().filter(|&delta| delta != gamma);
            others.map(with).any(|beta| self.hashes.contains(&beta))
        };
        let is_new = hash == 0 || !factors().any(follows);
        if self.hashes.insert(hash) {
            let position = self.smallest.partition_point(|&(other, _)| other <= bits);
            self.smallest.insert(position, (bits, hash));
            self.smallest.truncate(SMALLEST);
        }
        is_new
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_products_of_earlier_relations_are_old() {
        let mut likeness = Likeness::default();
        let mut is_new = |valuations: &[(u32, i64)]| {
            let (element, valuations) = (Vec::new(), valuations.to_vec());
            likeness.is_new(
                &Relation {
                    element,
                    valuations,
                },
                20,
            )
        };
        assert!(is_new(&[(0, 2)]) && is_new(&[(1, 1), (2, 1)]) && is_new(&[(0, 2), (9, 1)]));
        // βγ/δ and βγ.
        assert!(!is_new(&[(1, 1), (2, 1), (9, 1)]) && !is_new(&[(0, 4), (9, 1)]));
        assert!(is_new(&[(1, 1), (9, 1)]) && is_new(&[]));
    }
}
