//! Checking a certificate.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use lrn_ask::{Error, Result};
use lrn_check::{Fault, Limit, Status};
use lrn_report::support::count;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;

use crate::options::{Options, from_json};
use crate::run::{Line, Run};

#[derive(FromPyObject)]
pub enum Source {
    Bytes(PyBackedBytes),
    File(PathBuf),
}

pub fn start(source: Source, options: &str) -> Result<Run> {
    let options: Options = from_json(options)?;
    let timeout = options.timeout()?.unwrap_or(Duration::MAX);
    let input: Box<dyn BufRead + Send> = match source {
        // A copy, since the work may not hold an object of Python's.
        Source::Bytes(bytes) => Box::new(std::io::Cursor::new(bytes.to_vec())),
        Source::File(path) => {
            let unreadable =
                |error| Error::BadInput(format!("cannot read {}: {error}", path.display()));
            Box::new(BufReader::new(File::open(&path).map_err(unreadable)?))
        }
    };
    Run::start(options.threads()?, move |line| {
        check(input, timeout, line);
        Ok(())
    })
}

fn check(input: impl BufRead, timeout: Duration, line: &Line) {
    let limit = Limit::default()
        .with_timeout(timeout)
        .with_cancel(line.watch.flag.clone());
    let threads = NonZeroUsize::new(rayon::current_num_threads()).unwrap_or(NonZeroUsize::MIN);
    let mut statements = Vec::new();
    let checked = line.watch.during(0, "checking", |_| {
        lrn_check::verify_parallel(input, threads, &limit, |statement| {
            statements.push(statement.to_string());
            line.watch
                .set_done(count(statements.len() as u64, "statement"));
        })
    });
    line.send(&match checked {
        Ok(report) => json!({
            "statements": statements,
            "proved": report.count(Status::Proved),
            "infinite": report.count(Status::Infinite),
            "incomplete": report.count(Status::Incomplete),
            "theorems": report.theorems().map(|theorem| theorem.to_string()).collect::<Vec<_>>(),
            "summary": report.to_string(),
        }),
        Err(stop) if stop.fault() == Fault::Timeout => json!({"undecided": stop.to_string()}),
        Err(rejection) => json!({"rejected": rejection.to_string()}),
    });
}
