//! Trailing context: where the head of `r/s` ends, when neither part has a fixed length.

use super::*;

/// How many places of the match are weighed in one pass.
const SPLIT_WINDOW: usize = 2048;

/// The end of the longest head. The mirror image of the context, run backwards from the end of the match, accepts
/// wherever the context could start; the head, run forwards, picks the last of those places at which it accepts.
#[inline(never)]
pub(crate) fn split(head: &Tables, mirror: &Tables, input: &[u8], found: Found) -> usize {
    let (mut state, mut at) = (mirror.entries[0] as usize, found.end.min(input.len()));
    if found.end > input.len() {
        state = mirror.next(state, mirror.end_class);
    }
    while state != 0 && at > found.start {
        let top = at;
        let mut starts = [0u64; SPLIT_WINDOW / 64];
        while state != 0 && at > found.start && top - at < SPLIT_WINDOW {
            starts[(top - at) / 64] |= u64::from(mirror.case(state) != UNMATCHED) << ((top - at) % 64);
            at -= 1;
            // Only a scanner of UTF-8 has a column 0, and there a symbol starts at no continuation byte.
            while mirror.classes[0xc2] == 0 && input[at] & 0xc0 == 0x80 {
                at -= 1;
            }
            state = mirror.next(state, mirror.read(input, at).0);
        }
        let can_start = |at: usize| starts.get((top - at) / 64).is_some_and(|word| word >> ((top - at) % 64) & 1 != 0);
        let has_starts = starts.iter().any(|&word| word != 0);
        if let Some(end) = has_starts.then(|| last_accepted(head, &input[..top], found.start, can_start)).flatten() {
            return end;
        }
    }
    // The rule matched, so one of the passes above has returned.
    found.end.min(input.len())
}

fn last_accepted(head: &Tables, input: &[u8], mut at: usize, allowed: impl Fn(usize) -> bool) -> Option<usize> {
    let (mut state, mut last) = (head.entries[0] as usize, None);
    while state != 0 && at < input.len() {
        let (class, after) = head.read(input, at);
        (state, at) = (head.next(state, class), after);
        if head.case(state) != UNMATCHED && allowed(at) {
            last = Some(at);
        }
    }
    last
}
