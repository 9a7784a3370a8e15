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
/// Whether some rule ends with `$`, which only the careful walk can match at the end of the input.
pub(super) const SEES_END: bool = true;
/// Whether the spec's code prints by itself, so that the output must not be held back.
pub(super) const DIRECT_OUTPUT: bool = false;
/// Whether an action calls `yy.input()`.
pub(super) const READS_AHEAD: bool = false;
pub(super) const MAX_STACK: usize = 4;
pub(super) const MAX_QUEUE: usize = 4;
pub(super) const MAX_INCLUDES: usize = 4;
/// The most failed attempts that can be in different states at one place.
pub(super) const MAX_RUNS: usize = usize::MAX;

pub(super) const TABLES: Tables<'static> =
    Tables { classes: &[1; 256], wide: None, rows: &[0, 0], width: 2, entries: &[0, 0], end_class: 1, rivals: &[] };

/// The fast path: the match at `at`, which is below `limit`, after any skipped matches that end below `limit`.
pub(super) fn scan(input: &[u8], at: usize, limit: usize, entry: usize) -> Found {
    table_scan::scan_tables(input, at, limit, entry)
}

/// Tells keywords from the names that the automaton takes them for.
pub(super) fn classify(found: Found, _input: &[u8]) -> Found {
    found
}

/// Where the token ends, once any trailing context is given back.
pub(super) fn head_end(found: Found, _input: &[u8]) -> usize {
    found.end
}
