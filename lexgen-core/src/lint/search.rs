//! Shortest inputs, by Dijkstra's algorithm over any graph whose edges read a symbol, in O(m log m) for m edges.
//!
//! Among inputs of one length, the one that is easiest to read comes first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::dfa::Alphabet;
use crate::ids::ClassId;
use crate::order::sort_by_rank;
use crate::pattern::{Class, END, Symbol, Unit};

/// Marks a place in a text. Like [`END`], it adds nothing to the length.
#[cfg(feature = "analysis")]
pub(crate) const MARK: Symbol = END + 1;

/// A path that a [`Search`] has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step(usize);

/// Length, then oddness.
type Cost = (usize, usize);

struct Path<N> {
    node: N,
    cost: Cost,
    /// The entry that it starts from.
    entry: usize,
    /// The path that it extends, and by what.
    last: Option<(Step, Symbol)>,
}

/// Yields each node with its best path, cheapest first. The caller offers the edges that leave it.
pub(crate) struct Search<N> {
    paths: Vec<Path<N>>,
    best: FxHashMap<N, Step>,
    queue: BinaryHeap<Reverse<(Cost, Step)>>,
}

impl<N: Copy + Eq + Hash> Search<N> {
    /// Starts from nodes, each with the number of its entry. Such a node is yielded again once a text leads to it.
    pub(crate) fn new(starts: impl IntoIterator<Item = (usize, N)>) -> Self {
        let start = |(entry, node)| Path { node, cost: (0, 0), entry, last: None };
        let paths: Vec<_> = starts.into_iter().map(start).collect();
        let queue = (0..paths.len()).map(|at| Reverse(((0, 0), Step(at)))).collect();
        Self { paths, best: FxHashMap::default(), queue }
    }

    pub(crate) fn offer(&mut self, from: Step, symbol: Symbol, node: N) {
        let Path { cost: (length, odd), entry, .. } = self.paths[from.0];
        let cost = if symbol < END { (length + 1, odd + oddness(symbol)) } else { (length, odd) };
        let step = Step(self.paths.len());
        let best = self.best.entry(node).or_insert(step);
        if *best == step || cost < self.paths[best.0].cost {
            *best = step;
            self.paths.push(Path { node, cost, entry, last: Some((from, symbol)) });
            self.queue.push(Reverse((cost, step)));
        }
    }

    pub(crate) fn pop(&mut self) -> Option<(Step, N)> {
        loop {
            let Reverse((_, step)) = self.queue.pop()?;
            let node = self.paths[step.0].node;
            if self.length(step) == 0 || self.best[&node] == step {
                return Some((step, node));
            }
        }
    }

    pub(crate) fn length(&self, step: Step) -> usize {
        self.paths[step.0].cost.0
    }

    pub(crate) fn entry(&self, step: Step) -> usize {
        self.paths[step.0].entry
    }

    /// All that the path reads, marks included.
    pub(crate) fn symbols(&self, step: Step) -> Vec<Symbol> {
        let edges = std::iter::successors(self.paths[step.0].last, |(from, _)| self.paths[from.0].last);
        let mut symbols: Vec<Symbol> = edges.map(|(_, symbol)| symbol).collect();
        symbols.reverse();
        symbols
    }

    /// The input that the path reads.
    pub(crate) fn text(&self, step: Step) -> Vec<Symbol> {
        self.symbols(step).into_iter().filter(|&symbol| symbol < END).collect()
    }
}

/// The plainest member of each class that an input can hold, plainest first.
pub(crate) fn samples(alphabet: &Alphabet, unit: Unit) -> Vec<(Symbol, ClassId)> {
    let classes = alphabet.classes().chain([Alphabet::OTHER]);
    let mut samples: Vec<_> = classes.filter_map(|id| Some((plainest(alphabet.members(id), unit)?, id))).collect();
    sort_by_rank(&mut samples, |(symbol, _)| symbol as usize);
    sort_by_rank(&mut samples, |(symbol, _)| oddness(symbol));
    samples
}

fn plainest(class: &Class, unit: Unit) -> Option<Symbol> {
    let (accented, limit): (&[Symbol], _) = match unit {
        Unit::Char => (&[0xe9], END),
        Unit::Byte => (&[0xc3, 0xa9], 0x100),
    };
    let favourites = accented.iter().copied().filter(|&symbol| class.contains(symbol));
    let lowest = class.symbols().take_while(|&symbol| symbol < limit).take(256);
    favourites.chain(lowest).min_by_key(|&symbol| oddness(symbol))
}

/// How hard a symbol is to read in a message.
fn oddness(symbol: Symbol) -> usize {
    match char::from_u32(symbol).unwrap_or_default() {
        'a'..='z' => 0,
        'A'..='Z' | '0'..='9' => 1,
        '"' | '\\' => 3,
        '!'..='~' => 2,
        ' ' => 4,
        c if c.is_alphanumeric() || c == '©' => 16,
        c if c.escape_debug().len() == 1 => 32,
        '\n' => 1 << 10,
        '\t' | '\r' => 1 << 11,
        _ => 1 << 12,
    }
}
