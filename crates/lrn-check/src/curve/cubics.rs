//! A cubic form (a, 3b, 3c, d) in each class whose Hessian has the discriminant D.

use super::sieve::Sieve;
use crate::clock;
use crate::limits::{MAX_MORDELL, MAX_STEPS};
use crate::math::int::{Int, int};
use crate::rejection::{Result, limit, too_wide};
use std::collections::BTreeSet;

pub type Cubic = [Int; 4];

/// The listed forms, by their four coefficients.
pub fn list(discriminant: &Int) -> Result<BTreeSet<Cubic>> {
    let size = discriminant.abs();
    limit(size.clone(), MAX_MORDELL, "the D of Y^2 = 4x^3 + D")?;
    let word = |n: Int| n.to::<i64>().ok_or_else(too_wide);
    let (rows, columns) = (word((&size * 64 / 27).root(4))?, word((size / 3).sqrt())?);

    let mut forms = BTreeSet::new();
    for b in (1..=columns.isqrt()).filter(|b| int(b * b).divides(discriminant)) {
        let with = |c: i64| {
            let d = (discriminant + int(b * c).pow(2) * 3).exact_div(&(int(b).pow(3) * 4))?;
            Some([int(0), int(3 * b), int(3 * c), d])
        };
        forms.extend((0..=b).filter_map(with));
    }
    let syzygy = |a: &Int| [int(4), int(0), int(0), discriminant * a * a];
    let mut sieve = Sieve::new(syzygy, &(int(rows) * columns));
    for a in 1..=rows {
        // Below this, 4H³ + D·a² is negative.
        let least = -discriminant.sign() * word((discriminant.abs() * (a * a) / 4).root(3))?;
        sieve.row(a, least.max(-columns)..=columns, |h, r| {
            let h = word(h)?;
            let with = |b: i64| {
                let c = (b * b - h) / a;
                let d = (&r + int(3 * a * b) * c - int(b).pow(3) * 2).exact_div(&int(a * a))?;
                Some([int(a), int(3 * b), int(3 * c), d])
            };
            clock::spend(a as u64);
            forms.extend((0..a).filter(|b| (b * b - h) % a == 0).filter_map(with));
            limit(forms.len(), MAX_STEPS, "the number of forms")
        })?;
    }
    Ok(forms)
}

/// H = (b² − ac, bc − ad, c² − bd).
pub fn hessian([a, b, c, d]: &Cubic) -> [Int; 3] {
    let (b, c) = (b / 3, c / 3);
    [&b * &b - a * &c, &b * &c - a * d, &c * &c - &b * d]
}
