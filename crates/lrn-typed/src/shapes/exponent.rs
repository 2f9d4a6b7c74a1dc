//! The values that the exponent of an unknown takes.

use crate::found::Parity;
use crate::linear::Linear;
use rug::Integer;

/// Squares and lower powers give conics.
pub(super) const LEAST_EXPONENT: u32 = 3;

/// The exponent of an unknown.
#[derive(Clone, Debug)]
pub enum Exponent {
    /// A number, at least 3.
    Fixed(u32),
    /// Any of these values that is at least 3.
    Unknown(Linear),
}

impl Exponent {
    /// The greatest number that divides each value.
    pub(super) fn divisor(&self) -> u32 {
        match self {
            Self::Fixed(n) => *n,
            Self::Unknown(e) => e
                .slope
                .clone()
                .gcd(&e.offset)
                .to_u32()
                .expect("exponents are limited"),
        }
    }

    /// The values e ≥ 3 with 2ᵉ ≤ |`w`|.
    pub(super) fn up_to(&self, w: &Integer) -> impl Iterator<Item = u32> + use<'_> {
        (LEAST_EXPONENT..w.significant_bits()).filter(|&value| match self {
            Self::Fixed(n) => value == *n,
            Self::Unknown(e) => e.preimage(&value.into()).is_some(),
        })
    }
}

/// The bases 0 and ±1 that have the power `w`. With each, the values of the exponent's unknown that
/// give it, and one of them at which the exponent is at least 3.
pub(super) fn trivial_powers(e: &Linear, w: &Integer) -> Vec<(i32, Parity, Integer)> {
    let step = e.slope.clone().signum();
    let first = (e.offset.clone().abs() + LEAST_EXPONENT) * &step;
    let mut powers = Vec::new();
    if let Some(base @ (0 | 1)) = w.to_i32() {
        powers.push((base, Parity::Any, first.clone()));
    }
    let gives_w = |n: &Integer| {
        *w == if (e.slope.clone() * n + &e.offset).is_even() {
            1
        } else {
            -1
        }
    };
    if let Some(n) = [first.clone(), first + step].into_iter().find(gives_w) {
        let parity = match (e.slope.is_even(), n.is_even()) {
            (true, _) => Parity::Any,
            (false, true) => Parity::Even,
            (false, false) => Parity::Odd,
        };
        powers.push((-1, parity, n));
    }
    powers
}
