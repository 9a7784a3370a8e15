//! The careful way to find a match: it can stop at the end of a buffer and go on later, it sees the end of the input,
//! and it does not repeat an attempt that has failed before.

use super::*;

/// What comes after the text at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// Perhaps more text.
    Open,
    /// Something that no token can span: invalid UTF-8, or a failed read.
    Broken,
    /// The end of the input.
    Final,
}

/// How far an attempt has come. Lengths count from its start, which moves when a stream drops old text.
#[derive(Clone, Copy)]
struct Attempt {
    entry: usize,
    state: usize,
    read: usize,
    case: Case,
    matched: usize,
}

#[derive(Clone, Default)]
pub(crate) struct Walk {
    paused: Option<Attempt>,
    /// How many bytes the latest attempt has read.
    pub(super) reach: usize,
    // only: guard
    pub(super) guard: Guard,
}

impl Walk {
    /// The longest match at `start`, or `None` if that depends on text still to come. Then the next call goes on.
    #[inline(never)]
    pub(crate) fn longest(
        &mut self,
        tables: &Tables,
        input: &[u8],
        start: usize,
        entry: usize,
        ending: Ending,
    ) -> Option<Found> {
        let mut attempt = self.paused.take().filter(|paused| paused.entry == entry).unwrap_or_else(|| {
            // only: guard
            self.guard.begin(tables, input, start);
            Attempt { entry, state: tables.entries[entry] as usize, read: 0, case: UNMATCHED, matched: 0 }
        });
        let mut at = start + attempt.read;
        let ran_out = loop {
            if at == input.len() {
                break true;
            }
            let (class, after) = tables.read(input, at);
            let next = tables.next(attempt.state, class);
            if next == 0 {
                break false;
            }
            (attempt.state, at) = (next, after);
            if tables.case(next) != UNMATCHED {
                (attempt.case, attempt.matched) = (tables.case(next), at - start);
            }
            // only: guard
            if self.guard.dooms(tables, class, next, at) {
                break false;
            }
        };
        // only: steps
        count_steps(at - start - attempt.read);
        (attempt.read, self.reach) = (at - start, at - start);

        if ran_out && ending == Ending::Open && tables.can_grow(attempt.state) {
            self.paused = Some(attempt);
            return None;
        }
        let at_end = tables.case(tables.next(attempt.state, tables.end_class));
        if ran_out && ending == Ending::Final && at_end != UNMATCHED {
            (attempt.case, attempt.matched) = (at_end, attempt.read + 1);
        }
        // only: guard
        if attempt.read > attempt.matched + LONG {
            self.guard.remember(tables.entries[entry], start + attempt.matched);
        }
        Some(Found { case: attempt.case, start, end: start + attempt.matched })
    }

    /// Whether the next match must be found here rather than on the fast path.
    #[inline(always)]
    pub(super) fn is_busy(&self) -> bool {
        // only: guard
        if self.guard.is_on() {
            return true;
        }
        self.paused.is_some()
    }
}
