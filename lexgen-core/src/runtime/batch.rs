//! Matches found ahead of time. Finding many in one loop keeps that loop's state in registers, and keeps the guesses
//! that the processor makes about the caller's code from stalling it.

use super::*;

/// How far ahead a batch may look at first. That grows with the text scanned since a batch was last dropped, so the
/// work that is lost when a parser changes the start condition stays in proportion to the input.
const LEAST_REACH: usize = 160;
/// A prime, so that a sample of a batch does not fall in step with the rows of a table.
const SAMPLE_STEP: usize = 7;

/// How much text is left to the automaton, after a batch that did not suit pieces, before they get another try.
const PAUSE: usize = 128 * 1024;
/// One batch in this many bytes is judged.
const REVIEW: usize = 4096;
const FEWEST_JUDGED: u8 = 32;

/// Each part of a match has its own array, and any `u8` is a valid index, so that an access is one instruction.
#[derive(Clone)]
pub(super) struct Matches {
    cases: [u32; 256],
    starts: [u32; 256],
    ends: [u32; 256],
    /// How many of them took the automaton.
    pub(super) scanned: u8,
}

impl Matches {
    #[inline(always)]
    fn get(&self, index: u8) -> Found {
        let index = usize::from(index);
        Found { case: self.cases[index], start: self.starts[index] as usize, end: self.ends[index] as usize }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: u8, found: Found) {
        let index = usize::from(index);
        (self.cases[index], self.starts[index], self.ends[index]) = (found.case, found.start as u32, found.end as u32);
    }
}

#[derive(Clone)]
pub(super) struct Batch {
    matches: Matches,
    taken: u8,
    len: u8,
    reach: usize,
    /// No batch is tried before this index.
    paused_until: usize,
}

impl Batch {
    pub(super) const EMPTY: Self = Self {
        matches: Matches { cases: [0; 256], starts: [0; 256], ends: [0; 256], scanned: 0 },
        taken: 0,
        len: 0,
        reach: LEAST_REACH,
        paused_until: 0,
    };

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        (self.len, self.reach, self.paused_until) = (0, LEAST_REACH, 0);
    }
}

impl<S: Source, Q, D, E> Yy<S, Q, D, E> {
    /// The next match, if a batch has it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_in_batch(&mut self) -> Option<Found> {
        let mut index = self.batch.taken;
        if index >= self.batch.len {
            rarely();
            if self.end < self.batch.paused_until || !PIECES_IN[self.condition as usize] || !self.next_batch() {
                return None;
            }
            index = 0;
        }
        self.batch.taken = index + 1;
        Some(self.batch.matches.get(index))
    }

    /// Returns whether it found any match.
    #[inline(never)]
    fn next_batch(&mut self) -> bool {
        // only: more
        // Text kept by `more` belongs to the very next match, even a blank.
        if self.keeps_text {
            return false;
        }
        let (input, start, entry) = (bytes_of(self.source.window()), self.end, self.entry());
        // The positions in a batch have 32 bits.
        let length = input.len().min(u32::MAX as usize);
        if start >= self.limit || length.saturating_sub(start) < size_of::<Block>() || !can_fill() {
            // Nothing changes that before the batch is cleared.
            self.batch.paused_until = usize::MAX;
            return false;
        }
        let mut reach = length.min(start.saturating_add(self.batch.reach));
        // The automaton takes only whole characters.
        while self.source.window().get(..reach).is_none() {
            reach -= 1;
        }
        let len = fill(&input[..reach], start, entry, &mut self.batch.matches);
        let Some(last) = len.checked_sub(1).map(|index| self.batch.matches.get(index)) else { return false };
        if start / REVIEW != last.end / REVIEW && len > FEWEST_JUDGED && !suits_pieces(input, &self.batch.matches, len)
        {
            self.batch.paused_until = last.end + PAUSE;
        }
        (self.batch.len, self.batch.reach) = (len, self.batch.reach.saturating_add(last.end - start));
        // Only the last match can have trailing context or be rejected.
        self.end = last.start;
        let last = self.settle(last);
        self.batch.matches.set(len - 1, last);
        true
    }
}

/// Pieces pay where names make the next token hard to guess. On data that is mostly strings and long numbers, and
/// wherever many tokens are not pieces, they only get in the automaton's way.
fn suits_pieces(input: &[u8], matches: &Matches, len: u8) -> bool {
    let (mut words, mut literals) = (0, 0);
    for found in (0..len).step_by(SAMPLE_STEP).map(|index| matches.get(index)) {
        let is_word = starts_word(input[found.start]);
        words += usize::from(is_word);
        literals += usize::from(!is_word & (found.end - found.start > 4));
    }
    literals <= 3 * words + 1 && matches.scanned <= len / 7 * 2
}
