//! The result of one attempt to match.

use super::*;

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
    /// The last match of an attempt that failed at `at`. Where the input `is_partial`, more of it might have helped.
    #[inline(always)]
    pub(super) fn after_failure(self, at: usize, is_partial: bool) -> Self {
        // only: steps
        count_steps(at - self.end);
        if (is_partial || HAS_WALK) && at - self.end > LONG { Self { case: UNSURE, ..self } } else { self }
    }
}

/// Ends a `match` over all of a spec's cases, and spares it a check of their range.
#[inline(always)]
pub(crate) fn no_such_case() -> ! {
    // only: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: every case comes from the generated code and tables, which were written with that `match`.
        unsafe { core::hint::unreachable_unchecked() }
    }
    unreachable!()
}

/// The byte at `at`, which is below the limit of the fast path.
#[inline(always)]
pub(super) fn first_byte(input: &[u8], at: usize) -> Option<&u8> {
    // only: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: a match starts only below its limit, and no limit is above the length of its input.
        return Some(unsafe { input.get_unchecked(at) });
    }
    Some(&input[at])
}

/// The part of `input` below the limit of the fast path.
#[inline(always)]
pub(super) fn below_limit(input: &[u8], limit: usize) -> &[u8] {
    // only: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: no limit is above the length of its input.
        return unsafe { input.get_unchecked(..limit) };
    }
    &input[..limit]
}

/// The entry for a match at `at`, which is not 0, in the same condition as `entry`.
#[inline(always)]
pub(super) fn entry_at(input: &[u8], at: usize, entry: usize) -> usize {
    if ANCHORED { entry & !1 | usize::from(input[at - 1] == b'\n') } else { entry }
}

/// Tells the compiler to favour the other branch.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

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
    STEPS.fetch_add(steps, core::sync::atomic::Ordering::Relaxed);
}
