//! Binary forms over Z, and changes of their variables.
//!
//! ```
//! use binform::Form;
//!
//! let form = Form::from_coefficients([1, 0, 0, -2]);
//! assert_eq!(form.eval(&5.into(), &4.into()), -3);
//! assert_eq!(form.discriminant(), -108);
//!
//! // On the lattice where x is even, the form is twice a primitive one.
//! let even = [[2, 0], [0, 1]].map(|vector| vector.map(Into::into));
//! let moved = form.compose(&even).primitive_part();
//! assert_eq!(moved.in_variables(["u", "v"]).to_string(), "4*u^3 - v^3");
//! ```

mod action;
mod arithmetic;
mod basis;
mod form;
mod invariants;
mod print;

pub use action::Substitution;
pub use basis::{Basis, determinant, identity, point};
pub use form::{Form, FormError, MAX_DEGREE};
pub use invariants::QuarticInvariants;
pub use print::write_sum;
