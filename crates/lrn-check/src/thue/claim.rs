//! What is claimed of a Thue equation, against what its proof gives.

use super::{Found, Orbit, line, solve};
use crate::format::thue::{Claim, Family, Proof};
use crate::limits::{MAX_DEGREE, MAX_STEPS};
use crate::math::int::Int;
use crate::math::poly::{self, Point};
use crate::rejection::{Result, limit};
use crate::{Context, Status};
use std::collections::{BTreeMap, BTreeSet};

/// Checks a claim. An incomplete one says only that its solutions are solutions.
pub fn check(claim: &Claim, proof: Option<&Proof>, context: &Context) -> Result<()> {
    let Claim { form, rhs, .. } = claim;
    limit(form.len().saturating_sub(1), MAX_DEGREE, "the degree")?;
    ensure!(
        form.len() > 1 && poly::content(form) != 0,
        "the form is constant"
    );
    for point @ [x, y] in &claim.solutions {
        let value = poly::value(form, point);
        let solves = if claim.inequality {
            value.abs() <= *rhs
        } else {
            value == *rhs
        };
        ensure!(solves, "({x}, {y}) is not a solution");
    }
    let listed: BTreeSet<_> = claim.solutions.iter().collect();
    ensure!(
        listed.len() == claim.solutions.len(),
        "a solution is listed twice"
    );
    let has_families = !claim.families.is_empty();
    ensure!(
        has_families == (claim.status == Status::Infinite),
        "the status does not fit the families"
    );
    let proof = match (claim.status, proof) {
        (Status::Incomplete, None) => return Ok(()),
        (Status::Proved | Status::Infinite, Some(proof)) => proof,
        _ => reject!("the status does not fit the proof"),
    };

    let groups: Vec<_> = if claim.inequality {
        let count = if *rhs < 0 {
            0
        } else {
            rhs.at_most(MAX_STEPS, "the bound of an inequality")? + 1
        };
        let given = proof.routes.len();
        ensure!(
            given == count,
            "{given} routes are given for {count} right sides"
        );
        (0..count)
            .map(Int::from)
            .map(|m| vec![m.clone(), -m])
            .collect()
    } else {
        vec![vec![rhs.clone()]]
    };
    let found = solve(form, &groups, proof, context)?;
    for point @ [x, y] in found.points.iter().filter(|point| !listed.contains(point)) {
        let on_line = |[a, b, c]: &[Int; 3]| a * &point[0] + b * &point[1] == *c;
        ensure!(
            found.lines.iter().any(on_line),
            "the solution ({x}, {y}) is not listed"
        );
    }
    families(claim, &found)
}

/// Checks that the families are exactly the lines and orbits that were found.
fn families(claim: &Claim, found: &Found) -> Result<()> {
    let (mut lines, mut orbits) = (BTreeSet::new(), BTreeSet::new());
    // An inequality has many orbits, but few for each value of the form.
    let mut by_value = BTreeMap::<&Int, Vec<usize>>::new();
    for (j, orbit) in found.orbits.iter().enumerate() {
        by_value.entry(&orbit.value).or_default().push(j);
    }
    for (i, family) in claim.families.iter().enumerate() {
        match family {
            Family::Line { start, step } => drop(lines.insert(line(start, step))),
            Family::Orbit { start, next, trace } => {
                let same = |j: &usize| found.orbits[*j].is(start, next, trace);
                let near = by_value.get(&poly::value(&claim.form, start));
                let matches: Vec<_> = near.into_iter().flatten().copied().filter(same).collect();
                ensure!(
                    !matches.is_empty(),
                    "family {i} is not an orbit of solutions"
                );
                orbits.extend(matches);
            }
        }
    }
    ensure!(
        lines == found.lines,
        "the lines of solutions are not those that are listed"
    );
    ensure!(
        orbits.len() == found.orbits.len(),
        "an orbit of solutions is not listed"
    );
    Ok(())
}

impl Orbit {
    /// Whether the recurrence runs through this whole orbit. Three successive points in it make
    /// `trace` the trace of the automorphism from each to the next, which must be the least one.
    fn is(&self, start: &Point, next: &Point, trace: &Int) -> bool {
        let after = || [0, 1].map(|i| trace * &next[i] - &start[i]);
        let belongs = |point: &Point| {
            let pair = poly::coordinates(&self.lattice, point);
            pair.is_some_and(|pair| poly::value(&self.form, &pair) == self.sign)
        };
        trace.abs() == self.trace && belongs(start) && belongs(next) && belongs(&after())
    }
}
