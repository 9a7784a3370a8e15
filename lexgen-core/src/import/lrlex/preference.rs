//! Which of a pattern's matches the `regex` crate takes. It prefers earlier alternatives and knows lazy repeats, so it
//! may stop short of the longest.
//!
//! A breadth-first search runs its own automaton in step with one that finds every match, over their pairs of states.

use std::collections::VecDeque;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;
use rustc_hash::FxHashSet;

/// The most memory that each automaton may take.
const MOST_BYTES: usize = 4 << 20;
const MOST_PAIRS: usize = 20_000;

pub(super) enum Preference {
    Longest,
    Shortest,
    /// Neither: the pattern matches this text whole, but the crate takes less.
    Other(Vec<u8>),
}

/// Returns `None` if the pattern is too large to tell.
pub(super) fn of(regex: &Hir) -> Option<Preference> {
    let config = thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(Some(MOST_BYTES));
    let nfa = thompson::Compiler::new().configure(config).build_from_hir(regex).ok()?;
    let build = |kind| {
        let config = dense::Config::new().match_kind(kind).start_kind(StartKind::Anchored);
        let config = config.dfa_size_limit(Some(MOST_BYTES)).determinize_size_limit(Some(MOST_BYTES));
        dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()
    };
    let (preferred, all) = (build(MatchKind::LeftmostFirst)?, build(MatchKind::All)?);
    let entry = |dfa: &dense::DFA<Vec<u32>>| dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok();
    let accepts = |dfa: &dense::DFA<Vec<u32>>, state| dfa.is_match_state(dfa.next_eoi_state(state));
    let bytes: Vec<u8> = all.byte_classes().representatives(..).filter_map(|unit| unit.as_u8()).collect();

    // A state of the search is one of each automaton, and whether a shorter text has matched.
    let first = (entry(&preferred)?, entry(&all)?, false);
    let (mut seen, mut queue) = (FxHashSet::from_iter([first]), VecDeque::from([(first, Vec::new())]));
    let (mut example, mut takes_shortest) = (None, true);
    while let Some(((left, right, has_matched), text)) = queue.pop_front() {
        let (is_taken, is_match) = (accepts(&preferred, left), accepts(&all, right));
        takes_shortest &= is_taken == (is_match && !has_matched);
        if is_match && !is_taken && example.is_none() {
            example = Some(text.clone());
        }
        for &byte in &bytes {
            let next = (preferred.next_state(left, byte), all.next_state(right, byte), has_matched || is_match);
            if !all.is_dead_state(next.1) && seen.insert(next) {
                queue.push_back((next, [text.as_slice(), &[byte]].concat()));
            }
        }
        if seen.len() > MOST_PAIRS {
            return None;
        }
    }
    Some(match example {
        None => Preference::Longest,
        Some(_) if takes_shortest => Preference::Shortest,
        Some(example) => Preference::Other(example),
    })
}
