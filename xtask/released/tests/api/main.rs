//! Programs written against the released libraries. A change that breaks them breaks users'
//! programs too, so mend the library and leave these as they are.

mod programs;

/// The compiler checks these. They are laid out an item a line, from the release's rustdoc JSON.
#[allow(dead_code, deprecated, clippy::all)]
#[rustfmt::skip]
mod signatures;
