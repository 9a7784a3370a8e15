//! The fast path of the `table` back end.

use super::*;

/// The match at `at`, after any skipped matches that end below `limit`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn scan_tables(input: &[u8], mut at: usize, limit: usize, mut entry: usize, is_partial: bool) -> Found {
    loop {
        let start = at;
        let mut state = TABLES.entries[entry] as usize;
        // Most attempts end in an accepting state, so the loop does not keep track of the last one.
        while at < input.len() {
            let (class, after) = TABLES.read(input, at);
            let next = cell(state + class);
            if next == 0 {
                break;
            }
            at = after;
            if next == state {
                // Within a loop the state is known, so no lookup waits for the one before it.
                while at < input.len()
                    && cell(state + TABLES.classes[usize::from(input[at])] as usize) == state
                    && input[at] < 0x80
                {
                    at += 1;
                }
            }
            state = next;
        }
        // only: steps
        count_steps(at - start);
        match cell(state) as Case {
            SKIP if at < limit => {}
            UNMATCHED => return classify(fall_back(input, start, at, entry).after_failure(at, is_partial), input),
            case => return classify(Found { case, start, end: at }, input),
        }
        entry = entry_at(input, at, entry);
    }
}

/// The cell at `index`, which is a state of [`TABLES`] plus one of its columns.
#[inline(always)]
fn cell(index: usize) -> usize {
    // only: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: a state is the offset of a whole row, and every class is below the width of a row.
        return *unsafe { TABLES.rows.get_unchecked(index) } as usize;
    }
    TABLES.rows[index] as usize
}

/// Walks a failed attempt again to find its last match.
#[inline(never)]
fn fall_back(input: &[u8], start: usize, failed_at: usize, entry: usize) -> Found {
    let mut found = Found { case: UNMATCHED, start, end: start };
    let (mut state, mut at) = (TABLES.entries[entry] as usize, start);
    while at < failed_at {
        let (class, after) = TABLES.read(input, at);
        (state, at) = (TABLES.next(state, class), after);
        if TABLES.case(state) != UNMATCHED {
            (found.case, found.end) = (TABLES.case(state), at);
        }
    }
    found
}

/// One match, for a token that has led the `match` back end to a state without code.
#[inline(never)]
pub(super) fn scan_tables_aside(input: &[u8], start: usize, entry: usize, is_partial: bool) -> Found {
    scan_tables(input, start, 0, entry, is_partial)
}
