//! What a table of pairs is a table of.

/// The order in which the pairs of a table come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// By C1 and then C2, so that CSV can be written as they come.
    Ascending,
    /// Any. The pairs are kept in memory, to find repeats, and so are the rows of CSV, to sort them.
    #[default]
    Any,
}

/// What the caption of a table says of its equations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub(crate) equation: String,
    pub(crate) conditions: String,
    pub(crate) range: String,
    pub(crate) order: Order,
}

impl Table {
    /// The caption reads "`equation` has exactly 3 solutions with `conditions`, for the 2 pairs `range`".
    pub fn new(
        equation: impl Into<String>,
        conditions: impl Into<String>,
        range: impl Into<String>,
    ) -> Self {
        Self {
            equation: equation.into(),
            conditions: conditions.into(),
            range: range.into(),
            order: Order::default(),
        }
    }

    /// States the order in which the records will be pushed.
    #[must_use]
    pub fn with_order(mut self, order: Order) -> Self {
        self.order = order;
        self
    }
}
