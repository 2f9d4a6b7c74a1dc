//! `--certificate`: a run that also writes the proof of each answer.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use arith::Budget;
use lrn_certify::{Entry, Table, Writer};
use lrn_report::{Open, Tally};
use serde::{Deserialize, Serialize};

use crate::args::Common;
use crate::console::{self, excerpt};
use crate::failure::{Exit, Failure, Result};
use crate::output::Printer;
use crate::run::{self, Task, lock};

/// An entry, or why the answer has none.
pub type Written = std::result::Result<Entry, lrn_certify::Error>;

/// A task whose answers have proofs.
pub trait Prove: Task {
    /// What [`Task::solve`] gives, and the entry for it.
    fn prove(&self, job: &Self::Job, budget: Budget) -> Result<(Self::Record, Written)>;

    /// The entry that claims nothing.
    fn unproved(&self, job: &Self::Job) -> Result<Written>;

    /// The range that the jobs exhaust, if there is one.
    fn table(&self) -> Option<Table> {
        None
    }
}

/// As [`run::run`], and with `--certificate` it writes that file too. It must not be one of `in_use`.
pub fn run<T: Prove>(
    task: &T,
    jobs: impl Iterator<Item = Result<T::Job>> + Send,
    printer: impl Printer<T::Record>,
    common: &Common,
    many: bool,
    in_use: &[&Option<PathBuf>],
) -> Result<Exit> {
    let Some(path) = &common.certificate else {
        return run::run(task, jobs, printer, common, many);
    };
    let file = Arc::new(Mutex::new(Draft::create(path, task.table(), in_use)?));
    let task = Proving {
        task,
        failed: AtomicBool::new(false),
    };
    let printer = Tee {
        printer,
        file: file.clone(),
    };
    let exit = run::run(&task, jobs, printer, common, many)?;
    if lock(&file).writer.is_some() {
        return Err(cannot_write(
            path,
            "standard output was closed before the end",
        ));
    }
    Ok(if task.failed.into_inner() {
        Exit::Failed
    } else {
        exit
    })
}

fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::Other(format!(
        "cannot write the certificate {}: {cause}",
        path.display()
    ))
}

#[derive(Serialize, Deserialize)]
struct Proved<R> {
    record: R,
    entry: Entry,
}

/// It recalls nothing, because a journal holds no proofs.
struct Proving<'a, T> {
    task: &'a T,
    failed: AtomicBool,
}

impl<T: Prove> Proving<'_, T> {
    fn unproved(&self, job: &T::Job) -> Result<Entry> {
        self.task
            .unproved(job)?
            .map_err(|error| Failure::Other(error.to_string()))
    }
}

impl<T: Prove> Task for Proving<'_, T> {
    type Job = T::Job;
    type Record = Proved<T::Record>;

    const SUBJECT: &'static str = T::SUBJECT;

    fn solve(&self, job: &T::Job, budget: Budget) -> Result<Self::Record> {
        let (record, written) = self.task.prove(job, budget)?;
        let entry = written.or_else(|error| {
            self.failed.store(true, Ordering::Relaxed);
            let job_name = excerpt(&job.to_string());
            console::error(format_args!(
                "{job_name}: {error}; the certificate leaves this equation open"
            ));
            self.unproved(job)
        })?;
        Ok(Proved { record, entry })
    }

    fn unsolved(&self, job: &T::Job, open: Open) -> Result<Self::Record> {
        Ok(Proved {
            record: self.task.unsolved(job, open)?,
            entry: self.unproved(job)?,
        })
    }

    fn keep(&self, job: &T::Job, proved: &Self::Record) -> Result<()> {
        match self.task.recall(job)? {
            Some(_) => Ok(()),
            None => self.task.keep(job, &proved.record),
        }
    }

    fn size(&self) -> u64 {
        self.task.size()
    }
}

/// Prints each record, and writes its entry.
struct Tee<P> {
    printer: P,
    file: Arc<Mutex<Draft>>,
}

impl<R, P: Printer<R>> Printer<Proved<R>> for Tee<P> {
    fn print(&mut self, proved: &Proved<R>) -> Result<()> {
        self.printer.print(&proved.record)?;
        let Draft { writer, path, .. } = &mut *lock(&self.file);
        let pushed = writer
            .iter_mut()
            .try_for_each(|writer| writer.push(&proved.entry));
        pushed.map_err(|error| cannot_write(path, error))
    }

    fn flush(&mut self) -> Result<()> {
        self.printer.flush()
    }

    fn tally(&self) -> &Tally {
        self.printer.tally()
    }

    /// Every entry is written by now, so the certificate is whole even if the output is closed.
    fn finish(self) -> Result<()> {
        let printed = self.printer.finish();
        let mut file = lock(&self.file);
        file.finish()
            .map_err(|error| cannot_write(&file.path, error))?;
        printed
    }
}

/// A certificate under the name FILE.partial, so that a broken run leaves an earlier FILE as it was.
struct Draft {
    path: PathBuf,
    /// `None` for a device or a pipe, which is written directly, and once the file has its name.
    partial: Option<PathBuf>,
    writer: Option<Writer<BufWriter<File>>>,
}

impl Draft {
    fn create(path: &Path, table: Option<Table>, in_use: &[&Option<PathBuf>]) -> Result<Self> {
        let is_special = path.metadata().is_ok_and(|kind| !kind.is_file());
        let resolved = |path: &Path| path.canonicalize().unwrap_or(path.into());
        let target = if is_special {
            path.into()
        } else {
            resolved(path)
        };
        let partial = (!is_special).then(|| target.with_added_extension("partial"));
        let written = [Some(target.clone()), partial.as_deref().map(resolved)];
        if path == "-" || path == "" {
            return Err(Failure::bad_input("--certificate needs the name of a file"));
        } else if in_use
            .iter()
            .any(|other| other.is_some() && written.contains(&other.as_deref().map(resolved)))
        {
            return Err(Failure::bad_input(
                "--certificate would overwrite the input or the journal",
            ));
        }
        let open = || {
            let mut options = OpenOptions::new();
            let file = options
                .write(true)
                .create(true)
                .open(partial.as_ref().unwrap_or(&target))?;
            if partial.is_some() {
                if let Err(fs::TryLockError::WouldBlock) = file.try_lock() {
                    return Err(io::Error::other("another run is writing it"));
                }
                file.set_len(0)?;
            }
            Writer::new(BufWriter::new(file), table.as_ref())
        };
        let writer = Some(open().map_err(|error| cannot_write(path, error))?);
        Ok(Self {
            path: target,
            partial,
            writer,
        })
    }

    fn finish(&mut self) -> io::Result<()> {
        let file = self.writer.take().map(Writer::finish).transpose()?;
        if let Some((file, partial)) = file.zip(self.partial.as_ref()) {
            file.get_ref().sync_all()?;
            fs::rename(partial, &self.path)?;
            self.partial = None;
        }
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // The failure that ended the run is the one to report.
        let _ = self.partial.as_ref().map(fs::remove_file);
    }
}
