//! Small random specs, and what they mean by brute force, with no automaton.

use std::fmt;

use proptest::prelude::*;

/// `c` stands for every character that no pattern names.
const LETTERS: &[u8] = b"ab\nc";
pub const CONDITIONS: [&str; 2] = ["INITIAL", "OTHER"];

/// The places at which a match can end, one bit each.
type Ends = u128;
/// Says that a match could go on past the text.
const GOES_ON: Ends = 1 << 127;

#[derive(Clone, Debug)]
pub enum Regex {
    /// Its spelling and its members, where none means all.
    Class(&'static str, &'static [u8]),
    Then(Box<Regex>, Box<Regex>),
    Or(Box<Regex>, Box<Regex>),
    Star(Box<Regex>),
    Plus(Box<Regex>),
    Optional(Box<Regex>),
}

impl Regex {
    fn ends(&self, text: &[u8], starts: Ends) -> Ends {
        match self {
            Self::Class(_, members) => {
                let fits = |at: &usize| starts >> at & 1 != 0 && (members.is_empty() || members.contains(&text[*at]));
                let past_text = if starts >> text.len() != 0 { GOES_ON } else { 0 };
                (0..text.len()).filter(fits).fold(past_text, |ends, at| ends | 2 << at)
            }
            Self::Then(first, second) => second.ends(text, first.ends(text, starts)),
            Self::Or(left, right) => left.ends(text, starts) | right.ends(text, starts),
            Self::Optional(body) => starts | body.ends(text, starts),
            Self::Star(body) => body.repeated(text, starts),
            Self::Plus(body) => body.repeated(text, body.ends(text, starts)),
        }
    }

    fn repeated(&self, text: &[u8], starts: Ends) -> Ends {
        let ends = starts | self.ends(text, starts);
        if ends == starts { ends } else { self.repeated(text, ends) }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(spelling, _) => f.write_str(spelling),
            Self::Then(first, second) => write!(f, "({first}{second})"),
            Self::Or(left, right) => write!(f, "({left}|{right})"),
            Self::Star(body) => write!(f, "({body}*)"),
            Self::Plus(body) => write!(f, "({body}+)"),
            Self::Optional(body) => write!(f, "({body}?)"),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Context {
    None,
    LineEnd,
    Of(Regex),
}

pub const ACTIONS: [&str; 4] = ["=> A", "=> B", ";", "{ yy.reject(); }"];
pub const REJECT: usize = 3;

#[derive(Clone, Debug)]
pub struct Rule {
    /// An index of [`CONDITIONS`], or `None` for both.
    pub condition: Option<usize>,
    pub line_start: bool,
    pub head: Regex,
    pub context: Context,
    /// An index of [`ACTIONS`].
    pub action: usize,
}

impl Rule {
    /// Where the context can end if it starts at `at`. The end of the input is one place past the text.
    fn context_ends(&self, text: &[u8], at: usize) -> Ends {
        match (&self.context, &text[at..]) {
            (Context::None, _) => 1 << at,
            (Context::Of(context), _) => context.ends(text, 1 << at),
            (Context::LineEnd, []) => 2 << at | GOES_ON,
            (Context::LineEnd, [b'\r']) => GOES_ON,
            (Context::LineEnd, [b'\n', ..]) => 2 << at,
            (Context::LineEnd, [b'\r', b'\n', ..]) => 4 << at,
            (Context::LineEnd, _) => 0,
        }
    }

    /// Each length of a head, longest first, with the ends of the context after it.
    fn splits(&self, text: &[u8]) -> Vec<(usize, Ends)> {
        let heads = self.head.ends(text, 1);
        (1..=text.len()).rev().filter(|at| heads >> at & 1 != 0).map(|at| (at, self.context_ends(text, at))).collect()
    }

    /// Whether it matches the whole of `text`, with or without the end of the input.
    pub fn matches(&self, text: &[u8]) -> bool {
        self.splits(text).iter().any(|(_, ends)| (ends & !GOES_ON) >> text.len() != 0)
    }
}

/// A start condition, and whether a line starts.
pub type Place = (usize, bool);
pub const PLACES: [Place; 4] = [(0, true), (0, false), (1, true), (1, false)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// From 1.
    pub rule: usize,
    pub length: usize,
    pub with_context: usize,
}

#[derive(Clone)]
pub struct Model(pub Vec<Rule>);

impl Model {
    fn active(&self, (condition, at_line_start): Place) -> impl Iterator<Item = (usize, &Rule)> {
        let is_active =
            move |rule: &Rule| rule.condition.is_none_or(|own| own == condition) && (at_line_start || !rule.line_start);
        (1..).zip(&self.0).filter(move |(_, rule)| is_active(rule))
    }

    /// Every match at the start of `text`, best first.
    pub fn candidates(&self, place: Place, text: &[u8]) -> Vec<Candidate> {
        let mut found = Vec::new();
        for (rule, splits) in self.active(place).map(|(number, rule)| (number, rule.splits(text))) {
            for with_context in 1..=text.len() + 1 {
                let longest = splits.iter().find(|(_, ends)| ends >> with_context & 1 != 0);
                found.extend(longest.map(|&(length, _)| Candidate { rule, length, with_context }));
            }
        }
        found.sort_by_key(|candidate| (std::cmp::Reverse(candidate.with_context), candidate.rule));
        found
    }

    /// The candidates whose actions run.
    pub fn runs(&self, place: Place, text: &[u8]) -> Vec<Candidate> {
        let mut runs = self.candidates(place, text);
        let last = runs.iter().position(|run| self.0[run.rule - 1].action != REJECT);
        runs.truncate(last.map_or(runs.len(), |last| last + 1));
        runs
    }

    /// How much of `text` must be read before no rule can go on.
    pub fn reads(&self, place: Place, text: &[u8]) -> usize {
        let goes_on = |rule: &Rule, text: &[u8]| {
            rule.splits(text).iter().fold(rule.head.ends(text, 1), |all, (_, ends)| all | ends) & GOES_ON != 0
        };
        let is_over = |length: &usize| !self.active(place).any(|(_, rule)| goes_on(rule, &text[..*length]));
        (1..text.len()).find(is_over).unwrap_or(text.len())
    }

    /// The spec, in which rule `n` is on line `n + 3`.
    pub fn text(&self) -> String {
        let line = |rule: &Rule| {
            let (condition, anchor) =
                (rule.condition.map_or("INITIAL,OTHER", |own| CONDITIONS[own]), ["", "^"][rule.line_start as usize]);
            let context = match &rule.context {
                Context::None => String::new(),
                Context::LineEnd => "$".to_owned(),
                Context::Of(context) => format!("/{context}"),
            };
            format!("<{condition}>{anchor}{}{context} {}\n", rule.head, ACTIONS[rule.action])
        };
        format!("%token A B\n%x OTHER\n%%\n{}", self.0.iter().map(line).collect::<String>())
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text())
    }
}

/// Every text of 1 to `most` letters, shortest first.
pub fn texts(most: u32) -> impl Iterator<Item = Vec<u8>> {
    let spell = |length: u32, number: usize| (0..length).map(|at| LETTERS[number >> (2 * at) & 3]).collect();
    (1..=most).flat_map(move |length| (0..4usize.pow(length)).map(move |number| spell(length, number)))
}

pub fn regex() -> impl Strategy<Value = Regex> {
    let class = prop_oneof![
        5 => Just(Regex::Class("a", b"a")),
        3 => Just(Regex::Class("b", b"b")),
        2 => Just(Regex::Class("[ab]", b"ab")),
        1 => Just(Regex::Class("\\n", b"\n")),
        1 => Just(Regex::Class("(?s:.)", b"")),
    ];
    class.prop_recursive(2, 4, 2, |part| {
        let part = part.prop_map(Box::new);
        prop_oneof![
            3 => (part.clone(), part.clone()).prop_map(|(first, second)| Regex::Then(first, second)),
            2 => (part.clone(), part.clone()).prop_map(|(left, right)| Regex::Or(left, right)),
            1 => part.clone().prop_map(Regex::Star),
            2 => part.clone().prop_map(Regex::Plus),
            1 => part.prop_map(Regex::Optional),
        ]
    })
}

pub fn rule() -> impl Strategy<Value = Rule> {
    let context =
        prop_oneof![4 => Just(Context::None), 1 => Just(Context::LineEnd), 2 => regex().prop_map(Context::Of)];
    let condition = prop::option::weighted(0.3, 0..CONDITIONS.len());
    (condition, prop::bool::weighted(0.15), regex(), context, 0..ACTIONS.len()).prop_map(
        |(condition, line_start, head, context, action)| {
            let action = if action == REJECT && !matches!(context, Context::None) { 0 } else { action };
            Rule { condition, line_start, head, context, action }
        },
    )
}

pub fn model() -> impl Strategy<Value = Model> {
    prop::collection::vec(rule(), 1..6).prop_map(Model)
}
