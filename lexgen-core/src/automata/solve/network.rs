//! An automaton whose moves are labelled by patterns, at most one for each pair of states. All methods work on it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::store::{Expr, Shape, Store};
use crate::automata::Automaton;
use crate::automata::automaton::merge_parallel;
use crate::ids::StateId;
use crate::limits::{Budget, TooLarge};
use crate::pattern::unparse::{Binding, Printer};

pub(super) struct Network<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) store: Store,
    printer: Printer,
    nodes: Vec<Node>,
    /// The states by their cost when they were last changed. Older entries are skipped.
    queue: BinaryHeap<Reverse<(Cost, StateId)>>,
}

/// How much longer the labels get in all if a state is removed; then, to break ties, how long its own are, which
/// joins a long chain in pairs; then a preference for the later state.
type Cost = (usize, usize, Reverse<StateId>);

#[derive(Clone, Default)]
struct Node {
    own_loop: Option<Expr>,
    /// These two leave out the loop.
    targets: BTreeMap<StateId, Expr>,
    sources: BTreeSet<StateId>,
    length_out: usize,
    length_in: usize,
    is_queued: bool,
}

impl<'a> Network<'a> {
    /// The moves of a trimmed automaton, and two more states with no moves yet: [`Self::source`] and [`Self::sink`].
    pub(super) fn new(automaton: &'a Automaton, budget: Budget) -> Result<Self, TooLarge> {
        let (printer, nodes) = (automaton.settings.printer(), vec![Node::default(); automaton.state_count() + 2]);
        let mut network = Self { automaton, store: Store::new(budget), printer, nodes, queue: BinaryHeap::new() };
        for from in automaton.nfa.ids() {
            let state = automaton.nfa.state(from);
            for (class, to) in merge_parallel(state.edges.clone(), &mut network.store.budget)? {
                let label = network.store.add(Shape::Class(class));
                network.add(from, label, to)?;
            }
            state.epsilons.iter().try_for_each(|&to| network.add(from, Store::EPSILON, to))?;
        }
        Ok(network)
    }

    pub(super) fn source(&self) -> StateId {
        StateId::new(self.nodes.len() - 2)
    }

    pub(super) fn sink(&self) -> StateId {
        StateId::new(self.nodes.len() - 1)
    }

    /// Adds ε-moves from the source to the start states, and from the accepting states to the sink.
    pub(super) fn connect_ends(&mut self) -> Result<(), TooLarge> {
        let nfa = &self.automaton.nfa;
        nfa.entries[0].iter().try_for_each(|&start| self.add(self.source(), Store::EPSILON, start))?;
        nfa.ids()
            .filter(|&state| nfa.is_accepting(state))
            .try_for_each(|end| self.add(end, Store::EPSILON, self.sink()))
    }

    pub(super) fn label(&self, from: StateId, to: StateId) -> Option<Expr> {
        let node = &self.nodes[from.index()];
        if from == to { node.own_loop } else { node.targets.get(&to).copied() }
    }

    /// The moves to other states.
    pub(super) fn leaving(&self, from: StateId) -> Vec<(StateId, Expr)> {
        self.nodes[from.index()].targets.iter().map(|(&to, &label)| (to, label)).collect()
    }

    /// The moves from other states.
    pub(super) fn entering(&self, to: StateId) -> Vec<(StateId, Expr)> {
        self.nodes[to.index()].sources.iter().map(|&from| (from, self.nodes[from.index()].targets[&to])).collect()
    }

    /// Adds `label` as an alternative to the move that is there.
    pub(super) fn add(&mut self, from: StateId, label: Expr, to: StateId) -> Result<(), TooLarge> {
        let label = self.take(from, to).map_or(label, |old| self.store.union(old, label));
        self.store.spend(24);
        let length = self.store.facts(self.store.check(label)?).length;
        if from == to {
            self.nodes[from.index()].own_loop = Some(label);
        } else {
            self.nodes[from.index()].targets.insert(to, label);
            self.nodes[from.index()].length_out += length;
            self.nodes[to.index()].sources.insert(from);
            self.nodes[to.index()].length_in += length;
        }
        Ok(())
    }

    /// Adds the concatenation of `parts`.
    pub(super) fn add_path(&mut self, from: StateId, parts: &[Expr], to: StateId) -> Result<(), TooLarge> {
        let path = self.store.concat(parts);
        self.add(from, path, to)
    }

    pub(super) fn take(&mut self, from: StateId, to: StateId) -> Option<Expr> {
        if from == to {
            return self.nodes[from.index()].own_loop.take();
        }
        let label = self.nodes[from.index()].targets.remove(&to)?;
        self.nodes[to.index()].sources.remove(&from);
        self.nodes[from.index()].length_out -= self.store.facts(label).length;
        self.nodes[to.index()].length_in -= self.store.facts(label).length;
        Some(label)
    }

    /// Removes the loop of a state and returns its star, which without a loop is the empty word.
    pub(super) fn take_loop(&mut self, state: StateId) -> Expr {
        self.take(state, state).map_or(Store::EPSILON, |label| self.store.star(label))
    }

    /// Removes the moves between `state` and the others.
    pub(super) fn detach(&mut self, state: StateId) {
        let sources = self.entering(state).into_iter().map(|(from, _)| (from, (from, state)));
        for (other, (from, to)) in sources.chain(self.leaving(state).into_iter().map(|(to, _)| (to, (state, to)))) {
            self.take(from, to);
            if self.nodes[other.index()].is_queued {
                self.enqueue(other);
            }
        }
    }

    /// Offers a state to [`Self::cheapest`].
    pub(super) fn enqueue(&mut self, state: StateId) {
        self.nodes[state.index()].is_queued = true;
        self.queue.push(Reverse((self.cost(state), state)));
    }

    /// The state to remove next, by the weights of Delgado and Morais (2004).
    pub(super) fn cheapest(&mut self) -> Option<StateId> {
        loop {
            let Reverse((cost, state)) = self.queue.pop()?;
            if self.nodes[state.index()].is_queued && cost == self.cost(state) {
                self.nodes[state.index()].is_queued = false;
                return Some(state);
            }
        }
    }

    fn cost(&self, state: StateId) -> Cost {
        let node = &self.nodes[state.index()];
        let (ins, outs) = (node.sources.len(), node.targets.len());
        let around = node.own_loop.map_or(0, |label| self.store.facts(label).length);
        let copies = [(node.length_in, outs), (node.length_out, ins), (around, ins.saturating_mul(outs))];
        let growth = copies.map(|(length, copies)| length.saturating_mul(copies.saturating_sub(1)));
        (growth.into_iter().fold(0, usize::saturating_add), node.length_in + node.length_out, Reverse(state))
    }

    pub(super) fn show(&mut self, label: Expr, needed: Binding) -> String {
        self.store.show(label, needed, &mut self.printer)
    }
}
