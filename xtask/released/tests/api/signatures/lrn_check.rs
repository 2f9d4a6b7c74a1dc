//! The public items of `lrn-check`, as released.

use lrn_check::{Fault, Rejection, Report, Statement, Status, Theorem};
use std::fmt::Debug;
use std::fmt::Display;

const _: usize = lrn_check::limits::MAX_LINE_BYTES;
const _: usize = lrn_check::limits::MAX_DIGITS;
const _: i64 = lrn_check::limits::MAX_PARAMETER_BITS;
const _: usize = lrn_check::limits::MAX_DEGREE;
const _: usize = lrn_check::limits::MAX_FORM_DEGREE;
const _: i64 = lrn_check::limits::MAX_PRECISION;
const _: i64 = lrn_check::limits::MAX_POWER_BITS;
const _: usize = lrn_check::limits::MAX_MODULUS;
const _: usize = lrn_check::limits::MAX_BRANCHES;
const _: usize = lrn_check::limits::MAX_STEPS;
const _: i64 = lrn_check::limits::MAX_LIST_BITS;
const _: i64 = lrn_check::limits::MAX_DISCRIMINANT;
const _: i64 = lrn_check::limits::MAX_REAL_DISCRIMINANT;
const _: usize = lrn_check::limits::MAX_RANGE;
fn run(files: &[impl AsRef<std::path::Path>], out: &mut impl std::io::Write, errors: &mut impl std::io::Write) -> u8 { lrn_check::run(files, out, errors) }
fn verify(input: impl std::io::BufRead, each: impl FnMut(&Statement)) -> Result<Report, Rejection> { lrn_check::verify(input, each) }

fn status_variants(it: Status) { match it {
    Status::Proved => {}
    Status::Infinite => {}
    Status::Incomplete => {}
    _ => {}
} }
implements!(Status: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + serde::de::DeserializeOwned);

fn fault_variants(it: Fault) { match it {
    Fault::Unreadable => {}
    Fault::Limit => {}
    Fault::Step => {}
    Fault::Precision => {}
    _ => {}
} }
implements!(Fault: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

fn rejection_fault(it: &Rejection) -> Fault { Rejection::fault(it) }
implements!(Rejection: Send + Sync + Clone + Debug + Display + std::error::Error);

fn report_count(it: &Report, status: Status) -> usize { Report::count(it, status) }
fn report_statements(it: &Report) -> usize { Report::statements(it) }
fn report_theorems(it: &Report) -> impl Iterator<Item = Theorem> { Report::theorems(it) }
implements!(Report: Send + Sync + Clone + Debug + Default + Display);

fn statement_status(it: &Statement) -> Status { Statement::status(it) }
implements!(Statement: Send + Sync + Clone + Debug + Display);

fn theorem_variants(it: Theorem) { match it {
    Theorem::BiluHanrotVoutier => {}
    Theorem::Matveev => {}
    Theorem::Friedman => {}
    Theorem::SorensonWebster => {}
    _ => {}
} }
implements!(Theorem: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Display);
const _: u64 = lrn_check::VERSION;
