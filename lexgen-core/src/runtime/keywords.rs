//! Tells keywords from other names by a perfect hash, with no branch that depends on the name.

use super::*;

/// The longest keyword that a slot holds.
pub(crate) const KEY_BYTES: usize = 16;
/// Setting this bit in every byte makes the two cases of a letter hash alike.
pub(crate) const CASE_BITS: u64 = u64::MAX / 0xff * 0x20;

/// The keywords that the automaton takes for one other rule.
pub(crate) struct Keywords<'t> {
    /// The case of that rule.
    pub(crate) other: Case,
    pub(crate) hash: KeyHash,
    /// Empty for a small set. For a large one, what to xor into the slots of each bucket to keep them apart.
    pub(crate) shifts: &'t [u16],
    /// Each has the keyword as two words padded with zeros, then its case times 2³² plus its length.
    pub(crate) slots: &'t [[u64; 3]],
    /// Empty if case always matters. Else for each slot the bits that do not.
    pub(crate) folds: &'t [[u64; 2]],
    /// The keywords too long for a slot, sorted by their lower case, and whether case is ignored.
    pub(crate) long: &'t [(&'t [u8], bool, Case)],
    pub(crate) longest: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct KeyHash {
    pub(crate) factors: [u64; 2],
    pub(crate) ignored_bits: u64,
}

impl KeyHash {
    /// The bucket and the slot of a key, for tables whose sizes are powers of two.
    #[inline(always)]
    pub(crate) fn of(self, key: [u64; 2], buckets: usize, slots: usize) -> (usize, usize) {
        let part = |i: usize| (key[i] | self.ignored_bits).wrapping_mul(self.factors[i]);
        let hash = part(0).wrapping_add(part(1));
        // A product's low bits depend on few of the key's, so a large set, which needs them, stirs once more.
        let hash = if buckets == 0 { hash } else { (hash ^ hash >> 32).wrapping_mul(self.factors[0]) };
        ((hash >> 24) as usize & buckets.wrapping_sub(1), (hash >> (64 - slots.trailing_zeros())) as usize)
    }
}

/// `text`, cut or padded with zeros to two words.
#[cold]
pub(crate) fn key_of(text: &[u8]) -> [u64; 2] {
    let key = text.iter().take(KEY_BYTES).rev().fold(0, |key: u128, &byte| key << 8 | u128::from(byte));
    [key as u64, (key >> 64) as u64]
}

/// For each length, the bits of a key that the text fills.
const KEY_MASKS: [[u64; 2]; KEY_BYTES + 1] = {
    let mut masks = [[u64::MAX; 2]; KEY_BYTES + 1];
    let mut length = 0;
    while length < KEY_BYTES {
        let mask = (1u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

impl Keywords<'_> {
    /// The match `start..end` of the other rule, as the keyword that it may be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn classify(&self, input: &[u8], start: usize, end: usize) -> Found {
        let length = end - start;
        if self.longest > KEY_BYTES && (KEY_BYTES + 1..=self.longest).contains(&length) {
            return Found { case: self.long_case(&input[start..end]), start, end };
        }
        let [low, high] = match input.get(start..).and_then(<[u8]>::first_chunk) {
            Some(bytes) => {
                let (bytes, mask) = (u128::from_le_bytes(*bytes), &KEY_MASKS[length.min(KEY_BYTES)]);
                [bytes as u64 & mask[0], (bytes >> 64) as u64 & mask[1]]
            }
            None => key_of(&input[start..end]),
        };
        let key = [low, if self.longest > 8 { high } else { 0 }];
        let (bucket, slot) = self.hash.of(key, self.shifts.len(), self.slots.len());
        let slot = (slot ^ self.shifts.get(bucket).map_or(0, |&shift| usize::from(shift))) & (self.slots.len() - 1);
        let (entry, fold) = (&self.slots[slot], self.folds.get(slot).unwrap_or(&[0; 2]));
        let differs = |i: usize| (key[i] | fold[i]) ^ entry[i];
        let differences =
            differs(0) | if self.longest > 8 { differs(1) } else { 0 } | (length as u64 ^ entry[2] & 0xffff_ffff);
        let case = core::hint::select_unpredictable(differences == 0, (entry[2] >> 32) as Case, self.other);
        Found { case, start, end }
    }

    #[inline(never)]
    fn long_case(&self, text: &[u8]) -> Case {
        let order =
            |keyword: &[u8]| keyword.iter().map(u8::to_ascii_lowercase).cmp(text.iter().map(u8::to_ascii_lowercase));
        match self.long.binary_search_by(|(keyword, ..)| order(keyword)).map(|at| self.long[at]) {
            Ok((keyword, caseless, case)) if caseless || keyword == text => case,
            _ => self.other,
        }
    }
}
