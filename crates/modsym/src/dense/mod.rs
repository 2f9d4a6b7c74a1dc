//! Dense linear algebra over F_p.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod echelon;
mod field;
mod matrix;
mod product;

pub use arith::vectorised;
pub use echelon::Kernel;
pub use field::{Field, NARROW_BOUND, STRIP, Word};
pub use matrix::Matrix;
