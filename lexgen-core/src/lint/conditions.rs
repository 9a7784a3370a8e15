//! `unused-condition` and `silent-eof`.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashSet;

use super::contest::Contest;
use super::replay::{Replay, starts_line};
use crate::ids::ConditionId;
use crate::pattern::Symbol;
use crate::spec::{ActionKind, ConditionChange, Spec};
use crate::{Diagnostic, Scanner};

/// How many states may be visited in all, in search of inputs that end in a condition.
const MOST_VISITS: usize = 200_000;

/// For each condition, whether code that can run names it.
pub(super) fn entered(scanner: &Scanner) -> Vec<bool> {
    let spec = &scanner.spec;
    let mut leads_to = vec![Vec::new(); spec.conditions.len()];
    for rule in spec.rules.iter().filter(|rule| !spec.actions[rule.action.index()].named_conditions.is_empty()) {
        rule.conditions.iter().for_each(|from| leads_to[from.index()].push(rule.action));
    }
    spec.conditions.iter().zip(&mut leads_to).for_each(|(condition, actions)| actions.extend(condition.at_end));

    let in_items: FxHashSet<&str> = scanner.words_of_items().collect();
    let is_root = |id: &ConditionId| *id == Spec::INITIAL || in_items.contains(&*spec.conditions[id.index()].name);
    let mut pending: Vec<ConditionId> = spec.condition_ids().filter(is_root).collect();
    let (mut entered, mut has_run) = (vec![false; spec.conditions.len()], vec![false; spec.actions.len()]);
    while let Some(condition) = pending.pop() {
        if !std::mem::replace(&mut entered[condition.index()], true) {
            let actions = leads_to[condition.index()].iter();
            let fresh = actions.filter(|action| !std::mem::replace(&mut has_run[action.index()], true));
            pending.extend(fresh.flat_map(|action| &spec.actions[action.index()].named_conditions));
        }
    }
    entered
}

pub(super) fn warnings(contest: &Contest, entered: &[bool]) -> Vec<Diagnostic> {
    let spec = contest.spec;
    let mut found = Vec::new();
    let mut examples = None;
    for (id, condition) in spec.condition_ids().zip(&spec.conditions).skip(1) {
        let (name, span) = (&condition.name, condition.span.clone());
        if !entered[id.index()] {
            let begin = if contest.scanner.is_flex { "BEGIN" } else { "yy.begin" };
            let help = format!("enter it with `{begin}({name})`, or remove it");
            let message = format!("the start condition `{name}` is never entered");
            found.push(Diagnostic::warning("unused-condition", message, span).help(help));
        } else if condition.at_end.is_none() && (condition.exclusive || swallows_text(spec, id)) {
            let example = examples.get_or_insert_with(|| inputs_that_end_in(contest)).get(&id);
            let message = match example {
                Some(text) => format!("the input can end silently in `{name}`, as {} does", spec.quote(text)),
                None => format!("nothing reports an input that ends in `{name}`, if one can"),
            };
            let rule = format!("<{name}><<EOF>>");
            let help = if contest.scanner.is_flex {
                format!("report it in a rule `{rule}`")
            } else {
                format!("report it with `{rule} {{ return Err(\"…\"); }}`, or accept it with `{rule} ;`")
            };
            let warning = Diagnostic::warning("silent-eof", message, span).help(help);
            found.push(example.into_iter().fold(warning, |warning, text| spec.with_example(warning, text)));
        }
    }
    found
}

/// An inclusive condition is mostly a mode in which the input may well end, unless it skips text as a comment does.
fn swallows_text(spec: &Spec, condition: ConditionId) -> bool {
    let skipping = spec.rules.iter().filter(|rule| spec.actions[rule.action.index()].kind == ActionKind::Skip);
    skipping.map(|rule| &rule.conditions).any(|active| active.contains(&condition) && !active.contains(&Spec::INITIAL))
}

/// Chains the shortest texts of the rules that are certain to enter a condition.
fn inputs_that_end_in(contest: &Contest) -> BTreeMap<ConditionId, Vec<Symbol>> {
    let spec = contest.spec;
    let mut inputs = BTreeMap::from([(Spec::INITIAL, Vec::new())]);
    let mut pending = VecDeque::from([Spec::INITIAL]);
    let mut visits = 0..MOST_VISITS;
    while let Some(condition) = pending.pop_front() {
        let before: Vec<Symbol> = inputs[&condition].clone();
        let mut search = contest.search([Spec::entry(condition, starts_line(&before))]);
        while let Some((step, state)) = visits.next().and_then(|_| contest.advance(&mut search)) {
            let change = contest.settler(state).and_then(|rule| spec.action_of(rule).changes.last());
            let Some(&(ConditionChange::Begin(next) | ConditionChange::Push(next))) = change else { continue };
            if let Entry::Vacant(unknown) = inputs.entry(next) {
                let input = [before.clone(), search.text(step)].concat();
                let mut replay = Replay::new(contest, Spec::INITIAL, &input);
                let is_certain = replay.by_ref().flatten().all(|run| !spec.action_of(run.rule).may_do_more);
                if is_certain && replay.condition == next {
                    unknown.insert(input);
                    pending.push_back(next);
                }
            }
        }
    }
    inputs
}
