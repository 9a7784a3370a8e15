//! Skips a run eight bytes at a time on any target, without `unsafe`.

use super::*;

impl<const N: usize, const OUTSIDE: bool> Run<N, OUTSIDE> {
    /// Each range lies wholly below 0x80 or wholly above.
    #[inline(always)]
    pub(super) fn skip_words(&self, input: &[u8], mut at: usize) -> usize {
        const ONES: u64 = u64::MAX / 0xff;
        const TOPS: u64 = ONES * 0x80;
        while let Some(word) = input.get(at..).and_then(<[u8]>::first_chunk) {
            let word = u64::from_le_bytes(*word);
            let mut inside = 0;
            let mut i = 0;
            while i < N {
                let Bytes { fold, low, high } = self.0[i];
                // With its top bit cleared, a byte has room for a sum whose top bit says how it compares.
                let seven_bits = (word | (ONES * u64::from(fold))) & !TOPS;
                let from_low = seven_bits + ONES * u64::from(0x80 - (low & 0x7f));
                let past_high = seven_bits + ONES * u64::from(0x7f - (high & 0x7f));
                inside |= from_low & !past_high & if low < 0x80 { !word } else { word };
                i += 1;
            }
            let stops = if OUTSIDE { inside } else { !inside } & TOPS;
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
        self.skip_bytes(input, at)
    }
}
