//! Fills a batch from pieces, and from the automaton where a piece is not sure to be a token.

use super::*;

// only: avx2
/// Whether batches need AVX2. Nearly every processor that this is true for has it, so the others go without batches
/// rather than every scanner having two copies of this code.
const BY_VECTORS: bool = cfg!(target_arch = "x86_64");

#[inline(always)]
pub(super) fn can_fill() -> bool {
    // only: avx2
    #[cfg(target_arch = "x86_64")]
    if BY_VECTORS {
        return has_avx2();
    }
    true
}

/// Finds the first matches from `start` that do not depend on what follows `input`, and returns how many.
pub(super) fn fill(input: &[u8], start: usize, entry: usize, matches: &mut [Found; BATCH]) -> usize {
    // only: avx2
    #[cfg(target_arch = "x86_64")]
    if BY_VECTORS {
        // SAFETY: the processor has those features.
        return if has_avx2() { unsafe { fill_with_avx2(input, start, entry, matches) } } else { 0 };
    }
    fill_with(input, start, entry, matches, |bytes| kinds_by_table(bytes, &PIECES.kinds))
}

// only: avx2
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn fill_with_avx2(input: &[u8], start: usize, entry: usize, matches: &mut [Found; BATCH]) -> usize {
    fill_with(input, start, entry, matches, |bytes| kinds_by_vectors(bytes, &PIECES.nibbles))
}

#[inline(always)]
fn fill_with(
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

            let entry = if at > start { entry_at(input, at, entry) } else { entry };
            let Some(slot) = matches.get_mut(len) else { return len };
            let limit = input.len() - LONG;
            let found = scan_inline(input, at, limit, entry, true);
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
