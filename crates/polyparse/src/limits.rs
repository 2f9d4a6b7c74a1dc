//! The limits on a text.

/// The largest total degree.
pub const MAX_DEGREE: u32 = 100;
/// The most decimal digits in a number.
pub const MAX_DIGITS: u32 = 10_000;
/// The deepest nesting of brackets and exponents.
pub const MAX_NESTING: usize = 200;
/// The longest text, in bytes.
pub const MAX_LENGTH: usize = 2_000_000;
/// The most unknowns in a [`Formula`](crate::Formula).
pub const MAX_UNKNOWNS: usize = 16;
