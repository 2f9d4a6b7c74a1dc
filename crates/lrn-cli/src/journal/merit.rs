//! Which of two answers for one pair is the better. The order is total, so the order of the journals
//! does not matter, and it goes by what an answer says, as a time limit makes the limits a poor guide.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use lrn_report::{PairRecord, Status};
use rug::Integer;

use super::line::Entry;

/// How much an answer says. The fields decide in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Knowledge {
    is_proved: bool,
    solutions: usize,
    /// Ascending, so that the answer whose first gap of its own is higher is the better. If the gaps
    /// of one answer lie within those of another, it is the better.
    gaps: Vec<Gap>,
    unsearched: Reverse<usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    From {
        exponent: Integer,
        extent: Extent,
    },
    /// It ends each list, so that having no further gap is best.
    None,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Extent {
    Onward,
    Alone,
}

impl Gap {
    /// A journal holds a case only in words, such as "y even, prime n > 100000".
    fn read(case: &str) -> Self {
        let mut clauses = case.rsplit(", ");
        let clause = clauses.find(|clause| !clause.starts_with("through"));
        let clause = clause.unwrap_or_default();
        let number = clause
            .split(' ')
            .find_map(|word| polyparse::integer(word).ok());
        let (exponent, extent) = match number {
            Some(bound) if clause.contains(['<', '>']) => (bound + 1, Extent::Onward),
            Some(exponent) => (exponent, Extent::Alone),
            None => (Integer::ZERO, Extent::Onward),
        };
        Self::From { exponent, extent }
    }
}

impl Knowledge {
    pub fn of(answer: &PairRecord) -> Self {
        let cases: BTreeSet<_> = answer.open.iter().map(|open| &open.case).collect();
        let mut gaps: Vec<_> = cases.iter().map(|case| Gap::read(case)).collect();
        gaps.sort();
        gaps.push(Gap::None);
        let unsearched = answer.open.iter().filter(|open| open.searched.is_none());
        Self {
            is_proved: answer.status == Status::Proved,
            solutions: answer.solutions.len(),
            gaps,
            unsearched: Reverse(unsearched.count()),
        }
    }
}

pub fn was_cut_short(answer: &PairRecord) -> bool {
    answer.open.iter().any(|open| open.kind == "timeout")
}

/// Of answers that say the same, the one with more details, and then the more costly attempt.
pub fn merit(Entry { answer, limits, .. }: &Entry<PairRecord>) -> impl Ord + use<> {
    (
        Knowledge::of(answer),
        answer.explanation.is_some(),
        answer.cross_checks.is_some(),
        limits.max_degree,
        limits.max_exponent,
        limits.timeout_ms.unwrap_or(u64::MAX),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stored_words_for_open_cases_are_in_order() {
        let cases = [
            "every n",
            "n = 2 (mod 3)",
            "y even, n = 5",
            "3 | x, n a multiple of 7",
            "y even, prime n > 12",
            "n = 13",
            "n = 15, through its divisor 3",
            "n with a prime factor > 20",
            "prime n > 100000",
        ];
        assert!(cases.map(Gap::read).is_sorted_by(|a, b| a < b));
    }
}
