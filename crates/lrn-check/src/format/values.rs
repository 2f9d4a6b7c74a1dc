//! The values that every kind of statement holds: its status, and numbers.

use crate::clock;
use crate::limits::MAX_DIGITS;
use crate::math::int::{Int, int};
use malachite_nz::integer::Integer;
use serde::{Deserialize, Deserializer, de};
use std::fmt;

/// What a statement says of its list of solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The list is complete.
    Proved,
    /// The list and some infinite families are complete.
    Infinite,
    /// The open cases may hold further solutions.
    Incomplete,
}

/// An integer from 0 to 2³² − 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word(pub usize);

impl Word {
    pub fn signed(self) -> i64 {
        self.0 as i64
    }
}

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        match Int::deserialize(input)?.to::<u32>() {
            Some(word) => Ok(Self(word as usize)),
            None => Err(de::Error::custom(
                "this number must be from 0 to 4294967295",
            )),
        }
    }
}

impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_str(Decimal)
    }
}

/// Reads an integer from a string, without a copy of it.
struct Decimal;

impl de::Visitor<'_> for Decimal {
    type Value = Int;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Int, E> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if digits.len() > MAX_DIGITS {
            let message = format!("the number of digits is past the limit of {MAX_DIGITS}");
            return Err(E::custom(message));
        }
        clock::spend(digits.len() as u64);
        let decimal = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let large = |_| text.parse::<Integer>().map(Int::from);
        let parsed = decimal.then(|| text.parse().map(int).or_else(large).ok());
        (parsed.flatten()).ok_or_else(|| E::custom("this is not a decimal integer"))
    }
}
