//! Automata whose states are patterns: what is left to match after the text so far.
//!
//! Brzozowski's derivative (1964) of a pattern by a symbol is one pattern, so his automaton is deterministic, and
//! exponential at worst. Antimirov (1996) keeps its alternatives apart as partial derivatives, of which a pattern
//! without set operators has at most one for each position. Both are taken once for each class of the alphabet.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Construction;
use super::terms::{Shape, Term, Terms};
use crate::automata::automaton::{ACCEPT, merge_parallel, union_of};
use crate::automata::{Steps, steps};
use crate::dfa::Alphabet;
use crate::ids::{ClassId, StateId};
use crate::limits::{Budget, Limit, TooLarge};
use crate::nfa::{Nfa, NfaState};
use crate::pattern::unparse::Printer;
use crate::pattern::{Class, Pattern, Symbol};

pub(super) struct Derivatives {
    pub(super) nfa: Nfa,
    alphabet: Alphabet,
    terms: Terms,
    term_of_state: Vec<Term>,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Whole,
    Partial,
}

impl Derivatives {
    pub(super) fn new(pattern: &Pattern, via: Construction, budget: &mut Budget) -> Result<Self, TooLarge> {
        let kind = if via == Construction::Antimirov { Kind::Partial } else { Kind::Whole };
        let mut terms = Terms::new();
        let mut term_of_state = vec![terms.add(pattern, budget)?];
        let alphabet = Alphabet::new(&terms.classes(), budget)?;
        let mut deriver = Deriver { terms, budget, known: FxHashMap::default() };
        let mut state_of_term = FxHashMap::from_iter([(term_of_state[0], StateId(0))]);
        let mut states = Vec::new();
        while let Some(&term) = term_of_state.get(states.len()) {
            let mut edges = Vec::new();
            for class in alphabet.classes() {
                for &derivative in deriver.derive(term, alphabet.first_member(class), kind)?.iter() {
                    let to = *state_of_term.entry(derivative).or_insert_with(|| {
                        term_of_state.push(derivative);
                        StateId::new(term_of_state.len() - 1)
                    });
                    edges.push((alphabet.members(class).clone(), to));
                }
            }
            deriver.budget.spend(Nfa::STATE_COST + edges.len() * Nfa::MOVE_COST)?;
            deriver.budget.check_states(term_of_state.len())?;
            let accepts = deriver.terms.is_nullable(term).then_some(ACCEPT);
            states.push(NfaState { edges: merge_parallel(edges, deriver.budget)?, accepts, ..NfaState::default() });
        }
        Ok(Self {
            nfa: Nfa { states, entries: vec![vec![StateId(0)]] },
            alphabet,
            terms: deriver.terms,
            term_of_state,
            kind,
        })
    }

    pub(super) fn patterns(&self, budget: &mut Budget) -> Result<Vec<Pattern>, TooLarge> {
        let pattern = |&term: &Term| {
            budget.limits.check(Limit::PatternSize, self.terms.size(term))?;
            budget.spend(self.terms.size(term) * 4)?;
            Ok(self.terms.pattern(term))
        };
        self.term_of_state.iter().filter(|&&term| term != Terms::NOTHING).map(pattern).collect()
    }

    pub(super) fn show(&self, printer: &mut Printer, steps: &mut Steps) {
        let (title, sign) =
            if self.kind == Kind::Whole { ("Derivatives", "D") } else { ("Partial derivatives", "∂") };
        steps.heading(format_args!("{title} (one that matches the empty word accepts; those not shown are ∅)"));
        let name = |state: StateId| format!("r{}", state.index() + 1);
        for (state, &term) in self.nfa.ids().zip(&self.term_of_state) {
            if !steps.is_on() {
                return;
            }
            let text = steps::unless_huge(self.terms.size(term), || printer.pattern(&self.terms.pattern(term)));
            let accepts = if self.nfa.is_accepting(state) { "   (accepts)" } else { "" };
            steps.line(format_args!("{} = {text}{accepts}", name(state)));
            for (symbols, targets) in self.by_symbols(state) {
                let result = match self.kind {
                    Kind::Whole => name(targets[0]),
                    Kind::Partial => steps::set(targets.into_iter().map(name)),
                };
                steps.line(format_args!("    {sign}({}, {}) = {result}", printer.label(&symbols), name(state)));
            }
        }
    }

    /// The symbols that have the same derivatives in a state, with those.
    fn by_symbols(&self, state: StateId) -> BTreeMap<Class, Vec<StateId>> {
        let mut targets = vec![Vec::new(); self.alphabet.len()];
        for (label, to) in &self.nfa.state(state).edges {
            self.alphabet.classes_in(label).iter().for_each(|class| targets[class.index()].push(*to));
        }
        let mut symbols = BTreeMap::<_, Vec<_>>::new();
        for (class, mut targets) in targets.into_iter().enumerate().filter(|(_, targets)| !targets.is_empty()) {
            targets.sort_unstable();
            symbols.entry(targets).or_default().push(self.alphabet.members(ClassId::new(class)));
        }
        symbols.into_iter().map(|(targets, symbols)| (union_of(symbols), targets)).collect()
    }
}

struct Deriver<'a> {
    terms: Terms,
    budget: &'a mut Budget,
    known: FxHashMap<(Term, Symbol, Kind), Rc<[Term]>>,
}

impl Deriver<'_> {
    /// Terms whose union is the derivative, none of them empty. The whole derivative is at most one.
    fn derive(&mut self, term: Term, symbol: Symbol, kind: Kind) -> Result<Rc<[Term]>, TooLarge> {
        if let Some(known) = self.known.get(&(term, symbol, kind)) {
            self.budget.spend(1 + known.len())?;
            return Ok(known.clone());
        }
        let mut found = self.by_shape(term, symbol, kind)?;
        self.budget.spend(1 + found.len())?;
        if kind == Kind::Whole {
            found = vec![self.terms.or(found)];
        }
        found.retain(|&part| part != Terms::NOTHING);
        found.sort_unstable();
        found.dedup();
        let found: Rc<[Term]> = found.into();
        // Most terms start with a class, and are quicker to derive again than to remember.
        let head = if let Shape::Then(head, _) = self.terms.shape(term) { *head } else { term };
        if !matches!(self.terms.shape(head), Shape::Class(_)) {
            self.budget.spend(12)?;
            self.known.insert((term, symbol, kind), found.clone());
        }
        self.terms.pay(self.budget).map(|()| found)
    }

    fn by_shape(&mut self, term: Term, symbol: Symbol, kind: Kind) -> Result<Vec<Term>, TooLarge> {
        let mut found = Vec::new();
        match self.terms.shape(term).clone() {
            Shape::Epsilon => {}
            Shape::Class(class) => found.extend(class.contains(symbol).then_some(Terms::EPSILON)),
            Shape::Or(parts) => {
                for &part in parts.iter() {
                    found.extend(self.derive(part, symbol, kind)?.iter());
                }
            }
            Shape::Then(..) => {
                let mut rest = term;
                while let Shape::Then(head, tail) = *self.terms.shape(rest) {
                    found.extend(self.followed_by(head, tail, symbol, kind)?);
                    rest = if self.terms.is_nullable(head) { tail } else { Terms::NOTHING };
                }
                found.extend(self.derive(rest, symbol, kind)?.iter());
            }
            Shape::Repeat(body, min, max) => {
                let rest = self.terms.repeat(body, min.saturating_sub(1), max.map(|max| max - 1));
                found = self.followed_by(body, rest, symbol, kind)?;
            }
            Shape::And(parts) => {
                found.extend(self.derive(parts[0], symbol, kind)?.iter());
                for &part in &parts[1..] {
                    let rights = self.derive(part, symbol, kind)?;
                    self.budget.spend(found.len().saturating_mul(rights.len() * 8))?;
                    let pairs = found.iter().flat_map(|&left| rights.iter().map(move |&right| vec![left, right]));
                    found = pairs.map(|pair| self.terms.and(pair)).collect();
                }
            }
            // What is taken away cannot be split into alternatives, so its derivative is always the whole one.
            Shape::Minus(left, right) => {
                let right = self.derive(right, symbol, Kind::Whole)?.first().copied().unwrap_or(Terms::NOTHING);
                found.extend(self.derive(left, symbol, kind)?.iter().map(|&left| self.terms.minus(left, right)));
            }
        }
        Ok(found)
    }

    fn followed_by(&mut self, head: Term, tail: Term, symbol: Symbol, kind: Kind) -> Result<Vec<Term>, TooLarge> {
        let heads = self.derive(head, symbol, kind)?;
        let joined = |&head: &Term| {
            let joined = self.terms.then(head, tail);
            self.terms.pay(self.budget).map(|()| joined)
        };
        heads.iter().map(joined).collect()
    }
}
