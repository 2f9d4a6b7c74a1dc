//! The one process that writes to a journal.

use std::fs::{File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use super::line;
use super::reader::Reader;
use crate::console;
use crate::failure::{Failure, Result};
use crate::files::{Partial, resolved};

/// A killed process loses nothing. This bounds the work that a crash of the machine loses.
const SYNC_EVERY: Duration = Duration::from_secs(5);
const LOCK_PATIENCE: Duration = Duration::from_millis(500);

pub struct Writer {
    file: File,
    synced: Instant,
    /// After a failed write, a further line would bury the torn one.
    failed: Option<io::ErrorKind>,
}

impl Writer {
    pub fn new(file: File) -> Self {
        Self {
            file,
            synced: Instant::now(),
            failed: None,
        }
    }

    pub fn sync(&self) -> io::Result<()> {
        self.file.sync_data()
    }

    pub fn append(&mut self, text: &[u8]) -> io::Result<()> {
        if let Some(kind) = self.failed {
            return Err(kind.into());
        }
        let written = self.write(text);
        written.inspect_err(|error| self.failed = Some(error.kind()))
    }

    fn write(&mut self, text: &[u8]) -> io::Result<()> {
        self.file.write_all(text)?;
        if self.synced.elapsed() > SYNC_EVERY {
            self.file.sync_data()?;
            self.synced = Instant::now();
        }
        Ok(())
    }
}

/// Opens the file as its only writer. The lock ends with the process, however that ends.
pub fn claim(path: &Path) -> Result<File> {
    let name = path.display();
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Failure::bad_input(format_args!(
            "the journal {name} is not a regular file"
        )));
    }
    let open = || {
        let file = File::options().create(true).append(true).open(path);
        file.map_err(|error| Failure::Other(format!("cannot open the journal {name}: {error}")))
    };
    let mut file = open()?;
    // A writer that was just killed may hold the lock for a moment longer.
    let start = Instant::now();
    let mut locked = file.try_lock();
    while matches!(locked, Err(TryLockError::WouldBlock)) && start.elapsed() < LOCK_PATIENCE {
        std::thread::sleep(LOCK_PATIENCE / 50);
        // It may have rewritten the journal meanwhile.
        file = open()?;
        locked = file.try_lock();
    }
    match locked {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            return Err(Failure::Other(format!(
                "the journal {name} is in use: another process is writing to it"
            )));
        }
        // Some cluster file systems have no locks.
        Err(TryLockError::Error(error)) => {
            console::note(format_args!(
                "cannot lock the journal {name} ({error}): start no second writer"
            ));
        }
    }
    Ok(file)
}

/// Replaces a reformatted journal by the same entries as lrn writes them, and returns it locked.
pub fn rewrite(path: &Path, header: &[u8]) -> Result<File> {
    let (target, failed) = (resolved(path), |error| unwritable(path, &error));
    let create = || {
        let mut builder = tempfile::Builder::new();
        let folder = target.parent().unwrap_or(&target);
        Ok(builder.append(true).tempfile_in(folder)?.keep()?)
    };
    let (file, partial) = Partial::new(create).map_err(failed)?;
    // A lack of locks was reported when the journal was claimed.
    let _ = file.try_lock();
    let (mut reader, mut out) = (Reader::open(path)?, BufWriter::new(&file));
    out.write_all(header).map_err(failed)?;
    while let Some(found) = reader.next_entry()? {
        out.write_all(&line::seal(&found.entry)).map_err(failed)?;
    }
    out.flush().map_err(failed)?;
    drop(out);
    (target.metadata())
        .and_then(|old| file.set_permissions(old.permissions()))
        .and_then(|()| file.sync_all())
        .and_then(|()| partial.rename(&target))
        .map_err(failed)?;
    console::note(format_args!(
        "the journal {} was reformatted; it is written again in UTF-8, with an answer on each line",
        path.display()
    ));
    Ok(file)
}

pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Other(format!(
        "cannot write to the journal {}: {error}; the pairs in it are safe, and the same command resumes",
        path.display()
    ))
}
