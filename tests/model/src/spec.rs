//! Specs, with their text and the items that they must give.

use std::cmp::Reverse;
use std::fmt::Write;
use std::ops::Range;

use crate::expression::{Expression, places};

const CONDITIONS: [&str; 3] = ["INITIAL", "SHARED", "ALONE"];

#[derive(Clone, Debug)]
pub struct Spec {
    /// Whether it scans bytes, for which the characters up to U+00FF stand.
    pub bytes: bool,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// An index of `CONDITIONS`.
    pub condition: Option<usize>,
    pub line_start: bool,
    pub head: Expression,
    pub context: Context,
    pub effect: Effect,
}

#[derive(Clone, Debug)]
pub enum Context {
    None,
    LineEnd,
    Follows(Expression),
}

/// Rule `n` yields the token `Rn`, unless it skips, rejects or asks for more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    Token,
    Skip,
    Begin(usize),
    /// Keeps the first symbol of its text.
    Less,
    More,
    Reject,
}

/// A token or, as rule 0, an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub rule: usize,
    pub span: Range<usize>,
    pub line: usize,
    pub column: usize,
}

impl Spec {
    pub fn text(&self) -> String {
        let mut text = format!(
            "%s SHARED\n%x ALONE\n%token Unused{}\n%%\n",
            (1..=self.rules.len()).map(|n| format!(" R{n}")).collect::<String>()
        );
        for (rule, n) in self.rules.iter().zip(1..) {
            let prefix = rule.condition.map(|condition| format!("<{}>", CONDITIONS[condition])).unwrap_or_default();
            let context = match &rule.context {
                Context::None => String::new(),
                Context::LineEnd => "$".to_owned(),
                Context::Follows(context) => format!("/{context}"),
            };
            let first_symbol = if self.bytes { "1" } else { "yytext.chars().next().unwrap().len_utf8()" };
            let action = match rule.effect {
                Effect::Token => format!("=> R{n}"),
                Effect::Skip => ";".to_owned(),
                Effect::Begin(condition) => format!("{{ yy.begin({}); Token::R{n} }}", CONDITIONS[condition]),
                Effect::Less => format!("{{ yy.less({first_symbol}); Token::R{n} }}"),
                Effect::More => "{ yy.more(); }".to_owned(),
                Effect::Reject => "{ yy.reject(); }".to_owned(),
            };
            writeln!(text, "{prefix}{}{}{context} {action}", if rule.line_start { "^" } else { "" }, rule.head)
                .unwrap();
        }
        if self.bytes { format!("%option bytes\n{}", text.replace('é', "\\xe9")) } else { text }
    }

    pub fn encode(&self, input: &[char]) -> Vec<u8> {
        if self.bytes {
            input.iter().map(|&c| u8::try_from(c).unwrap()).collect()
        } else {
            String::from_iter(input).into_bytes()
        }
    }

    /// Every match at `start`, best first: its length with context, its rule from 1, and the end of its head.
    pub fn matches(&self, input: &[char], start: usize, condition: usize) -> Vec<(usize, usize, usize)> {
        let mut matches = Vec::new();
        for (rule, n) in self.rules.iter().zip(1..) {
            let is_active = rule.condition.map_or(CONDITIONS[condition] != "ALONE", |own| own == condition);
            if !is_active || (rule.line_start && start > 0 && input[start - 1] != '\n') {
                continue;
            }
            for head in places(rule.head.ends(input, 1 << start)).filter(|&head| head > start) {
                let ends = match (&rule.context, &input[head..]) {
                    (Context::None, _) => vec![head],
                    (Context::Follows(context), _) => places(context.ends(input, 1 << head)).collect(),
                    (Context::LineEnd, [] | ['\n', ..]) => vec![head + 1],
                    (Context::LineEnd, ['\r', '\n', ..]) => vec![head + 2],
                    (Context::LineEnd, _) => Vec::new(),
                };
                matches.extend(ends.into_iter().map(|end| (end - start, n, head)));
            }
        }
        matches.sort_by_key(|&(length, rule, head)| (Reverse(length), rule, Reverse(head)));
        matches
    }

    /// The items of the input. With `as_trace`, every match is one, and only changes of condition have an effect.
    pub fn scan(&self, input: &[char], as_trace: bool) -> Vec<Item> {
        let offset = |place: usize| self.encode(&input[..place]).len();
        let item = |rule, span: Range<usize>| Item {
            rule,
            line: input[..span.start].iter().filter(|&&c| c == '\n').count() + 1,
            column: input[..span.start].iter().rev().take_while(|&&c| c != '\n').count() + 1,
            span: offset(span.start)..offset(span.end),
        };
        let effect = |rule: usize| match self.rules[rule - 1].effect {
            effect @ Effect::Begin(_) => effect,
            _ if as_trace => Effect::Token,
            effect => effect,
        };
        let (mut items, mut at, mut condition, mut kept) = (Vec::new(), 0, 0, None);
        while at < input.len() {
            let start = kept.take().unwrap_or(at);
            let Some((_, rule, end)) =
                self.matches(input, at, condition).into_iter().find(|found| effect(found.1) != Effect::Reject)
            else {
                items.push(item(0, at..at + 1));
                at += 1;
                continue;
            };
            at = if effect(rule) == Effect::Less { start + 1 } else { end };
            match effect(rule) {
                Effect::Skip => continue,
                Effect::More => {
                    kept = Some(start);
                    continue;
                }
                Effect::Begin(next) => condition = next,
                _ => {}
            }
            items.push(item(rule, start..at));
        }
        items
    }
}
