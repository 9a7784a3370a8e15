//! The shortest words of a DFA, by a breadth-first search that enters each state once for each word wanted.

use crate::dfa::Dfa;
use crate::ids::{ClassId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::pattern::{Class, END, Symbol};

/// All symbols, from those that read best in an example to those that read worst.
const BY_LEGIBILITY: [&[(Symbol, Symbol)]; 6] = [
    &[(0x61, 0x7a)],
    &[(0x30, 0x39), (0x41, 0x5a)],
    &[(0x21, 0x2f), (0x3a, 0x40), (0x5b, 0x60), (0x7b, 0x7e)],
    &[(0x09, 0x0a), (0x20, 0x20)],
    &[(0xa1, END - 1)],
    &[(0x00, 0x08), (0x0b, 0x1f), (0x7f, 0xa0), (END, END)],
];

/// Up to `count` symbols of each class of the alphabet, the most legible first.
pub(super) fn samples(dfa: &Dfa, count: usize) -> Vec<(Symbol, ClassId)> {
    let mut taken = vec![0; dfa.alphabet.len()];
    let mut samples = Vec::new();
    for tier in BY_LEGIBILITY.map(|ranges| Class::new(ranges.iter().copied())) {
        let first = samples.len();
        for class in dfa.alphabet.classes() {
            let (members, before) = (dfa.alphabet.members(class).intersection(&tier), samples.len());
            samples.extend(members.symbols().take(count - taken[class.index()]).map(|symbol| (symbol, class)));
            taken[class.index()] += samples.len() - before;
        }
        samples[first..].sort_unstable();
    }
    samples
}

/// Up to `count` words that lead from `from` to a state that `is_goal`, shortest first.
pub(super) fn shortest(
    dfa: &Dfa,
    from: StateId,
    is_goal: impl Fn(StateId) -> bool,
    count: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Symbol>>, TooLarge> {
    let samples = samples(dfa, count);
    let mut entered = vec![0; dfa.len()];
    // Each visit holds its state, the visit before it and the symbol between them.
    let mut visits = vec![(from, 0, 0)];
    let (mut words, mut done) = (Vec::new(), 0);
    while let Some(&(state, ..)) = visits.get(done).filter(|_| words.len() < count) {
        if is_goal(state) {
            let path = std::iter::successors(Some(done), |&at| Some(visits[at].1)).take_while(|&at| at != 0);
            let mut word: Vec<Symbol> = path.map(|at| visits[at].2).collect();
            budget.spend(word.len())?;
            word.reverse();
            words.push(word);
        }
        let before = visits.len();
        for &(symbol, class) in &samples {
            let to = dfa.next(state, class);
            if to != Dfa::DEAD && entered[to.index()] < count {
                entered[to.index()] += 1;
                visits.push((to, done, symbol));
            }
        }
        budget.spend(samples.len() / 8 + (visits.len() - before) * 4)?;
        done += 1;
    }
    Ok(words)
}

/// Up to `count` accepted words, shortest first.
pub(super) fn accepted(dfa: &Dfa, count: usize, budget: &mut Budget) -> Result<Vec<Vec<Symbol>>, TooLarge> {
    shortest(dfa, dfa.entries[0], |state| dfa.is_accepting(state), count, budget)
}
