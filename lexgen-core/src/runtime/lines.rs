//! Lines and columns, counted only when asked for.

use super::*;

/// The line and column of the last place asked about. Places only move forward, so counting stays linear.
#[derive(Clone, Copy)]
pub struct Place {
    pub(super) index: usize,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Place {
    pub(super) const START: Self = Self { index: 0, line: 1, column: 1 };

    /// The place of `index` in `text`, or this one if that is no further on.
    #[inline(never)]
    pub(super) fn advanced(self, text: &Text, index: usize) -> Self {
        let Some(passed) = text.get(self.index..index) else { return self };
        let bytes = bytes_of(passed);
        // only: steps
        count_steps(bytes.len());
        // Sums that fit in a byte let the compiler count a whole vector at a time.
        let newlines_in = |chunk: &[u8]| chunk.iter().fold(0u8, |count, &byte| count + u8::from(byte == b'\n'));
        let newlines: usize = bytes.chunks(224).map(|chunk| usize::from(newlines_in(chunk))).sum();
        match (newlines > 0).then(|| bytes.iter().rposition(|&byte| byte == b'\n')).flatten() {
            Some(last) => Self { index, line: self.line + newlines, column: 1 + count_symbols(&passed[last + 1..]) },
            None => Self { index, column: self.column + count_symbols(passed), ..self },
        }
    }
}
