//! Finds a hash that gives each key a slot of its own: by trial for a small set, and for a large one by hash and
//! displace (Belazzougui, Botelho and Dietzfelbinger, 2009), in expected linear time.

use crate::order::sort_by_rank;
use crate::runtime::KeyHash;

/// Beyond this the slots of a hash found by trial would crowd the cache.
const MOST_PLAIN_SLOTS: usize = 512;

pub(crate) struct PerfectHash {
    pub(crate) hash: KeyHash,
    pub(crate) shifts: Vec<u16>,
    pub(crate) slots: usize,
    /// For each key.
    pub(crate) slot_of: Vec<usize>,
}

impl PerfectHash {
    /// The keys must differ outside `ignored_bits`. The search is the same on every run.
    pub(crate) fn find(keys: &[[u64; 2]], ignored_bits: u64) -> Option<Self> {
        let hashes = (1..).map(|trial| KeyHash { factors: [0, 1].map(|i| odd_factor(trial * 2 + i)), ignored_bits });
        // n keys miss each other in m slots with a chance of about exp(-n²/2m), which this keeps above 1 in 400.
        let plain_slots = (keys.len() * keys.len() / 12).max(keys.len() * 2).max(2).next_power_of_two();
        let by_trial = |hash| Self::place(keys, hash, 0, plain_slots);
        let displaced = |hash| {
            Self::place(keys, hash, (keys.len() / 3).next_power_of_two(), (keys.len() * 5 / 4 + 2).next_power_of_two())
        };
        let trials = if plain_slots <= MOST_PLAIN_SLOTS { 5000 } else { 0 };
        hashes.clone().take(trials).find_map(by_trial).or_else(|| hashes.take(64).find_map(displaced))
    }

    fn place(keys: &[[u64; 2]], hash: KeyHash, buckets: usize, slots: usize) -> Option<Self> {
        let mut taken = vec![false; slots];
        if buckets == 0 {
            let claim =
                |&key| Some(hash.of(key, 0, slots).1).filter(|&slot| !std::mem::replace(&mut taken[slot], true));
            return Some(Self {
                hash,
                shifts: Vec::new(),
                slots,
                slot_of: keys.iter().map(claim).collect::<Option<_>>()?,
            });
        }
        let (bucket_of, mut slot_of): (Vec<_>, Vec<_>) = keys.iter().map(|&key| hash.of(key, buckets, slots)).unzip();
        let mut members = vec![Vec::new(); buckets];
        bucket_of.iter().enumerate().for_each(|(key, &bucket)| members[bucket].push(key));
        let mut fullest_first: Vec<usize> = (0..buckets).collect();
        sort_by_rank(&mut fullest_first, |bucket| usize::MAX - members[bucket].len());

        let mut shifts = vec![0; buckets];
        for bucket in fullest_first {
            let fits = |shift: &usize| members[bucket].iter().all(|&key| !taken[slot_of[key] ^ shift]);
            let shift = (0..slots.min(1 << 16)).find(fits)?;
            shifts[bucket] = shift as u16;
            for &key in &members[bucket] {
                slot_of[key] ^= shift;
                // No shift parts two keys of one bucket that start in the same slot.
                if std::mem::replace(&mut taken[slot_of[key]], true) {
                    return None;
                }
            }
        }
        Some(Self { hash, shifts, slots, slot_of })
    }
}

/// A well-mixed odd number for each `n`.
pub(super) fn odd_factor(n: u64) -> u64 {
    (0..3).fold(n, |x, _| (x ^ x >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)) | 1
}
