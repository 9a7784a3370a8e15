//! The native spelling of flex's patterns.
//!
//! Each pattern is first copied with the few changes that the native syntax needs, and read back by the native parser.
//! Where that gives another pattern than flex's, it is written out from its meaning instead. So none of flex's quirks
//! needs a rule here, and none can slip through.

use std::collections::BTreeMap;

use encoding_rs::WINDOWS_1252;

use super::print;
use crate::pattern::{self, Definition, Definitions, Flags, Parser, RulePattern, Unit};
use crate::source::Span;
use crate::spec::Spec;

pub(super) struct Spellings {
    /// The bodies of the definitions that a native spec can hold.
    pub(super) definitions: BTreeMap<String, String>,
    /// For each rule.
    pub(super) rules: Vec<String>,
}

impl Spellings {
    pub(super) fn of(spec: &Spec) -> Self {
        let mut text = String::new();
        let mut add = |piece: String| {
            let is_whole = pattern::extent(&format!("{piece} ")) == piece.len() && !piece.is_empty();
            text += &piece;
            is_whole.then(|| text.len() - piece.len()..text.len())
        };
        let (mut definitions, mut references) = (Definitions::new(), Vec::new());
        for (name, definition) in &spec.definitions {
            let (_, body, _) = without_anchors(spec.text(&definition.body));
            if let Some((body, reference)) = add(copy(spec, body)).zip(add(format!("{{{name}}}"))) {
                definitions.insert(name.clone(), Definition::new(reference.clone(), body.clone()));
                references.push((name, reference, body));
            }
        }
        let copies: Vec<_> = spec.rules.iter().map(|rule| add(copy_rule(spec, spec.text(&rule.span)))).collect();

        let mut read = |span: &Span| {
            // A parser adds up the sizes of all that it reads, so each pattern has its own.
            let mut parser = Parser::new(&text, Unit::Byte, std::mem::take(&mut definitions), &spec.options.limits);
            let pattern = parser.rule(span.clone(), Flags { caseless: spec.options.caseless, ..Flags::default() });
            definitions = parser.definitions;
            pattern.ok()
        };
        references.retain(|(_, reference, _)| read(reference).is_some());
        let rules = spec.rules.iter().zip(copies).map(|(rule, copy)| {
            let means_the_same = |copy: &Span| {
                read(copy).is_some_and(|native| written_out(&native, false) == written_out(&rule.pattern, false))
            };
            match copy.filter(means_the_same) {
                Some(copy) => text[copy].to_owned(),
                None => written_out(&rule.pattern, spec.options.caseless),
            }
        });
        let rules = rules.collect();
        let definitions = references.into_iter().map(|(name, _, body)| (name.clone(), text[body].to_owned()));
        Self { definitions: definitions.collect(), rules }
    }
}

fn written_out(rule: &RulePattern, is_caseless: bool) -> String {
    let parts = std::iter::once(&rule.head).chain(&rule.context).map(|part| print::pattern(part, Unit::Byte));
    let parts: Vec<_> = parts.map(|part| if is_caseless { format!("(?-i:{part})") } else { part }).collect();
    format!("{}{}", if rule.line_start { "^" } else { "" }, parts.join("/"))
}

/// A native definition cannot hold anchors, so they move to the places that use it.
fn without_anchors(body: &str) -> (&str, &str, &str) {
    let (before, body) = body.split_at(usize::from(body.starts_with('^')));
    let is_anchor = |rest: &str| (rest.len() - rest.trim_end_matches('\\').len()).is_multiple_of(2);
    let (body, after) = body.split_at(body.len() - usize::from(body.strip_suffix('$').is_some_and(is_anchor)));
    (before, body, after)
}

fn copy_rule(spec: &Spec, written: &str) -> String {
    let copied = copy(spec, written);
    let (before, body, after) = without_anchors(&copied);
    // At the start of a native line these could be taken for a prefix or a directive.
    let guard = if copied.starts_with(['<', '%']) { "\\" } else { "" };
    // The native `$` also holds before CRLF and at the end of the input.
    format!("{guard}{before}{body}{}", if after.is_empty() { "" } else { "/\\n" })
}

fn copy(spec: &Spec, written: &str) -> String {
    let (mut copied, mut closer, mut rest) = (String::new(), None, written);
    let keeps_utf8 = !spec.source.is_windows_1252 && !spec.options.caseless;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let next = rest.chars().next().unwrap_or_default();
        let reference = (c == '{' && closer.is_none()).then(|| reference(spec, rest)).flatten();
        match (c, closer, reference) {
            (_, _, Some((name, (before, _, after)))) => {
                copied += &format!("{before}{{{name}}}{after}");
                rest = &rest[name.len() + 1..];
            }
            // To flex these are plain characters.
            ('\\', ..) if "dDsSwWpPu".contains(next) || !(' '..='~').contains(&next) && next != '\t' => {}
            ('\\', ..) => {
                copied += &if next == 'b' { "\\x08".to_owned() } else { format!("\\{next}") };
                rest = &rest[1..];
            }
            (_, Some('"'), _) if keeps_utf8 && !c.is_ascii() && c.is_alphanumeric() => copied.push(c),
            _ if !c.is_ascii() || (c.is_control() && c != '\n' && c != '\t') => {
                let c = c.to_string();
                let bytes = if spec.source.is_windows_1252 { WINDOWS_1252.encode(&c).0 } else { c.as_bytes().into() };
                copied.extend(bytes.iter().map(|byte| format!("\\x{byte:02x}")));
            }
            _ => {
                copied.push(c);
                closer = match (closer, c) {
                    (None, '"') => Some('"'),
                    (None, '[') => Some(']'),
                    _ => closer.filter(|&closer| closer != c),
                };
            }
        }
    }
    copied
}

/// The name that follows a `{`, and the parts of its definition.
fn reference<'a>(spec: &'a Spec, rest: &'a str) -> Option<(&'a str, (&'a str, &'a str, &'a str))> {
    let (name, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '-')?);
    let definition = spec.definitions.get(name).filter(|_| after.starts_with('}'))?;
    Some((name, without_anchors(spec.text(&definition.body))))
}
