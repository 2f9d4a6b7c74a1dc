//! The table for C1 ≤ 10 and C2 ≤ 1000, with the status of each pair.

use super::{Range, pair, unproved};
use crate::fixtures;
use crate::lrn::{Answer, Lrn, answers_of};
use anyhow::Result;

pub const RANGE: Range = Range {
    c1: 1..=10,
    c2: 1..=1000,
};

/// The highest degree of a form in [`RANGE`] that survives the sieve.
pub const HIGHEST_DEGREE: u32 = 29;

/// The part of [`RANGE`] that CI computes again.
const SLICE: Range = Range {
    c1: 1..=10,
    c2: 1..=300,
};

const FILE: &str = "extended-table.csv";
const HEADER: &str = "c1,c2,status,x,y,n\n";

/// Computes the table, checks its rows against the independent ones, and stores it.
/// `options` go to `lrn table`.
pub fn regenerate(lrn: &Lrn, options: &[String]) -> Result<()> {
    let mut command = lrn.command(&RANGE.arguments());
    if !options
        .iter()
        .any(|option| option.starts_with("--max-degree"))
    {
        command.arg(format!("--max-degree={HIGHEST_DEGREE}"));
    }
    let (answers, usage) = answers_of(command.args(options))?;
    // Hours of work are stored before anything is compared.
    std::fs::write(fixtures::path(FILE), csv(&answers))?;
    let unproved = unproved(&answers);
    println!(
        "Wrote fixtures/{FILE}: {} solutions, {} of {} pairs proved, in {:.0} s and {:.0} MB.",
        answers.iter().flat_map(Answer::listed).count(),
        answers.len() - unproved.len(),
        answers.len(),
        usage.wall,
        usage.megabytes
    );
    if !unproved.is_empty() {
        println!("Not proved: {}", unproved.join(" "));
    }
    RANGE.check_rows(&answers, "wide-table.csv")
}

/// Computes a slice of the stored table again, and compares.
pub fn check_slice(lrn: &Lrn) -> Result<()> {
    let (answers, _) = lrn.answers(&format!(
        "{} --max-degree {HIGHEST_DEGREE}",
        SLICE.arguments()
    ))?;
    SLICE.check_pairs(&answers)?;
    let stored = fixtures::read(FILE)?;
    let in_slice = stored.split_inclusive('\n').filter(|row| {
        let mut numbers = row.split(',').map_while(|field| field.parse().ok());
        let pair = numbers.next().zip(numbers.next());
        pair.is_none_or(|(c1, c2)| SLICE.c1.contains(&c1) && SLICE.c2.contains(&c2))
    });
    fixtures::compare(FILE, &in_slice.collect::<String>(), &csv(&answers))?;
    println!("{} pairs agree with fixtures/{FILE}.", answers.len());
    Ok(())
}

/// A row for each solution, and a row with empty x, y and n for a pair that has none.
fn csv(answers: &[Answer]) -> String {
    let rows = |answer: &Answer| answer.rows(&format!("{},{}", pair(answer), answer.status));
    HEADER.to_owned() + &answers.iter().map(rows).collect::<String>()
}
