//! A certificate, statement by statement.

use crate::format::{Header, Line};
use crate::math::prime::Primes;
use crate::objects::{Objects, unreadable};
use crate::rejection::{Result, Step};
use crate::table::Pairs;
use crate::{
    Context, Limit, Report, Statement, Theorem, VERSION, clock, curve, descent, mahler, thue,
    typed, words, workers,
};
use serde::de::DeserializeOwned;
use std::collections::BTreeSet;
use std::io::BufRead;
use std::num::NonZeroUsize;
use std::time::Duration;

/// Checks a certificate, and passes each statement to `each` as soon as it is verified.
///
/// It works on the calling thread, and holds one statement at a time. No input makes this panic.
pub fn verify(input: impl BufRead, each: impl FnMut(&Statement)) -> Result<Report> {
    verify_within(input, Duration::MAX, each)
}

/// As [`verify`], but it stops with [`Fault::Timeout`](crate::Fault::Timeout) once `limit` has passed.
///
/// It does not interrupt a read that blocks. If built with `panic = "abort"`, it stops only between
/// statements.
///
/// ```
/// use std::time::Duration;
///
/// let empty = r#"{"format":"lrn-certificate","version":1} {"end":{"statements":"0"}}"#;
/// let within = |limit| lrn_check::verify_within(empty.as_bytes(), limit, |_| {});
/// assert!(within(Duration::from_secs(60)).is_ok());
/// assert_eq!(within(Duration::ZERO).unwrap_err().fault(), lrn_check::Fault::Timeout);
/// ```
pub fn verify_within(
    input: impl BufRead,
    limit: Duration,
    each: impl FnMut(&Statement),
) -> Result<Report> {
    verify_until(input, &Limit::default().with_timeout(limit), each)
}

/// As [`verify_within`], with a limit that may also be a flag.
pub fn verify_until(
    input: impl BufRead,
    limit: &Limit,
    each: impl FnMut(&Statement),
) -> Result<Report> {
    verify_parallel(input, NonZeroUsize::MIN, limit, each)
}

/// As [`verify_until`], with up to `threads` statements being checked at once.
///
/// The calling thread reads, and calls `each` in the order of the file. So the statements, the report
/// and a rejection do not depend on `threads`. It reads ahead by at most 256 statements for each thread,
/// and pauses once those it holds have 64 MiB of text. No thread outlives the call.
///
/// ```
/// let empty = r#"{"format":"lrn-certificate","version":1} {"end":{"statements":"0"}}"#;
/// let (cores, limit) = (std::thread::available_parallelism()?, lrn_check::Limit::default());
/// let report = lrn_check::verify_parallel(empty.as_bytes(), cores, &limit, |_| {})?;
/// assert_eq!(report.statements(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_parallel(
    input: impl BufRead,
    threads: NonZeroUsize,
    limit: &Limit,
    mut each: impl FnMut(&Statement),
) -> Result<Report> {
    let mut objects = Objects::new(input).step(|| "line 1")?;
    let header = clock::until(limit, || header(&objects.next_text()?)).step(|| "line 1")?;
    let mut pairs = header
        .table
        .as_ref()
        .map(Pairs::new)
        .transpose()
        .step(|| "line 1")?;
    let mut report = Report {
        table: header.table.as_ref().map(words::table),
        ..Report::default()
    };
    let mut seen = 0;
    let jobs = std::iter::from_fn(|| {
        let read = clock::until(limit, || {
            let text = objects.next_text()?;
            let line = in_place(parse(&text)?, seen, pairs.as_mut())?;
            Ok(line.map(|line| ((line, objects.line), text.len())))
        });
        seen += 1;
        read.step(|| format!("line {}", objects.line)).transpose()
    });
    let work = |(line, number), limit: &Limit| {
        clock::until(limit, || check(&line, header.version)).step(|| format!("line {number}"))
    };
    workers::in_order(threads, limit, jobs, work, |(statement, theorems)| {
        report.counts[statement.status as usize] += 1;
        report.theorems.extend(theorems);
        each(&statement);
    })?;
    let rest = clock::until(limit, || objects.next_text())?;
    if !rest.is_empty() {
        return Err(unreadable("there is more after the closing line"));
    }
    Ok(report)
}

/// Checks that a line may follow `seen` statements, and returns it unless it is the closing line.
fn in_place(line: Line, seen: usize, pairs: Option<&mut Pairs>) -> Result<Option<Line>> {
    let stranger = |kind: &str| reject!("{kind} does not belong to the table");
    match (&line, pairs) {
        (Line::End { statements }, pairs) => {
            pairs.map_or(Ok(()), Pairs::finish)?;
            let said = statements.0;
            ensure!(
                said == seen,
                "the closing line counts {said} statements, but there are {seen}"
            );
            return Ok(None);
        }
        (_, None) => {}
        (Line::Lrn(entry), Some(pairs)) => pairs.expect(&entry.claim)?,
        (Line::Thue(_), _) => stranger("a Thue equation")?,
        (Line::Mahler(_), _) => stranger("a Thue-Mahler equation")?,
        (Line::Points(_), _) => stranger("a curve")?,
        (Line::Typed(_), _) => stranger("a typed equation")?,
    }
    Ok(Some(line))
}

/// The statement of a line, and the theorems that it rests on. No other line has a part in this.
fn check(line: &Line, version: u64) -> Result<(Statement, BTreeSet<Theorem>)> {
    let context = |steps| Primes::prove(steps).map(|primes| Context::new(version, primes));
    let (context, status, text) = match line {
        Line::Thue(entry) => {
            let (claim, context) = (&entry.claim, context(&entry.primality)?);
            thue::check(claim, entry.proof.as_ref(), &context)
                .step(|| brief(words::thue_equation(claim)))?;
            (context, claim.status, words::thue_statement(claim))
        }
        Line::Lrn(entry) => {
            let (claim, context) = (&entry.claim, context(&entry.primality)?);
            let gaps = descent::check(claim, entry.proof.as_ref(), &context);
            let gaps = gaps.step(|| brief(words::descent_equation(claim)))?;
            (
                context,
                claim.status,
                words::descent_statement(claim, &gaps)?,
            )
        }
        Line::Mahler(entry) => {
            let (claim, context) = (&entry.claim, context(&entry.primality)?);
            mahler::check(claim, entry.proof.as_ref(), &context)
                .step(|| brief(words::mahler_equation(claim)))?;
            (context, claim.status, words::mahler_statement(claim))
        }
        Line::Points(entry) => {
            let (claim, context) = (&entry.claim, context(&entry.primality)?);
            let equation = words::curve_equation(claim)?;
            curve::check(claim, entry.proof.as_ref(), &context).step(|| brief(equation))?;
            (context, claim.status, words::curve_statement(claim)?)
        }
        Line::Typed(entry) => {
            let (claim, context) = (&entry.claim, context(&entry.primality)?);
            context.needs_version(2)?;
            let equation = typed::equation(claim)?;
            let text =
                typed::check(claim, entry.proof.as_deref(), &context).step(|| brief(equation))?;
            (context, claim.status, text)
        }
        Line::End { .. } => reject!("the closing line is no statement"),
    };
    Ok((Statement { status, text }, context.into_theorems()))
}

/// The version is read first, as another version may have other keys.
fn header(text: &[u8]) -> Result<Header> {
    #[derive(serde::Deserialize)]
    struct Version {
        format: String,
        version: u64,
    }
    match parse::<Version>(text)
        .ok()
        .filter(|first| first.format == "lrn-certificate")
    {
        None => Err(unreadable("this is not a certificate of lrn")),
        Some(Version {
            version: 1..=VERSION,
            ..
        }) => parse(text),
        Some(Version { version, .. }) => Err(unreadable(format!(
            "the format has version {version}, and this checker reads versions 1 to {VERSION}"
        ))),
    }
}

fn parse<T: DeserializeOwned>(text: &[u8]) -> Result<T> {
    if text.is_empty() {
        return Err(unreadable("the file ends before its closing line"));
    }
    serde_json::from_slice(text.trim_ascii()).map_err(|error| {
        // The message may quote the input.
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        let cause = brief(cause.replace(|c: char| !c.is_ascii_graphic(), " "));
        unreadable(match error.line() {
            ..=1 => format!("column {}: {cause}", error.column()),
            line => format!("{} lines further down: {cause}", line - 1),
        })
    })
}

/// The start of a long text.
fn brief(text: String) -> String {
    match text.char_indices().nth(200) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
