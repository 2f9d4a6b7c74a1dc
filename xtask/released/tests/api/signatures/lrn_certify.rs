//! The public items of `lrn-certify`, as released.

use lrn_certify::{Entry, Error, Table, Writer};
use std::fmt::Debug;
use std::fmt::Display;

fn error_variants(it: Error) { match it {
    Error::EllipticCurve => {}
    Error::TooLarge { limit, unit } => { let _: usize = limit; let _: &'static str = unit; }
    Error::Unsupported(f0) => { let _: &'static str = f0; }
    _ => {}
} }
implements!(Error: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

fn entry_thue(equation: &thue::Equation, outcome: &thue::Outcome) -> Result<Entry, Error> { Entry::thue(equation, outcome) }
fn entry_answer(answer: &lrn_driver::Answer) -> Result<Entry, Error> { Entry::answer(answer) }
fn entry_open_thue(equation: &thue::Equation) -> Result<Entry, Error> { Entry::open_thue(equation) }
fn entry_open_problem(problem: &lrn_driver::Problem) -> Result<Entry, Error> { Entry::open_problem(problem) }
implements!(Entry: Send + Sync + Clone + Debug + serde::Serialize + serde::de::DeserializeOwned);

fn table_new(c1: std::ops::RangeInclusive<u64>, c2: std::ops::RangeInclusive<u64>, all_pairs: bool) -> Option<Table> { Table::new(c1, c2, all_pairs) }
implements!(Table: Send + Sync + Clone + Debug);

fn writer_new<W: std::io::Write>(out: W, table: Option<&Table>) -> std::io::Result<Writer<W>> { Writer::new(out, table) }
fn writer_push<W: std::io::Write>(it: &mut Writer<W>, entry: &Entry) -> std::io::Result<()> { Writer::push(it, entry) }
fn writer_finish<W: std::io::Write>(it: Writer<W>) -> std::io::Result<W> { Writer::finish(it) }
