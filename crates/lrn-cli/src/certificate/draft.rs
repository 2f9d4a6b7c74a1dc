//! A certificate while it is written.

use std::fmt::Display;
use std::fs::{File, TryLockError};
use std::io::{self, BufWriter};
use std::path::Path;

use lrn_certify::{Entry, Table, Writer};

use super::target::Target;
use crate::failure::{Failure, Result};
use crate::files::Partial;

/// A certificate under the name FILE.partial, so that a broken run leaves an earlier FILE as it was.
pub struct Draft {
    target: Target,
    partial: Option<Partial>,
    /// `None` once it is finished.
    writer: Option<Writer<BufWriter<File>>>,
}

impl Draft {
    pub fn create(target: Target, table: Option<Table>) -> Result<Self> {
        let open = || {
            let (file, partial) = match &target.partial {
                Some(path) => {
                    let (file, partial) = Partial::new(|| Ok((claim(path)?, path.clone())))?;
                    (file, Some(partial))
                }
                None => (File::options().write(true).open(&target.path)?, None),
            };
            io::Result::Ok((Writer::new(BufWriter::new(file), table.as_ref())?, partial))
        };
        let (writer, partial) = open().map_err(|error| cannot_write(&target, error))?;
        Ok(Self {
            target,
            partial,
            writer: Some(writer),
        })
    }

    pub fn push(&mut self, entry: &Entry) -> Result<()> {
        let pushed = self
            .writer
            .iter_mut()
            .try_for_each(|writer| writer.push(entry));
        pushed.map_err(|error| cannot_write(&self.target, error))
    }

    pub fn finish(&mut self) -> Result<()> {
        let file = self.writer.take().map(Writer::finish).transpose();
        let published = file.and_then(|file| match file.zip(self.partial.as_ref()) {
            Some((file, partial)) => {
                file.get_ref().sync_all()?;
                self.target.publish(partial)
            }
            None => Ok(()),
        });
        published.map_err(|error| cannot_write(&self.target, error))
    }

    pub fn require_finished(&self) -> Result<()> {
        match self.writer {
            Some(_) => Err(cannot_write(
                &self.target,
                "standard output was closed before the end",
            )),
            None => Ok(()),
        }
    }
}

/// Opens the file empty, unless another run has it.
fn claim(path: &Path) -> io::Result<File> {
    let file = File::options().append(true).create(true).open(path)?;
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(io::Error::other("another run is writing it"));
    }
    file.set_len(0)?;
    Ok(file)
}

fn cannot_write(target: &Target, cause: impl Display) -> Failure {
    Failure::Other(format!(
        "cannot write the certificate {}: {cause}",
        target.path.display()
    ))
}
