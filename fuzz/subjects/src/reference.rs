//! Longest match by its definition, with one regex-automata DFA a pattern. It shares no code with lexgen.

use std::ops::Range;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind, nfa::thompson};

use crate::languages::Language;

/// The rule, or `None` for unmatched input, and the span.
pub type Item = (Option<usize>, Range<usize>);

struct Pattern(dense::DFA<Vec<u32>>);

impl Pattern {
    fn new(pattern: &str, bytes: bool) -> Self {
        let dfa = dense::Builder::new()
            .configure(dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored))
            .syntax(syntax::Config::new().unicode(!bytes).utf8(!bytes))
            .thompson(thompson::Config::new().utf8(!bytes))
            .build(pattern);
        Self(dfa.expect("the languages are valid"))
    }

    /// Calls `found` with the end of each match that starts at `start`.
    fn ends(&self, input: &[u8], start: usize, mut found: impl FnMut(usize)) {
        let mut state = self.0.start_state(&start::Config::new().anchored(Anchored::Yes)).expect("it is anchored");
        for (at, &byte) in input.iter().enumerate().skip(start) {
            // A match shows one byte late.
            state = self.0.next_state(state, byte);
            if self.0.is_match_state(state) {
                found(at);
            } else if self.0.is_dead_state(state) {
                return;
            }
        }
        if self.0.is_match_state(self.0.next_eoi_state(state)) {
            found(input.len());
        }
    }
}

struct Rule {
    line_start: bool,
    head: Pattern,
    context: Option<Pattern>,
}

pub struct Reference {
    language: &'static Language,
    rules: Vec<Rule>,
}

impl Reference {
    pub fn new(language: &'static Language) -> Self {
        let rule = |text: &&str| {
            let body = text.trim_start_matches('^');
            let parts = body.split_once('/').or(body.strip_suffix('$').map(|head| (head, r"\r?\n|\z")));
            Rule {
                line_start: text.starts_with('^'),
                head: Pattern::new(parts.map_or(body, |(head, _)| head), language.bytes),
                context: parts.map(|(_, context)| Pattern::new(context, language.bytes)),
            }
        };
        Self { language, rules: language.rules.iter().map(rule).collect() }
    }

    pub fn scan(&self, input: &[u8]) -> Vec<Item> {
        let has_mark = !self.language.bytes && input.starts_with("\u{feff}".as_bytes());
        let origin = if has_mark { 3 } else { 0 };
        let (mut items, mut start) = (Vec::new(), origin);
        while start < input.len() {
            let (rule, end) = match self.longest(input, start, start == origin || input[start - 1] == b'\n') {
                Some((rule, end)) => (Some(rule), end),
                None if self.language.bytes => (None, start + 1),
                None => (None, start + (input[start].leading_ones() as usize).max(1)),
            };
            if rule != Some(self.language.skipped) {
                items.push((rule, start..end));
            }
            start = end;
        }
        items
    }

    /// The longest match with its context, then the first rule, then the longest head.
    fn longest(&self, input: &[u8], start: usize, at_line_start: bool) -> Option<(usize, usize)> {
        let mut best = None;
        for (number, rule) in self.rules.iter().enumerate().filter(|(_, rule)| at_line_start || !rule.line_start) {
            let mut offer = |end, head_end| best = best.max(Some((end, std::cmp::Reverse(number), head_end)));
            rule.head.ends(input, start, |head_end| match &rule.context {
                _ if head_end == start => {}
                Some(context) => context.ends(input, head_end, |end| offer(end, head_end)),
                None => offer(head_end, head_end),
            });
        }
        best.map(|(_, rule, head_end)| (rule.0, head_end))
    }
}
