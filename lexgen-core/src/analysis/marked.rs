//! The automaton that reads an input with one mark in it, and tells what runs on a first token that ends at the mark.
//!
//! A scanner's own automaton does not know where a token ends: a later match may replace it, and trailing context is
//! split off afterwards. This one carries a verdict, which each new match overwrites. For a rule `r/s` it also runs
//! `r`, runs `s` from the mark, and runs `s` from each later end of `r`: the head ends at the mark if the first of
//! these accepts and none of the later ones does. Its states are made as a search comes to them.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::dfa::{Alphabet, Dfa};
use crate::ids::{ClassId, RuleId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::pattern::Symbol;
use crate::spec::Spec;

/// Numbers values from 0, which is always the default value.
pub(super) struct Numbering<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Default + Eq + Hash> Numbering<T> {
    pub(super) fn new() -> Self {
        Self { values: vec![T::default()], numbers: FxHashMap::from_iter([(T::default(), 0)]) }
    }

    pub(super) fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

/// What running a rule means. Rules with equal effects are not told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Effect {
    pub(super) action: u32,
    /// Never true of a rule with trailing context.
    pub(super) rejects: bool,
}

/// Each verdict is the effects that run, in order. Number 0 says that no token ends at the mark.
pub(super) type Verdicts = Numbering<Vec<Effect>>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct State {
    main: StateId,
    pub(super) verdict: u32,
    /// The number of a list of [`Tracker`]s.
    trackers: u32,
}

/// The progress of one rule with trailing context.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Tracker {
    /// An index of [`Marked::contexts`].
    rule: usize,
    head: StateId,
    /// The context begun at the mark. Dead before the mark; afterwards, its death ends the tracker.
    from_mark: StateId,
    from_later: Vec<StateId>,
}

struct ContextRule {
    id: RuleId,
    head: Dfa,
    context: Dfa,
}

/// What a state of the main automaton accepts, in the order of running, with the index of a [`ContextRule`].
type Runners = Vec<(Effect, Option<usize>)>;

pub(super) struct Marked<'a> {
    spec: &'a Spec,
    /// Minimal. In place of rules, it accepts the number of its `runners`.
    main: Dfa,
    runners: Numbering<Runners>,
    contexts: Vec<ContextRule>,
    trackers: Numbering<Vec<Tracker>>,
    tracker_steps: FxHashMap<(u32, Symbol), u32>,
}

impl<'a> Marked<'a> {
    /// `dfa` is the subset automaton of `spec`, and `effects` has one for each rule.
    pub(super) fn new(spec: &'a Spec, dfa: Dfa, effects: &[Effect], budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut contexts = Vec::new();
        let mut context_of = vec![None; spec.rules.len()];
        for (id, rule) in spec.rule_ids().zip(&spec.rules) {
            let Some(context) = &rule.pattern.context else { continue };
            let mut automaton = |pattern| Dfa::of_pattern(pattern, budget).map_err(|too_large| too_large.blame(id));
            context_of[id.index()] = Some(contexts.len());
            contexts.push(ContextRule { id, head: automaton(&rule.pattern.head)?, context: automaton(context)? });
        }
        let mut runners = Numbering::new();
        let main = dfa.relabel(|rules| {
            let last = rules.iter().position(|rule| !effects[rule.index()].rejects).unwrap_or(rules.len());
            let list = rules.iter().take(last + 1).map(|rule| (effects[rule.index()], context_of[rule.index()]));
            *rules =
                Some(runners.number(list.collect())).filter(|&number| number != 0).map(RuleId).into_iter().collect();
        });
        let (trackers, tracker_steps) = (Numbering::new(), FxHashMap::default());
        Ok(Self { spec, main: main.minimize(), runners, contexts, trackers, tracker_steps })
    }

    /// Symbols that none of these tells apart have the same effect on every state.
    pub(super) fn alphabets(&self) -> impl Iterator<Item = &Alphabet> {
        let parts = self.contexts.iter().flat_map(|rule| [&rule.head.alphabet, &rule.context.alphabet]);
        std::iter::once(&self.main.alphabet).chain(parts)
    }

    pub(super) fn class_of(&self, symbol: Symbol) -> ClassId {
        self.main.alphabet.class_of(symbol)
    }

    pub(super) fn start(&mut self, entry: usize) -> State {
        let (condition, at_line_start) = Spec::place_of_entry(entry);
        let is_active = |id: RuleId| {
            let rule = self.spec.rule(id);
            rule.conditions.contains(&condition) && (at_line_start || !rule.pattern.line_start)
        };
        let active = self.contexts.iter().enumerate().filter(|(_, rule)| is_active(rule.id));
        let tracker = |(rule, parts): (usize, &ContextRule)| Tracker {
            rule,
            head: parts.head.entries[0],
            from_mark: Dfa::DEAD,
            from_later: Vec::new(),
        };
        let trackers = self.trackers.number(active.map(tracker).collect());
        State { main: self.main.entries[entry], verdict: 0, trackers }
    }

    /// Reads the mark, which comes once and after at least one symbol.
    pub(super) fn mark(&mut self, state: State, verdicts: &mut Verdicts) -> State {
        let begin_context = |tracker: &Tracker| {
            let rule = &self.contexts[tracker.rule];
            let from_mark = rule.context.entries[0];
            (rule.head.is_accepting(tracker.head) && from_mark != Dfa::DEAD)
                .then(|| Tracker { from_mark, ..tracker.clone() })
        };
        let trackers = self.trackers.values[state.trackers as usize].iter().filter_map(begin_context).collect();
        let trackers = self.trackers.number(trackers);
        let ends_here =
            |(_, rule): &&(Effect, Option<usize>)| rule.is_none_or(|rule| self.head_ends_at_mark(trackers, rule));
        let effects = self.runners_in(state.main).iter().filter(ends_here).map(|&(effect, _)| effect);
        State { main: state.main, verdict: verdicts.number(effects.collect()), trackers }
    }

    /// Reads `symbol`, whose class is `class`.
    pub(super) fn next(
        &mut self,
        state: State,
        (symbol, class): (Symbol, ClassId),
        verdicts: &mut Verdicts,
        budget: &mut Budget,
    ) -> Result<State, TooLarge> {
        let main = self.main.next(state.main, class);
        let is_tracking = main != Dfa::DEAD && state.trackers != 0;
        let trackers = if is_tracking { self.step_trackers(state.trackers, symbol, budget)? } else { 0 };
        let verdict = match self.runners_in(main).last() {
            Some(&(effect, Some(rule))) if self.head_ends_at_mark(trackers, rule) => verdicts.number(vec![effect]),
            Some((effect, _)) if !effect.rejects => 0,
            _ => state.verdict,
        };
        Ok(State { main, verdict, trackers })
    }

    /// Whether no symbol can lead on to a match, so that a scanner need not read another.
    pub(super) fn is_finished(&self, state: State) -> bool {
        self.main.row(state.main).iter().all(|&to| to == Dfa::DEAD)
    }

    fn runners_in(&self, state: StateId) -> &Runners {
        &self.runners.values[self.main.winner(state).map_or(0, RuleId::index)]
    }

    fn head_ends_at_mark(&self, trackers: u32, rule: usize) -> bool {
        let (trackers, context) = (&self.trackers.values[trackers as usize], &self.contexts[rule].context);
        trackers.binary_search_by_key(&rule, |tracker| tracker.rule).is_ok_and(|at| {
            let Tracker { from_mark, from_later, .. } = &trackers[at];
            context.is_accepting(*from_mark) && !from_later.iter().any(|&later| context.is_accepting(later))
        })
    }

    fn step_trackers(&mut self, trackers: u32, symbol: Symbol, budget: &mut Budget) -> Result<u32, TooLarge> {
        if let Some(&known) = self.tracker_steps.get(&(trackers, symbol)) {
            return Ok(known);
        }
        let before = &self.trackers.values[trackers as usize];
        let after: Vec<Tracker> = before.iter().filter_map(|tracker| self.step(tracker, symbol)).collect();
        budget.spend(8 + before.len() + after.iter().map(|kept| 20 + kept.from_later.len() * 2).sum::<usize>())?;
        let after = self.trackers.number(after);
        self.tracker_steps.insert((trackers, symbol), after);
        Ok(after)
    }

    /// `None` once the rule's head can no longer end at the mark.
    fn step(&self, tracker: &Tracker, symbol: Symbol) -> Option<Tracker> {
        let rule = &self.contexts[tracker.rule];
        let head = rule.head.walk(tracker.head, [symbol]);
        if tracker.from_mark == Dfa::DEAD {
            return (head != Dfa::DEAD).then(|| Tracker { head, ..tracker.clone() });
        }
        let from_mark = rule.context.walk(tracker.from_mark, [symbol]);
        let moved = tracker.from_later.iter().map(|&later| rule.context.walk(later, [symbol]));
        let begun = rule.head.is_accepting(head).then_some(rule.context.entries[0]);
        let mut from_later: Vec<_> = moved.chain(begun).filter(|&later| later != Dfa::DEAD).collect();
        from_later.sort_unstable();
        from_later.dedup();
        (from_mark != Dfa::DEAD && !from_later.contains(&from_mark)).then_some(Tracker {
            rule: tracker.rule,
            head,
            from_mark,
            from_later,
        })
    }
}

impl State {
    /// After the mark: whether no rest of the input can make a token end there.
    pub(super) fn is_hopeless(self) -> bool {
        self.verdict == 0 && self.trackers == 0
    }

    pub(super) fn is_dead(self) -> bool {
        self.main == Dfa::DEAD
    }
}

/// The coarsest partition that refines all of `alphabets`.
pub(super) fn joint<'a>(
    alphabets: impl Iterator<Item = &'a Alphabet>,
    budget: &mut Budget,
) -> Result<Alphabet, TooLarge> {
    let mut labels: Vec<_> = alphabets.flat_map(|alphabet| alphabet.classes().map(|id| alphabet.members(id))).collect();
    labels.sort_unstable();
    labels.dedup();
    Alphabet::new(&labels, budget)
}
