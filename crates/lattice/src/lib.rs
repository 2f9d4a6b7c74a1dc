//! Lattice reduction, Hermite forms, kernels and short vectors.
//!
//! Reduction is steered by `f64`, so its quality is never promised; what is
//! promised is that a basis changes only by unimodular steps. A proof must check
//! whatever else it needs of the result.
//!
//! ```
//! use rug::Integer;
//!
//! let mut rows = [[1, 0, 1_000_003], [0, 1, 2_000_005]].map(|r| r.map(Integer::from).to_vec());
//! lattice::reduce(&mut rows, 3, &arith::Budget::default())?;
//! assert!(rows[0].iter().all(|x| *x.as_abs() <= 2));
//! # Ok::<(), arith::Stopped>(())
//! ```

mod dense;
mod divide;
mod enumerate;
mod float;
mod hermite;
mod integer;
mod kernel;
mod lll;
mod pair;
mod sparse;
mod triple;
mod vector;

pub use divide::divide;
pub use float::FloatBasis;
pub use hermite::{hermite_form, multiply, unimodular_inverse};
pub use integer::reduce;
pub use kernel::Kernel;
pub use pair::reduce_pair;
pub use sparse::{Elimination, SparseRow};
