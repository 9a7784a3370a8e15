//! Finiteness and the pumping lemma, on the minimal DFA: a language is infinite if a live state lies on a cycle.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Automaton, Error, words};
use crate::dfa::Dfa;
use crate::ids::StateId;
use crate::pattern::Symbol;

/// How many moves the search for a shorter witness may follow. In full it is quadratic.
const MOST_SEARCH: usize = 2_000_000;

/// A word split into three parts, such that it stays accepted with any number of copies of the middle one.
///
/// ```
/// let split = lexgen_core::automata::Automaton::of_pattern("a(bc)*d")?.pump("abcbcd")?.unwrap();
/// assert_eq!([split.prefix, split.repeated, split.suffix], ["a", "bc", "bcd"].map(str::as_bytes));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// What comes before the loop.
    pub prefix: Vec<u8>,
    /// The loop, never empty.
    pub repeated: Vec<u8>,
    /// What comes after it.
    pub suffix: Vec<u8>,
}

impl Automaton {
    /// Splits an accepted word where the minimal automaton first comes back to a state. There is such a place if the
    /// word has as many symbols as that automaton has states. See [`Pumping`] for an example.
    pub fn pump(&self, word: impl AsRef<[u8]>) -> Result<Option<Pumping>, Error> {
        Ok(self.split(self.dfa()?, &self.settings.symbols(word.as_ref())?))
    }

    /// Whether it accepts only finitely many words. [`Self::pumping`] shows why not.
    pub fn is_finite(&self) -> Result<bool, Error> {
        Ok(state_on_cycle(&successors(self.dfa()?)).is_none())
    }

    /// The split of a shortest word that [`Self::pump`] can split, unless the language is finite. In an automaton of
    /// thousands of states, the word may be longer than it need be.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// assert!(Automaton::of_pattern("a{2,9}")?.is_finite()?);
    /// assert_eq!(Automaton::of_pattern("x(abc)*|yz*")?.pumping()?.unwrap().repeated, b"z");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn pumping(&self) -> Result<Option<Pumping>, Error> {
        let (dfa, mut budget) = (self.dfa()?, self.settings.budget());
        let Some(pivot) = best_pivot(dfa) else { return Ok(None) };
        let mut word = words::shortest(dfa, dfa.entries[0], |state| state == pivot, 1, &mut budget)?.concat();
        // The first of these two is the empty word.
        word.extend(words::shortest(dfa, pivot, |state| state == pivot, 2, &mut budget)?.concat());
        word.extend(words::shortest(dfa, pivot, |state| dfa.is_accepting(state), 1, &mut budget)?.concat());
        Ok(self.split(dfa, &word))
    }

    fn split(&self, dfa: &Dfa, word: &[Symbol]) -> Option<Pumping> {
        let mut state =
            Some(dfa.entries[0]).filter(|&start| dfa.is_accepting(dfa.walk(start, word.iter().copied())))?;
        let mut seen_at = FxHashMap::from_iter([(state, 0)]);
        let (start, end) = word.iter().zip(1..).find_map(|(&symbol, end)| {
            state = dfa.walk(state, [symbol]);
            seen_at.insert(state, end).map(|start| (start, end))
        })?;
        let encode = |part| self.settings.unit.encode(part);
        Some(Pumping {
            prefix: encode(&word[..start]),
            repeated: encode(&word[start..end]),
            suffix: encode(&word[end..]),
        })
    }
}

/// For each state, the states that one move links it to.
type Links = Vec<Vec<usize>>;

fn successors(dfa: &Dfa) -> Links {
    let of = |state| {
        let mut targets: Vec<usize> =
            dfa.row(state).iter().filter(|&&to| to != Dfa::DEAD).map(|to| to.index()).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    };
    dfa.states().map(of).collect()
}

fn reversed(links: &Links) -> Links {
    let mut reversed = vec![Vec::new(); links.len()];
    links.iter().enumerate().for_each(|(from, targets)| targets.iter().for_each(|&to| reversed[to].push(from)));
    reversed
}

/// Peels off the states that lead nowhere. A long enough walk among the rest must end on a cycle.
fn state_on_cycle(forward: &Links) -> Option<usize> {
    let backward = reversed(forward);
    let mut exits: Vec<usize> = forward.iter().map(Vec::len).collect();
    let mut peeled: Vec<usize> = (0..exits.len()).filter(|&state| exits[state] == 0).collect();
    while let Some(state) = peeled.pop() {
        for &source in &backward[state] {
            exits[source] -= 1;
            peeled.extend((exits[source] == 0).then_some(source));
        }
    }
    let onward = |&state: &usize| forward[state].iter().copied().find(|&to| exits[to] > 0);
    let mut seen = FxHashSet::default();
    std::iter::successors(exits.iter().position(|&count| count > 0), onward).find(|&state| !seen.insert(state))
}

/// The states that `sources` lead to, nearest first, each with its distance.
fn by_distance(links: &Links, sources: Vec<usize>) -> impl Iterator<Item = (usize, usize)> {
    let mut seen: FxHashSet<usize> = sources.iter().copied().collect();
    let mut queue: VecDeque<_> = sources.into_iter().map(|source| (source, 0)).collect();
    std::iter::from_fn(move || {
        let (state, distance) = queue.pop_front()?;
        queue.extend(links[state].iter().filter(|&&to| seen.insert(to)).map(|&to| (to, distance + 1)));
        Some((state, distance))
    })
}

/// The state for which the way there, the cycle through it and the way on to acceptance are shortest together.
fn best_pivot(dfa: &Dfa) -> Option<StateId> {
    let forward = successors(dfa);
    let fallback = state_on_cycle(&forward)?;
    let accepting = dfa.states().filter(|&state| dfa.is_accepting(state)).map(StateId::index).collect();
    let mut through = vec![0; dfa.len()];
    by_distance(&forward, vec![dfa.entries[0].index()]).for_each(|(state, distance)| through[state] += distance);
    by_distance(&reversed(&forward), accepting).for_each(|(state, distance)| through[state] += distance);

    let mut candidates: Vec<usize> = (1..dfa.len()).collect();
    candidates.sort_by_key(|&state| through[state]);
    let (mut best, mut shortest, mut work) = (fallback, usize::MAX, 0);
    for pivot in std::iter::once(fallback).chain(candidates) {
        let found = by_distance(&forward, forward[pivot].clone())
            .inspect(|&(state, _)| work += forward[state].len())
            .map(|(state, distance)| (state, through[pivot] + distance + 1))
            .take_while(|&(_, length)| length < shortest)
            .find(|&(state, _)| state == pivot);
        (best, shortest) = found.unwrap_or((best, shortest));
        if work > MOST_SEARCH {
            break;
        }
    }
    Some(StateId::new(best))
}
