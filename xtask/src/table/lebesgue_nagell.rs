//! x² + D = yⁿ for D ≤ 100 and every n, with the bound on the exponent of each.

use super::unproved;
use crate::fixtures;
use crate::lrn::{Answer, Lrn, answers_of};
use anyhow::{Result, ensure};

const RANGE: &str = "table --c1 1..1 --c2 1..100 --all-pairs --any-gcd";
/// The highest degree of a form in the range that survives the sieve.
const HIGHEST_DEGREE: u32 = 47;
const FILE: &str = "lebesgue-nagell-table.csv";

/// Proves the table, stores it, and checks its rows against the independent ones.
/// `options` go to `lrn table`.
pub fn regenerate(lrn: &Lrn, options: &[String]) -> Result<()> {
    let mut command = lrn.command(&format!(
        "{RANGE} --max-exponent all --max-degree {HIGHEST_DEGREE}"
    ));
    let (answers, usage) = answers_of(command.args(options))?;
    std::fs::write(fixtures::path(FILE), csv(&answers))?;
    let unproved = unproved(&answers);
    println!(
        "Wrote fixtures/{FILE}: {} of {} values proved for every n, in {:.0} s of CPU and {:.0} MB.",
        answers.len() - unproved.len(),
        answers.len(),
        usage.cpu,
        usage.megabytes
    );
    ensure!(unproved.is_empty(), "not proved: {}", unproved.join(" "));
    let rows = answers.iter().flat_map(|answer| {
        answer
            .listed()
            .map(|solution| format!("1,{},{}\n", answer.c2, solution.join(",")))
    });
    let name = "lebesgue-nagell.csv";
    fixtures::compare(
        name,
        &fixtures::read(name)?,
        &("c1,c2,x,y,n\n".to_owned() + &rows.collect::<String>()),
    )
}

/// Proves x² + 7 = yⁿ for every n as a user would, compares it with the stored table, and verifies it.
pub fn check_seven(lrn: &Lrn) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let certificate = folder.path().join("seven.json");
    let (answers, _) = answers_of(
        lrn.command("solve 1 7 --any-gcd --certificate")
            .arg(&certificate),
    )?;
    let stored = fixtures::read(FILE)?;
    let rows = stored
        .split_inclusive('\n')
        .filter(|row| row.starts_with("c2,") || row.starts_with("7,"));
    fixtures::compare(FILE, &rows.collect::<String>(), &csv(&answers))?;
    let megabytes = certificate.metadata()?.len() as f64 / 1e6;
    ensure!(megabytes < 10.0, "the certificate has {megabytes:.1} MB");
    let (verdict, _) = lrn.verify(&certificate)?;
    ensure!(
        verdict.contains("1 statement: 1 proved"),
        "the checker says: {verdict}"
    );
    println!(
        "x^2 + 7 = y^n is proved for every n, and its certificate of {megabytes:.1} MB verifies."
    );
    Ok(())
}

/// A row for each solution, and a row with empty x, y and n for a value that has none.
fn csv(answers: &[Answer]) -> String {
    let rows = |answer: &Answer| {
        let bound = answer.exponent_bound.as_deref().unwrap_or_default();
        answer.rows(&format!("{},{},{bound}", answer.c2, answer.status))
    };
    "c2,status,bound,x,y,n\n".to_owned() + &answers.iter().map(rows).collect::<String>()
}
