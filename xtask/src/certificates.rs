//! The certificates of the stored Thue equations and curves.

use crate::fixtures::{self, Case};
use crate::lrn::{Lrn, answers_of};
use crate::process::file_of;
use anyhow::{Result, ensure};

/// Above this degree a form is too slow for every change.
const HIGHEST_DEGREE: u32 = 19;

/// Proves each equation, and has the checker verify it.
pub fn verify_thue(lrn: &Lrn) -> Result<()> {
    let kinds = fixtures::kinds("thue.jsonl")?
        .into_iter()
        .flat_map(|kind| kind.1);
    let rungs = fixtures::ladder()?
        .into_iter()
        .filter(|rung| rung.0 <= HIGHEST_DEGREE);
    let cases: Vec<_> = kinds.chain(rungs.flat_map(|rung| rung.1)).collect();
    verify(lrn, "thue", &cases)
}

/// The same for the integral points of each curve.
pub fn verify_points(lrn: &Lrn) -> Result<()> {
    verify(lrn, "points", &fixtures::cases("curves.jsonl")?)
}

fn verify(lrn: &Lrn, subcommand: &str, cases: &[Case]) -> Result<()> {
    let (inputs, folder) = (file_of(fixtures::inputs(cases))?, tempfile::tempdir()?);
    let certificate = folder.path().join("certificate.json");
    let mut command = lrn.command(&format!("{subcommand} --input"));
    let (answers, _) = answers_of(
        command
            .arg(inputs.path())
            .arg("--certificate")
            .arg(&certificate),
    )?;
    fixtures::count_unproved(cases, &answers)?;
    let verdict = format!("{0} statements: {0} proved", cases.len());
    ensure!(
        lrn.verify(&certificate)?.0.contains(&verdict),
        "expected {verdict}"
    );
    println!("Verified {verdict}.");
    Ok(())
}
