//! Mathematical prose with its references, as plain text or as a section of a LaTeX paper.
//!
//! A formula is written in plain text between dollar signs. A label such as `[Mat00]` cites a source,
//! whose reference is added at the end.
//!
//! ```
//! let mut prose = prose::Prose::default();
//! prose.begin(0, "By [Mat00], $log|y| <= 10^24$.");
//! assert!(prose.to_string().starts_with("By [Mat00], log|y| <= 10^24.\nReferences\n"));
//! assert!(prose.latex("A bound").contains(r"$\log |y| \le  10^{24}$"));
//! ```

mod document;
mod sources;
pub mod tex;

pub use document::{Prose, variant};
