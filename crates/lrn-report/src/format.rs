//! The formats, and their names.

use std::fmt;
use std::str::FromStr;

/// How records are written. Each format marks an incomplete answer within the output itself.
///
/// ```
/// assert_eq!("LaTeX".parse(), Ok(lrn_report::Format::Latex));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// For reading.
    #[default]
    Text,
    /// One object a line.
    Json,
    /// A row for each solution and each open case.
    Csv,
    /// Long tables with captions, to paste or to compile alone.
    Latex,
    /// Lists for PARI/GP.
    Gp,
    /// Lists for Magma.
    Magma,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Json,
        Self::Csv,
        Self::Latex,
        Self::Gp,
        Self::Magma,
    ];

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Latex => "latex",
            Self::Gp => "gp",
            Self::Magma => "magma",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A name that no [`Format`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no format {0:?}; the formats are {names}",
    names = Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")
)]
pub struct UnknownFormat(String);

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        let mut formats = Self::ALL.iter().copied();
        formats
            .find(|format| format.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| UnknownFormat(name.into()))
    }
}
