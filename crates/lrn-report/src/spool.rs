//! Lines that wait for their turn, in constant memory.

use std::fmt::Display;
use std::io::{BufRead, BufReader, BufWriter, Seek, Write};

use tempfile::SpooledTempFile;

use crate::error::{Error, Result};

const BYTES_IN_MEMORY: usize = 1 << 18;

/// Lines in memory, or in a temporary file once they are many.
pub struct Spool {
    file: BufWriter<SpooledTempFile>,
    /// How many were pushed.
    pub count: u64,
}

impl Default for Spool {
    fn default() -> Self {
        Self {
            file: BufWriter::new(SpooledTempFile::new(BYTES_IN_MEMORY)),
            count: 0,
        }
    }
}

impl Spool {
    /// Adds a line.
    pub fn push(&mut self, line: impl Display) -> Result<()> {
        self.count += 1;
        writeln!(self.file, "{line}").map_err(Error::Scratch)
    }

    /// The lines, from the first.
    pub fn into_lines(self) -> Result<impl Iterator<Item = Result<String>> + Send> {
        let file = self.file.into_inner();
        let mut file = file.map_err(|error| Error::Scratch(error.into()))?;
        file.rewind().map_err(Error::Scratch)?;
        Ok(BufReader::new(file)
            .lines()
            .map(|line| line.map_err(Error::Scratch)))
    }
}
