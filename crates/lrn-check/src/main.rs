//! The checker on its own.

use std::ffi::OsString;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::time::Duration;

const USAGE: &str = "\
Checks certificates written by `lrn --certificate`.

Usage: lrn-check [--threads T] [--timeout SECONDS] FILE...   (- reads standard input)

T statements are checked at once: by default, one for each core. It changes no result.
A file that takes longer than the timeout gets no verdict.

Exit status: 0 verified, 3 verified but incomplete, 4 out of time, 1 rejected, 2 bad usage.";

enum Request {
    Help,
    Version,
    Check(Vec<OsString>, NonZeroUsize, Duration),
}

fn main() -> ExitCode {
    let (mut out, mut errors) = (io::stdout().lock(), io::stderr().lock());
    let (written, status) = match request(std::env::args_os().skip(1)) {
        Ok(Request::Help) => (writeln!(out, "{USAGE}"), 0),
        Ok(Request::Version) => (writeln!(out, "lrn-check {}", env!("CARGO_PKG_VERSION")), 0),
        Ok(Request::Check(files, threads, limit)) => (
            Ok(()),
            lrn_check::run_parallel(&files, threads, limit, &mut out, &mut errors),
        ),
        Err(why) => (writeln!(errors, "error: {why}\n\n{USAGE}"), 2),
    };
    ExitCode::from(if written.is_ok() { status } else { 1 })
}

fn request(mut arguments: impl Iterator<Item = OsString>) -> Result<Request, String> {
    let (mut files, mut limit) = (Vec::new(), Duration::MAX);
    let mut threads = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    while let Some(argument) = arguments.next() {
        let is_option = |text: &&str| text.starts_with('-') && *text != "-";
        let Some(option) = argument.to_str().filter(is_option) else {
            files.push(argument);
            continue;
        };
        let mut next = || arguments.next().unwrap_or_default();
        match (option, option.split_once('=')) {
            ("-h" | "--help", _) => return Ok(Request::Help),
            ("-V" | "--version", _) => return Ok(Request::Version),
            ("--timeout", _) => limit = seconds(&next().to_string_lossy())?,
            ("--threads", _) => threads = count(&next().to_string_lossy())?,
            (_, Some(("--timeout", value))) => limit = seconds(value)?,
            (_, Some(("--threads", value))) => threads = count(value)?,
            _ => return Err(format!("there is no option {option}")),
        }
    }
    match files.is_empty() {
        true => Err("no file is given".into()),
        false => Ok(Request::Check(files, threads, limit)),
    }
}

fn count(text: &str) -> Result<NonZeroUsize, &'static str> {
    let count = text.parse::<NonZeroUsize>().ok();
    (count.filter(|count| count.get() <= 1024)).ok_or("--threads takes a number from 1 to 1024")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().map(Duration::try_from_secs_f64);
    (duration.ok().and_then(Result::ok))
        .ok_or("--timeout takes a number of seconds, such as 60 or 0.5")
}
