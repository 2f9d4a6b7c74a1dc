//! What input files, journals and certificates have in common.

mod encoding;
mod objects;
mod partial;

pub use encoding::Text;
pub use objects::{Objects, Piece};
pub use partial::{Partial, resolved, sync_folder};
