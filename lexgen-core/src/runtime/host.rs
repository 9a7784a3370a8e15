//! Stand-ins for the items that the generator writes for each spec. This file is never copied.

use super::*;

/// The narrowest type that holds every entry of the transition tables.
pub(crate) type Cell = u32;
/// The same for the classes.
pub(crate) type ClassCell = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    #[allow(clippy::upper_case_acronyms)]
    INITIAL,
}

/// For each condition, the case of its `<<EOF>>` rule, or [`END`].
pub(super) const END_CASES: [Case; 1] = [END];
/// Whether some rule starts with `^`.
pub(super) const ANCHORED: bool = true;
pub(super) const HAS_BATCHES: bool = true;
/// Whether the scanner has a careful walk to fall back on.
pub(super) const HAS_WALK: bool = true;
/// Whether some rule ends with `$`, which only the careful walk can match at the end of the input.
pub(super) const SEES_END: bool = true;
/// Whether the spec's code prints by itself, so that the output must not be held back.
pub(super) const DIRECT_OUTPUT: bool = false;
/// Whether each match starts where the last one ended: there is no trailing context, and no action moves the position.
pub(super) const KEEPS_WHOLE_MATCHES: bool = false;
/// Whether an action calls `yy.input()`.
pub(super) const READS_AHEAD: bool = false;
pub(super) const MAX_STACK: usize = 4;
pub(super) const MAX_QUEUE: usize = 4;
pub(super) const MAX_INCLUDES: usize = 4;
pub(super) type List<T, const N: usize> = HeapList<T, N>;
/// Has room for the most failed attempts that can be in different states at one place.
pub(super) type Runs = HeapList<Cell, { usize::MAX }>;

pub(super) const TABLES: Tables<'static> =
    Tables { classes: &[1; 256], wide: None, rows: &[0, 0], width: 2, entries: &[0, 0], end_class: 1, rivals: &[] };

pub(super) type PieceIndex = u8;
/// For each condition, whether [`PIECES`] holds in it.
pub(super) const PIECES_IN: [bool; 1] = [false];
pub(super) static PIECES: Pieces<2, 256, 0> = Pieces {
    kinds: spread([0; 256]),
    has_indented: false,
    nibbles: [[0; 16]; 4],
    firsts: [0; 256],
    followers: [0; 256],
    folds: [],
    shapes: KEY_SHAPES,
    factor: 1,
    slots: [0; 2],
    keys: [0; 256],
    cases: [0; 256],
};

/// The fast path: the match at `at`, which is below `limit`, after any skipped matches that end below `limit`.
pub(super) fn scan(input: &[u8], at: usize, limit: usize, entry: usize, is_partial: bool) -> Found {
    table_scan::scan_tables(input, at, limit, entry, is_partial)
}

/// The same, for a caller that is worth a copy of the code.
pub(super) fn scan_inline(input: &[u8], at: usize, limit: usize, entry: usize, is_partial: bool) -> Found {
    scan(input, at, limit, entry, is_partial)
}

/// Whether the next match is likely not to start where this one ends, or not in the same condition.
pub(super) fn ends_batch(_case: Case) -> bool {
    false
}

/// Tells keywords from the names that the automaton takes them for.
pub(super) fn classify(found: Found, _input: &[u8]) -> Found {
    found
}

/// Where the token ends, once any trailing context is given back.
pub(super) fn head_end(found: Found, _input: &[u8]) -> usize {
    found.end
}
