//! One solution.

use rug::Integer;
use std::fmt;

/// A pair of integers. Lists of them are sorted by `x`, then `y`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Solution {
    /// The first variable.
    pub x: Integer,
    /// The second variable.
    pub y: Integer,
}

impl From<[Integer; 2]> for Solution {
    fn from([x, y]: [Integer; 2]) -> Self {
        Self { x, y }
    }
}

impl PartialEq<(i64, i64)> for Solution {
    fn eq(&self, &(x, y): &(i64, i64)) -> bool {
        self.x == x && self.y == y
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}
