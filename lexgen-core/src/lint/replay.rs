//! Scans a short text symbol by symbol, so that a warning is only given for what its example really does.

use super::contest::Contest;
use crate::dfa::Dfa;
use crate::ids::{ConditionId, RuleId};
use crate::pattern::{END, Symbol};
use crate::runtime::{Found, SKIP};
use crate::spec::{ConditionChange, Spec};

pub(super) const LF: Symbol = '\n' as Symbol;

pub(super) fn starts_line(before: &[Symbol]) -> bool {
    before.last().is_none_or(|&last| last == LF)
}

/// One run of an action. Lengths are in symbols.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) rule: RuleId,
    pub(crate) length: usize,
    /// With the trailing context.
    pub(super) matched: usize,
}

impl Contest<'_> {
    /// The actions that run on the first match in `text`. All but the last have rejected it, and the last may have.
    pub(crate) fn runs(&self, entry: usize, text: &[Symbol]) -> Vec<Run> {
        let walk = text.iter().chain(&[END]).scan(self.dfa.entries[entry], |state, &symbol| {
            *state = self.dfa.walk(*state, [symbol]);
            Some(*state).filter(|&state| state != Dfa::DEAD)
        });
        let mut runs = Vec::new();
        for (last, state) in walk.collect::<Vec<_>>().into_iter().enumerate().rev() {
            let run = |&rule| Run { rule, length: self.head_length(rule, text, last + 1), matched: last + 1 };
            runs.extend(self.runners(state).iter().map(run));
            if self.settler(state).is_some() {
                break;
            }
        }
        runs
    }

    fn head_length(&self, rule: RuleId, text: &[Symbol], matched: usize) -> usize {
        let Some(split) = &self.scanner.splits[rule.index()] else { return matched };
        let unit = self.spec.options.unit();
        let bytes = unit.encode(&text[..matched.min(text.len())]);
        let found = Found { case: SKIP, start: 0, end: bytes.len() + usize::from(matched > text.len()) };
        let mut left = split.head_end(&bytes, found);
        text.iter().map_while(|&symbol| left.checked_sub(unit.width(symbol)).map(|rest| left = rest)).count()
    }
}

/// Yields the runs of each match, which are none for an unmatched symbol. It follows the certain changes of condition.
pub(super) struct Replay<'a> {
    contest: &'a Contest<'a>,
    text: &'a [Symbol],
    pub(super) at: usize,
    pub(super) condition: ConditionId,
    stack: Vec<ConditionId>,
}

impl<'a> Replay<'a> {
    pub(super) fn new(contest: &'a Contest<'a>, condition: ConditionId, text: &'a [Symbol]) -> Self {
        Self { contest, text, at: 0, condition, stack: Vec::new() }
    }
}

impl Iterator for Replay<'_> {
    type Item = Vec<Run>;

    fn next(&mut self) -> Option<Vec<Run>> {
        let (before, rest) = self.text.split_at_checked(self.at).filter(|(_, rest)| !rest.is_empty())?;
        let runs = self.contest.runs(Spec::entry(self.condition, starts_line(before)), rest);
        self.at += runs.last().filter(|last| !self.contest.rejects(last.rule)).map_or(1, |last| last.length);
        for change in runs.iter().flat_map(|run| &self.contest.spec.action_of(run.rule).changes) {
            match *change {
                ConditionChange::Begin(next) => self.condition = next,
                ConditionChange::Push(next) => self.stack.push(std::mem::replace(&mut self.condition, next)),
                ConditionChange::Pop => self.condition = self.stack.pop().unwrap_or(Spec::INITIAL),
            }
        }
        Some(runs)
    }
}
