//! Instructions chosen at run time.

/// Runs inlined code with the widest vector instructions that the processor has.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
