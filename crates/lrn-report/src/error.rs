//! Why a report is cut short.

use std::io;

pub type Result<T> = std::result::Result<T, Error>;

/// Why a report could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The writer failed.
    #[error("cannot write the results: {0}")]
    Output(io::Error),
    /// The temporary file failed, in which the rows of a long table wait for its caption.
    #[error(
        "cannot use a temporary file in {folder}: {0}; set TMPDIR to another folder",
        folder = std::env::temp_dir().display()
    )]
    Scratch(io::Error),
}
