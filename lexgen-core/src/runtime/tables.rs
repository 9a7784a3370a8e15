//! An automaton as tables.

use super::*;

/// A state is the offset of its row. The dead state is 0.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'t> {
    /// The column of each byte. For UTF-8, 0 where a longer character starts.
    pub(crate) classes: &'t [ClassCell; 256],
    // only: wide
    pub(crate) wide: Option<Wide<'t>>,
    /// Each row holds the case that the state accepts, then the next state for each column from 1.
    pub(crate) rows: &'t [Cell],
    pub(crate) width: usize,
    /// The start states: for each condition, within a line and at its start.
    pub(crate) entries: &'t [Cell],
    /// The column for the end of the input.
    pub(crate) end_class: usize,
    // only: reject
    /// For each state in turn an offset into this table, and there every case that it accepts, ended by 0.
    pub(crate) rivals: &'t [u32],
}

impl Tables<'_> {
    /// The column of the symbol at `at`, and where the next symbol starts.
    #[inline(always)]
    pub(super) fn read(&self, input: &[u8], at: usize) -> (usize, usize) {
        match self.classes[usize::from(input[at])] {
            0 => (self.wide_class(input, at), at + char_width(input[at])),
            class => (class as usize, at + 1),
        }
    }

    #[inline(always)]
    pub(super) fn wide_class(&self, input: &[u8], at: usize) -> usize {
        // only: wide
        if let Some(wide) = &self.wide {
            return wide.class(input, at);
        }
        // All longer characters are alike, and a byte that starts none holds their column.
        self.classes[0x80] as usize
    }

    #[inline(always)]
    pub(super) fn next(&self, state: usize, class: usize) -> usize {
        self.rows[state + class] as usize
    }

    #[inline(always)]
    pub(super) fn case(&self, state: usize) -> Case {
        self.rows[state] as Case
    }

    /// Whether any more input could lead on from `state`.
    pub(super) fn can_grow(&self, state: usize) -> bool {
        self.rows[state + 1..state + self.width].iter().any(|&next| next != 0)
    }
}
