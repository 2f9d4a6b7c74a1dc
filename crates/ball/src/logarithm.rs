//! Logarithms in fixed point, which at these precisions beats MPFR several times.
//!
//! Factors `1 + 2^−j`, whose logarithms are kept, bring the argument close to 1, where a
//! short series finishes.

use crate::{Ball, Mag};
use rug::{Assign, Float, Integer};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// The precisions at which this method is used.
pub(crate) const PRECISIONS: RangeInclusive<u32> = 100..=12_000;

thread_local! {
    /// For some numbers of places, `ln(1 + 2^−j)` for `j = 0, 1, …`, each within one unit.
    static TABLES: RefCell<BTreeMap<u32, Vec<Integer>>> = const { RefCell::new(BTreeMap::new()) };
}

/// `ln(1 + 2^−j) = 2·atanh(1/q)` with `q = 2^(j+1) + 1`. The guard bits absorb three units for each term.
fn table(places: u32) -> Vec<Integer> {
    const GUARD: u32 = 20;
    let entry = |j: u32| {
        let q = (Integer::from(2) << j) + 1u32;
        let mut power = (Integer::from(2) << (places + GUARD)) / &q;
        let (square, mut term) = (q.square(), Integer::new());
        let mut sum = Integer::from(1) << (GUARD - 1);
        for odd in (1u32..).step_by(2) {
            if power.is_zero() {
                break;
            }
            term.assign(&power / odd);
            sum += &term;
            power /= &square;
        }
        sum >> GUARD
    };
    (0..=2 * places.isqrt()).map(entry).collect()
}

/// A ball of radius about `2^−precision·max(1, |ln x|)` around the logarithm of `x > 0`.
pub(crate) fn ln(x: &Float) -> Ball {
    let places = x.prec() + 16;
    // Few sizes of table serve all precisions.
    let table_places = places.next_multiple_of(places.next_power_of_two() / 4);
    let (mantissa, exponent) = x.to_integer_exp().expect("a midpoint is finite");
    let exponent = i64::from(exponent) + i64::from(mantissa.significant_bits());
    // Exactly, x = 2^exponent·(1 − gap), with 0 < gap ≤ 1/2 in units of 2^−places.
    let shift = places - mantissa.significant_bits();
    let mut gap = (Integer::from(1) << places) - (mantissa << shift);

    let mut steps = 0;
    let mut log = TABLES.with_borrow_mut(|tables| {
        let table = tables
            .entry(table_places)
            .or_insert_with(|| table(table_places));
        let (mut log, mut part) = (Integer::from(&table[0] * exponent), Integer::new());
        while let Some(top) = gap.significant_bits().checked_sub(1)
            && let Some(entry) = table.get((places - top) as usize)
        {
            part.assign(&gap >> (places - top));
            gap.set_bit(top, false);
            gap += &part;
            log -= entry;
            steps += 1;
        }
        log >> (table_places - places)
    });
    let (series, terms) = minus_ln(gap, places);
    log -= series;
    // A step errs by a unit in the table, and by one in the gap that later steps at most double.
    let error = Integer::from(exponent.unsigned_abs()) + 4 * (steps + 1) + 8 * (terms + 2);
    let radius = Mag::integer_up(&error).mul_pow2(-i64::from(places));
    let exact = Float::with_val(log.significant_bits().max(1), log) >> places;
    Ball::rounded(x.prec(), &exact, radius)
}

/// `−ln(1 − gap) = 2·atanh(gap/(2 − gap))` for a small gap, and the number of terms. Each
/// term errs by at most 8 units, and so does the tail.
fn minus_ln(gap: Integer, places: u32) -> (Integer, u32) {
    let denominator = (Integer::from(2) << places) - &gap;
    let mut power = (gap << places) / denominator;
    let square = Integer::from(power.square_ref()) >> places;
    let (mut sum, mut term, mut terms) = (Integer::new(), Integer::new(), 0);
    while !power.is_zero() {
        term.assign(&power / (2 * terms + 1));
        sum += &term;
        term.assign(&power * &square);
        power.assign(&term >> places);
        terms += 1;
    }
    (sum << 1, terms)
}
