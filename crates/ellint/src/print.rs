//! A Weierstrass equation as text.

use binform::write_sum;
use rug::Integer;
use std::fmt;

/// Writes y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6 in the given variables.
pub(crate) fn write_equation(
    f: &mut fmt::Formatter<'_>,
    [a1, a2, a3, a4, a6]: &[Integer; 5],
    [x, y]: [&str; 2],
) -> fmt::Result {
    let left = [format!("{y}^2"), format!("{x}*{y}"), y.into()];
    let right = [format!("{x}^3"), format!("{x}^2"), x.into(), String::new()];
    write_sum(f, [Integer::ONE, a1, a3].into_iter().zip(left))?;
    f.write_str(" = ")?;
    write_sum(f, [Integer::ONE, a2, a4, a6].into_iter().zip(right))
}
