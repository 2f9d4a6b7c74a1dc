//! The checker on its own.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

const USAGE: &str = "\
Checks certificates written by `lrn --certificate`.

Usage: lrn-check [--timeout SECONDS] FILE...   (- reads standard input)

A file that takes longer than the timeout gets no verdict.

Exit status: 0 verified, 3 verified but incomplete, 4 out of time, 1 rejected, 2 bad usage.";

enum Request {
    Help,
    Version,
    Check(Vec<OsString>, Duration),
}

fn main() -> ExitCode {
    let (mut out, mut errors) = (io::stdout().lock(), io::stderr().lock());
    let (written, status) = match request(std::env::args_os().skip(1)) {
        Ok(Request::Help) => (writeln!(out, "{USAGE}"), 0),
        Ok(Request::Version) => (writeln!(out, "lrn-check {}", env!("CARGO_PKG_VERSION")), 0),
        Ok(Request::Check(files, limit)) => (
            Ok(()),
            lrn_check::run_within(&files, limit, &mut out, &mut errors),
        ),
        Err(why) => (writeln!(errors, "error: {why}\n\n{USAGE}"), 2),
    };
    ExitCode::from(if written.is_ok() { status } else { 1 })
}

fn request(mut arguments: impl Iterator<Item = OsString>) -> Result<Request, String> {
    let (mut files, mut limit) = (Vec::new(), Duration::MAX);
    while let Some(argument) = arguments.next() {
        match argument
            .to_str()
            .filter(|text| text.starts_with('-') && *text != "-")
        {
            None => files.push(argument),
            Some("-h" | "--help") => return Ok(Request::Help),
            Some("-V" | "--version") => return Ok(Request::Version),
            Some("--timeout") => {
                limit = seconds(&arguments.next().unwrap_or_default().to_string_lossy())?
            }
            Some(option) => match option.strip_prefix("--timeout=") {
                Some(value) => limit = seconds(value)?,
                None => return Err(format!("there is no option {option}")),
            },
        }
    }
    match files.is_empty() {
        true => Err("no file is given".into()),
        false => Ok(Request::Check(files, limit)),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().map(Duration::try_from_secs_f64);
    (duration.ok().and_then(Result::ok))
        .ok_or("--timeout takes a number of seconds, such as 60 or 0.5")
}
