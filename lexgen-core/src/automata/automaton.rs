//! The public automaton: an NFA of the pipeline, with names for its states.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::settings::Settings;
use super::{Construction, Error, Regex, steps};
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::nfa::{Nfa, NfaState};
use crate::pattern::Class;

/// What an accepting state of a single automaton accepts.
pub(super) const ACCEPT: RuleId = RuleId(0);

/// A finite automaton whose moves are labelled by classes of symbols. It may have ε-moves and several start states.
///
/// It is parsed from, and displays as, the text form that [`Automaton::read`] describes.
///
/// ```
/// use lexgen_core::automata::Automaton;
///
/// let automaton: Automaton = "start 1\naccept 2\n1 a 2\n2 [ab] 2\n".parse()?;
/// assert!(automaton.accepts("abba")? && automaton.is_deterministic());
/// assert_eq!((automaton.state_count(), automaton.move_count()), (2, 2));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    /// It has one entry, with at least one start state.
    pub(super) nfa: Nfa,
    /// Empty if the states are simply numbered from 1.
    names: Vec<String>,
    pub(super) settings: Settings,
    minimal: OnceLock<Dfa>,
}

impl Automaton {
    /// Thompson's automaton of a pattern: short for parsing a [`Regex`] and calling [`Regex::automaton`].
    ///
    /// ```
    /// assert!(lexgen_core::automata::Automaton::of_pattern("(ab)*")?.accepts("abab")?);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn of_pattern(pattern: &str) -> Result<Self, Error> {
        pattern.parse::<Regex>()?.automaton(Construction::Thompson)
    }

    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.nfa.states.len()
    }

    /// How many moves it has, ε-moves included. A move on a class counts once.
    pub fn move_count(&self) -> usize {
        self.nfa.states.iter().map(|state| state.edges.len() + state.epsilons.len()).sum()
    }

    /// Whether it has one start state, no ε-move, and at most one move from each state on each symbol.
    pub fn is_deterministic(&self) -> bool {
        let has_no_choice = |state: &NfaState| {
            let mut ranges: Vec<_> = state.edges.iter().flat_map(|(label, _)| label.ranges()).collect();
            ranges.sort_unstable();
            state.epsilons.is_empty() && ranges.windows(2).all(|pair| pair[0].1 < pair[1].0)
        };
        self.starts().len() == 1 && self.nfa.states.iter().all(has_no_choice)
    }

    pub(super) fn new(nfa: Nfa, settings: &Settings) -> Result<Self, TooLarge> {
        settings.budget().check_states(nfa.states.len())?;
        Ok(Self::unchecked(nfa, settings))
    }

    /// For an automaton that is no larger than one that has been checked.
    pub(super) fn unchecked(nfa: Nfa, settings: &Settings) -> Self {
        Self { nfa, names: Vec::new(), settings: settings.clone(), minimal: OnceLock::new() }
    }

    pub(super) fn of_dfa(dfa: &Dfa, settings: &Settings) -> Self {
        Self::unchecked(Nfa::of_dfa(dfa), settings)
    }

    pub(super) fn named(self, names: Vec<String>) -> Self {
        Self { names, ..self }
    }

    pub(super) fn name(&self, state: StateId) -> String {
        self.names.get(state.index()).cloned().unwrap_or_else(|| (state.index() + 1).to_string())
    }

    /// The unknown that stands for the language of a state, in equations and grammars.
    pub(super) fn variable(&self, state: StateId) -> String {
        let name = self.name(state);
        if name.starts_with(|c: char| c.is_ascii_digit()) { format!("X{name}") } else { format!("X_{name}") }
    }

    pub(super) fn name_set(&self, states: &[StateId]) -> String {
        steps::set(states.iter().map(|&state| self.name(state)))
    }

    pub(super) fn starts(&self) -> &[StateId] {
        &self.nfa.entries[0]
    }

    /// The minimal DFA, built when it is first needed.
    pub(super) fn dfa(&self) -> Result<&Dfa, TooLarge> {
        if let Some(dfa) = self.minimal.get() {
            return Ok(dfa);
        }
        let dfa = Dfa::of_nfa(&self.nfa, &mut self.settings.budget())?.minimize();
        Ok(self.minimal.get_or_init(|| dfa))
    }
}

/// What the constructions share.
impl Nfa {
    /// The work that one state or one move counts as, by the memory that it takes.
    pub(super) const STATE_COST: usize = 24;
    pub(super) const MOVE_COST: usize = 6;

    /// The live states of `dfa` in the same order, or one state if it has none.
    pub(super) fn of_dfa(dfa: &Dfa) -> Self {
        let live = |state: StateId| StateId::new(state.index().saturating_sub(1));
        // Equal labels share their ranges, of which a Unicode class has hundreds.
        let mut labels = FxHashMap::default();
        let mut shared = |label: Class| labels.entry(label).or_insert_with_key(Class::clone).clone();
        let copy = |state| NfaState {
            edges: dfa.edges(state).into_iter().map(|(label, to)| (shared(label), live(to))).collect(),
            accepts: dfa.is_accepting(state).then_some(ACCEPT),
            ..NfaState::default()
        };
        let states = match dfa.entries[0] {
            Dfa::DEAD => vec![NfaState::default()],
            _ => dfa.live_states().map(copy).collect(),
        };
        Self { states, entries: vec![vec![live(dfa.entries[0])]] }
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub(super) fn is_accepting(&self, state: StateId) -> bool {
        self.state(state).accepts.is_some()
    }

    /// Copies in `other` for `owner`, accepting nowhere. Returns the copies of its start and of its accepting states.
    pub(super) fn append(
        &mut self,
        other: &Self,
        owner: RuleId,
        budget: &mut Budget,
    ) -> Result<(Vec<StateId>, Vec<StateId>), TooLarge> {
        let first = self.states.len();
        let copy = |state: &StateId| StateId::new(first + state.index());
        for state in &other.states {
            budget.spend(Self::STATE_COST + state.edges.len() * Self::MOVE_COST + state.epsilons.len())?;
            let edges = state.edges.iter().map(|(label, to)| (label.clone(), copy(to))).collect();
            self.states.push(NfaState {
                edges,
                epsilons: state.epsilons.iter().map(copy).collect(),
                accepts: None,
                owner,
            });
        }
        let ends = other.ids().filter(|&state| other.is_accepting(state)).map(|state| copy(&state));
        Ok((other.entries[0].iter().map(copy).collect(), ends.collect()))
    }

    /// Copies in `other` as a way from `from` to `to`.
    pub(super) fn splice(
        &mut self,
        from: StateId,
        other: &Self,
        to: StateId,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        let (starts, ends) = self.append(other, ACCEPT, budget)?;
        starts.into_iter().for_each(|start| self.add_epsilon(from, start));
        ends.into_iter().for_each(|end| self.add_epsilon(end, to));
        budget.check_states(self.states.len())
    }
}

type Moves = Vec<(Class, StateId)>;

/// One move to each target, in the order of their labels.
pub(super) fn merge_parallel(mut edges: Moves, budget: &mut Budget) -> Result<Moves, TooLarge> {
    edges.sort_by_key(|&(_, to)| to);
    let mut merged = Vec::new();
    for parallel in edges.chunk_by(|a, b| a.1 == b.1) {
        let (mut label, to) = parallel[0].clone();
        if parallel.len() > 1 {
            label = union_of(parallel.iter().map(|(label, _)| label));
            budget.spend(label.ranges().len() * 2)?;
        }
        merged.push((label, to));
    }
    merged.sort();
    Ok(merged)
}

pub(super) fn union_of<'a>(classes: impl IntoIterator<Item = &'a Class>) -> Class {
    // Most moves share a few classes, and a class can have hundreds of ranges.
    let mut seen = FxHashSet::default();
    let distinct = classes.into_iter().map(Class::ranges).filter(|ranges| seen.insert(ranges.as_ptr()));
    Class::new(distinct.flatten().copied())
}
