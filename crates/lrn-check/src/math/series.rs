//! Logarithms and angles of exact numbers, in fixed point.
//!
//! Both come from `f(t) = Σ sⁱ·t^(2i+1)/(2i + 1)`, which is artanh for s = 1 and arctan for s = −1.
//! The rule `f(t) = f(c) + f((t − c)/(1 − s·t·c))` takes a few bits c at a time off t, so that the
//! series is short. The values f(c) recur, and are kept.

use super::int::{Int, int};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// A number times `2^places`: an integer near it, and a bound on the distance.
pub type Fixed = (Int, i64);

/// The bits that one step takes off t.
const STEP: i64 = 5;
/// Kept values have a multiple of this many places, so that similar precisions share them.
const GRAIN: i64 = 256;
/// They are forgotten when they have more bits than this.
const MOST_KEPT: i64 = 1 << 26;

/// The sign s.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Function {
    Artanh = 1,
    Arctan = -1,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Constant {
    /// f(j/2ᵏ), given j and k.
    At(Function, i64, i64),
    /// artanh(1/3).
    HalfLn2,
}

/// Constants by name and places.
type Values = BTreeMap<(Constant, i64), Fixed>;

/// The places for an operand with so many correct bits, or else for an exact one of this size.
pub fn places(accuracy: Option<i64>, size: i64) -> i64 {
    let wanted = accuracy.unwrap_or(size.max(64) + 32);
    // These keep the errors below that of the operand.
    wanted + int(wanted).bits() + 8
}

/// ln(m·2^exp), for m > 0. With x = m/2ᵏ in [1, 2), ln x = 2·artanh((x − 1)/(x + 1)).
pub fn ln(m: &Int, exp: i64, places: i64) -> Fixed {
    let k = m.bits() - 1;
    let one = int(1).shift(k);
    let (rest, error) = quotient(Function::Artanh, m + &one, m - one, places + 1);
    // The further places make up for the factor, which is below 2^guard.
    let (twos, guard) = (exp + k, int(exp + k).bits());
    let (ln_2, more) = constant(Constant::HalfLn2, places + 1 + guard);
    (rest + (ln_2 * twos).into_shift(-guard), error + more + 1)
}

/// The argument of u + iv ≠ 0, for u, v ≥ 0.
pub fn angle(mut u: Int, mut v: Int, places: i64) -> Fixed {
    let mut turns = 0;
    while v.shift(1) > u {
        // The product by 2 − i.
        (u, v, turns) = (u.shift(1) + &v, v.shift(1) - u, turns + 1);
    }
    let (rest, error) = quotient(Function::Arctan, u, v, places);
    let (turn, more) = constant(Constant::At(Function::Arctan, 1, 1), places);
    (rest + turn * turns, error + more * turns)
}

/// f(v/u), for 0 ≤ v/u ≤ 1/2. Any c from 0 to t leaves a t in that range.
fn quotient(f: Function, mut u: Int, mut v: Int, places: i64) -> Fixed {
    let (mut sum, mut error) = (int(0), 0);
    for k in (1..=places.isqrt() / STEP).map(|step| step * STEP) {
        let j = digit(&u, &v, k);
        if j > 0 {
            (u, v) = (u.shift(k) - &v * (j * f as i64), v.into_shift(k) - u * j);
            let (value, more) = constant(Constant::At(f, j, k), places);
            (sum, error) = (sum + value, error + more);
        }
    }
    // Rounding t costs less than 2, as f′ ≤ 4/3.
    let (rest, more) = series(f, &(v.into_shift(places) / u), places, places);
    (sum + rest, error + more + 2)
}

/// A j with 0 ≤ j/2ᵏ ≤ v/u, from the leading words. It is nearly always the largest.
fn digit(u: &Int, v: &Int, k: i64) -> i64 {
    let ((bottom, low), (top, high)) = (u.leading(), v.leading());
    let bottom = u128::from(bottom) + u128::from(low > 0);
    let ratio = (u128::from(top) << 62) / bottom;
    // So v/u·2ᵏ is at least ratio·2^shift.
    let shift = k + high - low - 62;
    (ratio >> (-shift).clamp(0, 127)).min(1 << 62) as i64
}

/// f(j/2ᵏ), for 0 ≤ j/2ᵏ ≤ 1/2.
///
/// Everything is rounded down. If a power is short by less than 2 units, the next is short by less than
/// 2/4 + 1/2 + 1, for that error, that of the square and its own. So a term is off by less than 3. Once
/// a power is 0 the tail is below 2·4/3.
fn series(f: Function, j: &Int, k: i64, places: i64) -> Fixed {
    let scale = (2 * k).min(places);
    let square = (j * j).into_shift(scale - 2 * k);
    let (mut power, mut sum, mut terms) = (j.shift(places - k), int(0), 0);
    while power != 0 {
        let term = &power / (2 * terms + 1);
        sum = match f {
            Function::Arctan if terms % 2 == 1 => sum - term,
            _ => sum + term,
        };
        (power, terms) = ((power * &square).into_shift(-scale), terms + 1);
    }
    (sum, 3 * terms + 3)
}

/// A value that is kept. It depends only on the arguments, and not on what this thread did before.
fn constant(name: Constant, places: i64) -> Fixed {
    thread_local! {
        /// The values, and the sum of their places.
        static KEPT: RefCell<(Values, i64)> = RefCell::default();
    }
    let finer = (places + GRAIN - 1) / GRAIN * GRAIN;
    let rounded = |(value, error): &Fixed| {
        let dropped = finer - places;
        (value.shift(-dropped), (error >> dropped.min(63)) + 2)
    };
    if let Some(known) = KEPT.with_borrow(|(kept, _)| kept.get(&(name, finer)).map(rounded)) {
        return known;
    }
    let value = match name {
        Constant::At(f, j, k) => series(f, &int(j), k, finer),
        Constant::HalfLn2 => quotient(Function::Artanh, int(3), int(1), finer),
    };
    KEPT.with_borrow_mut(|(kept, bits)| {
        if *bits > MOST_KEPT {
            (*kept, *bits) = Default::default();
        }
        *bits += finer;
        rounded(kept.entry((name, finer)).or_insert(value))
    })
}
