//! Matches found ahead of time. Finding many in one loop keeps that loop's state in registers, and keeps the guesses
//! that the processor makes about the caller's code from stalling it.

use super::*;

pub(super) const BATCH: usize = 128;
/// How far ahead a batch may look at first. That grows with the text scanned since a batch was last dropped, so the
/// work that is lost when a parser changes the start condition stays in proportion to the input.
const LEAST_REACH: usize = 160;
/// A prime, so that a sample of a batch does not fall in step with the rows of a table.
const SAMPLE_STEP: usize = 7;

/// How much text is left to the automaton, after a batch that did not suit pieces, before they get another try.
const PAUSE: usize = 128 * 1024;
/// One batch in this many bytes is judged.
const REVIEW: usize = 4096;

#[derive(Clone)]
pub(super) struct Batch {
    matches: [Found; BATCH],
    taken: usize,
    len: usize,
    reach: usize,
    /// No batch is tried before this index.
    paused_until: usize,
}

impl Batch {
    pub(super) const EMPTY: Self = Self {
        matches: [Found { case: UNMATCHED, start: 0, end: 0 }; BATCH],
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
        Some(self.batch.matches[index % BATCH])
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
        if start >= self.limit || input.len() - start < size_of::<Block>() || !can_fill() {
            // Nothing changes that before the batch is cleared.
            self.batch.paused_until = usize::MAX;
            return false;
        }
        let mut reach = input.len().min(start.saturating_add(self.batch.reach));
        // The automaton takes only whole characters.
        while self.source.window().get(..reach).is_none() {
            reach -= 1;
        }
        let len = fill(&input[..reach], start, entry, &mut self.batch.matches);
        let Some(&last) = self.batch.matches[..len].last() else { return false };
        if start / REVIEW != last.end / REVIEW && len > BATCH / 4 && !suits_pieces(input, &self.batch.matches[..len]) {
            self.batch.paused_until = last.end + PAUSE;
        }
        (self.batch.len, self.batch.reach) = (len, self.batch.reach.saturating_add(last.end - start));
        // Only the last match can have trailing context or be rejected.
        self.end = last.start;
        self.batch.matches[len - 1] = self.settle(last);
        true
    }
}

/// Pieces pay where names make the next token hard to guess. On data that is mostly strings and long numbers they only
/// get in the automaton's way.
fn suits_pieces(input: &[u8], matches: &[Found]) -> bool {
    let (mut words, mut literals) = (0, 0);
    for found in matches.iter().step_by(SAMPLE_STEP) {
        let is_word = starts_word(input[found.start]);
        words += usize::from(is_word);
        literals += usize::from(!is_word & (found.end - found.start > 4));
    }
    literals <= 3 * words + 1
}
