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
pub(super) fn fill(input: &[u8], start: usize, entry: usize, matches: &mut Matches) -> u8 {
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
fn fill_with_avx2(input: &[u8], start: usize, entry: usize, matches: &mut Matches) -> u8 {
    fill_with(input, start, entry, matches, |bytes| kinds_by_vectors(bytes, &PIECES.nibbles))
}

#[inline(always)]
fn fill_with(
    input: &[u8],
    start: usize,
    entry: usize,
    matches: &mut Matches,
    kinds_of: impl Fn(&Block) -> [u64; 4],
) -> u8 {
    let (mut len, mut base) = (0, start);
    matches.scanned = 0;
    'blocks: while let Some(block) = input.get(base..).and_then(<[u8]>::first_chunk) {
        // No more than 64 matches start in a block.
        if len > u8::MAX - 64 {
            break;
        }
        // only: steps
        count_steps(64);
        let (mut starts, mut ends) = bounds(kinds_of(block));
        loop {
            // As a `while`, this loop loses registers to the automaton below.
            if ends != 0 {
                loop {
                    let (from, to) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
                    let case = case_of_piece(block, from, to);
                    if case == UNSURE {
                        rarely();
                        break;
                    }
                    matches.set(len, Found { case, start: base + from, end: base + to });
                    len += 1;
                    starts &= starts.wrapping_sub(1);
                    ends &= ends - 1;
                    if ends == 0 {
                        rarely();
                        break;
                    }
                }
            }
            let at = base + starts.trailing_zeros() as usize;
            // A piece that the block cuts off starts the next one, unless it fills all of this.
            if ends == 0 && at > base {
                base = at;
                continue 'blocks;
            }

            let entry = if at > start { entry_at(input, at, entry) } else { entry };
            let limit = input.len() - LONG;
            let found = scan_inline(input, at, limit, entry, true);
            if found.end >= limit || found.case == UNMATCHED || found.case == UNSURE {
                return len;
            }
            matches.set(len, found);
            matches.scanned += 1;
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
