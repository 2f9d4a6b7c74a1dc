//! Quadratic fields Q(√d), imaginary or real: integers, units, ideals and the splitting of primes.
//!
//! ```
//! use qfield::{Field, Splitting};
//!
//! let field = Field::new(5)?;
//! let Splitting::Split(p, _) = field.splitting(&3.into()) else { unreachable!() };
//! assert_eq!(p.generator(), None);
//! assert_eq!(p.pow(2).generator().unwrap().norm(), 9);
//! # Ok::<(), qfield::FieldError>(())
//! ```
//!
//! Combining elements or ideals of two different fields panics.

mod element;
mod field;
mod ideal;
mod product;
mod reduction;
mod splitting;
mod walk;

pub use element::Element;
pub use field::{Field, FieldError, MAX_DISCRIMINANT, MAX_REAL_DISCRIMINANT};
pub use ideal::Ideal;
pub use product::PowerProduct;
pub use rug::Integer;
pub use splitting::Splitting;
pub use walk::Walk;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
