//! What a scanner will consist of, decided before any code is written.

mod split;
mod tables;

pub(crate) use split::Split;
pub(crate) use tables::OwnedTables;

use crate::dfa::Dfa;
use crate::ids::RuleId;
use crate::runtime::{Case, END};

/// The first case that is free for the spec's own.
pub(crate) const FIRST_CASE: Case = END + 1;

/// The minimal automaton that accepts cases in place of rules, and never accepts the empty text.
pub(crate) fn case_automaton(dfa: Dfa, keep_rivals: bool, case_of: impl Fn(RuleId) -> Case) -> Dfa {
    let dfa = if keep_rivals { dfa } else { dfa.winners_only() };
    let mut dfa = dfa.relabel(|rules| rules.iter_mut().for_each(|rule| *rule = RuleId(case_of(*rule))));
    for at in 0..dfa.entries.len() {
        let entry = dfa.entries[at];
        if dfa.is_accepting(entry) {
            let copy = dfa.add_state(Vec::new());
            dfa.alphabet.classes().for_each(|class| dfa.set_next(copy, class, dfa.next(entry, class)));
            dfa.entries[at] = copy;
        }
    }
    dfa.minimize()
}
