//! Skips a run 16 bytes at a time on x86-64.

use super::*;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl<const N: usize, const OUTSIDE: bool> Run<N, OUTSIDE> {
    #[inline(always)]
    pub(super) fn skip_vectors(&self, input: &[u8], mut at: usize) -> usize {
        // The first round stands apart, since most runs end in it and a loop would cost them two additions.
        if let Some(length) = self.length_in_vector(input, at) {
            return at + length;
        }
        while at + 32 <= input.len() {
            at += 16;
            if let Some(length) = self.length_in_vector(input, at) {
                return at + length;
            }
        }
        self.skip_bytes(input, at)
    }

    /// The length of the run at `at`, if 16 bytes are left there and it ends in them.
    #[inline(always)]
    fn length_in_vector(&self, input: &[u8], at: usize) -> Option<usize> {
        if at + 16 > input.len() {
            rarely();
            return None;
        }
        // SAFETY: the 16 bytes from `at` are within `input`, an unaligned load takes any address, and the `cfg` above
        // says that the target has SSE2.
        let stops = unsafe { self.stops(core::arch::x86_64::_mm_loadu_si128(input.as_ptr().add(at).cast())) };
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }

    /// A bit for each byte that is not part of the run.
    #[inline]
    #[target_feature(enable = "sse2")]
    fn stops(self, bytes: core::arch::x86_64::__m128i) -> u32 {
        use core::arch::x86_64::{
            _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
            _mm_setzero_si128,
        };
        let mut inside = _mm_setzero_si128();
        let mut i = 0;
        while i < N {
            let Bytes { fold, low, high } = self.0[i];
            let folded = _mm_or_si128(bytes, _mm_set1_epi8(fold as i8));
            let hits = if low == high {
                _mm_cmpeq_epi8(folded, _mm_set1_epi8(low as i8))
            } else {
                // SSE2 compares only signed bytes, so the range is first moved to start at -128.
                let moved = _mm_add_epi8(folded, _mm_set1_epi8(0x80u8.wrapping_sub(low) as i8));
                _mm_cmplt_epi8(moved, _mm_set1_epi8((high - low).wrapping_add(0x81) as i8))
            };
            inside = _mm_or_si128(inside, hits);
            i += 1;
        }
        _mm_movemask_epi8(inside) as u32 ^ if OUTSIDE { 0 } else { 0xffff }
    }
}
