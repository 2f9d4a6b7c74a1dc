//! Checks the certificates that `lrn` writes, without any of its code.
//!
//! ```
//! let certificate = r#"{"format":"lrn-certificate","version":1}
//! {"lrn":{"claim":{"c1":"2","c2":"6","lambda":"1","any_gcd":false,"exponents":"all","status":"proved","solutions":[],"open":[]},"proof":"common_factor","primality":[]}}
//! {"end":{"statements":"1"}}"#;
//! let report = lrn_check::verify(certificate.as_bytes(), |statement| println!("{statement}"))?;
//! assert_eq!(report.count(lrn_check::Status::Proved), 1);
//!
//! let false_claim = certificate.replace("false", "true");
//! assert!(lrn_check::verify(false_claim.as_bytes(), |_| {}).is_err());
//! # Ok::<(), lrn_check::Rejection>(())
//! ```
//!
//! The checker derives the cases that a proof must cover, and takes from the certificate only the
//! witnesses that were costly to find. It uses no floating point. docs/certificates.md has the
//! format, and an order in which to read this crate.

#[macro_use]
mod rejection;

mod clock;
mod command;
mod curve;
mod descent;
mod file;
mod format;
mod frey;
pub mod limits;
mod mahler;
mod math;
mod objects;
mod report;
mod table;
mod thue;
mod typed;
mod words;
mod workers;

pub use clock::Limit;
pub use command::{run, run_parallel, run_within};
pub use file::{verify, verify_parallel, verify_until, verify_within};
pub use format::Status;
pub use rejection::{Fault, Rejection};
pub use report::{Report, Statement, Theorem};

use math::prime::Primes;
use std::cell::RefCell;
use std::collections::BTreeSet;

/// The latest version of the format. Every earlier one is read too.
pub const VERSION: u64 = 2;

/// What the steps of one statement share.
struct Context {
    /// The version in the header.
    version: u64,
    primes: Primes,
    theorems: RefCell<BTreeSet<Theorem>>,
    frey: RefCell<frey::Memory>,
}

impl Context {
    fn new(version: u64, primes: Primes) -> Self {
        Self {
            version,
            primes,
            theorems: RefCell::default(),
            frey: RefCell::default(),
        }
    }

    /// Rejects a step that the file's version of the format does not have.
    fn needs_version(&self, least: u64) -> Result<(), Rejection> {
        let version = self.version;
        ensure!(
            version >= least,
            "this step needs version {least} of the format, and the file has version {version}"
        );
        Ok(())
    }

    fn uses(&self, theorems: &[Theorem]) {
        self.theorems.borrow_mut().extend(theorems);
    }

    fn into_theorems(self) -> BTreeSet<Theorem> {
        if self.primes.used_strong_tests() {
            self.uses(&[Theorem::SorensonWebster]);
        }
        self.theorems.into_inner()
    }
}
