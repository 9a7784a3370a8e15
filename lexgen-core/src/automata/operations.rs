//! The operations under which regular languages are closed.
//!
//! The rational ones join automata by ε-moves, in linear time. The boolean ones are products of minimal DFAs.

use std::collections::BTreeMap;

use super::automaton::{ACCEPT, merge_parallel};
use super::{Automaton, Error};
use crate::dfa::Dfa;
use crate::ids::StateId;
use crate::nfa::{Nfa, NfaState};
use crate::pattern::{Class, Pattern, Symbol};

impl Automaton {
    /// The words of either.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let (a, b) = (Automaton::of_pattern("a")?, Automaton::of_pattern("b")?);
    /// assert!(a.union(&b)?.concat(&b)?.star()?.is_equivalent(&Automaton::of_pattern("([ab]b)*")?)?);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.joined(2, 1, &[(0, self, 1), (0, other, 1)])
    }

    /// A word of this automaton followed by a word of `other`. See [`Self::union`] for an example.
    pub fn concat(&self, other: &Self) -> Result<Self, Error> {
        self.joined(3, 2, &[(0, self, 1), (1, other, 2)])
    }

    /// Any number of its words in a row. See [`Self::union`] for an example.
    pub fn star(&self) -> Result<Self, Error> {
        self.joined(1, 0, &[(0, self, 0)])
    }

    /// Every other text, as `(?^r)` is. To stay within an alphabet, use [`Self::difference`].
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let other = Automaton::of_pattern("a*")?.complement()?;
    /// assert!(other.accepts("aé")? && !other.accepts("aa")?);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn complement(&self) -> Result<Self, Error> {
        let mut budget = self.settings.budget();
        let anything = Dfa::of_pattern(&Pattern::anything(self.settings.unit), &mut budget)?;
        Ok(Self::of_dfa(&anything.product(self.dfa()?, |a, b| a && !b, &mut budget)?, &self.settings))
    }

    /// The words of both.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let (left, right) = (Automaton::of_pattern("a|b")?, Automaton::of_pattern("b|c")?);
    /// assert_eq!(left.intersection(&right)?.shortest_words(9)?, [b"b"]);
    /// assert_eq!(left.difference(&right)?.shortest_words(9)?, [b"a"]);
    /// assert_eq!(left.symmetric_difference(&right)?.shortest_words(9)?, [b"a", b"c"]);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self::of_dfa(&self.product(other, |a, b| a && b)?, &self.settings))
    }

    /// The words that `other` lacks. See [`Self::intersection`] for an example.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self::of_dfa(&self.product(other, |a, b| a && !b)?, &self.settings))
    }

    /// The words of exactly one of the two. See [`Self::intersection`] for an example.
    pub fn symmetric_difference(&self, other: &Self) -> Result<Self, Error> {
        Ok(Self::of_dfa(&self.product(other, |a, b| a != b)?, &self.settings))
    }

    /// The words read backwards: every move is reversed, and start and accepting states change places.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// assert!(Automaton::of_pattern("ab*")?.mirror().accepts("bba")?);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    #[must_use]
    pub fn mirror(&self) -> Self {
        let nfa = self.nfa.mirror();
        if nfa.entries[0].is_empty() {
            return self.trim();
        }
        Self::unchecked(nfa, &self.settings).named(self.nfa.ids().map(|state| self.name(state)).collect())
    }

    /// Replaces each listed letter by any word of its automaton, all at once. Other letters stay as they are.
    /// A homomorphism is the case in which each automaton has one word.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let image = Automaton::of_pattern("a*b")?.substitute(&[('a', Automaton::of_pattern("0|11")?)])?;
    /// assert!(image.is_equivalent(&Automaton::of_pattern("(0|11)*b")?)?);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn substitute(&self, images: &[(char, Self)]) -> Result<Self, Error> {
        images.iter().try_for_each(|(_, image)| self.settings.check_same_unit(&image.settings))?;
        let images = self.by_symbol(images)?;
        let replaced = Class::new(images.keys().map(|&letter| (letter, letter)));
        let (mut nfa, mut budget) = (self.nfa.clone(), self.settings.budget());
        for from in self.nfa.ids() {
            for (label, to) in std::mem::take(&mut nfa.states[from.index()].edges) {
                budget.spend(images.len() + label.ranges().len())?;
                for (_, image) in images.iter().filter(|&(&letter, _)| label.contains(letter)) {
                    nfa.splice(from, &image.nfa, to, &mut budget)?;
                }
                let kept = label.difference(&replaced);
                if !kept.is_empty() {
                    nfa.add_edge(from, kept, to);
                }
            }
        }
        Ok(Self::new(nfa, &self.settings)?)
    }

    /// The words over the listed letters that are accepted once each letter is replaced by its text.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let preimage = Automaton::of_pattern("(00|1)*")?.inverse_homomorphism(&[('a', "01"), ('b', "10")])?;
    /// assert!(preimage.is_equivalent(&Automaton::of_pattern("(ba)*")?)?);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn inverse_homomorphism(&self, images: &[(char, impl AsRef<[u8]>)]) -> Result<Self, Error> {
        let (dfa, mut budget) = (self.dfa()?, self.settings.budget());
        let mut nfa = Nfa::of_dfa(dfa);
        nfa.states.iter_mut().for_each(|state| state.edges.clear());
        for (letter, text) in self.by_symbol(images)? {
            let word = self.settings.symbols(text.as_ref())?;
            for from in dfa.live_states() {
                budget.spend(word.len() + Nfa::MOVE_COST)?;
                if let Some(to) = dfa.walk(from, word.iter().copied()).index().checked_sub(1) {
                    nfa.add_edge(StateId::new(from.index() - 1), Class::single(letter), StateId::new(to));
                }
            }
        }
        for state in &mut nfa.states {
            state.edges = merge_parallel(std::mem::take(&mut state.edges), &mut budget)?;
        }
        Ok(Self::unchecked(nfa, &self.settings))
    }

    pub(super) fn product(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Result<Dfa, Error> {
        self.settings.check_same_unit(&other.settings)?;
        Ok(self.dfa()?.product(other.dfa()?, keep, &mut self.settings.budget())?)
    }

    /// An automaton of new states, of which 0 starts and `end` accepts, with each of `parts` between two of them.
    fn joined(&self, states: usize, end: usize, parts: &[(u32, &Self, u32)]) -> Result<Self, Error> {
        let mut nfa = Nfa { states: vec![NfaState::default(); states], entries: vec![vec![StateId(0)]] };
        nfa.states[end].accepts = Some(ACCEPT);
        for &(from, part, to) in parts {
            self.settings.check_same_unit(&part.settings)?;
            nfa.splice(StateId(from), &part.nfa, StateId(to), &mut self.settings.budget())?;
        }
        Ok(Self::new(nfa, &self.settings)?)
    }

    fn by_symbol<'a, T>(&self, images: &'a [(char, T)]) -> Result<BTreeMap<Symbol, &'a T>, Error> {
        let mut by_symbol = BTreeMap::new();
        for (letter, image) in images {
            if by_symbol.insert(self.settings.letter(*letter)?, image).is_some() {
                return Err(Error::Argument(format!("`{letter}` is given two images")));
            }
        }
        Ok(by_symbol)
    }
}

impl Nfa {
    /// It has no start state if this one accepts nowhere.
    pub(super) fn mirror(&self) -> Self {
        let starts = self.ids().filter(|&state| self.is_accepting(state)).collect();
        let mut mirror = Self { states: vec![NfaState::default(); self.states.len()], entries: vec![starts] };
        self.entries[0].iter().for_each(|start| mirror.states[start.index()].accepts = Some(ACCEPT));
        for from in self.ids() {
            self.state(from).edges.iter().for_each(|(label, to)| mirror.add_edge(*to, label.clone(), from));
            self.state(from).epsilons.iter().for_each(|&to| mirror.add_epsilon(to, from));
        }
        mirror
    }
}
