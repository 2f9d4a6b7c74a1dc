//! What is known of a pair or of a table, in a sentence.

use crate::record::{PairRecord, Status};
use crate::words::count;
use crate::{Table, Tally};

/// The sentence that says what the rows are.
pub struct Caption {
    /// `None` for a single pair.
    pub table: Option<Table>,
    single: Option<String>,
}

impl Caption {
    pub fn new(table: Option<Table>) -> Self {
        Self {
            table,
            single: None,
        }
    }

    pub fn see(&mut self, record: &PairRecord) {
        if self.table.is_none() {
            self.single = Some(theorem(record));
        }
    }

    pub fn sentence(&self, tally: &Tally) -> String {
        let Some(table) = &self.table else {
            return self.single.clone().unwrap_or_default();
        };
        if tally.answers == 0 {
            return format!("There is no pair {}.", table.range);
        }
        let (equation, conditions) = (&table.equation, &table.conditions);
        let pairs = format!("the {} {}", count(tally.answers, "pair"), table.range);
        let solutions = count(tally.solutions, "solution");
        match (tally.incomplete, tally.solutions) {
            (0, 0) => format!("Proved: {equation} has no solution with {conditions}, for {pairs}."),
            (0, _) => format!(
                "Proved: {equation} has exactly {solutions} with {conditions}, for {pairs}."
            ),
            (open, _) => format!(
                "Incomplete: {equation} has at least {solutions} with {conditions}, for {pairs}. \
                 Further solutions can lie only in the open cases, of {}.",
                count(open, "pair")
            ),
        }
    }
}

/// What is known of one pair, in a line.
pub fn theorem(record: &PairRecord) -> String {
    let PairRecord {
        equation,
        conditions,
        ..
    } = record;
    let solutions = count(record.solutions.len() as u64, "solution");
    match (record.status == Status::Proved, record.solutions.is_empty()) {
        (true, true) => format!("Proved: {equation} has no solution with {conditions}."),
        (true, false) => format!("Proved: {equation} has exactly {solutions} with {conditions}."),
        (false, true) => format!(
            "Incomplete: {equation} has no known solution with {conditions}, but may have some in the open cases."
        ),
        (false, false) => format!(
            "Incomplete: {equation} has at least {solutions} with {conditions}, and may have more in the open cases."
        ),
    }
}
