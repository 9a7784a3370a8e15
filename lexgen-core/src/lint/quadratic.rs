//! `non-linear`: rules that give back so much of a long match that scanning takes quadratic time.
//!
//! The suspects have matches of any length, and trailing context of any length or an action that rescans. A loop `y`
//! at a state on the way to such a match gives inputs `x yⁿ z`. So does a `y` that also leads there from the start,
//! so that each `y` begins a match that reads all the others (Weber and Seidl's test for polynomial ambiguity).
//! A family is reported only once scanning it shows the growth. The work is capped, and what lies beyond is missed.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::contest::{Contest, both_entries};
use super::replay::{LF, Replay};
use super::search::{Search, Step};
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::pattern::{Pattern, Symbol};
use crate::spec::{Action, Primitive, Spec};
use crate::{Diagnostic, Scanner};

const MOST_WORK: usize = 4_000_000;
const MOST_LOOPS_PER_STATE: usize = 8;
/// A multiple of the periods with which short tokens fall on a repeated text.
const REPEATS: usize = 12;

/// The `x`, `y` and `z` of the inputs `x yⁿ z`.
type Family = [Vec<Symbol>; 3];

pub(super) fn warnings(contest: &Contest) -> Vec<Diagnostic> {
    let spec = contest.spec;
    let has_long_context = |rule: RuleId| spec.rule(rule).pattern.context.as_ref().is_some_and(can_be_long);
    let is_long = |rule: &RuleId| can_be_long(&spec.rule(*rule).pattern.head) || has_long_context(*rule);
    let gives_back = |rule: &RuleId| {
        has_long_context(*rule)
            || contest.rejects(*rule)
            || kept_length(contest.scanner, spec.action_of(*rule)).is_some()
    };
    let suspects: Vec<RuleId> = spec.rule_ids().filter(gives_back).filter(is_long).collect();
    if suspects.is_empty() || spec.options.nolinear {
        return Vec::new();
    }
    // Only long rules can take a long match from a suspect, and leaving out the keywords keeps the automaton small.
    let Ok(dfa) = spec.dfa(spec.rule_ids().filter(is_long)) else { return Vec::new() };
    let long = Contest::over(contest.scanner, &dfa, true);
    let kept: Vec<_> = spec.actions.iter().map(|action| kept_length(contest.scanner, action)).collect();
    let mut sources = vec![Vec::new(); dfa.len()];
    let mut goals = vec![Vec::new(); spec.rules.len()];
    for state in dfa.live_states() {
        let targets = dfa.row(state).chunk_by(|a, b| a == b).map(|same| same[0]);
        targets.filter(|&to| to != Dfa::DEAD).for_each(|to| sources[to.index()].push(state));
        if long.can_be_longest(state) {
            long.runners(state).iter().for_each(|rule| goals[rule.index()].push(state));
        }
    }

    let mut work_left = MOST_WORK;
    let hunt = |&rule: &RuleId| {
        // One hard suspect leaves half of the work to the others.
        let work = Cell::new(work_left / 2);
        work_left -= work.get();
        let mut hunt = Hunt { all: contest, long: &long, kept: &kept, rule, on_the_way: FxHashSet::default(), work };
        hunt.trace_back(goals[rule.index()].clone(), &sources);
        let mut entries = spec.rule(rule).conditions.iter().flat_map(|&condition| both_entries(condition));
        let mut tried = FxHashSet::default();
        let found = entries.find_map(|entry| {
            let family =
                tried.insert((Spec::place_of_entry(entry).0, dfa.entries[entry])).then(|| hunt.family(entry))??;
            Some(hunt.describe(entry, &family))
        });
        work_left += hunt.work.get();
        found
    };
    suspects.iter().filter_map(hunt).collect()
}

/// Whether the shape allows matches of any length.
fn can_be_long(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Class(_) => false,
        Pattern::Concat(parts) | Pattern::Union(parts) => parts.iter().any(can_be_long),
        Pattern::Repeat { body, max, .. } => max.is_none() || can_be_long(body),
        Pattern::Intersection(both) => both.iter().all(can_be_long),
        Pattern::Difference(both) => can_be_long(&both[0]),
    }
}

/// How much of its match an action keeps, where its code gives a number: `yy.less(1)`, `yy.unput(&yytext[1..])`.
fn kept_length(scanner: &Scanner, action: &Action) -> Option<usize> {
    let may_switch = action.changes.is_empty() && !action.named_conditions.is_empty();
    if may_switch || !(action.uses.has(Primitive::Less) || action.uses.has(Primitive::Unput)) {
        return None;
    }
    let code = scanner.code(&action.span);
    let words: Vec<&str> = code.iter().map(|token| token.text).filter(|&word| word != "&").collect();
    let number_at = |at: usize| match words[at..] {
        ["less" | "yyless", "(", number, ")", ..] => number.parse().ok(),
        ["unput", "(", "yytext", "[", number, ".", ".", "]", ..] => number.parse().ok(),
        ["unput", "(", "yytext", ")", ..] => Some(0),
        _ => None,
    };
    (0..words.len()).filter_map(number_at).min()
}

struct Hunt<'a> {
    all: &'a Contest<'a>,
    long: &'a Contest<'a>,
    /// For each action, its [`kept_length`].
    kept: &'a [Option<usize>],
    rule: RuleId,
    /// The states of `long` from which the suspect can come to run.
    on_the_way: FxHashSet<StateId>,
    work: Cell<usize>,
}

impl Hunt<'_> {
    fn spend(&self, work: usize) -> Option<()> {
        self.work.set(self.work.get().saturating_sub(work));
        (self.work.get() > 0).then_some(())
    }

    fn trace_back(&mut self, mut pending: Vec<StateId>, sources: &[Vec<StateId>]) {
        while let Some(state) = self.spend(1).and_then(|()| pending.pop()) {
            if self.on_the_way.insert(state) {
                pending.extend(&sources[state.index()]);
            }
        }
    }

    /// The next state on the way to the suspect's match, which may be where the search starts.
    fn advance(&self, search: &mut Search<StateId>) -> Option<(Step, StateId)> {
        self.spend(self.long.samples.len())?;
        let (step, state) = search.pop()?;
        self.long.extend(search, step, state, |to| self.on_the_way.contains(&to));
        Some((step, state))
    }

    fn family(&self, entry: usize) -> Option<Family> {
        let start = self.long.dfa.entries[entry];
        let mut search = self.long.search([entry]);
        loop {
            let (step, state) = self.advance(&mut search)?;
            let inner = self.loops(state, state);
            if inner.is_empty() {
                continue;
            }
            let z = self.way_to_rule(state)?;
            let restarting = self.loops(start, state).into_iter().map(|y| [Vec::new(), y, z.clone()]);
            let inner = inner.into_iter().map(|y| [search.text(step), y, z.clone()]);
            if let Some(family) = restarting.chain(inner).find(|family| self.grows(entry, family) == Some(true)) {
                return Some(family);
            }
        }
    }

    /// A shortest rest of the input on which the suspect runs, from `state`.
    fn way_to_rule(&self, state: StateId) -> Option<Vec<Symbol>> {
        let mut search = Search::new([(0, state)]);
        loop {
            let (step, to) = self.advance(&mut search)?;
            if self.long.runners(to).contains(&self.rule) && self.long.can_be_longest(to) {
                return Some(search.text(step).into_iter().chain(self.long.way_out(to)).collect());
            }
        }
    }

    /// Short texts that lead to `state` both from itself and from `other`.
    fn loops(&self, other: StateId, state: StateId) -> Vec<Vec<Symbol>> {
        let dfa = self.long.dfa;
        // A rule with `^` starts again only after a line end, which the automaton may not tell from other symbols.
        let needs_line_end = other != state && self.all.spec.rule(self.rule).pattern.line_start;
        let line_end = needs_line_end.then(|| (LF, dfa.alphabet.class_of(LF)));
        let mut search = Search::new([(0, [other, state])]);
        let mut loops = Vec::new();
        while loops.len() < MOST_LOOPS_PER_STATE
            && let Some((step, pair)) = self.spend(self.long.samples.len()).and_then(|()| search.pop())
        {
            for &(symbol, class) in self.long.samples.iter().chain(&line_end) {
                let to = pair.map(|from| dfa.next(from, class));
                if to == [state; 2] && (symbol == LF || !needs_line_end) {
                    loops.push([search.text(step), vec![symbol]].concat());
                }
                if to.iter().all(|state| self.on_the_way.contains(state)) {
                    search.offer(step, symbol, to);
                }
            }
        }
        loops.truncate(MOST_LOOPS_PER_STATE);
        loops
    }

    /// The second difference of the cost in `n` is 0 for linear growth, and near `REPEATS²` for quadratic.
    fn grows(&self, entry: usize, [x, y, z]: &Family) -> Option<bool> {
        let cost = |n: usize| self.cost(entry, &[x.clone(), y.repeat(n * REPEATS), z.clone()].concat());
        Some(cost(3)? + cost(1)? >= 2 * cost(2)? + REPEATS * REPEATS / 8)
    }

    /// How many symbols the suspect's matches in `text` cover in all. `None` if scanning does not end.
    fn cost(&self, entry: usize, text: &[Symbol]) -> Option<usize> {
        let mut replay = Replay::new(self.all, Spec::place_of_entry(entry).0, text);
        let mut cost = 0;
        for _ in 0..text.len() * 4 {
            let start = replay.at;
            self.spend(text.len().saturating_sub(start) / 4)?;
            let Some(runs) = replay.next() else { return Some(cost) };
            cost += runs.iter().filter(|run| run.rule == self.rule).map(|run| run.matched).sum::<usize>();
            if let Some(kept) = runs.last().and_then(|last| self.kept[self.all.spec.rule(last.rule).action.index()]) {
                replay.at = replay.at.min(start.saturating_add(kept));
            }
        }
        None
    }

    fn describe(&self, entry: usize, [x, y, z]: &Family) -> Diagnostic {
        let spec = self.all.spec;
        let (cause, help) = if self.all.rejects(self.rule) {
            ("a long match is rejected again and again", "bound its length with `{1,n}`, or do without `reject`")
        } else if self.kept[spec.rule(self.rule).action.index()].is_some() {
            ("most of a long match is given back and read again", "match only the text that the action keeps")
        } else {
            ("the trailing context is read again for each token", "bound the context with `{0,n}`, or narrow it")
        };
        let parts = [(x, ""), (y, "ⁿ"), (z, "")].into_iter().filter(|(text, _)| !text.is_empty());
        let family: Vec<String> = parts.map(|(text, power)| spec.quote(text) + power).collect();
        let place = spec.whereabouts(Spec::entry(Spec::place_of_entry(entry).0, true));
        let action = spec.action_of(self.rule);
        let blames_action = self.all.rejects(self.rule) || self.kept[spec.rule(self.rule).action.index()].is_some();
        let chooses = |word: &str| matches!(word, "if" | "match" | "switch" | "while");
        let is_unsure = blames_action && self.all.scanner.code(&action.span).iter().any(|token| chooses(token.text));
        let doubt = if is_unsure { ", unless the action's own test rules that out" } else { "" };
        let message = format!("this rule can take quadratic time: on {}{place}, {cause}{doubt}", family.join(" "));
        let warning = Diagnostic::warning("non-linear", message, spec.rule(self.rule).span.clone()).help(help);
        spec.with_example(warning, &[x.clone(), y.repeat(4), z.clone()].concat())
    }
}
