//! Splits an action into the statements that run one after another, and recognises flex's own among them.

use super::significant;
use crate::ids::ConditionId;
use crate::source::Span;
use crate::spec::Spec;
use crate::spec::rust::Token;

pub(crate) struct Statement {
    pub(crate) span: Span,
    pub(crate) step: Step,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Begin(ConditionId),
    /// Without a condition, `yy_push_state(YY_START)`.
    Push(Option<ConditionId>),
    Pop,
    Echo,
    More,
    Less(Length),
    Reject,
    Stop,
    Return(Returned),
    /// Any other C.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Length {
    Fixed(u32),
    /// `yyleng - n`.
    AllBut(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Returned {
    Name(String),
    Character(u8),
    /// `yytext[0]`.
    FirstByte,
    Number(i32),
}

/// The statements of an action that can be reached, with plain blocks opened.
///
/// Once other C may have left the action, nothing is certain to run, so all the rest is one [`Step::Other`].
pub(crate) fn statements(spec: &Spec, action: &Span) -> Vec<Statement> {
    if spec.text(action) == "|" {
        // The last rule's `|` falls into flex's default rule.
        return vec![Statement { span: action.clone(), step: Step::Echo }];
    }
    let code = significant(spec.source.text(), action.clone());
    let (mut statements, mut rest, mut open_blocks) = (Vec::new(), code.as_slice(), 0_usize);
    while let Some(first) = rest.first() {
        if matches!(first.text, "{" | "}" | ";") {
            open_blocks = (open_blocks + usize::from(first.text == "{")).saturating_sub(usize::from(first.text == "}"));
            rest = &rest[1..];
            continue;
        }
        let mut length = statement_length(rest);
        let words: Vec<&str> = rest[..length].iter().map(|token| token.text).collect();
        if matches!(words[..], ["break" | "continue" | "YY_BREAK", ";"]) {
            break;
        }
        let step = recognise(spec, words.strip_suffix(&[";"]).unwrap_or(&words)).unwrap_or(Step::Other);
        let is_last = matches!(step, Step::Reject | Step::Stop | Step::Return(_));
        if step == Step::Other && may_leave(&words) {
            let closers = rest[length..].iter().rev().take(open_blocks).take_while(|token| token.text == "}").count();
            length = rest.len() - closers;
        }
        statements.push(Statement { span: first.span.start..rest[length - 1].span.end, step });
        rest = if is_last { &[] } else { &rest[length..] };
    }
    statements
}

/// At least 1, since `code` starts with no closing bracket that belongs to a block around it.
fn statement_length(code: &[Token]) -> usize {
    let has_body = matches!(code[0].text, "if" | "for" | "while" | "switch" | "try");
    let (mut depth, mut open_dos) = (0_usize, 0_usize);
    for (at, token) in code.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            "}" if depth == 0 => return at,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            "do" if depth == 0 => open_dos += 1,
            "while" if depth == 0 => open_dos = open_dos.saturating_sub(1),
            _ => {}
        }
        let goes_on = open_dos > 0 || code.get(at + 1).is_some_and(|next| matches!(next.text, "else" | "catch"));
        if depth == 0 && !goes_on && (token.text == ";" || (has_body && token.text == "}")) {
            return at + 1;
        }
    }
    code.len()
}

/// A line for the preprocessor counts too, since it may leave out what follows.
fn may_leave(words: &[&str]) -> bool {
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    has(&["return", "goto", "throw", "REJECT", "yyterminate", "YY_BREAK", "#"])
        || (has(&["break", "continue"]) && !has(&["for", "while", "switch"]))
}

fn recognise(spec: &Spec, words: &[&str]) -> Option<Step> {
    let (&first, rest) = words.split_first()?;
    let argument = unwrapped(rest);
    let condition = |name: &str| if name == "0" { Some(Spec::INITIAL) } else { spec.condition_named(name) };
    // A reentrant scanner passes itself as the last argument.
    Some(match (first, argument) {
        ("BEGIN", [name]) => Step::Begin(condition(name)?),
        ("yy_push_state", ["YY_START" | "YYSTATE"] | ["YY_START" | "YYSTATE", ",", _]) => Step::Push(None),
        ("yy_push_state", [name] | [name, ",", _]) => Step::Push(Some(condition(name)?)),
        ("yy_pop_state", [] | [_]) => Step::Pop,
        ("ECHO", []) => Step::Echo,
        ("yymore", []) => Step::More,
        ("yyless", [count]) if *count != "yyleng" => Step::Less(Length::Fixed(decimal(count)?)),
        ("yyless", ["yyleng", "-", count]) => Step::Less(Length::AllBut(decimal(count)?)),
        ("REJECT", []) => Step::Reject,
        ("yyterminate", []) | ("return", ["0" | "YY_NULL"]) => Step::Stop,
        ("return", value) => {
            returned(value).map(|it| if it == Returned::Character(0) { Step::Stop } else { Step::Return(it) })?
        }
        _ => return None,
    })
}

/// Without parentheses around it. What is left of `(a) + (b)` is recognised as nothing.
fn unwrapped<'a, 'b>(mut words: &'a [&'b str]) -> &'a [&'b str] {
    while let ["(", inner @ .., ")"] = words {
        words = inner;
    }
    words
}

fn decimal<N: std::str::FromStr>(word: &str) -> Option<N> {
    if word.len() > 1 && word.starts_with('0') { None } else { word.parse().ok() }
}

fn returned(value: &[&str]) -> Option<Returned> {
    match value {
        ["yytext", "[", "0", "]"] | ["*", "yytext"] => Some(Returned::FirstByte),
        ["-", number] => decimal(number).map(|number: i32| Returned::Number(-number)),
        [literal] if literal.starts_with('\'') => character(literal).map(Returned::Character),
        [number] if number.starts_with(|c: char| c.is_ascii_digit()) => decimal(number).map(Returned::Number),
        _ => returned_name(value).map(Returned::Name),
    }
}

/// The token that `return value;` names, if it is spelled as a constant: `NUM`, `Ident`, `tPLUS` or `token::NUM`.
pub(crate) fn returned_name(value: &[&str]) -> Option<String> {
    let mut path = unwrapped(value);
    while let [_, ":", ":", rest @ ..] = path {
        path = rest;
    }
    let [name] = path else { return None };
    let stem = name.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_');
    let is_constant = stem.starts_with(|c: char| c.is_ascii_uppercase())
        && (!name.starts_with(char::is_lowercase) || !stem.contains(char::is_lowercase));
    (is_constant && !matches!(*name, "YY_START" | "YYSTATE" | "YY_NULL" | "NULL")).then(|| unwrapped(value).concat())
}

fn character(literal: &str) -> Option<u8> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    match inside.as_bytes() {
        [byte] | [b'\\', byte @ (b'\\' | b'\'' | b'"' | b'?')] => Some(*byte),
        [b'\\', b'x', ..] => u8::from_str_radix(&inside[2..], 16).ok(),
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&inside[1..], 8).ok(),
        [b'\\', letter] => b"abtnvfr".iter().zip(7..).find(|&(known, _)| known == letter).map(|(_, byte)| byte),
        _ => None,
    }
}
