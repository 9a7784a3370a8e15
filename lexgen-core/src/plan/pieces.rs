//! Works out which pieces of text are sure to be whole tokens. `runtime/pieces.rs` says what a piece is.
//!
//! The kinds of byte are chosen by rules of thumb, and any choice is safe: what the tables claim of a piece is proved
//! on the automaton, for every text that such a piece can have.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::direct::ByteSet;
use super::perfect_hash::odd_factor;
use super::tables::wide_chars;
use super::{Cases, KeywordSet};
use crate::dfa::Dfa;
use crate::ids::{ClassId, ConditionId, StateId};
use crate::pattern::Unit;
use crate::runtime::{
    BLANK, CASE_BITS, Case, DIGIT, FIRST_KEY, INDENTED, KEY_SHAPES, OPERATOR, SKIP, UNSURE, WORD, key_of,
};
use crate::spec::Spec;

/// With more keywords and operators, the hash would not stay in the cache.
const MOST_KEYS: usize = 600;
const LONGEST_OPERATOR: usize = 4;
/// A state that goes on with more punctuation marks than this is in a string or a comment, not in an operator.
const MOST_OPERATOR_BRANCHES: usize = 8;
/// In `firsts`, the bit that every follower has.
const ALWAYS: u32 = 1;

pub(crate) struct Pieces {
    /// The start conditions that the tables hold for.
    pub(crate) conditions: Vec<ConditionId>,
    /// The cases with trailing context, and those whose actions move the scanner. No piece has one of them.
    pub(crate) last_in_batch: BTreeSet<Case>,
    pub(crate) kinds: [u8; 256],
    pub(crate) firsts: [u32; 256],
    pub(crate) followers: [u32; 256],
    pub(crate) folds: Vec<u64>,
    pub(crate) factor: u64,
    /// Indices of `keys`.
    pub(crate) slots: Vec<usize>,
    /// The usual case for each first byte, with a key that matches nothing, and then the real keys.
    pub(crate) keys: Vec<(u64, Case)>,
}

impl Pieces {
    /// For the condition with the most kinds of token, if most words are tokens there.
    pub(crate) fn find(spec: &Spec, dfa: &Dfa, cases: &Cases, keywords: &[KeywordSet]) -> Option<Self> {
        let entries_of = |condition| [false, true].map(|line_start| dfa.entries[Spec::entry(condition, line_start)]);
        let variety =
            |&condition: &ConditionId| dfa.row(entries_of(condition)[0]).iter().collect::<FxHashSet<_>>().len();
        let entries = entries_of(spec.condition_ids().min_by_key(|condition| std::cmp::Reverse(variety(condition)))?);
        let unit = spec.options.unit();
        let steers = |&rule: &_| spec.rule(rule).pattern.context.is_some() || spec.action_of(rule).uses.steers_openly();
        let prover = Prover {
            dfa,
            entries,
            classes: (0..if unit == Unit::Byte { 256 } else { 128 }).map(|byte| dfa.alphabet.class_of(byte)).collect(),
            wide_classes: if unit == Unit::Char { dfa.alphabet.classes_in(&wide_chars()) } else { Vec::new() },
            last_in_batch: spec.rule_ids().filter(steers).map(|rule| cases.of(rule)).collect(),
            hosts: keywords.iter().map(|set| cases.of(set.host)).collect(),
        };
        // Unmatched text ends a batch, and in a filter it is common.
        if spec.copies_unmatched() && (b' '..=b'~').any(|byte| prover.case(prover.first(byte)).is_none()) {
            return None;
        }
        let mut tables = Tables::new(&prover)?;
        tables.add_keywords(&prover, cases, keywords)?;
        let conditions = spec.condition_ids().filter(|&condition| entries_of(condition) == entries).collect();
        tables.finish(conditions, prover.last_in_batch)
    }
}

/// The kinds of the ASCII bytes as the vector code looks them up.
pub(crate) fn nibbles(kinds: &[u8; 256]) -> [[u8; 16]; 4] {
    let bits =
        |kind: u8, low: usize| (0..8).filter(|high| kinds[high << 4 | low] & kind != 0).map(|high| 1 << high).sum();
    [WORD, DIGIT, OPERATOR, BLANK].map(|kind| std::array::from_fn(|low| bits(kind, low)))
}

/// Answers questions about the automaton in one start condition.
struct Prover<'a> {
    dfa: &'a Dfa,
    /// Within a line and at its start.
    entries: [StateId; 2],
    /// Of each byte that is a whole symbol.
    classes: Vec<ClassId>,
    wide_classes: Vec<ClassId>,
    last_in_batch: BTreeSet<Case>,
    hosts: Vec<Case>,
}

/// ASCII without NUL, which pads the keys.
fn ascii(wanted: impl Fn(u8) -> bool) -> ByteSet {
    (1..0x80).filter(|&byte| wanted(byte)).collect()
}

impl Prover<'_> {
    fn next(&self, state: StateId, byte: u8) -> StateId {
        self.dfa.next(state, self.classes[usize::from(byte)])
    }

    /// The state after the first byte of a token, unless that depends on where in the line it is.
    fn first(&self, byte: u8) -> StateId {
        let [within, at_start] = self.entries.map(|entry| self.next(entry, byte));
        if within == at_start { within } else { Dfa::DEAD }
    }

    fn case(&self, state: StateId) -> Option<Case> {
        self.dfa.winner(state).map(|case| case.0).filter(|case| !self.last_in_batch.contains(case))
    }

    /// The bytes with which a token can go on from `state`.
    fn continuations(&self, state: StateId) -> ByteSet {
        let goes_on = |&class: &ClassId| self.dfa.next(state, class) != Dfa::DEAD;
        let wide = if self.wide_classes.iter().any(goes_on) { ByteSet::HIGH } else { ByteSet::default() };
        wide.union((0..=u8::MAX).zip(&self.classes).filter(|(_, class)| goes_on(class)).map(|(byte, _)| byte).collect())
    }

    /// The case of every text that leads to `state` and then runs on in `run`, and the other bytes that may follow within
    /// a token. It gives up on a run that leads to many states.
    fn outcome(&self, state: StateId, run: ByteSet) -> Option<(Case, ByteSet)> {
        let case = self.case(state)?;
        let (mut states, mut done, mut followers) = (vec![state], 0, ByteSet::default());
        while let Some(&state) = states.get(done) {
            if self.case(state) != Some(case) || states.len() > 32 {
                return None;
            }
            followers = followers.union(self.continuations(state).difference(run));
            for next in run.bytes().map(|byte| self.next(state, byte)) {
                states.extend((!states.contains(&next)).then_some(next));
            }
            done += 1;
        }
        Some((case, followers))
    }

    /// The largest set of bytes of which any run is skipped whole, and never as part of something else.
    fn blanks(&self) -> ByteSet {
        let mut blanks = ascii(|byte| self.case(self.first(byte)) == Some(SKIP));
        loop {
            let stays_blank = |byte: u8| {
                let (mut states, mut done) = (vec![self.first(byte)], 0);
                while let Some(&state) = states.get(done) {
                    let onward = self.continuations(state);
                    if self.case(state) != Some(SKIP) || !onward.difference(blanks).is_empty() || states.len() > 32 {
                        return false;
                    }
                    for next in onward.bytes().map(|byte| self.next(state, byte)) {
                        states.extend((!states.contains(&next)).then_some(next));
                    }
                    done += 1;
                }
                true
            };
            let kept: ByteSet = blanks.bytes().filter(|&byte| stays_blank(byte)).collect();
            if std::mem::replace(&mut blanks, kept) == kept {
                return blanks;
            }
        }
    }

    /// The bytes on which the widest loop goes round that a letter or two lead to.
    fn word(&self) -> ByteSet {
        let letters = || ascii(|byte| byte.is_ascii_alphabetic()).bytes();
        let states =
            letters().map(|letter| self.next(self.first(letter), letter)).filter(|&state| self.case(state).is_some());
        states
            .map(|state| ascii(|byte| self.next(state, byte) == state))
            .max_by_key(|run| run.len())
            .unwrap_or_default()
    }

    /// The short tokens made of `marks` only, each with the state that it leads to.
    fn operators(&self, marks: ByteSet) -> Vec<(Vec<u8>, StateId)> {
        let branches = |state| self.continuations(state).intersection(marks);
        let is_operator =
            |(_, state): &(Vec<u8>, StateId)| *state != Dfa::DEAD && branches(*state).len() <= MOST_OPERATOR_BRANCHES;
        let mut found: Vec<_> = marks.bytes().map(|byte| (vec![byte], self.first(byte))).filter(is_operator).collect();
        let mut done = 0;
        while let Some((text, state)) = found.get(done).cloned().filter(|_| found.len() <= MOST_KEYS / 2) {
            let longer = branches(state).bytes().map(|byte| ([&text[..], &[byte]].concat(), self.next(state, byte)));
            found.extend(longer.filter(|longer| text.len() < LONGEST_OPERATOR && is_operator(longer)));
            done += 1;
        }
        found.retain(|&(_, state)| self.case(state).is_some());
        found
    }
}

/// The tables while they are filled.
struct Tables {
    word: ByteSet,
    kinds: [u8; 256],
    usual: [Case; 256],
    /// For each first byte, what may follow such a piece within a token. `None` if none of its pieces is sure.
    followers: [Option<ByteSet>; 256],
    fold: u64,
    keys: BTreeMap<u64, Case>,
}

impl Tables {
    fn new(prover: &Prover) -> Option<Self> {
        let (mut blank, word) = (prover.blanks(), prover.word());
        // Any part of the blanks will do, and where a line end takes in indentation, that part does best.
        let indentation = prover.continuations(prover.first(b'\n')).intersection(blank);
        if !blank.contains(b'\n') && indentation.contains(b' ') {
            blank = indentation;
        }
        let all_digits = ascii(|byte| byte.is_ascii_digit());
        let starts_word = |byte: u8| word.contains(byte) && prover.outcome(prover.first(byte), word).is_some();
        if word.contains(b' ')
            || !word.intersection(blank).is_empty()
            || (b'a'..=b'z').chain(b'A'..=b'Z').filter(|&b| starts_word(b)).count() < 20
        {
            return None;
        }
        // Digits that are only partly of a word's kind would join pieces of both kinds.
        let is_apart =
            [0, 10].contains(&all_digits.intersection(word).len()) && all_digits.intersection(blank).is_empty();
        let digit = if is_apart && !all_digits.bytes().all(starts_word) { all_digits } else { ByteSet::default() };
        let operators = prover.operators(ascii(|byte| byte.is_ascii_punctuation()).difference(word.union(blank)));
        let operator: ByteSet =
            operators.iter().filter(|(text, _)| text.len() > 1).flat_map(|(text, _)| text).copied().collect();

        let takes_blanks = |byte: u8| prover.outcome(prover.first(byte), blank).is_some();
        let indented = ascii(|byte| !blank.is_empty() && takes_blanks(byte))
            .difference(word.union(digit).union(operator).union(blank));

        let sets = [(word, WORD), (digit, DIGIT), (operator, OPERATOR), (blank, BLANK), (indented, INDENTED)];
        let kinds = std::array::from_fn(|byte| {
            sets.iter().filter(|(set, _)| set.contains(byte as u8)).map(|(_, kind)| kind).sum()
        });
        let mut tables =
            Self { word, kinds, usual: [UNSURE; 256], followers: [None; 256], fold: 0, keys: BTreeMap::new() };
        for byte in ascii(|_| true).bytes() {
            let run = [digit, word, operator].into_iter().find(|run| run.contains(byte));
            let run = run.unwrap_or(if indented.contains(byte) { blank } else { ByteSet::default() });
            let is_known = |(case, _): &(Case, ByteSet)| run == word || !prover.hosts.contains(case);
            if let Some((case, followers)) = prover.outcome(prover.first(byte), run).filter(is_known) {
                (tables.usual[usize::from(byte)], tables.followers[usize::from(byte)]) = (case, Some(followers));
            } else if run == digit {
                tables.add_text(prover, &[byte], prover.first(byte), run);
            }
        }
        for (text, state) in operators.iter().filter(|(text, _)| operator.contains(text[0])) {
            tables.add_text(prover, text, *state, operator);
        }
        Some(tables)
    }

    /// Makes `text`, a piece of the kind `run` that leads to `state`, a key.
    fn add_text(&mut self, prover: &Prover, text: &[u8], state: StateId, run: ByteSet) {
        if let Some(case) = prover.case(state).filter(|case| !prover.hosts.contains(case)) {
            let followers = self.followers[usize::from(text[0])].get_or_insert_default();
            *followers = followers.union(prover.continuations(state).difference(run));
            self.add_key(text, case);
        }
    }

    fn add_keywords(&mut self, prover: &Prover, cases: &Cases, sets: &[KeywordSet]) -> Option<()> {
        if sets.iter().flat_map(KeywordSet::keywords).any(|keyword| keyword.caseless) {
            // Folding must make nothing alike but the two cases of a letter.
            let folds_badly = |byte: u8| {
                !byte.is_ascii_alphabetic() && byte & 0x20 == 0 && self.kinds[usize::from(byte | 0x20)] & !BLANK != 0
            };
            self.fold = (!self.word.bytes().any(folds_badly)).then_some(CASE_BITS)?;
        }
        for set in sets {
            for keyword in set.keywords().filter(|keyword| keyword.text.len() < 64) {
                let first = keyword.text[0];
                let other_case = if keyword.caseless && first.is_ascii_alphabetic() { first ^ 0x20 } else { first };
                let is_taken_for_host =
                    |first: u8| self.starts_word(first) && self.usual[usize::from(first)] == cases.of(set.host);
                let is_word = keyword.text.iter().all(|&byte| {
                    self.word.contains(byte) || (keyword.caseless && self.word.contains(byte.to_ascii_uppercase()))
                });
                if is_word && (is_taken_for_host(first) || is_taken_for_host(other_case)) {
                    let is_exact = keyword.text.len() <= 8 && keyword.caseless == (self.fold != 0);
                    let is_sure = is_exact
                        && !prover.last_in_batch.contains(&cases.of(keyword.rule))
                        && is_taken_for_host(first)
                        && is_taken_for_host(other_case);
                    self.add_key(&keyword.text, if is_sure { cases.of(keyword.rule) } else { UNSURE });
                }
            }
        }
        Some(())
    }

    fn starts_word(&self, byte: u8) -> bool {
        self.kinds[usize::from(byte)] & (WORD | DIGIT) == WORD
    }

    fn fold_of(&self, first: u8) -> u64 {
        if self.starts_word(first) || (first.is_ascii_alphabetic() && self.starts_word(first ^ 0x20)) {
            self.fold
        } else {
            0
        }
    }

    fn add_key(&mut self, text: &[u8], case: Case) {
        let key = (key_of(text)[0] | self.fold_of(text[0])) & KEY_SHAPES[0][text.len()] | KEY_SHAPES[1][text.len()];
        self.keys.entry(key).and_modify(|known| *known = if *known == case { case } else { UNSURE }).or_insert(case);
    }

    fn finish(self, conditions: Vec<ConditionId>, last_in_batch: BTreeSet<Case>) -> Option<Pieces> {
        let cases_fit = self.usual.iter().chain(self.keys.values()).all(|&case| u16::try_from(case).is_ok());
        if self.keys.len() > MOST_KEYS || !cases_fit {
            return None;
        }
        // Each distinct set of followers gets a bit, while bits last.
        let (mut sets, mut followers) = (vec![ByteSet::default()], [ALWAYS; 256]);
        let firsts =
            self.followers.map(|set| match set.map(|set| (set, sets.iter().position(|&known| known == set))) {
                Some((_, Some(0))) => 0,
                Some((_, Some(bit))) => 1 << bit,
                Some((set, None)) if sets.len() < 32 => {
                    set.bytes().for_each(|byte| followers[usize::from(byte)] |= 1 << sets.len());
                    sets.push(set);
                    1 << (sets.len() - 1)
                }
                _ => ALWAYS,
            });
        let keys: Vec<(u64, Case)> = self.usual[..FIRST_KEY]
            .iter()
            .map(|&case| (0, case))
            .chain(self.keys.iter().map(|(&key, &case)| (key, case)))
            .collect();
        let (factor, slots) = place(&keys)?;
        let folds = (0..=u8::MAX).filter(|_| self.fold != 0).map(|first| self.fold_of(first)).collect();
        Some(Pieces { conditions, last_in_batch, kinds: self.kinds, firsts, followers, folds, factor, slots, keys })
    }
}

/// A factor that gives each real key a slot of its own, and the key in each slot.
fn place(keys: &[(u64, Case)]) -> Option<(u64, Vec<usize>)> {
    let count = keys.len() - FIRST_KEY;
    // As in `PerfectHash`, the size leaves a trial a chance of more than 1 in 400.
    let size = (count * count / 12).max(count * 2).max(2).next_power_of_two();
    let mut last_trial = vec![0; size];
    let slot_of = |key: u64, factor: u64| (key.wrapping_mul(factor) >> (64 - size.trailing_zeros())) as usize;
    let mut parts_all = |trial| {
        keys[FIRST_KEY..]
            .iter()
            .all(|&(key, _)| std::mem::replace(&mut last_trial[slot_of(key, odd_factor(trial))], trial) != trial)
    };
    let factor = odd_factor((1..5000).find(|&trial| parts_all(trial))?);
    let mut slots = vec![0; size];
    keys.iter().enumerate().skip(FIRST_KEY).for_each(|(index, &(key, _))| slots[slot_of(key, factor)] = index);
    Some((factor, slots))
}
