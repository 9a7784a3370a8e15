//! Finds most tokens of a programming language with no branch on their text.
//!
//! Bit masks cut 64 bytes at once into *pieces*: words, runs of digits, runs of operator characters and single other
//! bytes, with the blanks left out. Most pieces are whole tokens, and tables say which. No piece waits for the one
//! before it, and the processor has nothing to guess. Whatever the tables do not vouch for is left to the automaton.

use super::*;

pub(crate) const WORD: u8 = 1;
pub(crate) const DIGIT: u8 = 2;
pub(crate) const OPERATOR: u8 = 4;
pub(crate) const BLANK: u8 = 8;
/// A byte, such as a line end, whose piece takes in the blanks after it.
pub(crate) const INDENTED: u8 = OPERATOR | BLANK;

/// The index of the first key. No piece that starts with a higher byte is looked up.
pub(crate) const FIRST_KEY: usize = 0x80;

/// The 64 bytes that are cut at once, and the rest of the key of the last piece.
pub(super) type Block = [u8; 80];

/// All tables in one place, so that one register reaches them.
pub(super) struct Pieces<const SLOTS: usize, const KEYS: usize, const FOLDS: usize> {
    /// For each byte, its kinds, with the four bits 16 apart. Only ASCII is of any.
    pub(super) kinds: [u64; 256],
    pub(super) has_indented: bool,
    /// For each kind and low half of a byte, as a bit for each high half.
    pub(super) nibbles: [[u8; 16]; 4],
    /// A token may go on past a piece if `firsts` of its first byte and `followers` of the byte after it share a bit.
    pub(super) firsts: [u32; 256],
    pub(super) followers: [u32; 256],
    /// By its first byte, the bits of a piece that do not matter. Empty if case always does.
    pub(super) folds: [u64; FOLDS],
    pub(super) shapes: [[u64; 65]; 2],
    /// The keywords and operators, by a perfect hash.
    pub(super) factor: u64,
    pub(super) slots: [PieceIndex; SLOTS],
    pub(super) keys: [u64; KEYS],
    /// Below [`FIRST_KEY`], by its first byte the case of a piece that is no key. From there on, the case of each key.
    pub(super) cases: [u16; KEYS],
}

/// For each length, the bits of eight bytes that a piece fills, and the length itself in the bits that ASCII leaves free.
pub(crate) const KEY_SHAPES: [[u64; 65]; 2] = {
    let mut shapes = [[u64::MAX; 65], [0; 65]];
    let mut length = 0;
    while length < 65 {
        if length < 8 {
            shapes[0][length] = (1 << (8 * length)) - 1;
        }
        shapes[1][length] = (length as u64).wrapping_mul(0x0102_0408_1020_4080) & 0x8080_8080_8080_8080;
        length += 1;
    }
    shapes
};

#[inline(always)]
pub(super) fn starts_word(byte: u8) -> bool {
    PIECES.kinds[usize::from(byte)] == 1
}

/// The case of the piece `from..to`, or [`UNSURE`] unless it is a whole token.
#[inline(always)]
pub(super) fn case_of_piece(block: &Block, from: usize, to: usize) -> Case {
    let word = block[from..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
    let first = usize::from(word as u8);
    if PIECES.firsts[first] & PIECES.followers[usize::from(block[to])] != 0 {
        rarely();
        return UNSURE;
    }
    let length = to.wrapping_sub(from) & 63;
    let key = (word | PIECES.folds.get(first).unwrap_or(&0)) & PIECES.shapes[0][length] | PIECES.shapes[1][length];
    let slot = (key.wrapping_mul(PIECES.factor) >> (64 - PIECES.slots.len().trailing_zeros())) as usize;
    let index = usize::from(PIECES.slots[slot]) % PIECES.keys.len();
    PIECES.cases[core::hint::select_unpredictable(PIECES.keys[index] == key, index, first)].into()
}

/// `kinds` has, for each kind, a bit for each byte that is of it.
#[inline(always)]
pub(super) fn bounds(kinds: [u64; 4]) -> (u64, u64) {
    let [word, digit, operator, blank] = kinds;
    let indented = if PIECES.has_indented { operator & blank } else { 0 };
    let (operator, blank) = (operator & !indented, blank & !indented);
    let indentation = blank & !blank.wrapping_add(blank & indented << 1);
    let blank = blank & !indentation;
    let goes_on = word & word << 1 | digit & digit << 1 | operator & operator << 1 | indentation;
    // A carry runs through each number that starts a piece, and cuts off any letters after it.
    let bounds = !goes_on | digit.wrapping_add(digit & !goes_on) & !digit;
    (bounds & !blank, bounds & !blank << 1)
}

/// [`Pieces::kinds`], from a byte for each byte.
pub(super) const fn spread(kinds: [u8; 256]) -> [u64; 256] {
    let mut spread = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        spread[byte] = (kinds[byte] as u64 * 0x2000_4000_8001) & 0x0001_0001_0001_0001;
        byte += 1;
    }
    spread
}

#[inline(always)]
pub(super) fn kinds_by_table(bytes: &Block, kinds: &[u64; 256]) -> [u64; 4] {
    let mut masks = [0; 4];
    for (quarter, bytes) in bytes[..64].chunks_exact(16).enumerate() {
        let lanes = bytes.iter().rev().fold(0, |lanes: u64, &byte| lanes * 2 + kinds[usize::from(byte)]);
        for (kind, mask) in masks.iter_mut().enumerate() {
            *mask |= (lanes >> (16 * kind) & 0xffff) << (16 * quarter);
        }
    }
    masks
}

// only: avx2
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn has_avx2() -> bool {
    std::is_x86_feature_detected!("avx2")
        && std::is_x86_feature_detected!("bmi1")
        && std::is_x86_feature_detected!("bmi2")
}

// only: avx2
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn kinds_by_vectors(bytes: &Block, nibbles: &[[u8; 16]; 4]) -> [u64; 4] {
    use core::arch::x86_64::*;
    // SAFETY: each is at least as large as its vectors, and any bytes are valid in those.
    let (halves, tables): ([__m256i; 2], [__m128i; 4]) =
        unsafe { (core::mem::transmute_copy(bytes), core::mem::transmute_copy(nibbles)) };
    let bit_of_high = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
    let mut masks = [0; 4];
    for (half, bytes) in halves.into_iter().enumerate() {
        let high = _mm256_shuffle_epi8(bit_of_high, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7)));
        for (mask, table) in masks.iter_mut().zip(tables) {
            // A byte beyond ASCII selects zero.
            let hits = _mm256_and_si256(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), bytes), high);
            *mask |= u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(hits, high)) as u32) << (32 * half);
        }
    }
    masks
}
