//! Nondeterministic automata with ε-moves, labelled by classes of symbols.

mod thompson;

pub(crate) use thompson::Thompson;

use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::pattern::Class;

#[derive(Clone, Debug, Default)]
pub(crate) struct NfaState {
    pub(crate) edges: Vec<(Class, StateId)>,
    pub(crate) epsilons: Vec<StateId>,
    pub(crate) accepts: Option<RuleId>,
    /// The rule that the state was made for, to blame when a limit is passed.
    pub(crate) owner: RuleId,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Nfa {
    pub(crate) states: Vec<NfaState>,
    /// The ways in, each a set of start states. A scanner has two for each start condition; a pattern has one.
    pub(crate) entries: Vec<Vec<StateId>>,
}

impl Nfa {
    pub(crate) fn add_state(&mut self, owner: RuleId) -> StateId {
        self.states.push(NfaState { owner, ..NfaState::default() });
        StateId::new(self.states.len() - 1)
    }

    pub(crate) fn add_edge(&mut self, from: StateId, label: Class, to: StateId) {
        self.states[from.index()].edges.push((label, to));
    }

    pub(crate) fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.states[from.index()].epsilons.push(to);
    }

    pub(crate) fn state(&self, id: StateId) -> &NfaState {
        &self.states[id.index()]
    }

    /// Copies in the live states of `dfa`, with ε-moves from `from` to its first entry and from its accepting states to `to`.
    pub(crate) fn embed(&mut self, dfa: &Dfa, from: StateId, to: StateId) {
        let (owner, first) = (self.state(from).owner, self.states.len());
        let copy = |state: StateId| StateId::new(first + state.index() - 1);
        for state in dfa.live_states() {
            let id = self.add_state(owner);
            self.states[id.index()].edges = dfa.edges(state).into_iter().map(|(label, to)| (label, copy(to))).collect();
            if dfa.is_accepting(state) {
                self.add_epsilon(id, to);
            }
        }
        if dfa.entries[0] != Dfa::DEAD {
            self.add_epsilon(from, copy(dfa.entries[0]));
        }
    }
}

/// Computes ε-closures, each in time linear in its size.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    /// The number of the last closure that reached each state, so that nothing needs clearing between two.
    reached_in: Vec<usize>,
    round: usize,
    reached: Vec<StateId>,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, reached_in: vec![0; nfa.states.len()], round: 0, reached: Vec::new() }
    }

    /// The states that ε-moves reach from `seeds`, themselves included, in no particular order.
    pub(crate) fn of(&mut self, seeds: &[StateId]) -> &[StateId] {
        self.round += 1;
        self.reached.clear();
        self.visit(seeds);
        let mut done = 0;
        while let Some(&state) = self.reached.get(done) {
            self.visit(&self.nfa.state(state).epsilons);
            done += 1;
        }
        &self.reached
    }

    fn visit(&mut self, states: &[StateId]) {
        for &state in states {
            if std::mem::replace(&mut self.reached_in[state.index()], self.round) != self.round {
                self.reached.push(state);
            }
        }
    }
}
