//! Keeps scanning linear, after Reps ("Maximal-munch" tokenization in linear time, TOPLAS 1998).
//!
//! Reps stores every pair of state and position that led to no match. Those pairs lie on the paths of failed attempts,
//! so it is enough to replay these attempts beside the live one, which stops as soon as it is in the state of one.
//! That takes memory for one state an attempt, however long the input.

use super::*;

#[derive(Clone, Default)]
pub(super) struct Guard {
    /// The states at `at` of the failed attempts that got that far.
    runs: Runs,
    at: usize,
    /// None of them matches anything that ends later than this.
    last_match: usize,
    /// The same attempts, kept in step with the live one.
    shadows: Runs,
}

impl Guard {
    #[inline(always)]
    pub(super) fn is_on(&self) -> bool {
        !self.runs.is_empty()
    }

    /// Prepares for an attempt from `start`.
    pub(super) fn begin(&mut self, tables: &Tables, input: &[u8], start: usize) {
        if start < self.at {
            self.runs.clear();
        }
        self.advance(tables, input, start);
        self.shadows.copy_from(&self.runs);
    }

    /// Follows the live attempt over one symbol to `state` and `at`, and tells whether it can match nothing longer.
    #[inline(always)]
    pub(super) fn dooms(&mut self, tables: &Tables, class: usize, state: usize, at: usize) -> bool {
        let mut joined = false;
        for shadow in self.shadows.iter_mut() {
            *shadow = tables.next(*shadow as usize, class) as Cell;
            joined |= *shadow as usize == state;
        }
        joined && at >= self.last_match
    }

    /// Notes that the attempt just begun from the state `entry` failed long after its last match.
    pub(super) fn remember(&mut self, entry: Cell, last_match: usize) {
        self.last_match = if self.is_on() { self.last_match.max(last_match) } else { last_match };
        // An attempt that does not fit is only ever repeated, never matched wrongly.
        self.runs.try_push(entry);
    }

    // only: stream
    /// The first `length` bytes of `input` are about to be dropped.
    pub(super) fn discard(&mut self, tables: &Tables, input: &[u8], length: usize) {
        self.advance(tables, input, self.at.max(length));
        self.at -= length;
        self.last_match = self.last_match.saturating_sub(length);
    }

    fn advance(&mut self, tables: &Tables, input: &[u8], to: usize) {
        while self.at < to && self.is_on() {
            let (class, after) = tables.read(input, self.at);
            self.runs.iter_mut().for_each(|run| *run = tables.next(*run as usize, class) as Cell);
            self.runs.sort_unstable();
            let mut previous = 0;
            self.runs.retain(|&run| core::mem::replace(&mut previous, run) != run);
            self.at = after;
            // only: steps
            count_steps(1);
        }
        self.at = to;
    }
}
