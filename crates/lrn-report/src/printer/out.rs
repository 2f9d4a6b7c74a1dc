//! The buffer between a printer and the writer.

use std::fmt::{Display, Write as _};
use std::io::Write;

use crate::error::{Error, Result};
use crate::spool::Spool;

const FULL_BYTES: usize = 1 << 15;

/// Where a printer puts its lines. The writer gets whole lines only.
pub struct Out<'a> {
    buffer: &'a mut String,
    writer: &'a mut dyn Write,
}

impl<'a> Out<'a> {
    pub fn new(buffer: &'a mut String, writer: &'a mut dyn Write) -> Self {
        Self { buffer, writer }
    }

    pub fn line(&mut self, line: impl Display) {
        writeln!(self.buffer, "{line}").expect("a string takes any text");
    }

    /// Each line of `text` behind `prefix`.
    pub fn block(&mut self, prefix: &str, text: &str) {
        text.lines()
            .for_each(|line| self.line(format!("{prefix}{line}").trim_end()));
    }

    pub fn lines(&mut self, spool: Spool) -> Result<()> {
        spool.into_lines()?.try_for_each(|line| {
            self.line(line?);
            self.flush_if_full()
        })
    }

    pub fn flush_if_full(&mut self) -> Result<()> {
        if self.buffer.len() < FULL_BYTES {
            Ok(())
        } else {
            self.flush()
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let written = self.writer.write_all(self.buffer.as_bytes());
        self.buffer.clear();
        written
            .and_then(|()| self.writer.flush())
            .map_err(Error::Output)
    }
}
