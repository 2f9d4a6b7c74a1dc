//! The record of a rank that the L-series proves.

use crate::tate::Conductor;
use ball::Ball;

/// The sign of the functional equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::by_logs) enum Sign {
    Plus,
    Minus,
}

/// A proof that the rank is 0 or 1.
#[derive(Clone, Debug)]
pub(in crate::by_logs) struct AnalyticRank {
    pub conductor: Conductor,
    /// How many terms of each series were summed.
    pub terms: usize,
    pub sign: Sign,
    /// L(E, 1) for the sign +1, and L′(E, 1) for −1. It excludes zero.
    pub leading: Ball,
}

impl AnalyticRank {
    pub fn value(&self) -> usize {
        usize::from(self.sign == Sign::Minus)
    }
}
