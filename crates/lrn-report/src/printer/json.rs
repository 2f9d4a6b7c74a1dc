//! JSON Lines.

use super::{Out, Printer};
use crate::error::Result;
use crate::record::Record;

pub struct Lines;

impl<R: Record> Printer<R> for Lines {
    fn print(&mut self, record: &R, out: &mut Out) -> Result<()> {
        out.line(serde_json::to_string(record).expect("records have only string keys"));
        Ok(())
    }
}
