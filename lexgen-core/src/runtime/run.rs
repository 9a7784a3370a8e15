//! Skips the bytes on which a state loops.

/// The bytes from `low` to `high`, once `fold` has been or-ed in: `0x20` makes one range serve both cases.
#[derive(Clone, Copy)]
pub(super) struct Bytes {
    pub(super) fold: u8,
    pub(super) low: u8,
    pub(super) high: u8,
}

/// The bytes in any of the ranges, or with `OUTSIDE` those in none.
#[derive(Clone, Copy)]
pub(super) struct Run<const N: usize, const OUTSIDE: bool>(pub(super) [Bytes; N]);

impl<const N: usize, const OUTSIDE: bool> Run<N, OUTSIDE> {
    #[inline(always)]
    pub(super) fn has(self, byte: u8) -> bool {
        let mut inside = false;
        let mut i = 0;
        while i < N {
            inside |= (byte | self.0[i].fold).wrapping_sub(self.0[i].low) <= self.0[i].high - self.0[i].low;
            i += 1;
        }
        inside != OUTSIDE
    }

    /// The end of the run at `at`, by the widest loop that this target has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip(&self, input: &[u8], at: usize) -> usize {
        // only: unsafe
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if N > 0 {
            return self.skip_vectors(input, at);
        }
        self.skip_words(input, at)
    }

    /// The same, looking at the first few bytes one by one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_short<const FEW: usize>(&self, input: &[u8], at: usize) -> usize {
        for step in 0..FEW {
            if !input.get(at + step).is_some_and(|&byte| self.has(byte)) {
                return at + step;
            }
        }
        self.skip(input, at + FEW)
    }

    /// For the last few bytes of the input, where a wide load would pass its end.
    #[cold]
    #[inline(never)]
    pub(super) fn skip_bytes(&self, input: &[u8], mut at: usize) -> usize {
        while at < input.len() && self.has(input[at]) {
            at += 1;
        }
        at
    }
}
