//! Local languages: those that are decided by a word's first letter, its last letter and its pairs of neighbours.
//!
//! The three sets of any language describe the smallest local language around it, so it is local if it equals that.

use std::collections::BTreeMap;

use super::automaton::{ACCEPT, union_of};
use super::{Automaton, Error};
use crate::dfa::Dfa;
use crate::ids::{ClassId, StateId};
use crate::limits::{Budget, TooLarge};

/// The letters that start the words of a language, that end them, and that follow one another in them.
///
/// Each set of letters is written as a pattern, and is `None` if it is empty.
///
/// ```
/// let sets = lexgen_core::automata::Automaton::of_pattern("a+[bc]")?.local_sets()?;
/// assert_eq!((sets.first.as_deref(), sets.last.as_deref()), (Some("a"), Some("[bc]")));
/// assert_eq!(sets.follow, [("a".to_owned(), "[a-c]".to_owned())]);
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalSets {
    /// The letters that a word can start with.
    pub first: Option<String>,
    /// The letters that a word can end with.
    pub last: Option<String>,
    /// Some letters, and those that can come straight after each of them.
    pub follow: Vec<(String, String)>,
}

impl Automaton {
    /// The first, last and follow sets of the language. See [`LocalSets`] for an example.
    pub fn local_sets(&self) -> Result<LocalSets, Error> {
        let hull = local_hull(self.dfa()?, &mut self.settings.budget())?;
        let letters = |wanted: &dyn Fn(ClassId) -> bool| {
            union_of(hull.alphabet.classes().filter(|&class| wanted(class)).map(|class| hull.alphabet.members(class)))
        };
        let next_after = |state| letters(&|class| hull.next(state, class) != Dfa::DEAD);
        let mut by_followers = BTreeMap::<_, Vec<_>>::new();
        for class in hull.alphabet.classes() {
            by_followers.entry(next_after(after(class))).or_default().push(hull.alphabet.members(class));
        }
        let rows = by_followers.into_iter().filter(|(next, _)| !next.is_empty());
        let mut follow: Vec<_> = rows.map(|(next, letters)| (union_of(letters), next)).collect();
        follow.sort();

        let mut printer = self.settings.printer();
        let follow = follow.iter().map(|(letters, next)| (printer.label(letters), printer.label(next))).collect();
        let [first, last] = [next_after(hull.entries[0]), letters(&|class| hull.is_accepting(after(class)))]
            .map(|letters| (!letters.is_empty()).then(|| printer.label(&letters)));
        Ok(LocalSets { first, last, follow })
    }

    /// A shortest word that the [`LocalSets`] allow and the language lacks, if there is one.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// assert!(Automaton::of_pattern("(ab)*")?.is_local()?);
    /// assert_eq!(Automaton::of_pattern("a|(ab)*")?.non_local_word()?.unwrap(), b"aba");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn non_local_word(&self) -> Result<Option<Vec<u8>>, Error> {
        let (dfa, mut budget) = (self.dfa()?, self.settings.budget());
        let surplus = local_hull(dfa, &mut budget)?.minimize().product(dfa, |a, b| a && !b, &mut budget)?;
        Ok(self.words_of(&surplus, 1)?.pop())
    }

    /// Whether the language is local. [`Self::non_local_word`] shows why not.
    pub fn is_local(&self) -> Result<bool, Error> {
        Ok(self.non_local_word()?.is_none())
    }
}

/// The state of the hull that has just read a member of `class`.
fn after(class: ClassId) -> StateId {
    StateId(class.0)
}

/// The local automaton that the three sets of a minimal DFA's language describe.
fn local_hull(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let mut hull = Dfa::new(dfa.alphabet.clone());
    let mut add_like = |states: &[StateId], hull: &mut Dfa| {
        budget.spend(states.len() * dfa.alphabet.len() / 8)?;
        let accepts = states.iter().any(|&state| dfa.is_accepting(state));
        let added = hull.try_add_state(accepts.then_some(ACCEPT).into_iter().collect(), budget)?;
        let allowed = dfa.alphabet.classes().filter(|&c| states.iter().any(|&state| dfa.next(state, c) != Dfa::DEAD));
        allowed.for_each(|class| hull.set_next(added, class, after(class)));
        Ok(added)
    };
    for class in dfa.alphabet.classes() {
        let mut targets: Vec<StateId> = dfa.live_states().map(|state| dfa.next(state, class)).collect();
        targets.sort_unstable();
        targets.dedup();
        add_like(&targets, &mut hull)?;
    }
    hull.entries = vec![add_like(&dfa.entries, &mut hull)?];
    Ok(hull)
}
