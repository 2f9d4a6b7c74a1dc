//! Counts over many answers.

use std::collections::BTreeMap;

use crate::record::{Record, Status};

/// Counts over the records of a report.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The records; in a table, the distinct pairs.
    pub answers: u64,
    /// The solutions that they list.
    pub solutions: u64,
    /// The records with [`Status::Infinite`].
    pub infinite: u64,
    /// The records with [`Status::Incomplete`].
    pub incomplete: u64,
    /// For each [kind of reason](crate::Open::kind), the records that it leaves open.
    pub kinds: BTreeMap<String, u64>,
}

impl Tally {
    pub(crate) fn add(&mut self, record: &impl Record) {
        self.answers += 1;
        self.solutions += record.solution_count() as u64;
        self.infinite += u64::from(record.status() == Status::Infinite);
        self.add_gaps(record);
    }

    pub(crate) fn add_gaps(&mut self, record: &impl Record) {
        self.incomplete += u64::from(record.status() == Status::Incomplete);
        let mut kinds: Vec<_> = record.open().iter().map(|open| &open.kind).collect();
        kinds.sort();
        kinds.dedup();
        for kind in kinds {
            *self.kinds.entry(kind.clone()).or_default() += 1;
        }
    }
}
