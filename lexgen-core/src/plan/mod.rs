//! What a scanner will consist of, decided before any code is written.

mod cases;
pub(crate) mod direct;
mod keywords;
mod perfect_hash;
mod pieces;
mod split;
mod tables;
mod worst_case;

use rustc_hash::FxHashSet;

pub(crate) use cases::Cases;
pub(crate) use keywords::KeywordSet;
pub(crate) use pieces::{Pieces, nibbles};
pub(crate) use split::Split;
pub(crate) use tables::{OwnedTables, OwnedWide};

use crate::dfa::Dfa;
use crate::ids::RuleId;
use crate::runtime::{Case, END};
use crate::spec::Primitive;
use crate::{Backend, Scanner};

pub(crate) struct Plan {
    pub(crate) cases: Cases,
    pub(crate) keywords: Vec<KeywordSet>,
    /// Minimal, without the keywords, and accepting cases.
    pub(crate) dfa: Dfa,
    /// For the `match` back end.
    pub(crate) graph: Option<direct::Graph>,
    pub(crate) pieces: Option<Pieces>,
    /// If the scanner needs the linear-time guard, how many failed attempts that may have to follow at once.
    pub(crate) guard: Option<usize>,
}

impl Plan {
    pub(crate) fn new(scanner: &Scanner) -> Self {
        let spec = &scanner.spec;
        let keywords = KeywordSet::find(spec, &scanner.dfa);
        let hashed: FxHashSet<RuleId> =
            keywords.iter().flat_map(KeywordSet::keywords).map(|keyword| keyword.rule).collect();
        let reduced = (!hashed.is_empty()).then(|| spec.dfa(spec.rule_ids().filter(|rule| !hashed.contains(rule))));
        let (keywords, dfa) = match reduced {
            Some(Ok(reduced)) => (keywords, reduced),
            _ => (Vec::new(), scanner.dfa.clone()),
        };
        let cases = Cases::new(spec, |rule| keywords.iter().any(|set| set.host == rule));
        let dfa = case_automaton(dfa, spec.uses.has(Primitive::Reject), |rule| cases.of(rule));
        let graph = (spec.options.backend == Backend::Match).then(|| direct::Graph::new(&dfa, spec.options.unit()));
        let guard = if spec.options.nolinear { None } else { worst_case::endless_failures(&dfa) };
        let pieces = graph.as_ref().and_then(|_| Pieces::find(spec, &dfa, &cases, &keywords));
        Self { cases, keywords, dfa, graph, pieces, guard }
    }
}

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
