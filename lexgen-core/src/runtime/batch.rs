//! Matches found ahead of time. Finding many in one loop keeps that loop's state in registers, and keeps the guesses
//! that the processor makes about the caller's code from stalling it.

use super::*;

const BATCH: usize = 64;
/// How far ahead a batch may look at first. That grows with the text scanned since a batch was last dropped, so the
/// work that is lost when a parser changes the start condition stays in proportion to the input.
const LEAST_REACH: usize = 160;

#[derive(Clone)]
pub(super) struct Batch {
    matches: [Found; BATCH],
    taken: usize,
    len: usize,
    reach: usize,
}

impl Batch {
    pub(super) const EMPTY: Self =
        Self { matches: [Found { case: UNMATCHED, start: 0, end: 0 }; BATCH], taken: 0, len: 0, reach: LEAST_REACH };

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        if self.taken < self.len {
            (self.len, self.reach) = (0, LEAST_REACH);
        }
    }
}

impl<S: Source, Q, D, E> Yy<S, Q, D, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_match_in_batch(&mut self) -> Case {
        let mut index = self.batch.taken;
        if index >= self.batch.len {
            self.next_batch();
            index = 0;
        }
        let found = self.batch.matches[index % BATCH];
        (self.batch.taken, self.start, self.end) = (index + 1, found.start, found.end);
        found.case
    }

    /// Leaves at least one match in the batch.
    #[cold]
    #[inline(never)]
    fn next_batch(&mut self) {
        let may_look_ahead = self.end < self.limit && PIECES_IN[self.condition as usize];
        // only: more
        // Text kept by `more` belongs to the very next match, even a blank.
        let may_look_ahead = may_look_ahead && !self.keeps_text;
        let (input, start) = (bytes_of(self.source.window()), self.end);
        let ahead = &input[..input.len().min(start.saturating_add(self.batch.reach))];
        let len = if may_look_ahead { fill(ahead, start, self.entry(), &mut self.batch.matches) } else { 0 };

        // Only the last match can have trailing context or be rejected, so only it needs to be accepted in full.
        let case = match self.batch.matches[..len].last() {
            Some(&last) => {
                self.batch.reach = self.batch.reach.saturating_add(last.end - start);
                self.end = last.start;
                self.accept(last)
            }
            None => self.next_match_by_automaton(),
        };
        self.batch.len = len.max(1);
        self.batch.matches[self.batch.len - 1] = Found { case, start: self.start, end: self.end };
    }
}

/// Whether there is a second [`fill_with`], which then is the one that is worth a copy of the automaton.
const HAS_VECTORS: bool = MAY_BE_UNSAFE && cfg!(target_arch = "x86_64");

/// Finds the first matches from `start` that do not depend on what follows `input`, and returns how many.
fn fill(input: &[u8], start: usize, entry: usize, matches: &mut [Found; BATCH]) -> usize {
    // only: unsafe
    #[cfg(target_arch = "x86_64")]
    if has_avx2() {
        // SAFETY: the processor has those features.
        return unsafe { fill_with_avx2(input, start, entry, matches) };
    }
    fill_with::<{ !HAS_VECTORS }>(input, start, entry, matches, |bytes| kinds_by_table(bytes, &PIECES.kinds))
}

// only: unsafe
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn fill_with_avx2(input: &[u8], start: usize, entry: usize, matches: &mut [Found; BATCH]) -> usize {
    fill_with::<true>(input, start, entry, matches, |bytes| kinds_by_vectors(bytes, &PIECES.nibbles))
}

/// With `OWN_COPY`, the automaton's code is repeated here rather than called.
#[inline(always)]
fn fill_with<const OWN_COPY: bool>(
    input: &[u8],
    start: usize,
    entry: usize,
    matches: &mut [Found; BATCH],
    kinds_of: impl Fn(&Block) -> [u64; 4],
) -> usize {
    let (mut len, mut base) = (0, start);
    'blocks: while let Some(block) = input.get(base..).and_then(<[u8]>::first_chunk) {
        // only: steps
        count_steps(64);
        let (mut starts, mut ends) = bounds(kinds_of(block));
        loop {
            while ends != 0 {
                let (from, to) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
                let case = case_of_piece(block, from, to);
                if case == UNSURE {
                    rarely();
                    break;
                }
                let Some(slot) = matches.get_mut(len) else {
                    rarely();
                    return len;
                };
                *slot = Found { case, start: base + from, end: base + to };
                len += 1;
                starts &= starts.wrapping_sub(1);
                ends &= ends - 1;
            }
            let at = base + starts.trailing_zeros() as usize;
            // A piece that the block cuts off starts the next one, unless it fills all of this.
            if ends == 0 && at > base {
                base = at;
                continue 'blocks;
            }

            let entry = if ANCHORED && at > start { entry & !1 | usize::from(input[at - 1] == b'\n') } else { entry };
            let Some(slot) = matches.get_mut(len) else { return len };
            let limit = input.len() - LONG;
            let found =
                if OWN_COPY { scan_inline(input, at, limit, entry, true) } else { scan(input, at, limit, entry, true) };
            if found.end >= limit || found.case == UNMATCHED || found.case == UNSURE {
                return len;
            }
            *slot = found;
            len += 1;
            if ends_batch(found.case) {
                return len;
            }
            // The rest of the block still holds if the token ends where a piece does.
            let offset = found.end - base;
            if offset >= 64 || ends >> offset & 1 == 0 {
                base = found.end;
                continue 'blocks;
            }
            starts &= u64::MAX << offset;
            ends &= u64::MAX << offset << 1;
        }
    }
    len
}
