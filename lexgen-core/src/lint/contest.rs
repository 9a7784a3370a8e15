//! Which rules get to run, read off the subset automaton.
//!
//! A rule runs on the text that leads to a state if no earlier rule ends the contest there, and the input can go on
//! without giving a longer match. Ending the input does that unless a `$` matches, so few states need a way out.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::search::{Search, Step, samples};
use crate::Scanner;
use crate::dfa::Dfa;
use crate::ids::{ClassId, ConditionId, RuleId, StateId};
use crate::pattern::{END, Symbol};
use crate::spec::{Primitive, Spec};

pub(crate) struct Contest<'a> {
    pub(super) scanner: &'a Scanner,
    pub(super) spec: &'a Spec,
    pub(super) dfa: &'a Dfa,
    pub(super) samples: Vec<(Symbol, ClassId)>,
    pub(super) end: ClassId,
    follows_rejects: bool,
    /// The states in which the end of the input gives a match, with the first edge of a shortest way out, if any.
    traps: FxHashMap<StateId, Option<(Symbol, StateId)>>,
}

/// The entries of a condition. That at the start of a line comes first, since any input starts there.
pub(crate) fn both_entries(condition: ConditionId) -> [usize; 2] {
    [true, false].map(|at_line_start| Spec::entry(condition, at_line_start))
}

impl<'a> Contest<'a> {
    /// With `follows_rejects`, every action that can reject is taken to do so.
    pub(crate) fn new(scanner: &'a Scanner, follows_rejects: bool) -> Self {
        Self::over(scanner, &scanner.dfa, follows_rejects)
    }

    /// The contest of the rules in `dfa` alone.
    pub(super) fn over(scanner: &'a Scanner, dfa: &'a Dfa, follows_rejects: bool) -> Self {
        let (spec, end) = (&scanner.spec, dfa.alphabet.class_of(END));
        let samples = samples(&dfa.alphabet, spec.options.unit());
        let mut contest = Self { scanner, spec, dfa, samples, end, follows_rejects, traps: FxHashMap::default() };
        contest.find_ways_out();
        contest
    }

    /// Breadth first and backwards, from the states in which the input can end.
    fn find_ways_out(&mut self) {
        let is_trap = |state: StateId| self.is_settled(self.dfa.next(state, self.end));
        let mut traps = FxHashMap::default();
        let mut sources: FxHashMap<StateId, Vec<(StateId, Symbol)>> = FxHashMap::default();
        let mut pending = VecDeque::new();
        for trap in self.dfa.live_states().filter(|&state| is_trap(state)) {
            let edges = self.samples.iter().map(|&(symbol, class)| (symbol, self.dfa.next(trap, class)));
            let open = edges.filter(|&(_, to)| !self.is_settled(to));
            let way_out = open.clone().find(|&(_, to)| !is_trap(to));
            traps.insert(trap, way_out);
            match way_out {
                Some(_) => pending.push_back(trap),
                None => open.for_each(|(symbol, to)| sources.entry(to).or_default().push((trap, symbol))),
            }
        }
        while let Some(freed) = pending.pop_front() {
            for (trap, symbol) in sources.remove(&freed).unwrap_or_default() {
                if traps[&trap].is_none() {
                    traps.insert(trap, Some((symbol, freed)));
                    pending.push_back(trap);
                }
            }
        }
        self.traps = traps;
    }

    pub(crate) fn rejects(&self, rule: RuleId) -> bool {
        self.follows_rejects && self.spec.action_of(rule).uses.has(Primitive::Reject)
    }

    /// The rule that ends the contest in `state`: the first that does not reject.
    pub(super) fn settler(&self, state: StateId) -> Option<RuleId> {
        self.dfa.accepts(state).iter().copied().find(|&rule| !self.rejects(rule))
    }

    fn is_settled(&self, state: StateId) -> bool {
        self.settler(state).is_some()
    }

    /// The rules that run on a match that ends in `state`, in order.
    pub(super) fn runners(&self, state: StateId) -> &'a [RuleId] {
        let rules = self.dfa.accepts(state);
        &rules[..rules.iter().position(|&rule| !self.rejects(rule)).map_or(rules.len(), |last| last + 1)]
    }

    /// Whether some rest of the input gives no match longer than the one in `state`.
    pub(crate) fn can_be_longest(&self, state: StateId) -> bool {
        self.traps.get(&state) != Some(&None)
    }

    /// A shortest such rest.
    pub(crate) fn way_out(&self, state: StateId) -> impl Iterator<Item = Symbol> {
        let edge = |state: StateId| self.traps.get(&state).copied().flatten();
        std::iter::successors(edge(state), move |&(_, to)| edge(to)).map(|(symbol, _)| symbol)
    }

    pub(crate) fn search(&self, entries: impl IntoIterator<Item = usize>) -> Search<StateId> {
        Search::new(entries.into_iter().map(|entry| (entry, self.dfa.entries[entry])))
    }

    /// The next live state that a text leads to, in the order of their shortest texts, which are never empty.
    pub(crate) fn advance(&self, search: &mut Search<StateId>) -> Option<(Step, StateId)> {
        loop {
            let (step, state) = search.pop()?;
            self.extend(search, step, state, |to| to != Dfa::DEAD);
            if search.length(step) > 0 {
                return Some((step, state));
            }
        }
    }

    /// Offers the edges from `state` to the states that are `wanted`.
    pub(super) fn extend(
        &self,
        search: &mut Search<StateId>,
        step: Step,
        state: StateId,
        wanted: impl Fn(StateId) -> bool,
    ) {
        let symbols = self.samples.iter().copied().chain([(END, self.end)]);
        let edges = symbols.map(|(symbol, class)| (symbol, self.dfa.next(state, class)));
        edges.filter(|&(_, to)| wanted(to)).for_each(|(symbol, to)| search.offer(step, symbol, to));
    }

    /// A shortest input at whose start no rule matches in `condition`, and its entry.
    pub(crate) fn shortest_unmatched(&self, condition: ConditionId) -> Option<(usize, Vec<Symbol>)> {
        let mut search = self.search(both_entries(condition));
        while let Some((step, state)) = search.pop() {
            if search.length(step) > 0 && !self.dfa.is_accepting(self.dfa.next(state, self.end)) {
                return Some((search.entry(step), search.text(step)));
            }
            let edges = self.samples.iter().map(|&(symbol, class)| (symbol, self.dfa.next(state, class)));
            edges.filter(|&(_, to)| !self.dfa.is_accepting(to)).for_each(|(symbol, to)| search.offer(step, symbol, to));
        }
        None
    }
}
