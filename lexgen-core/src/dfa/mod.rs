//! Deterministic automata: complete, with a dense row of transitions for each state.

mod alphabet;
mod hopcroft;
#[cfg(any(test, feature = "theory"))]
mod moore;
mod product;
mod subset;

use rustc_hash::FxHashMap;

pub(crate) use alphabet::Alphabet;

use crate::ids::{ClassId, RuleId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::nfa::Thompson;
use crate::order::sort_by_rank;
use crate::pattern::{Class, Pattern, Symbol};

/// State 0 is always [`Dfa::DEAD`]. Two minimal automata of the same labelled language are equal (`==`).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dfa {
    pub(crate) alphabet: Alphabet,
    /// The start state for each entry of the NFA.
    pub(crate) entries: Vec<StateId>,
    next: Vec<StateId>,
    /// For each state, the rules that accept there, ascending.
    accepts: Vec<Vec<RuleId>>,
}

impl Dfa {
    /// Accepts nothing and leads only to itself.
    pub(crate) const DEAD: StateId = StateId(0);

    /// An automaton with only the dead state.
    pub(crate) fn new(alphabet: Alphabet) -> Self {
        Self { next: vec![Self::DEAD; alphabet.len()], alphabet, entries: Vec::new(), accepts: vec![Vec::new()] }
    }

    /// The minimal automaton of one pattern.
    pub(crate) fn of_pattern(pattern: &Pattern, budget: &mut Budget) -> Result<Self, TooLarge> {
        Ok(Self::of_nfa(&Thompson::build(pattern, budget)?, budget)?.minimize())
    }

    /// Adds a state whose transitions all lead to the dead state.
    pub(crate) fn add_state(&mut self, accepts: Vec<RuleId>) -> StateId {
        self.next.resize(self.next.len() + self.alphabet.len(), Self::DEAD);
        self.accepts.push(accepts);
        StateId::new(self.len() - 1)
    }

    /// Like [`Self::add_state`], within a budget.
    pub(crate) fn try_add_state(&mut self, accepts: Vec<RuleId>, budget: &mut Budget) -> Result<StateId, TooLarge> {
        budget.check_states(self.len())?;
        budget.spend(self.alphabet.len() * 2 + accepts.len())?;
        Ok(self.add_state(accepts))
    }

    pub(crate) fn set_next(&mut self, from: StateId, class: ClassId, to: StateId) {
        self.next[from.index() * self.alphabet.len() + class.index()] = to;
    }

    /// The number of states, the dead one included.
    pub(crate) fn len(&self) -> usize {
        self.accepts.len()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    /// Every state but the dead one.
    pub(crate) fn live_states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.states().skip(1)
    }

    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.alphabet.len()..][..self.alphabet.len()]
    }

    pub(crate) fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.next[state.index() * self.alphabet.len() + class.index()]
    }

    /// The state that reading `symbols` leads to.
    pub(crate) fn walk(&self, from: StateId, symbols: impl IntoIterator<Item = Symbol>) -> StateId {
        symbols.into_iter().fold(from, |state, symbol| self.next(state, self.alphabet.class_of(symbol)))
    }

    pub(crate) fn accepts(&self, state: StateId) -> &[RuleId] {
        &self.accepts[state.index()]
    }

    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        !self.accepts(state).is_empty()
    }

    /// The rule that wins among those that accept in `state`.
    pub(crate) fn winner(&self, state: StateId) -> Option<RuleId> {
        self.accepts(state).first().copied()
    }

    /// One edge to each live state that `state` leads to, in the order of their lowest symbols.
    pub(crate) fn edges(&self, state: StateId) -> Vec<(Class, StateId)> {
        let mut classes: Vec<ClassId> =
            self.alphabet.classes().filter(|&c| self.next(state, c) != Self::DEAD).collect();
        sort_by_rank(&mut classes, |class| self.next(state, class).index());
        let label = |classes: &[ClassId]| match classes {
            [class] => self.alphabet.members(*class).clone(),
            _ => Class::new(classes.iter().flat_map(|&class| self.alphabet.members(class).ranges()).copied()),
        };
        let to_one_state = classes.chunk_by(|&a, &b| self.next(state, a) == self.next(state, b));
        let mut edges: Vec<_> = to_one_state.map(|classes| (label(classes), self.next(state, classes[0]))).collect();
        edges.sort_unstable();
        edges
    }

    /// Changes what each state accepts, as before minimising by something other than all of its rules.
    #[must_use]
    pub(crate) fn relabel(mut self, mut change: impl FnMut(&mut Vec<RuleId>)) -> Self {
        self.accepts.iter_mut().for_each(&mut change);
        self
    }

    /// Forgets the rules that lose in each state.
    #[must_use]
    pub(crate) fn winners_only(self) -> Self {
        self.relabel(|rules| rules.truncate(1))
    }

    /// Numbers the states by what they accept, with 0 for nothing: the first partition of both minimisers.
    fn blocks_by_label(&self) -> Vec<usize> {
        number_alike(self.accepts.iter())
    }

    /// Merges the states of each block, then the classes that no state tells apart, and numbers the states breadth-first.
    pub(crate) fn quotient(&self, block_of: &[usize]) -> Self {
        let mut id_of_block = vec![None; block_of.iter().max().map_or(0, |last| last + 1)];
        let mut kept = Vec::new();
        let mut id_of = |state: StateId, kept: &mut Vec<StateId>| {
            *id_of_block[block_of[state.index()]].get_or_insert_with(|| {
                kept.push(state);
                StateId::new(kept.len() - 1)
            })
        };
        id_of(Self::DEAD, &mut kept);
        let entries = self.entries.iter().map(|&entry| id_of(entry, &mut kept)).collect();
        let mut columns = vec![Vec::new(); self.alphabet.len()];
        let mut done = 0;
        while let Some(&state) = kept.get(done) {
            columns.iter_mut().zip(self.row(state)).for_each(|(column, &to)| column.push(id_of(to, &mut kept)));
            done += 1;
        }

        let alphabet = self.alphabet.merged(&number_alike(columns.iter()));
        let old_classes = alphabet.classes().map(|class| self.alphabet.class_of(alphabet.first_member(class)));
        let columns: Vec<_> =
            std::iter::once(Alphabet::OTHER).chain(old_classes).map(|c| &columns[c.index()]).collect();
        let next = (0..kept.len()).flat_map(|state| columns.iter().map(move |column| column[state])).collect();
        Self { alphabet, entries, next, accepts: kept.iter().map(|&state| self.accepts(state).to_vec()).collect() }
    }
}

/// Gives equal keys the same number, counting from 0 in the order in which they first appear.
fn number_alike<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = FxHashMap::default();
    keys.map(|key| {
        let fresh = numbers.len();
        *numbers.entry(key).or_insert(fresh)
    })
    .collect()
}
