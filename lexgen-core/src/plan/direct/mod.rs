//! The DFA as the `match` back end writes it: nodes that test bytes, and that know what to do when none fits.

mod byte_set;
mod layout;

use std::collections::VecDeque;

pub(crate) use byte_set::ByteSet;
pub(crate) use layout::{Jump, Layout};

use super::tables::{column, wide_chars};
use crate::dfa::Dfa;
use crate::ids::{ClassId, StateId};
use crate::pattern::Unit;
use crate::runtime::{Case, LONG};

/// rustc's time grows faster than the size of a function, so an automaton gets code for this many tests at most.
const MOST_TESTS: usize = 2000;

pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    /// For each entry of the DFA.
    pub(crate) entries: Vec<usize>,
}

pub(crate) struct Node {
    /// The bytes on which it loops.
    pub(crate) run: ByteSet,
    pub(crate) edges: Vec<Edge>,
    pub(crate) exit: Exit,
}

pub(crate) struct Edge {
    pub(crate) on: On,
    pub(crate) to: Target,
}

pub(crate) enum On {
    Bytes(ByteSet),
    /// Any character of more than one byte.
    AnyWide,
    /// Such a character, in one of these columns.
    Wide(Vec<u32>),
    /// Taken without reading: the target does the same with every symbol.
    Nothing,
}

impl On {
    fn width(&self) -> Option<usize> {
        match self {
            Self::Bytes(_) => Some(1),
            Self::Nothing => Some(0),
            Self::AnyWide | Self::Wide(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Node(usize),
    /// A state that accepts and leads nowhere. It is written out wherever it is reached.
    Accept(Case),
    /// A state that got no code: the token is matched again by the tables.
    Tables,
}

/// The match to report when no edge fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Unmatched,
    /// On every path here, the last match was of this case and ended this many bytes back.
    Back(Case, usize),
    /// It depends on the path, so the edges that lead here have saved it.
    Saved,
}

impl Graph {
    /// `dfa` accepts cases, and none in an entry.
    pub(crate) fn new(dfa: &Dfa, unit: Unit) -> Self {
        let mut builder = Builder {
            dfa,
            byte_classes: (0..if unit == Unit::Byte { 256 } else { 128 })
                .map(|byte| dfa.alphabet.class_of(byte))
                .collect(),
            wide_classes: if unit == Unit::Char { dfa.alphabet.classes_in(&wide_chars()) } else { Vec::new() },
            node_of: vec![None; dfa.len()],
            states: Vec::new(),
        };
        builder.choose_states();
        let mut graph = Self {
            nodes: builder.states.iter().map(|&state| builder.node(state)).collect(),
            entries: dfa.entries.iter().filter_map(|entry| builder.node_of[entry.index()]).collect(),
        };
        graph.find_exits(|node| dfa.winner(builder.states[node]).map(|case| case.0));
        graph
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.nodes.iter().flat_map(|node| &node.edges)
    }

    /// Carries each match forward through the non-accepting nodes until nothing changes.
    fn find_exits(&mut self, case_of: impl Fn(usize) -> Option<Case>) {
        let mut exits: Vec<Option<Exit>> =
            (0..self.nodes.len()).map(|node| case_of(node).map(|case| Exit::Back(case, 0))).collect();
        self.entries.iter().for_each(|&entry| exits[entry] = Some(Exit::Unmatched));
        let mut pending: Vec<usize> = (0..self.nodes.len()).collect();
        while let Some(from) = pending.pop() {
            let Some(exit) = exits[from] else { continue };
            let node = &self.nodes[from];
            let steps = node.edges.iter().map(|edge| (edge.to, edge.on.width()));
            for (to, width) in steps.chain((!node.run.is_empty()).then_some((Target::Node(from), None))) {
                let Target::Node(to) = to else { continue };
                let arriving = match (exit, width) {
                    (Exit::Back(case, back), Some(width)) if back < LONG => Exit::Back(case, back + width),
                    (Exit::Unmatched, _) => exit,
                    _ => Exit::Saved,
                };
                let joined = if exits[to].is_none_or(|known| known == arriving) { arriving } else { Exit::Saved };
                if case_of(to).is_none() && exits[to].replace(joined) != Some(joined) {
                    pending.push(to);
                }
            }
        }
        self.nodes.iter_mut().zip(exits).for_each(|(node, exit)| node.exit = exit.unwrap_or(Exit::Saved));
    }
}

struct Builder<'a> {
    dfa: &'a Dfa,
    /// The class of each byte that is a whole symbol.
    byte_classes: Vec<ClassId>,
    wide_classes: Vec<ClassId>,
    node_of: Vec<Option<usize>>,
    states: Vec<StateId>,
}

impl Builder<'_> {
    /// Gives code to the entries, then to the states nearest to them, and to those behind bytes beyond ASCII last.
    fn choose_states(&mut self) {
        let (mut near, mut far): (VecDeque<StateId>, _) = (self.dfa.entries.iter().copied().collect(), VecDeque::new());
        let (mut entries_left, mut tests) = (near.len(), 0);
        while let Some(state) = near.pop_front().or_else(|| far.pop_front()) {
            let is_entry = entries_left > 0;
            entries_left -= usize::from(is_entry);
            if self.node_of[state.index()].is_some() || (!is_entry && (self.is_leaf(state) || tests > MOST_TESTS)) {
                continue;
            }
            self.node_of[state.index()] = Some(self.states.len());
            self.states.push(state);
            for (label, to) in self.dfa.edges(state) {
                tests += label.ranges().len().min(4);
                if label.ranges()[0].0 < 0x80 { &mut near } else { &mut far }.push_back(to);
            }
        }
    }

    fn is_leaf(&self, state: StateId) -> bool {
        self.dfa.row(state).iter().all(|&to| to == Dfa::DEAD)
    }

    fn target(&self, state: StateId) -> Target {
        match (self.node_of[state.index()], self.dfa.winner(state)) {
            (Some(node), _) => Target::Node(node),
            (None, Some(case)) if self.is_leaf(state) => Target::Accept(case.0),
            (None, _) => Target::Tables,
        }
    }

    /// The loop that `state` is the first round of. An opening quote that is a token by itself is such a state.
    fn twin(&self, state: StateId) -> Option<Target> {
        let row = self.dfa.row(state);
        let is_twin = |&&to: &&StateId| to != Dfa::DEAD && !self.dfa.is_accepting(to) && self.dfa.row(to) == row;
        row.iter().find(is_twin).filter(|_| self.dfa.is_accepting(state)).map(|&to| self.target(to))
    }

    fn node(&self, state: StateId) -> Node {
        if let Some(to) = self.twin(state) {
            return Node { run: ByteSet::default(), edges: vec![Edge { on: On::Nothing, to }], exit: Exit::Unmatched };
        }
        let target =
            |class: ClassId| Some(self.dfa.next(state, class)).filter(|&to| to != Dfa::DEAD).map(|to| self.target(to));
        let mut on_bytes: Vec<(Target, ByteSet)> = Vec::new();
        for (byte, to) in
            (0..=u8::MAX).zip(&self.byte_classes).filter_map(|(byte, &class)| Some((byte, target(class)?)))
        {
            group(&mut on_bytes, to).insert(byte);
        }
        let mut on_wide: Vec<(Target, Vec<u32>)> = Vec::new();
        for (class, to) in self.wide_classes.iter().filter_map(|&class| Some((class, target(class)?))) {
            group(&mut on_wide, to).push(column(class));
        }

        let own = self.target(state);
        let mut run = on_bytes.extract_if(.., |(to, _)| *to == own).next().map(|(_, bytes)| bytes).unwrap_or_default();
        let mut edges: Vec<Edge> = on_bytes.into_iter().map(|(to, bytes)| Edge { on: On::Bytes(bytes), to }).collect();
        match &on_wide[..] {
            // A `&str` is valid UTF-8, so a loop that takes every longer character can take it byte by byte.
            [(to, columns)] if columns.len() == self.wide_classes.len() && *to == own => run = run.union(ByteSet::HIGH),
            [(to, columns)] if columns.len() == self.wide_classes.len() => {
                edges.push(Edge { on: On::AnyWide, to: *to })
            }
            _ => edges.extend(on_wide.into_iter().map(|(to, columns)| Edge { on: On::Wide(columns), to })),
        }
        Node { run, edges, exit: Exit::Unmatched }
    }
}

/// The value for `target`, in a list kept in the order in which targets first appear.
fn group<T: Default>(groups: &mut Vec<(Target, T)>, target: Target) -> &mut T {
    let at = groups.iter().rposition(|(known, _)| *known == target).unwrap_or_else(|| {
        groups.push((target, T::default()));
        groups.len() - 1
    });
    &mut groups[at].1
}
