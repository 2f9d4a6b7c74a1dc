//! Work that is shared among threads, but begun in the order given.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

/// The results for `items`, in their order. A free thread takes the first item that is left, so a
/// time limit cuts off the last ones.
pub(crate) fn in_order<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    if items.len() < 2 {
        return items.iter().map(work).collect();
    }
    let next = AtomicUsize::new(0);
    let take = |_| {
        let place = next.fetch_add(1, Relaxed);
        (place, work(&items[place]))
    };
    let mut results: Vec<_> = (0..items.len())
        .into_par_iter()
        .with_max_len(1)
        .map(take)
        .collect();
    results.sort_unstable_by_key(|(place, _)| *place);
    results.into_iter().map(|(_, result)| result).collect()
}
