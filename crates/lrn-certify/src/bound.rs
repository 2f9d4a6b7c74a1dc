//! The witnesses of a bound on the exponent.

use crate::numbers::{text, texts};
use lrn_driver::proof::{Bound, Round};
use rug::Rational;
use serde_json::{Value, json};

pub fn write(bound: &Bound) -> Value {
    json!({
        "dependent": {
            "matveev": text(&bound.dependent.matveev),
            "denominator": text(&bound.dependent.denominator),
        },
        "matveev": text(&bound.matveev),
        "least_y": text(&bound.least_y),
        "rounds": bound.rounds.iter().map(round).collect::<Value>(),
        "exponent": text(&bound.exponent),
    })
}

fn round(round: &Round) -> Value {
    let Round { kit, laurent, .. } = round;
    json!({
        "kit": {
            "rho": ratio(&kit.rho), "l": text(&kit.l), "k": text(&kit.k), "m": text(&kit.m),
            "r": texts(&kit.r), "s": texts(&kit.s), "t": texts(&kit.t),
        },
        "laurent": {"rho": ratio(&laurent.rho), "mu": ratio(&laurent.mu)},
        "exponent": text(&round.exponent),
    })
}

fn ratio(number: &Rational) -> Value {
    texts([number.numer(), number.denom()])
}
