//! A Thue equation to solve, and the way back from its solutions to the curve.

use crate::Reason;
use binform::Form;
use rug::Integer;

/// The limit on the number of equations, as a power of ten.
const EQUATION_DIGITS: u32 = 4;

/// The equation `form` = `rhs`, at whose solutions x = `numerator`/`denominator` for each case.
pub(super) struct Task {
    pub form: Form,
    pub numerator: Form,
    pub cases: Vec<Case>,
}

#[derive(Clone)]
pub(super) struct Case {
    pub rhs: Integer,
    pub denominator: Integer,
}

pub(super) fn check_count(count: Integer) -> Result<(), Reason> {
    Reason::check_size("the number of Thue equations", &count, EQUATION_DIGITS)
}
