//! The subset construction (Rabin and Scott, 1959), of the reachable sets only. Exponential at worst, hence the budget.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Alphabet, Dfa};
use crate::ids::{ClassId, RuleId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::nfa::{Closure, Nfa};
use crate::pattern::Class;

/// States of the NFA, ascending.
type Subset = Rc<[StateId]>;

impl Dfa {
    /// Each state of the result lists every rule that accepts there, not only the winner.
    pub(crate) fn of_nfa(nfa: &Nfa, budget: &mut Budget) -> Result<Self, TooLarge> {
        // States with only ε-moves do not change what a set does, and leaving them out makes more sets equal.
        let matters = |state: StateId| !nfa.state(state).edges.is_empty() || nfa.state(state).accepts.is_some();
        Ok(Self::with_subsets(nfa, matters, budget)?.0)
    }

    /// Also returns the set behind each state, reduced to the members that `matter`.
    pub(crate) fn with_subsets(
        nfa: &Nfa,
        matters: impl Fn(StateId) -> bool,
        budget: &mut Budget,
    ) -> Result<(Self, Vec<Subset>), TooLarge> {
        let moves = Moves::new(nfa, budget)?;
        let empty: Subset = Rc::new([]);
        let mut subsets = Subsets {
            nfa,
            budget,
            matters: (0..nfa.states.len()).map(|state| matters(StateId::new(state))).collect(),
            dfa: Self::new(moves.alphabet.clone()),
            closure: Closure::new(nfa),
            ids: FxHashMap::from_iter([(empty.clone(), Self::DEAD)]),
            sets: vec![empty],
            scratch: Vec::new(),
        };
        match subsets.explore(&moves) {
            Ok(()) => Ok((subsets.dfa, subsets.sets)),
            Err(too_large) => Err(TooLarge { culprit: subsets.culprit(), ..too_large }),
        }
    }
}

/// The NFA's edges in terms of the alphabet's classes.
struct Moves {
    alphabet: Alphabet,
    classes_of_label: Vec<Vec<ClassId>>,
    /// Label and target of every edge, state by state; `first_edge` says where each state's begin.
    edges: Vec<(usize, StateId)>,
    first_edge: Vec<usize>,
}

impl Moves {
    fn new(nfa: &Nfa, budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut labels: Vec<&Class> = Vec::new();
        let mut by_value = FxHashMap::default();
        // Repeats share one large class, which is then hashed only once.
        let mut by_address = FxHashMap::default();
        let (mut edges, mut first_edge) = (Vec::new(), vec![0]);
        for state in &nfa.states {
            for (label, to) in &state.edges {
                let mut number = || {
                    *by_value.entry(label).or_insert_with(|| {
                        labels.push(label);
                        labels.len() - 1
                    })
                };
                let is_large = label.ranges().len() > 8;
                edges.push((
                    if is_large { *by_address.entry(label.ranges().as_ptr()).or_insert_with(number) } else { number() },
                    *to,
                ));
            }
            first_edge.push(edges.len());
        }
        let alphabet = Alphabet::new(&labels, budget)?;
        let classes_of_label = labels.iter().map(|label| alphabet.classes_in(label)).collect();
        Ok(Self { alphabet, classes_of_label, edges, first_edge })
    }

    fn from(&self, state: StateId) -> impl Iterator<Item = (&[ClassId], StateId)> {
        let edges = &self.edges[self.first_edge[state.index()]..self.first_edge[state.index() + 1]];
        edges.iter().map(|&(label, to)| (self.classes_of_label[label].as_slice(), to))
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    budget: &'a mut Budget,
    matters: Vec<bool>,
    dfa: Dfa,
    closure: Closure<'a>,
    ids: FxHashMap<Subset, StateId>,
    sets: Vec<Subset>,
    scratch: Vec<StateId>,
}

impl Subsets<'_> {
    fn explore(&mut self, moves: &Moves) -> Result<(), TooLarge> {
        self.dfa.entries = self.nfa.entries.iter().map(|starts| self.state_for(starts)).collect::<Result<_, _>>()?;
        let mut targets = vec![Vec::new(); moves.alphabet.len()];
        let mut done = 1;
        while let Some(set) = self.sets.get(done).cloned() {
            for (classes, to) in set.iter().flat_map(|&state| moves.from(state)) {
                self.budget.spend(classes.len() / 2)?;
                classes.iter().for_each(|class| targets[class.index()].push(to));
            }
            // Neighbouring classes mostly move alike, which saves most closures.
            let mut previous: (&[StateId], StateId) = (&[], Dfa::DEAD);
            for (class, seeds) in targets.iter().enumerate().filter(|(_, seeds)| !seeds.is_empty()) {
                if previous.0 != seeds {
                    previous = (seeds, self.state_for(seeds)?);
                }
                self.dfa.set_next(StateId::new(done), ClassId::new(class), previous.1);
            }
            targets.iter_mut().for_each(Vec::clear);
            done += 1;
        }
        Ok(())
    }

    fn state_for(&mut self, seeds: &[StateId]) -> Result<StateId, TooLarge> {
        let reached = self.closure.of(seeds);
        self.budget.spend(reached.len())?;
        self.scratch.clear();
        self.scratch.extend(reached.iter().filter(|state| self.matters[state.index()]));
        self.scratch.sort_unstable();
        if let Some(&id) = self.ids.get(self.scratch.as_slice()) {
            return Ok(id);
        }
        let mut accepts: Vec<RuleId> = self.scratch.iter().filter_map(|&state| self.nfa.state(state).accepts).collect();
        accepts.sort_unstable();
        accepts.dedup();
        let id = self.dfa.try_add_state(accepts, self.budget)?;
        let set: Subset = self.scratch.as_slice().into();
        self.ids.insert(set.clone(), id);
        self.sets.push(set);
        Ok(id)
    }

    /// The rule whose own states combine in the most ways in the latest sets.
    fn culprit(&self) -> Option<RuleId> {
        let owner = |state: &StateId| self.nfa.state(*state).owner;
        let shares = self.sets.iter().rev().take(2000).flat_map(|set| set.chunk_by(|a, b| owner(a) == owner(b)));
        let mut variety: FxHashMap<RuleId, usize> = FxHashMap::default();
        for share in shares.take(200_000).collect::<FxHashSet<_>>() {
            *variety.entry(owner(&share[0])).or_default() += share.len();
        }
        variety.into_iter().max_by_key(|&(rule, variety)| (variety, rule)).map(|(rule, _)| rule)
    }
}
