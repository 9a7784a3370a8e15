//! Sets of bytes that no few ranges describe.

/// Has `1` for each member.
#[derive(Clone, Copy)]
pub(super) struct Members(pub(super) &'static [u8; 256]);

impl Members {
    #[inline(always)]
    pub(super) fn has(self, byte: u8) -> bool {
        self.0[usize::from(byte)] == b'1'
    }

    /// The end of the run of members at `at`.
    #[inline(always)]
    pub(super) fn skip(self, input: &[u8], mut at: usize) -> usize {
        while at < input.len() && self.has(input[at]) {
            at += 1;
        }
        at
    }
}
