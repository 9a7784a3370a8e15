//! `dead-rule` and `empty-match`: rules that never run, and rules that promise an empty match.

use std::collections::{BTreeMap, BTreeSet};

use super::contest::Contest;
use crate::Diagnostic;
use crate::ids::{ActionId, RuleId, StateId};
use crate::pattern::Symbol;
use crate::spec::Spec;

const MOST_HIDERS_NAMED: usize = 4;
/// An excerpt costs all the lines between its two places, so past this many findings the hiders are only named.
const MOST_EXCERPTS: usize = 100;

/// What is known of a rule that never runs.
#[derive(Default)]
struct Hidden {
    by: BTreeSet<RuleId>,
    /// Whether a rule hides it by matching more, so that their order does not matter.
    by_length: bool,
    /// The entry and the text.
    example: Option<(usize, Vec<Symbol>)>,
}

pub(super) fn warnings(contest: &Contest) -> Vec<Diagnostic> {
    let spec = contest.spec;
    let dead = dead_rules(contest);
    let alive = spec.rule_ids().filter(|rule| !dead.contains_key(rule));
    let empty_matches = alive.filter(|&rule| spec.rule(rule).pattern.head.is_nullable()).map(|rule| {
        let message = "this pattern can match the empty text, but a match is never empty";
        let help = "make it take at least one character, as with `+` in place of `*`";
        spec.with_example(Diagnostic::warning("empty-match", message, spec.rule(rule).span.clone()).help(help), &[])
    });
    let deaths = dead.iter().enumerate().map(|(at, (&rule, hidden))| describe(spec, rule, hidden, at < MOST_EXCERPTS));
    deaths.chain(empty_matches).chain(dead_end_rules(spec)).collect()
}

fn dead_rules(contest: &Contest) -> BTreeMap<RuleId, Hidden> {
    let mut alive = vec![false; contest.spec.rules.len()];
    for state in states_after_text(contest).filter(|&state| contest.can_be_longest(state)) {
        contest.runners(state).iter().for_each(|rule| alive[rule.index()] = true);
    }
    let dead = contest.spec.rule_ids().filter(|rule| !alive[rule.index()]);
    let mut dead: BTreeMap<_, _> = dead.map(|rule| (rule, Hidden::default())).collect();
    if dead.is_empty() {
        return dead;
    }

    for state in states_after_text(contest) {
        for rule in contest.dfa.accepts(state) {
            let Some(hidden) = dead.get_mut(rule) else { continue };
            if let Some(earlier) = contest.settler(state).filter(|settler| settler < rule) {
                hidden.by.insert(earlier);
            } else {
                hidden.by.extend(contest.dfa.row(state).iter().filter_map(|&longer| contest.settler(longer)));
                hidden.by_length = true;
            }
        }
    }
    // Every rule is active at the start of a line, and an example for that place can be tried as it stands.
    let mut search = contest.search(contest.spec.condition_ids().map(|condition| Spec::entry(condition, true)));
    let mut wanted = dead.values().filter(|hidden| !hidden.by.is_empty()).count();
    while wanted > 0
        && let Some((step, state)) = contest.advance(&mut search)
    {
        for rule in contest.dfa.accepts(state) {
            if let Some(hidden) = dead.get_mut(rule).filter(|hidden| hidden.example.is_none()) {
                hidden.example = Some((search.entry(step), search.text(step)));
                wanted -= 1;
            }
        }
    }
    dead
}

/// The accepting states, less those that only the empty text leads to.
fn states_after_text<'a>(contest: &Contest<'a>) -> impl Iterator<Item = StateId> + use<'a> {
    let dfa = contest.dfa;
    let mut only_starts = vec![false; dfa.len()];
    dfa.entries.iter().for_each(|entry| only_starts[entry.index()] = true);
    if dfa.entries.iter().any(|&entry| dfa.is_accepting(entry)) {
        dfa.live_states().flat_map(|state| dfa.row(state)).for_each(|to| only_starts[to.index()] = false);
    }
    dfa.live_states().filter(move |&state| dfa.is_accepting(state) && !only_starts[state.index()])
}

fn describe(spec: &Spec, rule: RuleId, hidden: &Hidden, with_excerpt: bool) -> Diagnostic {
    let warning = |reason: &str| {
        Diagnostic::warning("dead-rule", format!("this rule can never win: {reason}"), spec.rule(rule).span.clone())
    };
    let (Some((entry, example)), Some(&first)) = (&hidden.example, hidden.by.first()) else {
        let is_nullable = spec.rule(rule).pattern.head.is_nullable();
        let reason = if is_nullable { "it matches no text but the empty one" } else { "it matches no text at all" };
        return warning(reason).help("correct the pattern, or remove the rule");
    };
    let named = hidden.by.iter().copied().take(MOST_HIDERS_NAMED);
    let mut hiders: Vec<String> = named.clone().map(|hider| spec.mention(hider)).collect();
    hiders.extend(Some(hidden.by.len() - hiders.len()).filter(|&more| more > 0).map(|more| format!("{more} more")));
    let subject = match hiders.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last} take", others.join(", ")),
        _ => format!("{} takes", hiders.concat()),
    };
    let such_as = spec.quote(example) + &spec.whereabouts(*entry);
    let help = if hidden.by_length {
        "trailing context counts towards the longest match: narrow the other rules, or remove this one".to_owned()
    } else {
        format!("the first of two equal matches wins: move this rule above line {}, or remove it", spec.line_of(first))
    };
    let warning = warning(&format!("{subject} all that it matches, such as {such_as}")).help(help);
    let point_at =
        |warning: Diagnostic, hider| warning.related(spec.rule(hider).span.clone(), "this rule wins instead");
    spec.with_example(named.filter(|_| with_excerpt).fold(warning, point_at), example)
}

/// A general `<<EOF>>` rule is dead where every condition has its own.
fn dead_end_rules(spec: &Spec) -> Vec<Diagnostic> {
    let mut is_used = vec![false; spec.actions.len()];
    let at_end = spec.conditions.iter().filter_map(|condition| condition.at_end);
    spec.rules.iter().map(|rule| rule.action).chain(at_end).for_each(|id: ActionId| is_used[id.index()] = true);
    let unused = spec.actions.iter().zip(is_used).filter(|(_, is_used)| !is_used);
    let warning = |start: usize| {
        let line = spec.source.line_span(start);
        let at = line.start + spec.text(&line).find("<<EOF>>")?;
        let message = "this rule can never win: every start condition has an `<<EOF>>` rule of its own";
        Some(Diagnostic::warning("dead-rule", message, at..at + "<<EOF>>".len()).help("remove it"))
    };
    unused.filter_map(|(action, _)| warning(action.span.start)).collect()
}
