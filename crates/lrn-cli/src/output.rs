//! Standard output, and the reports that go to it.

use std::io::{self, IsTerminal, Write};

use lrn_report::{Record, Report, Tally};

use crate::console;
use crate::failure::Result;

/// Standard output, written with the progress bar out of its way.
pub struct Stdout;

impl Write for Stdout {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        let write = || io::stdout().write_all(lines);
        match io::stdout().is_terminal() {
            true => console::aside(write)?,
            false => write()?,
        }
        Ok(lines.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

/// Where the answers of a run go, in their order.
pub trait Printer<R>: Send {
    fn print(&mut self, record: &R) -> Result<()>;
    fn flush(&mut self) -> Result<()>;
    fn tally(&self) -> &Tally;
    /// Writes what makes the output whole.
    fn finish(self) -> Result<()>;
}

impl<R: Record> Printer<R> for Report<R, Stdout> {
    fn print(&mut self, record: &R) -> Result<()> {
        self.push(record)?.iter().for_each(console::note);
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(Report::flush(self)?)
    }

    fn tally(&self) -> &Tally {
        Report::tally(self)
    }

    fn finish(self) -> Result<()> {
        Report::finish(self)?;
        Ok(())
    }
}
