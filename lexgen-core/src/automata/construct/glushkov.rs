//! Glushkov's automaton (1961), by the method of Berry and Sethi (1986). Quadratic in the number of positions.
//!
//! Numbering each occurrence of a class makes the language local, so its first, last and follow sets describe it, and
//! the automaton of that local language serves for the pattern once the numbers are rubbed out. An intersection or a
//! difference has no such positions: it becomes a minimal DFA, whose moves are then its positions.

use std::collections::BTreeMap;
use std::fmt;

use crate::automata::automaton::ACCEPT;
use crate::automata::settings::Settings;
use crate::automata::{Automaton, Error, Regex, Steps, steps};
use crate::dfa::Dfa;
use crate::ids::StateId;
use crate::limits::{Budget, TooLarge};
use crate::nfa::{Nfa, NfaState};
use crate::pattern::{Class, Pattern};

/// A linearised pattern: each occurrence of a letter or class is a position, numbered from 1 from left to right.
///
/// A counted repeat is written out first. It displays as a table.
///
/// ```
/// let positions = "(a|b)*c".parse::<lexgen_core::automata::Regex>()?.positions()?;
/// assert_eq!((positions.count(), positions.label(3).as_deref()), (3, Some("c")));
/// assert_eq!((positions.first(), positions.last()), (&[1, 2, 3][..], &[3][..]));
/// assert_eq!(positions.follow(1), [1, 2, 3]);
/// assert!(!positions.is_nullable());
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Positions {
    linearised: Linearised,
    regex: Regex,
}

impl Regex {
    /// Its positions, with their first, last and follow sets. See [`Positions`] for an example.
    pub fn positions(&self) -> Result<Positions, Error> {
        Ok(Positions { linearised: Linearised::new(&self.pattern, &mut self.settings.budget())?, regex: self.clone() })
    }
}

impl Positions {
    /// How many positions there are.
    pub fn count(&self) -> usize {
        self.linearised.labels.len()
    }

    /// The letter or class at a position, as a pattern.
    pub fn label(&self, position: usize) -> Option<String> {
        Some(self.settings().printer().label(self.linearised.labels.get(position.checked_sub(1)?)?))
    }

    /// Whether the pattern matches the empty word.
    pub fn is_nullable(&self) -> bool {
        self.linearised.whole.is_nullable
    }

    /// The positions at which a word can start, ascending.
    pub fn first(&self) -> &[usize] {
        &self.linearised.whole.first
    }

    /// The positions at which a word can end, ascending.
    pub fn last(&self) -> &[usize] {
        &self.linearised.whole.last
    }

    /// The positions that can come straight after `position`, ascending.
    pub fn follow(&self, position: usize) -> &[usize] {
        position.checked_sub(1).and_then(|index| self.linearised.follow.get(index)).map_or(&[], Vec::as_slice)
    }

    fn settings(&self) -> &Settings {
        &self.regex.settings
    }

    pub(super) fn automaton(&self) -> Result<Automaton, TooLarge> {
        let names = (0..=self.count()).map(|position| position.to_string()).collect();
        Ok(Automaton::new(self.linearised.nfa(), self.settings())?.named(names))
    }

    pub(super) fn show(&self, steps: &mut Steps) {
        if steps.is_on() {
            self.tabulate(steps);
            steps.line("State 0 starts and moves to first; each position moves to its follow; last accepts.");
        }
    }

    fn tabulate(&self, steps: &mut Steps) {
        let mut printer = self.settings().printer();
        let set = |positions: &[usize]| steps::set(positions.iter().map(usize::to_string));
        steps.heading("Positions");
        if let Some(numbered) = self.regex.linearised().filter(|(_, count)| *count == self.count()) {
            steps.line(format_args!("linearised: {}", numbered.0));
        }
        steps.line(format_args!("nullable: {}", if self.is_nullable() { "yes" } else { "no" }));
        steps.line(format_args!("first: {}", set(self.first())));
        steps.line(format_args!("last: {}", set(self.last())));
        let rows = self.linearised.labels.iter().zip(1..);
        let rows = rows.map(|(label, at)| vec![usize::to_string(&at), printer.label(label), set(self.follow(at))]);
        steps.table(std::iter::once(["position", "symbol", "follow"].map(String::from).to_vec()).chain(rows));
    }
}

impl fmt::Display for Positions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut steps = Steps::new();
        self.tabulate(&mut steps);
        steps.fmt(f)
    }
}

impl Regex {
    /// The pattern with a subscript on each class, and how many there are. Only the classical operators have one.
    fn linearised(&self) -> Option<(String, usize)> {
        fn is_classical(pattern: &Pattern) -> bool {
            match pattern {
                Pattern::Class(_) => true,
                Pattern::Concat(parts) | Pattern::Union(parts) => parts.iter().all(is_classical),
                Pattern::Repeat { body, min, max } => max.unwrap_or(*min) <= 1 && is_classical(body),
                Pattern::Intersection(_) | Pattern::Difference(_) => false,
            }
        }
        is_classical(&self.pattern).then(|| self.settings.printer().numbered(&self.pattern))
    }
}

/// How the words of a part of the pattern start and end.
#[derive(Clone, Debug, Default)]
struct Ends {
    is_nullable: bool,
    first: Vec<usize>,
    last: Vec<usize>,
}

/// Position `p` is at index `p - 1`.
#[derive(Clone, Debug, Default)]
pub(super) struct Linearised {
    labels: Vec<Class>,
    follow: Vec<Vec<usize>>,
    whole: Ends,
}

impl Linearised {
    pub(super) fn new(pattern: &Pattern, budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut this = Self::default();
        this.whole = this.add(pattern, budget)?;
        for set in this.follow.iter_mut().chain([&mut this.whole.first, &mut this.whole.last]) {
            set.sort_unstable();
            set.dedup();
        }
        Ok(this)
    }

    /// The local automaton. State 0 starts, and every move into state `p` reads the class at position `p`.
    pub(super) fn nfa(&self) -> Nfa {
        let state = |next: &Vec<usize>| NfaState {
            edges: next.iter().map(|&position| (self.labels[position - 1].clone(), StateId::new(position))).collect(),
            ..NfaState::default()
        };
        let mut states: Vec<NfaState> = std::iter::once(&self.whole.first).chain(&self.follow).map(state).collect();
        let accepting = self.whole.last.iter().copied().chain(self.whole.is_nullable.then_some(0));
        accepting.for_each(|position| states[position].accepts = Some(ACCEPT));
        Nfa { states, entries: vec![vec![StateId(0)]] }
    }

    fn add(&mut self, pattern: &Pattern, budget: &mut Budget) -> Result<Ends, TooLarge> {
        let mut ends = Ends::default();
        match pattern {
            Pattern::Class(class) => {
                ends.first = vec![self.position(class, budget)?];
                ends.last = ends.first.clone();
            }
            Pattern::Concat(parts) => {
                ends.is_nullable = true;
                for part in parts.iter() {
                    let next = self.add(part, budget)?;
                    self.link(&ends.last, &next.first, budget)?;
                    ends.first.extend(next.first.iter().filter(|_| ends.is_nullable));
                    if !next.is_nullable {
                        ends.last.clear();
                    }
                    ends.last.extend(next.last);
                    ends.is_nullable &= next.is_nullable;
                }
            }
            Pattern::Union(parts) => {
                for part in parts.iter() {
                    let next = self.add(part, budget)?;
                    ends.first.extend(next.first);
                    ends.last.extend(next.last);
                    ends.is_nullable |= next.is_nullable;
                }
            }
            Pattern::Repeat { body, min, max } => return self.repeat(body, *min, *max, budget),
            Pattern::Intersection(_) | Pattern::Difference(_) => {
                return self.embed(&Dfa::of_pattern(pattern, budget)?, budget);
            }
        }
        Ok(ends)
    }

    /// Each copy follows only the one before, as in `r(r(r)?)?`. That keeps `r{1,n}` linear.
    fn repeat(&mut self, body: &Pattern, min: u32, max: Option<u32>, budget: &mut Budget) -> Result<Ends, TooLarge> {
        let mut ends = Ends { is_nullable: min == 0, ..Ends::default() };
        let mut previous = Ends::default();
        for copy in 1..=max.unwrap_or(min.max(1)) {
            let next = self.add(body, budget)?;
            self.link(&previous.last, &next.first, budget)?;
            ends.is_nullable |= next.is_nullable;
            ends.first.extend(next.first.iter().filter(|_| copy == 1));
            ends.last.extend(next.last.iter().filter(|_| copy >= min || next.is_nullable));
            previous = next;
        }
        if max.is_none() {
            self.link(&previous.last, &previous.first, budget)?;
        }
        Ok(ends)
    }

    /// Moves with the same label and target share a position.
    fn embed(&mut self, dfa: &Dfa, budget: &mut Budget) -> Result<Ends, TooLarge> {
        let mut positions = BTreeMap::new();
        let mut leaving = Vec::new();
        for state in dfa.states() {
            let mut from_here = Vec::new();
            for edge in dfa.edges(state) {
                let position = positions.get(&edge).copied().map_or_else(|| self.position(&edge.0, budget), Ok)?;
                positions.insert(edge, position);
                from_here.push(position);
            }
            leaving.push(from_here);
        }
        let start = dfa.entries[0];
        let mut ends =
            Ends { is_nullable: dfa.is_accepting(start), first: leaving[start.index()].clone(), last: vec![] };
        for ((_, to), position) in positions {
            self.link(&[position], &leaving[to.index()], budget)?;
            ends.last.extend(dfa.is_accepting(to).then_some(position));
        }
        Ok(ends)
    }

    fn position(&mut self, class: &Class, budget: &mut Budget) -> Result<usize, TooLarge> {
        budget.spend(Nfa::STATE_COST)?;
        self.labels.push(class.clone());
        self.follow.push(Vec::new());
        Ok(self.labels.len())
    }

    fn link(&mut self, from: &[usize], to: &[usize], budget: &mut Budget) -> Result<(), TooLarge> {
        budget.spend(from.len().saturating_mul(1 + to.len() * Nfa::MOVE_COST))?;
        from.iter().for_each(|&position| self.follow[position - 1].extend(to));
        Ok(())
    }
}
