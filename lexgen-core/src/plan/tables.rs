//! Lays a DFA out as the [`Tables`] of the run time.

use rustc_hash::FxHashMap;

use crate::dfa::{Alphabet, Dfa};
use crate::ids::{ClassId, StateId};
use crate::pattern::{Class, END, Symbol, Unit};
use crate::runtime::{Tables, WIDE_ROOT, Wide};

/// The owner of what [`Tables`] borrows. The DFA's "rules" are taken as cases.
#[derive(Clone, Debug)]
pub(crate) struct OwnedTables {
    pub(crate) classes: [u32; 256],
    pub(crate) wide: Option<OwnedWide>,
    pub(crate) rows: Vec<u32>,
    pub(crate) width: usize,
    pub(crate) entries: Vec<u32>,
    pub(crate) end_class: usize,
    pub(crate) rivals: Vec<u32>,
}

/// Column 0 of a row holds its case.
pub(crate) fn column(class: ClassId) -> u32 {
    class.0 + 1
}

/// The characters of more than one byte.
pub(crate) fn wide_chars() -> Class {
    Class::new([(0x80, END - 1)])
}

impl OwnedTables {
    pub(crate) fn new(dfa: &Dfa, unit: Unit) -> Self {
        let width = dfa.alphabet.len() + 1;
        let offset = |state: &StateId| state.0 * width as u32;
        let column_of = |symbol: Symbol| column(dfa.alphabet.class_of(symbol));
        let starts_wide_char = |byte: usize| unit == Unit::Char && byte > 0x80;
        let row = |state| {
            let case = dfa.winner(state).unwrap_or_default().0;
            std::iter::once(case).chain(dfa.row(state).iter().map(offset))
        };
        Self {
            classes: std::array::from_fn(|byte| if starts_wide_char(byte) { 0 } else { column_of(byte as Symbol) }),
            wide: OwnedWide::new(&dfa.alphabet, unit),
            rows: dfa.states().flat_map(row).collect(),
            width,
            entries: dfa.entries.iter().map(offset).collect(),
            end_class: column_of(END) as usize,
            rivals: Vec::new(),
        }
    }

    /// Adds what `reject` needs.
    #[must_use]
    pub(crate) fn with_rivals(mut self, dfa: &Dfa) -> Self {
        self.rivals = vec![0; dfa.len()];
        let mut offsets = FxHashMap::default();
        for state in dfa.states() {
            self.rivals[state.index()] = *offsets.entry(dfa.accepts(state)).or_insert_with(|| {
                let offset = self.rivals.len() as u32;
                self.rivals.extend(dfa.accepts(state).iter().map(|case| case.0).chain([0]));
                offset
            });
        }
        self
    }

    pub(crate) fn borrow(&self) -> Tables<'_> {
        Tables {
            classes: &self.classes,
            wide: self.wide.as_ref().map(|wide| Wide { index: &wide.index, classes: &wide.classes }),
            rows: &self.rows,
            width: self.width,
            entries: &self.entries,
            end_class: self.end_class,
            rivals: &self.rivals,
        }
    }
}

/// The owner of what [`Wide`] borrows.
#[derive(Clone, Debug)]
pub(crate) struct OwnedWide {
    pub(crate) index: Vec<u16>,
    pub(crate) classes: Vec<u32>,
}

impl OwnedWide {
    /// Whether the characters of more than one byte are in more than one class.
    pub(crate) fn is_needed(alphabet: &Alphabet) -> bool {
        alphabet.classes_in(&wide_chars()).len() > 1
    }

    /// `None` if there is nothing to tell apart.
    pub(crate) fn new(alphabet: &Alphabet, unit: Unit) -> Option<Self> {
        if unit == Unit::Byte || !Self::is_needed(alphabet) {
            return None;
        }
        let mut index = Blocks::new(vec![0; WIDE_ROOT]);
        let mut classes = Blocks::new(Vec::new());
        // Most blocks are all of one class, and looking those up by the class keeps this quick.
        let (mut uniform_tops, mut uniform_middles) = (FxHashMap::default(), FxHashMap::default());
        let only_class = |first: Symbol, count: Symbol| alphabet.only_class(first, first + count - 1);
        for top in 0..END >> 12 {
            let mut middle = |first: Symbol| {
                let mut add = || classes.add((first..first + 64).map(|c| column(alphabet.class_of(c))).collect());
                match only_class(first, 64) {
                    Some(class) => *uniform_middles.entry(class).or_insert_with(add),
                    None => add(),
                }
            };
            let mut add = || index.add((0..64).map(|i| middle(top << 12 | i << 6)).collect());
            index.cells[top as usize] = match only_class(top << 12, 4096) {
                Some(class) => *uniform_tops.entry(class).or_insert_with(add),
                None => add(),
            };
        }
        Some(Self { index: index.cells, classes: classes.cells })
    }
}

/// Blocks of 64 cells, each stored once.
struct Blocks<T> {
    cells: Vec<T>,
    numbers: FxHashMap<Vec<T>, u16>,
}

impl<T: Clone + Eq + std::hash::Hash> Blocks<T> {
    fn new(cells: Vec<T>) -> Self {
        Self { cells, numbers: FxHashMap::default() }
    }

    fn add(&mut self, block: Vec<T>) -> u16 {
        *self.numbers.entry(block).or_insert_with_key(|block| {
            self.cells.extend_from_slice(block);
            (self.cells.len() / 64 - 1) as u16
        })
    }
}
