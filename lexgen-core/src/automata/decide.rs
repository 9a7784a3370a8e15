//! Membership, emptiness, inclusion and equivalence.

use super::{Automaton, Error, words};
use crate::dfa::Dfa;
use crate::nfa::Closure;

impl Automaton {
    /// Whether it accepts the whole of `word`. It follows all paths at once, so it needs no subset construction.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let automaton = Automaton::of_pattern("[ab]*a[ab]{40}")?;
    /// assert!(automaton.accepts("a".repeat(41))? && !automaton.accepts("ab")?);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn accepts(&self, word: impl AsRef<[u8]>) -> Result<bool, Error> {
        /// The work for each symbol that is not counted, so that a word of any length can be tried.
        const FREE_WORK: usize = 1000;
        let (mut closure, mut budget) = (Closure::new(&self.nfa), self.settings.budget());
        let mut seeds = self.starts().to_vec();
        for symbol in self.settings.symbols(word.as_ref())? {
            let states = closure.of(&seeds).iter().map(|&state| self.nfa.state(state));
            let work: usize = states.clone().map(|state| 1 + state.edges.len() + state.epsilons.len()).sum();
            budget.spend(work.saturating_sub(FREE_WORK))?;
            seeds = states.flat_map(|s| &s.edges).filter(|(label, _)| label.contains(symbol)).map(|e| e.1).collect();
        }
        Ok(closure.of(&seeds).iter().any(|&state| self.nfa.is_accepting(state)))
    }

    /// Whether it accepts nothing. [`Self::shortest_words`] gives a witness that it does.
    ///
    /// ```
    /// assert!(lexgen_core::automata::Automaton::of_pattern("(a+){&}(b+)")?.is_empty());
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.trim().nfa.states.iter().all(|state| state.accepts.is_none())
    }

    /// The first `count` words by length. Among words of one length, those of letters and digits come first.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// assert_eq!(Automaton::of_pattern("a*b")?.shortest_words(3)?, ["b", "ab", "aab"].map(str::as_bytes));
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn shortest_words(&self, count: usize) -> Result<Vec<Vec<u8>>, Error> {
        self.words_of(self.dfa()?, count)
    }

    /// A shortest word that `other` does not accept, if there is one.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let (any, even) = (Automaton::of_pattern("a*")?, Automaton::of_pattern("(aa)*")?);
    /// assert!(even.is_subset(&any)?);
    /// assert_eq!(any.word_outside(&even)?.unwrap(), b"a");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn word_outside(&self, other: &Self) -> Result<Option<Vec<u8>>, Error> {
        Ok(self.words_of(&self.product(other, |a, b| a && !b)?, 1)?.pop())
    }

    /// Whether `other` accepts every word that this one does. [`Self::word_outside`] shows why not.
    pub fn is_subset(&self, other: &Self) -> Result<bool, Error> {
        Ok(self.word_outside(other)?.is_none())
    }

    /// A shortest word that only one of the two accepts, if there is one.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let automaton = Automaton::of_pattern("a(ba)*")?;
    /// assert!(automaton.is_equivalent(&Automaton::of_pattern("(ab)*a")?)?);
    /// assert_eq!(automaton.distinguishing_word(&Automaton::of_pattern("a(ba)?")?)?.unwrap(), b"ababa");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn distinguishing_word(&self, other: &Self) -> Result<Option<Vec<u8>>, Error> {
        Ok(self.words_of(&self.product(other, |a, b| a != b)?, 1)?.pop())
    }

    /// Whether the two accept the same words. [`Self::distinguishing_word`] shows why not.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool, Error> {
        Ok(self.distinguishing_word(other)?.is_none())
    }

    pub(super) fn words_of(&self, dfa: &Dfa, count: usize) -> Result<Vec<Vec<u8>>, Error> {
        let words = words::accepted(dfa, count, &mut self.settings.budget())?;
        Ok(words.iter().map(|word| self.settings.unit.encode(word)).collect())
    }
}
