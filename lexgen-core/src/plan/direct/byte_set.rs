//! Sets of bytes, and their shortest description as ranges.

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ByteSet([u128; 2]);

/// A set as the vector loops test it: each range is `(fold, low, high)`, as in the run time's `Bytes`.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct RangeTest {
    pub(crate) ranges: Vec<(u8, u8, u8)>,
    pub(crate) outside: bool,
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl ByteSet {
    pub(crate) const HIGH: Self = Self([0, u128::MAX]);

    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 0x7f);
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7f) & 1 != 0
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self([0, 1].map(|half| self.0[half] | other.0[half]))
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self([0, 1].map(|half| self.0[half] & other.0[half]))
    }

    pub(crate) fn difference(self, other: Self) -> Self {
        Self([0, 1].map(|half| self.0[half] & !other.0[half]))
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|half| half.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub(crate) fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }

    /// Inclusive, and never across 0x80.
    pub(crate) fn ranges(self) -> Vec<(u8, u8)> {
        let bytes: Vec<u8> = self.bytes().collect();
        bytes.chunk_by(|&a, &b| b - a == 1 && b != 0x80).map(|run| (run[0], run[run.len() - 1])).collect()
    }

    /// The test with the fewest ranges, of the set or of its complement.
    pub(crate) fn range_test(self) -> RangeTest {
        let (inside, outside) = (self.folded_ranges(), Self(self.0.map(|half| !half)).folded_ranges());
        if outside.len() < inside.len() {
            RangeTest { ranges: outside, outside: true }
        } else {
            RangeTest { ranges: inside, outside: false }
        }
    }

    /// Two ranges that differ only in the bit of case become one.
    fn folded_ranges(self) -> Vec<(u8, u8, u8)> {
        let ranges = self.ranges();
        let has_twin = |&(low, high): &(u8, u8)| low >> 5 == high >> 5 && ranges.contains(&(low ^ 0x20, high ^ 0x20));
        let fold = |range: &(u8, u8)| if has_twin(range) { 0x20 } else { 0 };
        ranges
            .iter()
            .filter(|range| !has_twin(range) || range.0 & 0x20 != 0)
            .map(|range| (fold(range), range.0, range.1))
            .collect()
    }
}
