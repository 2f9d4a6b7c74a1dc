//! Orders, relations and independent units of the number field of a binary form.
//!
//! Nothing here computes a class group or fundamental units. A [`Field`] finds
//! independent units, and a generator of some power of an ideal, as products of
//! small elements. The search is heuristic, but each product is checked exactly
//! before it is returned.
//!
//! ```
//! use arith::Budget;
//! use binform::Form;
//! use numfield::Field;
//!
//! let budget = Budget::default();
//! let mut field = Field::of_form(&Form::from_coefficients([1, 0, 0, -2]), None, &budget)?;
//! let whole_ring = binform::identity();
//! field.generator(&whole_ring, &1.into(), &budget)?;
//! let unit = field.units()[0].clone();
//! let size = field.logarithms(&unit, 64, &budget)?[0].to_f64().abs();
//! // A power of the fundamental unit ∛2 − 1.
//! let power = size / -(2f64.cbrt() - 1.0).ln();
//! assert!(power > 0.9 && (power - power.round()).abs() < 1e-9);
//! # Ok::<(), numfield::Error>(())
//! ```

mod basis;
mod collect;
mod exact;
mod field;
mod frame;
mod ideal;
mod likeness;
mod lines;
mod local;
mod logs;
mod minima;
mod multiplier;
mod number;
mod order;
mod plan;
mod polygon;
mod prime;
mod relation;
mod results;
mod ring;
mod search;
mod smooth;
mod sums;
mod units;
mod wide;

pub use field::Field;
pub use number::Number;
pub use order::hessian_content;
pub use padic::magnify;
pub use prime::PrimeIdeal;
pub use relation::Relation;
pub use results::{Error, Generator, Witness};

/// A matrix, by rows.
type Matrix = Vec<Vec<rug::Integer>>;
