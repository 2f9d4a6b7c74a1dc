//! The witnesses of a sweep in about a character each, from version 2.

use serde::{Deserialize, Deserializer, de};

/// The letters `A` to `Z` and `a` to `z` stand for 0 to 51.
const LETTERS: u64 = 52;
/// This keeps k below 2²⁰.
const MOST_DIGITS: usize = 4;

/// The k of each odd prime in turn. An item is a decimal number a, which is left out if it is 0,
/// and a letter b. It stands for k = 2·(52·a + b).
pub struct PackedSweep(String);

impl PackedSweep {
    /// Each k, which is even and positive, or `None` for a prime that has no witness.
    pub fn multipliers(&self) -> impl Iterator<Item = Option<u64>> {
        self.items().map(|item| {
            let half = item.iter().fold(0, |value, &byte| match byte {
                b'0'..=b'9' => 10 * value + u64::from(byte - b'0'),
                b'A'..=b'Z' => LETTERS * value + u64::from(byte - b'A'),
                _ => LETTERS * value + u64::from(byte - b'a') + LETTERS / 2,
            });
            (half > 0).then_some(2 * half)
        })
    }

    fn items(&self) -> impl Iterator<Item = &[u8]> {
        self.0.as_bytes().split_inclusive(|b| !b.is_ascii_digit())
    }
}

impl<'de> Deserialize<'de> for PackedSweep {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let sweep = Self(String::deserialize(input)?);
        let is_item = |item: &[u8]| {
            item.len() <= MOST_DIGITS + 1 && item.last().is_some_and(u8::is_ascii_alphabetic)
        };
        if !sweep.items().all(is_item) {
            let message = format!("an item of a sweep is up to {MOST_DIGITS} digits and a letter");
            return Err(de::Error::custom(message));
        }
        Ok(sweep)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_are_read_as_documented() {
        let read = |text: &str| serde_json::from_value::<PackedSweep>(text.into());
        let expected = [2, 50, 52, 102, 104, 1_039_998].map(Some);
        let sweep = read("ABZaz1A9999z").unwrap();
        assert!(sweep.multipliers().eq([None].into_iter().chain(expected)));
        for text in ["B1", "10000A", "A-B", "é", " "] {
            assert!(read(text).is_err(), "{text}");
        }
    }
}
