//! Sets of symbols: the labels of patterns and automata.

use std::sync::Arc;

/// A character or a byte, by [`Unit`], or else [`END`].
pub(crate) type Symbol = u32;

/// The symbol that follows the last one of the input. Only `$` matches it.
pub(crate) const END: Symbol = char::MAX as u32 + 1;

/// What a scanner reads at each step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Char,
    Byte,
}

impl Unit {
    /// Every symbol that an input can hold.
    pub(crate) fn all(self) -> Class {
        match self {
            Self::Char => Class::new([(0, END - 1)]),
            Self::Byte => Class::new([(0, 0xff)]),
        }
    }

    /// How many bytes of input `symbol` takes.
    pub(crate) fn width(self, symbol: Symbol) -> usize {
        match (self, char::from_u32(symbol)) {
            (_, None) => 0,
            (Self::Byte, _) => 1,
            (Self::Char, Some(c)) => c.len_utf8(),
        }
    }

    /// The input that reads as `symbols`.
    pub(crate) fn encode(self, symbols: &[Symbol]) -> Vec<u8> {
        match self {
            Self::Char => symbols.iter().filter_map(|&symbol| char::from_u32(symbol)).collect::<String>().into_bytes(),
            Self::Byte => symbols.iter().filter_map(|&symbol| u8::try_from(symbol).ok()).collect(),
        }
    }
}

/// A set of symbols, as sorted inclusive ranges that neither touch nor hold surrogates. Cloning is cheap.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Class(Arc<[(Symbol, Symbol)]>);

impl Class {
    pub(crate) fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let around_surrogates = |(low, high): (Symbol, Symbol)| [(low, high.min(0xd7ff)), (low.max(0xe000), high)];
        let mut ranges: Vec<_> = ranges.into_iter().flat_map(around_surrogates).filter(|(l, h)| l <= h).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    pub(crate) fn single(symbol: Symbol) -> Self {
        Self(Arc::new([(symbol, symbol)]))
    }

    pub(crate) fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    #[cfg_attr(not(all(feature = "flex", feature = "theory")), allow(dead_code))]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn contains(&self, symbol: Symbol) -> bool {
        self.0.get(self.0.partition_point(|&(_, high)| high < symbol)).is_some_and(|&(low, _)| low <= symbol)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(other.ranges()).copied())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    /// Among all symbols, [`END`] too; a negated class is a difference from [`Unit::all`].
    fn complement(&self) -> Self {
        let lows = std::iter::once(0).chain(self.0.iter().map(|&(_, high)| high + 1));
        let limits = self.0.iter().map(|&(low, _)| low).chain([END + 1]);
        Self::new(lows.zip(limits).filter(|(low, limit)| low < limit).map(|(low, limit)| (low, limit - 1)))
    }
}
