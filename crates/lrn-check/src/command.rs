//! What the commands `lrn-check` and `lrn verify` do.

use crate::{Fault, Limit, Rejection, Report, Statement, Status, verify_parallel};
use std::fs::File;
use std::io::{self, BufReader, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

/// What became of a file. A later variant outranks an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Verified,
    Incomplete,
    Undecided,
    Failed,
}

/// Checks each file, or standard input for `-`, and returns the exit status: 1 if a file is rejected
/// or the output fails, otherwise 3 if a statement is incomplete, and otherwise 0.
pub fn run(files: &[impl AsRef<Path>], out: &mut impl Write, errors: &mut impl Write) -> u8 {
    run_within(files, Duration::MAX, out, errors)
}

/// As [`run`], with a time limit for each file. If it is reached, the status is 4 unless it is 1.
pub fn run_within(
    files: &[impl AsRef<Path>],
    limit: Duration,
    out: &mut impl Write,
    errors: &mut impl Write,
) -> u8 {
    run_parallel(files, NonZeroUsize::MIN, limit, out, errors)
}

/// As [`run_within`], with up to `threads` statements of a file being checked at once.
pub fn run_parallel(
    files: &[impl AsRef<Path>],
    threads: NonZeroUsize,
    limit: Duration,
    out: &mut impl Write,
    errors: &mut impl Write,
) -> u8 {
    let mut worst = Outcome::Verified;
    for path in files.iter().map(AsRef::as_ref) {
        let mut written = Ok(());
        let mut print = |text: &dyn std::fmt::Display| {
            if written.is_ok() {
                written = writeln!(out, "{text}");
            }
        };
        let verdict = verify_file(path, threads, limit, |statement| print(statement));
        let (outcome, complaint) = match verdict {
            Ok(report) => {
                print(&report);
                match written.and_then(|()| out.flush()) {
                    // A reader that has seen enough does not change the verdict.
                    Err(error) if error.kind() != io::ErrorKind::BrokenPipe => (
                        Outcome::Failed,
                        Some(format!("cannot write the report: {error}")),
                    ),
                    _ if report.count(Status::Incomplete) > 0 => (Outcome::Incomplete, None),
                    _ => (Outcome::Verified, None),
                }
            }
            Err(stop) if stop.fault() == Fault::Timeout => {
                let advice = "there is no verdict on this file; give it a longer --timeout";
                let words = format!("UNDECIDED {}: {stop}; {advice}", path.display());
                (Outcome::Undecided, Some(words))
            }
            Err(rejection) => (
                Outcome::Failed,
                Some(format!("REJECTED {}: {rejection}", path.display())),
            ),
        };
        worst = worst.max(outcome);
        if let Some(complaint) = complaint {
            // The exit status is all that is left if this fails too.
            let _ = out.flush();
            let _ = writeln!(errors, "{complaint}");
        }
    }
    match worst {
        Outcome::Verified => 0,
        Outcome::Failed => 1,
        Outcome::Incomplete => 3,
        Outcome::Undecided => 4,
    }
}

fn verify_file(
    path: &Path,
    threads: NonZeroUsize,
    limit: Duration,
    each: impl FnMut(&Statement),
) -> Result<Report, Rejection> {
    let limit = || Limit::default().with_timeout(limit);
    if path == "-" {
        return verify_parallel(io::stdin().lock(), threads, &limit(), each);
    }
    let file =
        File::open(path).map_err(|error| Rejection::new(Fault::Unreadable, error.to_string()))?;
    verify_parallel(BufReader::new(file), threads, &limit(), each)
}
