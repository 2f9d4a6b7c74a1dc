//! The append-only record of a table's answers.

mod catalog;
mod line;

use std::fmt;
use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use lrn_report::{Details, PairRecord, Status};

pub use catalog::Catalog;
pub use line::Limits;

use crate::console;
use crate::failure::{Failure, Result};
use crate::run::lock;
use crate::sweep::Sweep;

pub type Entry = line::Entry<PairRecord>;

/// A killed process loses nothing. This bounds the work that a crash of the machine loses.
const SYNC_EVERY: Duration = Duration::from_secs(5);
const LOCK_PATIENCE: Duration = Duration::from_millis(500);

/// A journal that this process holds for writing.
pub struct Journal {
    path: PathBuf,
    limits: Limits,
    details: Details,
    catalog: Mutex<Catalog>,
    /// How many of the stored answers this run will use.
    pub reusable: u64,
    writer: Mutex<Writer>,
}

struct Writer {
    file: File,
    synced: Instant,
    /// After a failed write, a further line would bury the torn one.
    failed: Option<io::ErrorKind>,
}

impl Journal {
    /// Creates the journal of `table`, or resumes it. A file that is refused is left as it was.
    pub fn open(path: &Path, table: &Sweep, limits: Limits, details: Details) -> Result<Self> {
        let mut file = claim(path)?;
        let name = path.display();
        let same_table = |stored: &Sweep| match stored == table {
            true => Ok(()),
            false => Err(Failure::bad_input(format_args!(
                "the journal {name} is of other equations\n  it holds: {stored}\n  asked for: {table}"
            ))),
        };
        let (mut catalog, mut reusable) = (Catalog::default(), 0);
        let contents = catalog.load(path, same_table, |new, old| {
            reusable += u64::from(serves(new, &limits, details));
            reusable -= u64::from(old.is_some_and(|old| serves(old, &limits, details)));
        })?;
        if catalog.conflicts.count > 0 {
            return Err(Failure::bad_input(format_args!(
                "the journal {name} has conflicting answers: {}",
                catalog.conflicts
            )));
        }
        let start = match contents.table {
            None => line::seal(&line::Header {
                lrn_journal: line::VERSION,
                table: table.clone(),
            }),
            Some(_) if contents.unterminated => b"\n".to_vec(),
            Some(_) => Vec::new(),
        };
        let mended = file
            .set_len(contents.intact)
            .and_then(|()| file.write_all(&start));
        mended.map_err(|error| unwritable(path, &error))?;
        let writer = Mutex::new(Writer {
            file,
            synced: Instant::now(),
            failed: None,
        });
        Ok(Self {
            path: path.into(),
            limits,
            details,
            catalog: Mutex::new(catalog),
            reusable,
            writer,
        })
    }

    /// The stored answer, unless this run could do better.
    pub fn recall(&self, position: u64) -> Result<Option<PairRecord>> {
        let entry = lock(&self.catalog).get(position)?;
        let entry = entry.filter(|entry| serves(entry, &self.limits, self.details));
        Ok(entry.map(|entry| entry.answer.with_only(self.details)))
    }

    pub fn append(&self, position: u64, answer: &PairRecord) -> Result<()> {
        let text = line::seal(&line::Entry {
            position,
            limits: Limits {
                max_degree: answer.max_degree.unwrap_or(self.limits.max_degree),
                ..self.limits
            },
            answer,
        });
        let mut writer = lock(&self.writer);
        let written = writer
            .append(&text)
            .inspect_err(|error| writer.failed = Some(error.kind()));
        written.map_err(|error| unwritable(&self.path, &error))
    }

    pub fn close(self) -> Result<()> {
        lock(&self.writer)
            .file
            .sync_data()
            .map_err(|error| unwritable(&self.path, &error))
    }
}

impl Writer {
    fn append(&mut self, text: &[u8]) -> io::Result<()> {
        if let Some(kind) = self.failed {
            return Err(kind.into());
        }
        self.file.write_all(text)?;
        if self.synced.elapsed() > SYNC_EVERY {
            self.file.sync_data()?;
            self.synced = Instant::now();
        }
        Ok(())
    }
}

fn serves(entry: &Entry, limits: &Limits, details: Details) -> bool {
    entry.answer.holds(details)
        && (entry.answer.status == Status::Proved || !limits.exceed(&entry.limits))
}

/// Opens the file as its only writer. The lock ends with the process, however that ends.
fn claim(path: &Path) -> Result<File> {
    let name = path.display();
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Failure::bad_input(format_args!(
            "the journal {name} is not a regular file"
        )));
    }
    let file = File::options().create(true).append(true).open(path);
    let file =
        file.map_err(|error| Failure::Other(format!("cannot open the journal {name}: {error}")))?;
    // A writer that was just killed may hold the lock for a moment longer.
    let start = Instant::now();
    let mut locked = file.try_lock();
    while matches!(locked, Err(TryLockError::WouldBlock)) && start.elapsed() < LOCK_PATIENCE {
        std::thread::sleep(LOCK_PATIENCE / 50);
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

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Other(format!(
        "cannot write to the journal {}: {error}; the pairs in it are safe, and the same command resumes",
        path.display()
    ))
}

/// A count of faults, with the first few by name.
#[derive(Default)]
pub struct Sample {
    pub count: u64,
    first: Vec<String>,
}

impl Sample {
    pub fn add(&mut self, name: impl FnOnce() -> String) {
        self.count += 1;
        if self.first.len() < 20 {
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
