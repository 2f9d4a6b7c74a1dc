//! Pairs that a table is given more than once.

use std::collections::HashMap;

use crate::record::{PairRecord, Record, Status};
use crate::{Format, Order};

/// What becomes of a record.
pub enum Seen {
    New,
    /// A repeat, which is left out.
    Dropped,
    /// A repeat, which is printed but not counted.
    Printed,
    /// A printed repeat that is open, though the first was not. A time limit can cause that.
    PrintedOpen,
}

/// The pairs so far. Of an ascending table only the last is kept.
pub struct Repeats<R> {
    pair: fn(&R) -> String,
    format: Format,
    order: Order,
    seen: HashMap<Box<str>, Status>,
}

impl Repeats<PairRecord> {
    pub fn new(format: Format, order: Order) -> Self {
        Self {
            pair: PairRecord::pair,
            format,
            order,
            seen: HashMap::new(),
        }
    }
}

impl<R: Record> Repeats<R> {
    pub fn see(&mut self, record: &R) -> Seen {
        let (pair, status) = ((self.pair)(record), record.status());
        match self.seen.get_mut(pair.as_str()) {
            None => {
                if self.order == Order::Ascending {
                    self.seen.clear();
                }
                self.seen.insert(pair.into(), status);
                Seen::New
            }
            Some(_) if self.format != Format::Json => Seen::Dropped,
            Some(first) if status == Status::Incomplete && *first != status => {
                *first = status;
                Seen::PrintedOpen
            }
            Some(_) => Seen::Printed,
        }
    }
}
