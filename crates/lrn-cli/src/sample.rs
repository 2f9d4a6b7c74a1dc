//! Many things of one kind, in a short message.

use std::fmt;

const NAMED: usize = 20;

/// A count, with the first few by name.
#[derive(Default)]
pub struct Sample {
    pub count: u64,
    first: Vec<String>,
}

impl Sample {
    pub fn add(&mut self, name: impl FnOnce() -> String) {
        self.count += 1;
        if self.first.len() < NAMED {
            self.first.push(name());
        }
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.first.join(", "))?;
        match self.count - self.first.len() as u64 {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}
