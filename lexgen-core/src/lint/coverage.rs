//! `crlf` and `unmatched-input`: input that the spec probably means to match, and does not.

use rustc_hash::FxHashSet;

use super::contest::Contest;
use super::replay::{LF, Replay};
use crate::Diagnostic;
use crate::ids::{ConditionId, RuleId, StateId};
use crate::pattern::Symbol;
use crate::spec::Spec;

const CR: Symbol = '\r' as Symbol;
/// Trying a text takes time quadratic in its length.
const LONGEST_LINE_TRIED: usize = 128;

pub(super) fn warnings(contest: &Contest, entered: &[bool]) -> Vec<Diagnostic> {
    let conditions: Vec<_> = contest.spec.condition_ids().filter(|id| entered[id.index()]).collect();
    let mut found = if contest.spec.copies_unmatched() { Vec::new() } else { line_ends(contest, &conditions) };
    if contest.spec.options.nodefault {
        found.extend(conditions.iter().filter_map(|&condition| unmatched(contest, condition)));
    }
    found
}

fn unmatched(contest: &Contest, condition: ConditionId) -> Option<Diagnostic> {
    let spec = contest.spec;
    let (entry, text) = contest.shortest_unmatched(condition)?;
    let message = format!("no rule matches {}{}", spec.quote(&text), spec.whereabouts(entry));
    let declared = &spec.conditions[condition.index()];
    let (span, prefix) = match condition {
        Spec::INITIAL => (spec.options.place("nodefault"), String::new()),
        _ => (declared.span.clone(), format!("<{}>", declared.name)),
    };
    let help = format!("`%option nodefault` asks for a rule for every input: add one, or a last rule `{prefix}.|\\n`");
    Some(spec.with_example(Diagnostic::warning("unmatched-input", message, span).help(help), &text))
}

/// Looks at each state from which `\n` completes a token and `\r\n` does not.
fn line_ends(contest: &Contest, conditions: &[ConditionId]) -> Vec<Diagnostic> {
    let (spec, dfa) = (contest.spec, contest.dfa);
    let [cr, lf] = [CR, LF].map(|symbol| dfa.alphabet.class_of(symbol));
    let taker = |state: StateId| {
        let rule = contest.settler(dfa.next(state, lf)).filter(|&rule| spec.rule(rule).pattern.context.is_none())?;
        (!dfa.is_accepting(dfa.next(dfa.next(state, cr), lf))).then_some(rule)
    };
    let (mut found, mut blamed) = (Vec::new(), FxHashSet::default());
    let mut try_text = |entry: usize, state: StateId, before: &[Symbol]| {
        let Some(rule) = taker(state).filter(|rule| !blamed.contains(rule)) else { return };
        let text = [before, &[CR, LF]].concat();
        // In a text with another line end, a `\r` is either part of that one or was asked for.
        if !before.contains(&CR) && !before.contains(&LF) && leaves_unmatched(contest, entry, &text) {
            blamed.insert(rule);
            found.push(describe(spec, rule, entry, &text));
        }
    };

    let entries = conditions.iter().map(|&condition| Spec::entry(condition, true));
    entries.clone().for_each(|entry| try_text(entry, dfa.entries[entry], &[]));
    let starts: FxHashSet<StateId> = dfa.entries.iter().copied().collect();
    let mut suspects = dfa.live_states().filter(|&state| taker(state).is_some() && !starts.contains(&state)).count();
    let mut search = contest.search(entries);
    while suspects > 0
        && let Some((step, state)) = contest.advance(&mut search)
        && search.length(step) <= LONGEST_LINE_TRIED
    {
        if taker(state).is_some() && !starts.contains(&state) {
            suspects -= 1;
            try_text(search.entry(step), state, &search.text(step));
        }
    }
    found
}

fn leaves_unmatched(contest: &Contest, entry: usize, text: &[Symbol]) -> bool {
    let replay = Replay::new(contest, Spec::place_of_entry(entry).0, text);
    let mut certain = replay.take_while(|runs| runs.iter().all(|run| !contest.spec.action_of(run.rule).may_do_more));
    certain.any(|runs| runs.is_empty())
}

fn describe(spec: &Spec, rule: RuleId, entry: usize, text: &[Symbol]) -> Diagnostic {
    let (with_lf, with_crlf) = (spec.quote(&[&text[..text.len() - 2], &[LF]].concat()), spec.quote(text));
    let place = spec.whereabouts(entry);
    let message = format!("this rule takes {with_lf}, but {with_crlf} leaves a character unmatched{place}");
    let help = "files from Windows end their lines in `\\r\\n`: write `\\r?\\n`, or add `\\r` to the class";
    spec.with_example(Diagnostic::warning("crlf", message, spec.rule(rule).span.clone()).help(help), text)
}
