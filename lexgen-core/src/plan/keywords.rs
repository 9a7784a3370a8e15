//! Takes keywords out of the automaton. Where a rule such as an identifier's matches every keyword too, the lengths
//! of matches stay the same without them, and a hash of the text tells which rule won.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::perfect_hash::PerfectHash;
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::pattern::{Pattern, Symbol};
use crate::runtime::{CASE_BITS, KEY_BYTES, key_of};
use crate::spec::{Primitive, Spec};

/// The most texts that a product of alternatives may spell out.
const MOST_SPELLINGS: usize = 256;

pub(crate) struct Keyword {
    pub(crate) rule: RuleId,
    /// In lower case if `caseless`.
    pub(crate) text: Vec<u8>,
    pub(crate) caseless: bool,
}

pub(crate) struct KeywordSet {
    /// The rule that matches them all.
    pub(crate) host: RuleId,
    /// Those that fit a slot, in the order of `hash.slot_of`.
    pub(crate) short: Vec<Keyword>,
    /// The others, sorted by their lower case.
    pub(crate) long: Vec<Keyword>,
    pub(crate) hash: PerfectHash,
}

impl KeywordSet {
    pub(crate) fn keywords(&self) -> impl Iterator<Item = &Keyword> {
        self.short.iter().chain(&self.long)
    }

    /// `dfa` must list all rules that accept in each state.
    pub(crate) fn find(spec: &Spec, dfa: &Dfa) -> Vec<Self> {
        if spec.uses.has(Primitive::Reject) {
            return Vec::new();
        }
        let mut by_host: BTreeMap<RuleId, Vec<Vec<Keyword>>> = BTreeMap::new();
        for (host, keywords) in spec.rule_ids().filter_map(|rule| hosted_keywords(spec, dfa, rule)) {
            by_host.entry(host).or_default().push(keywords);
        }
        let can_host = |host: RuleId| {
            let head = &spec.rule(host).pattern.head;
            // A catch-all such as `.` would take in the operators, which the automaton finds faster.
            !matches!(head, Pattern::Class(_)) && spellings(head).is_none()
        };
        by_host
            .into_iter()
            .filter(|&(host, _)| can_host(host))
            .filter_map(|(host, rules)| Self::new(host, rules))
            .collect()
    }

    fn new(host: RuleId, rules: Vec<Vec<Keyword>>) -> Option<Self> {
        let ignored_bits = if rules.iter().flatten().any(|keyword| keyword.caseless) { CASE_BITS } else { 0 };
        // A rule stays in the automaton if one of its keywords would look like another to the lookup.
        let mut seen = FxHashSet::default();
        let mut is_distinct = |keyword: &Keyword| match keyword.text.len() {
            ..=KEY_BYTES => seen.insert((key_of(&keyword.text).map(|word| word | ignored_bits), Vec::new())),
            _ => seen.insert(([0; 2], keyword.text.to_ascii_lowercase())),
        };
        let distinct = rules.into_iter().filter(|keywords| keywords.iter().all(&mut is_distinct)).flatten();
        let (short, mut long): (Vec<_>, Vec<_>) = distinct.partition(|keyword| keyword.text.len() <= KEY_BYTES);
        if short.is_empty() && long.is_empty() {
            return None;
        }
        long.sort_by_key(|keyword| keyword.text.to_ascii_lowercase());
        let keys: Vec<_> = short.iter().map(|keyword| key_of(&keyword.text)).collect();
        Some(Self { host, hash: PerfectHash::find(&keys, ignored_bits)?, short, long })
    }
}

/// The keywords of `rule`, if it wins each of them and one and the same rule would do so in its absence.
fn hosted_keywords(spec: &Spec, dfa: &Dfa, rule: RuleId) -> Option<(RuleId, Vec<Keyword>)> {
    let is_simple = |rule| !spec.rule(rule).pattern.line_start && spec.rule(rule).pattern.context.is_none();
    let conditions = &spec.rule(rule).conditions;
    let entries =
        conditions.iter().flat_map(|&c| [false, true].map(|line_start| dfa.entries[Spec::entry(c, line_start)]));
    let entries = sorted(entries.collect());

    let (mut host, mut keywords) = (None, Vec::new());
    for letters in spellings(&spec.rule(rule).pattern.head).filter(|_| is_simple(rule))? {
        let step = |states: Vec<StateId>, letter: &Letter| {
            let symbols = [letter.symbol, letter.symbol ^ 0x20].into_iter().take(1 + usize::from(letter.either_case));
            sorted(symbols.flat_map(|symbol| states.iter().map(move |&state| dfa.walk(state, [symbol]))).collect())
        };
        for state in letters.iter().fold(entries.clone(), step) {
            match *dfa.accepts(state) {
                [first, second, ..] if first == rule && *host.get_or_insert(second) == second => {}
                _ => return None,
            }
        }
        let caseless = letters.iter().any(|letter| letter.either_case);
        if letters.is_empty()
            || letters.iter().any(|letter| caseless && !letter.either_case && is_letter(letter.symbol))
        {
            return None;
        }
        let symbols: Vec<Symbol> = letters.iter().map(|letter| letter.symbol).collect();
        keywords.push(Keyword { rule, text: spec.options.unit().encode(&symbols), caseless });
    }
    host.filter(|&host| is_simple(host) && spec.rule(host).conditions == *conditions).map(|host| (host, keywords))
}

fn sorted(mut states: Vec<StateId>) -> Vec<StateId> {
    states.sort_unstable();
    states.dedup();
    states
}

#[derive(Clone, Copy)]
struct Letter {
    symbol: Symbol,
    either_case: bool,
}

fn is_letter(symbol: Symbol) -> bool {
    u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic())
}

/// All the texts of a pattern that is a short list of them.
fn spellings(pattern: &Pattern) -> Option<Vec<Vec<Letter>>> {
    match pattern {
        Pattern::Class(class) => Some(vec![vec![match *class.ranges() {
            [(low, high)] if low == high => Letter { symbol: low, either_case: false },
            [(a, b), (c, d)] if a == b && c == d && c == a ^ 0x20 && is_letter(a) => {
                Letter { symbol: c, either_case: true }
            }
            _ => return None,
        }]]),
        Pattern::Union(parts) => parts.iter().map(spellings).collect::<Option<Vec<_>>>().map(|lists| lists.concat()),
        Pattern::Repeat { body, min: 0, max: Some(1) } => Some([spellings(body)?, vec![Vec::new()]].concat()),
        Pattern::Concat(parts) => {
            parts.iter().try_fold(vec![Vec::new()], |mut heads, part| match &spellings(part)?[..] {
                _ if heads.first().is_some_and(|head| head.len() > 255) => None,
                [tail] => {
                    heads.iter_mut().for_each(|head| head.extend(tail));
                    Some(heads)
                }
                tails if heads.len() * tails.len() > MOST_SPELLINGS => None,
                tails => Some(
                    heads.iter().flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat())).collect(),
                ),
            })
        }
        _ => None,
    }
}
