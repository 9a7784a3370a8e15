//! The classes of characters beyond ASCII.

use super::*;

/// A trie over the code point, six bits at each of the two lower levels.
#[derive(Clone, Copy)]
pub(crate) struct Wide<'t> {
    /// A block of this table for every 4,096 code points, then those blocks, which name blocks of `classes`.
    pub(crate) index: &'t [u16],
    pub(crate) classes: &'t [ClassCell],
}

/// The top level of the index, padded to whole blocks.
pub(crate) const WIDE_ROOT: usize = 320;

impl Wide<'_> {
    /// The class of the character of two or more bytes at `at`.
    #[inline(never)]
    pub(super) fn class(&self, input: &[u8], at: usize) -> usize {
        let low = |n: usize| usize::from(input[at + n] & 0x3f);
        let (top, middle, last) = match input[at] {
            ..0xe0 => (0, low(0), low(1)),
            0xe0..0xf0 => (low(0) & 0xf, low(1), low(2)),
            0xf0.. => ((low(0) & 0x7) << 6 | low(1), low(2), low(3)),
        };
        let block = usize::from(self.index[usize::from(self.index[top]) * 64 + middle]);
        self.classes[block * 64 + last] as usize
    }
}
