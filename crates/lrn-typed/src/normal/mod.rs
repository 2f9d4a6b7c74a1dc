//! The normal form: a sum of rational multiples of distinct monomials.

mod expand;
mod sum;

pub(crate) use expand::{Expander, Fault};
pub(crate) use sum::{Monomial, Sum, primitive_factor};
