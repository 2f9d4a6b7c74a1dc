//! Every speed target, beside its peer. A wrong answer is an error; a missed target is only shown.

mod exponents;
mod forms;
mod mahler;
mod plot;
mod points;
mod primes;
mod report;
mod tables;
mod timing;

use crate::lrn::Lrn;
use crate::sage::Sage;
use crate::{pari, released};
use anyhow::Result;
use std::path::PathBuf;
use timing::Builds;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Section {
    /// The paper's table, beside its method in PARI
    Table,
    /// Each kind of Thue equation, beside PARI's unconditional `thue`
    Kinds,
    /// Forms of degree 3 to 19, beside PARI's `thue` and `bnfinit`
    Ladder,
    /// Integral points, beside Sage
    Points,
    /// Thue–Mahler equations
    Mahler,
    /// S-integral points, beside Sage
    SPoints,
    /// Two, three and four primes with unknown exponents in C2
    Primes,
    /// Large C2, large exponents and a large class group
    Family,
    /// The sweep of exponents, and x² + 7 = yⁿ for every n
    Exponents,
    /// Checking the certificate of the paper's table
    Verify,
    /// C1 ≤ 10 and C2 ≤ 1000 up to degree 13, on one thread and on two
    Sweep,
    /// The same range with no cap on the degree (slow; only when named)
    Extended,
    /// 400 pairs with C2 up to 10^4, with 10 seconds each (slow; only when named)
    Frontier,
    /// The forms of degree 23 and 29, and a cubic with a prime near 10^27 (slow; only when named)
    Hardest,
    /// The five primes up to 11 with unknown exponents (slow; only when named)
    FivePrimes,
    /// Memory at 10^5 and 10^6 pairs (slow; only when named)
    Memory,
}

#[derive(clap::Args)]
pub struct Bench {
    /// What to measure
    #[arg(default_values = ["table", "kinds", "ladder", "points", "mahler", "s-points", "primes", "family", "exponents", "verify", "sweep"])]
    sections: Vec<Section>,
    /// Take the released build as the peer, in place of PARI and Sage
    #[arg(long, conflicts_with_all = ["sage", "plot"])]
    released: bool,
    /// Measure the released build too, beside PARI and Sage
    #[arg(long, conflicts_with = "released")]
    both: bool,
    /// A Python that can import Sage, as the peer for points [default: $XTASK_SAGE]
    #[arg(long, value_name = "PYTHON")]
    sage: Option<PathBuf>,
    /// Write the ladder's plot of time against degree to this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Seconds that PARI's `thue` may spend on one equation; `bnfinit` gets ten times as long
    #[arg(long, default_value_t = 10, value_name = "SECONDS")]
    peer_timeout: u32,
    /// Seconds that `lrn` may spend on one form of degree 23 or 29, or on five primes
    #[arg(long, default_value_t = 3600, value_name = "SECONDS")]
    timeout: u32,
}

pub fn run(bench: &Bench) -> Result<()> {
    let uses = |section| bench.sections.contains(&section);
    anyhow::ensure!(
        bench.plot.is_none() || uses(Section::Ladder),
        "--plot needs the section `ladder`"
    );
    let needs_pari = [Section::Table, Section::Kinds, Section::Ladder]
        .into_iter()
        .any(uses);
    let pari = (needs_pari && !bench.released)
        .then(pari::require)
        .transpose()?;
    let pari = pari.as_deref();
    let builds = Builds {
        ours: Lrn::build()?,
        released: (bench.released || bench.both)
            .then(released::build)
            .transpose()?,
    };
    let sage = Sage::find(bench.sage.as_deref()).filter(|_| !bench.released);
    println!("{}", report::HEADER);
    for section in &bench.sections {
        match section {
            Section::Table => tables::paper(&builds, pari),
            Section::Kinds => forms::kinds(&builds, pari, bench),
            Section::Ladder => forms::ladder(&builds, pari, bench),
            Section::Points => points::kinds(&builds, sage.as_ref()),
            Section::Mahler => mahler::run(&builds),
            Section::SPoints => points::with_primes(&builds, sage.as_ref()),
            Section::Primes => primes::run(&builds),
            Section::FivePrimes => primes::up_to_eleven(&builds, bench.timeout),
            Section::Family => tables::family(&builds),
            Section::Exponents => exponents::run(&builds),
            Section::Verify => tables::verify(&builds),
            Section::Sweep => tables::sweep(&builds),
            Section::Extended => tables::extended(&builds),
            Section::Frontier => tables::frontier(&builds),
            Section::Hardest => forms::hardest(&builds, bench),
            Section::Memory => tables::memory(&builds),
        }?;
    }
    Ok(())
}
