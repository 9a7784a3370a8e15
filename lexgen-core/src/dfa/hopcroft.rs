//! Hopcroft's minimisation (1971), in O(m log n) for m transitions between n live states.
//!
//! States start in blocks by what they accept, so different rules stay apart. A block then splits every block that
//! leads only partly into it, and of the two halves only the smaller needs to do so again.

use std::ops::Range;

use super::Dfa;
use crate::ids::{ClassId, StateId};
use crate::order::sort_by_rank;

impl Dfa {
    /// The smallest automaton that accepts the same rules on every text.
    #[must_use]
    pub(crate) fn minimize(&self) -> Self {
        let incoming = Incoming::new(self);
        // The states that cannot accept form block 0 with the dead state. It never splits, and one block may be left
        // out as a splitter, so transitions into it (most of them) are never looked at.
        let useful = incoming.useful_states(self);
        let labels = self.blocks_by_label().into_iter().zip(&useful);
        let mut partition = Partition::new(labels.map(|(label, &useful)| if useful { label + 1 } else { 0 }).collect());

        let mut splitters: Vec<usize> = (1..partition.blocks.len()).collect();
        let mut sources = vec![Vec::new(); self.alphabet.len()];
        let mut classes = Vec::new();
        while let Some(splitter) = splitters.pop() {
            for &(source, class) in partition.members(splitter).iter().flat_map(|&state| incoming.to(state)) {
                if sources[class.index()].is_empty() {
                    classes.push(class);
                }
                sources[class.index()].push(source);
            }
            for class in classes.drain(..) {
                partition.split(&sources[class.index()], &mut splitters);
                sources[class.index()].clear();
            }
        }
        self.quotient(&partition.block_of)
    }
}

/// The transitions into each live state.
struct Incoming {
    transitions: Vec<(StateId, ClassId)>,
    first: Vec<usize>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut first = vec![0; dfa.len() + 1];
        dfa.next.iter().filter(|&&to| to != Dfa::DEAD).for_each(|to| first[to.index()] += 1);
        (1..first.len()).for_each(|state| first[state] += first[state - 1]);
        let mut transitions = vec![Default::default(); first[dfa.len()]];
        for from in dfa.live_states() {
            for (class, to) in dfa.row(from).iter().enumerate().filter(|&(_, &to)| to != Dfa::DEAD) {
                first[to.index()] -= 1;
                transitions[first[to.index()]] = (from, ClassId::new(class));
            }
        }
        Self { transitions, first }
    }

    fn to(&self, state: StateId) -> &[(StateId, ClassId)] {
        &self.transitions[self.first[state.index()]..self.first[state.index() + 1]]
    }

    fn useful_states(&self, dfa: &Dfa) -> Vec<bool> {
        let mut useful: Vec<bool> = dfa.states().map(|state| dfa.is_accepting(state)).collect();
        let mut pending: Vec<StateId> = dfa.states().filter(|state| useful[state.index()]).collect();
        while let Some(state) = pending.pop() {
            let sources = self.to(state).iter().map(|&(source, _)| source);
            pending.extend(sources.filter(|source| !std::mem::replace(&mut useful[source.index()], true)));
        }
        useful
    }
}

/// The states in an order in which each block is a range.
struct Partition {
    states: Vec<StateId>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Range<usize>>,
    /// How many states at the front of each block are marked, during a split.
    marked: Vec<usize>,
    touched: Vec<usize>,
}

impl Partition {
    fn new(block_of: Vec<usize>) -> Self {
        let mut states: Vec<StateId> = (0..block_of.len()).map(StateId::new).collect();
        sort_by_rank(&mut states, |state| block_of[state.index()]);
        let mut place_of = vec![0; states.len()];
        let mut blocks = vec![0..0; block_of.iter().max().map_or(0, |last| last + 1)];
        for (place, state) in states.iter().enumerate() {
            place_of[state.index()] = place;
            let block = &mut blocks[block_of[state.index()]];
            *block = if block.end == 0 { place } else { block.start }..place + 1;
        }
        Self { states, place_of, block_of, marked: vec![0; blocks.len()], blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].clone()]
    }

    /// Separates `chosen` from the rest of their blocks. The smaller part of each becomes a new block and a splitter.
    fn split(&mut self, chosen: &[StateId], splitters: &mut Vec<usize>) {
        for &state in chosen {
            let block = self.block_of[state.index()];
            if self.marked[block] == 0 {
                self.touched.push(block);
            }
            let (from, to) = (self.place_of[state.index()], self.blocks[block].start + self.marked[block]);
            self.place_of.swap(state.index(), self.states[to].index());
            self.states.swap(from, to);
            self.marked[block] += 1;
        }
        while let Some(block) = self.touched.pop() {
            let Range { start, end } = self.blocks[block];
            let cut = start + std::mem::take(&mut self.marked[block]);
            if cut == end {
                continue;
            }
            let (smaller, larger) =
                if cut - start <= end - cut { (start..cut, cut..end) } else { (cut..end, start..cut) };
            self.states[smaller.clone()].iter().for_each(|state| self.block_of[state.index()] = self.blocks.len());
            splitters.push(self.blocks.len());
            self.blocks[block] = larger;
            self.blocks.push(smaller);
            self.marked.push(0);
        }
    }
}
