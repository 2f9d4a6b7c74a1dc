//! How much one attempt may spend on the rank.

/// The ways of proving the rank that are tried, and how far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// None: the rank is taken from the caller's generators.
    Assume,
    /// A short descent. A quick method is waiting.
    Descent,
    /// A short descent, and the L-series of a small conductor. A slow method is waiting.
    Brief,
    /// Both, up to their limits.
    Full,
}

/// The limits of the route through the L-series.
pub(super) struct SeriesLimits {
    pub conductor: u64,
    /// The coefficients that a Heegner point may need.
    pub terms: usize,
}

impl Effort {
    /// How many values of quartics a descent may sieve for generators.
    pub(super) fn descent(self) -> Option<u64> {
        match self {
            Self::Assume => None,
            Self::Descent | Self::Brief => Some(100_000_000),
            Self::Full => Some(30_000_000_000),
        }
    }

    pub(super) fn series(self) -> Option<SeriesLimits> {
        let (conductor, terms) = match self {
            Self::Assume | Self::Descent => return None,
            Self::Brief => (10_000_000, 200_000),
            Self::Full => (10_000_000_000, 10_000_000),
        };
        Some(SeriesLimits { conductor, terms })
    }
}
