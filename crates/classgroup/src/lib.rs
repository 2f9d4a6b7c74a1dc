//! Class groups of quadratic fields, imaginary or real, without GRH.
//!
//! The class number is a count of the reduced forms, in about √|D| steps. With the order known,
//! the structure and the n-th roots of a class follow from the Sylow subgroups.
//!
//! ```
//! use classgroup::{Budget, ClassGroup, Field};
//!
//! let group = ClassGroup::new(Field::new(3299)?, &Budget::default())?;
//! assert_eq!((group.order(), group.structure()), (27, vec![9, 3]));
//! assert_eq!(group.roots(&group.identity(), 3).len(), 9);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A class is a [`ReducedForm`]. The generator of a principal ideal comes from
//! [`ClassGroup::generator`], or for a high power from [`qfield::PowerProduct`].

mod count;
mod form;
mod group;
mod roots;
mod sylow;
mod units;

pub use arith::{Budget, Stopped};
pub use form::ReducedForm;
pub use group::ClassGroup;
pub use qfield::{Element, Field, FieldError, Ideal, Integer, PowerProduct, Splitting, Walk};
pub use roots::Roots;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
