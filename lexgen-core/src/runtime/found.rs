//! The result of one attempt to match.

/// What to do about a match: one of the constants below, or an action of the spec.
pub(crate) type Case = u32;

pub(crate) const UNMATCHED: Case = 0;
pub(crate) const SKIP: Case = 1;
/// The fast path leaves this match to the careful walk.
pub(crate) const UNSURE: Case = 2;
/// An error item is waiting.
pub(crate) const FAULT: Case = 3;
/// There are no more items, at least for now.
pub(crate) const END: Case = 4;

/// An attempt that fails more than this many bytes past its last match is long enough to be worth remembering.
pub(crate) const LONG: usize = 16;

/// A match. Where nothing matched it is empty, and a `$` that matched the end of the input counts as one byte.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) case: Case,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Found {
    /// The last match of an attempt that failed at `at`.
    #[inline(always)]
    pub(super) fn after_failure(self, at: usize) -> Self {
        // only: steps
        count_steps(at - self.end);
        // only: walk
        if at - self.end > LONG {
            return Self { case: UNSURE, ..self };
        }
        self
    }
}

/// The length of the UTF-8 sequence that starts with `byte`.
#[inline(always)]
pub(crate) fn char_width(byte: u8) -> usize {
    if byte < 0x80 { 1 } else { byte.leading_ones() as usize }
}

// only: steps
/// How many bytes the scanners of this spec have looked at, for tests of the linear-time promise.
pub(crate) static STEPS: core::sync::atomic::AtomicUsize = core::sync::atomic::AtomicUsize::new(0);

// only: steps
pub(super) fn count_steps(steps: usize) {
    if cfg!(debug_assertions) {
        STEPS.fetch_add(steps, core::sync::atomic::Ordering::Relaxed);
    }
}
