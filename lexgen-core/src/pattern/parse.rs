//! A recursive-descent parser for lex patterns. It reads ranges of the spec's text, so every span is a span of the spec.
//!
//! From loosest to tightest: `/` and the anchors, `|`, concatenation, the repeats, the set operators.

use super::escape::Escape;
use super::{Class, Definitions, Pattern, RulePattern, Unit, unicode};
use crate::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::source::Span;

/// How many ranges of a class count as one element towards [`Limit::PatternSize`].
const RANGES_PER_ELEMENT: usize = 8;
const SET_OPERATORS: [&str; 3] = ["{-}", "{&}", "{+}"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags {
    pub(crate) caseless: bool,
    pub(crate) dot_takes_newline: bool,
    pub(crate) free_spacing: bool,
}

/// A pattern with its size and depth once expanded, which sharing would hide from a walk of bounded cost.
#[derive(Clone, Debug)]
pub(super) struct Measured {
    pub(super) pattern: Pattern,
    pub(super) size: usize,
    pub(super) depth: usize,
}

impl From<Class> for Measured {
    fn from(class: Class) -> Self {
        Self { pattern: Pattern::Class(class), size: 1, depth: 0 }
    }
}

/// The pattern is faulty, and [`Parser::diagnostics`] says why.
#[derive(Debug)]
pub(crate) struct Failed;

pub(crate) struct Parser<'a> {
    pub(super) text: &'a str,
    pub(super) unit: Unit,
    limits: &'a Limits,
    pub(crate) definitions: Definitions,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// What is left of the pattern or definition being read.
    pub(super) rest: Span,
    /// The outermost pattern, which takes the blame for a limit.
    pub(super) whole: Span,
    pub(super) expanding: Vec<String>,
    pub(super) checking_unused: bool,
    nesting: usize,
    /// Of all the patterns read so far.
    total_size: usize,
    /// The work of reading, in ranges of classes: a class costs time and memory by those, however short its name, and
    /// so does what is read but never expanded.
    total_ranges: usize,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str, unit: Unit, definitions: Definitions, limits: &'a Limits) -> Self {
        Self {
            text,
            unit,
            limits,
            definitions,
            diagnostics: Vec::new(),
            rest: 0..0,
            whole: 0..0,
            expanding: Vec::new(),
            checking_unused: false,
            nesting: 0,
            total_size: 0,
            total_ranges: 0,
        }
    }

    /// Reads the left side of a rule.
    pub(crate) fn rule(&mut self, span: Span, flags: Flags) -> Result<RulePattern, Failed> {
        (self.rest, self.whole) = (span.clone(), span);
        let line_start = self.rest.len() > 1 && self.eat("^");
        let head = self.alternatives(flags)?;
        let mut context = Vec::new();
        let mut size = head.size;
        if self.eat("/") {
            let tail = self.alternatives(flags)?;
            size += tail.size;
            context.push(tail.pattern);
        }
        if self.eat("$") {
            context.push(Pattern::line_end());
        }
        self.expect_end()?;
        self.check(Limit::PatternSize, self.total_size + size)?;
        self.total_size += size;
        Ok(RulePattern {
            line_start,
            head: head.pattern,
            context: (!context.is_empty()).then(|| Pattern::concat(context)),
        })
    }

    pub(super) fn alternatives(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let mut alternatives = vec![self.sequence(flags)?];
        while self.eat("|") {
            alternatives.push(self.sequence(flags)?);
        }
        self.combine(alternatives, Pattern::union)
    }

    fn sequence(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let mut parts = Vec::new();
        let mut size = 0;
        loop {
            self.skip_ignored(flags)?;
            let is_anchor = self.rest() == "$" && self.nesting == 0 && self.whole.len() > 1;
            if is_anchor || matches!(self.peek(), None | Some('|' | ')' | '/')) {
                break;
            }
            let part = self.repeated(flags)?;
            size += part.size;
            self.check(Limit::PatternSize, size)?;
            parts.push(part);
        }
        if parts.is_empty() {
            let help = "put an operator in quotes to match it, as in `\"|\"`; `\"\"` is the empty text";
            return Err(self.syntax("a pattern is missing here", self.next_char_span(), help));
        }
        self.combine(parts, Pattern::concat)
    }

    fn repeated(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let start = self.rest.start;
        let mut body = self.set_operations(flags)?;
        loop {
            self.skip_ignored(flags)?;
            let operator = self.rest.start;
            if SET_OPERATORS.iter().any(|operator| self.rest().starts_with(operator)) {
                let (repeat, span) = (&self.text[self.since(start)], operator..operator + 3);
                let help = format!("put the repeat in parentheses: `({repeat}){}`", &self.text[span.clone()]);
                return Err(self.syntax("a set operator binds tighter than a repeat", span, &help));
            }
            let Some((min, max)) = self.repeat_operator()? else { return Ok(body) };
            self.count_element()?;
            self.warn_of_lazy_repeat(start, operator);
            let size = body.size.saturating_mul(max.unwrap_or(min).max(1) as usize).saturating_add(1);
            body = self.measured(body.pattern.repeat(min, max), size, body.depth + 1)?;
        }
    }

    fn repeat_operator(&mut self) -> Result<Option<(u32, Option<u32>)>, Failed> {
        for (operator, counts) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.eat(operator) {
                return Ok(Some(counts));
            }
        }
        if !self.at_count() {
            return Ok(None);
        }
        let start = self.rest.start;
        self.eat("{");
        let min = self.count()?;
        let max = if self.eat(",") { self.count()? } else { min };
        let (Some(min), true) = (min, self.eat("}")) else {
            return Err(self.syntax("this repeat is malformed", self.since(start), "write `{n}`, `{n,}` or `{n,m}`"));
        };
        match max {
            Some(max) if max < min => {
                Err(self.syntax("this repeat counts backwards", self.since(start), &format!("write `{{{max},{min}}}`")))
            }
            _ => Ok(Some((min, max))),
        }
    }

    fn at_count(&self) -> bool {
        matches!(self.rest().as_bytes(), [b'{', b'0'..=b'9' | b',', ..])
    }

    fn count(&mut self) -> Result<Option<u32>, Failed> {
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Ok(None),
            digits => digits.parse().map(Some).map_err(|_| self.too_large(Limit::PatternSize)),
        }
    }

    fn set_operations(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let mut left = self.atom(flags)?;
        loop {
            self.skip_ignored(flags)?;
            let Some(operator) = SET_OPERATORS.into_iter().find(|operator| self.eat(operator)) else {
                return Ok(left);
            };
            self.skip_ignored(flags)?;
            let right = self.atom(flags)?;
            let (size, depth) = (left.size + right.size + 1, left.depth.max(right.depth) + 1);
            let pattern = match (operator, left.pattern, right.pattern) {
                ("{-}", a, b) => a.difference(b),
                ("{&}", a, b) => a.intersection(b),
                (_, Pattern::Class(a), Pattern::Class(b)) => Pattern::Class(a.union(&b)),
                (_, a, b) => Pattern::union(vec![a, b]),
            };
            left = match pattern {
                Pattern::Class(class) => self.class(class)?,
                pattern => self.measured(pattern, size, depth)?,
            };
        }
    }

    fn atom(&mut self, flags: Flags) -> Result<Measured, Failed> {
        self.count_element()?;
        let start = self.rest.start;
        if self.at_count() {
            return Err(self.nothing_to_repeat());
        }
        match self.peek() {
            None | Some('|' | ')' | '/') => {
                Err(self.syntax("a set operator needs an atom on each side", self.next_char_span(), "write `a{-}b`"))
            }
            Some('*' | '+' | '?') => Err(self.nothing_to_repeat()),
            Some('(') => self.nested(|parser| parser.group(flags)),
            Some('[') => self.bracket(flags),
            Some('"') => self.quoted(flags),
            Some('{') => self.reference(flags),
            Some('.') => {
                self.bump();
                let left_out = if flags.dot_takes_newline { Class::default() } else { Class::single('\n'.into()) };
                Ok(self.unit.all().difference(&left_out).into())
            }
            Some('\\') => {
                let escape = self.escape(flags)?;
                self.warn_of_escape(start);
                self.escaped(escape, flags)
            }
            Some(c) => {
                self.bump();
                self.warn_of_look_alike(c, start);
                self.warn_of_literal_anchor(c, start);
                self.escaped(Escape::Char(c), flags)
            }
        }
    }

    fn nothing_to_repeat(&mut self) -> Failed {
        let span = self.next_char_span();
        let help = format!("write `\"{}\"` to match the character", &self.text[span.clone()]);
        self.syntax("there is nothing before this to repeat", span, &help)
    }

    fn group(&mut self, mut flags: Flags) -> Result<Measured, Failed> {
        let start = self.rest.start;
        let opener = ["(?^", "(?~", "(?", "("].into_iter().find(|opener| self.eat(opener));
        if opener == Some("(?") {
            flags = self.group_flags(start, flags)?;
        }
        let inner = self.alternatives(flags)?;
        if self.peek() == Some('/') {
            self.expect_end()?;
        }
        if !self.eat(")") {
            let help = "close it with `)`; a blank ends a pattern unless it is in quotes or brackets";
            return Err(self.syntax("this group is never closed", start..start + 1, help));
        }
        let anything = || Pattern::anything(self.unit);
        let excluded = match opener {
            Some("(?^") => inner.pattern,
            Some("(?~") => Pattern::concat(vec![anything(), inner.pattern, anything()]),
            _ => return Ok(inner),
        };
        self.measured(anything().difference(excluded), inner.size + 8, inner.depth + 2)
    }

    fn group_flags(&mut self, start: usize, mut flags: Flags) -> Result<Flags, Failed> {
        let mut on = true;
        loop {
            match self.bump() {
                Some(':') => return Ok(flags),
                Some('i') => flags.caseless = on,
                Some('s') => flags.dot_takes_newline = on,
                Some('x') => flags.free_spacing = on,
                Some('-') => on = false,
                found => {
                    let help = match found {
                        Some('=' | '!') => "for look-ahead, write trailing context: `r/s`",
                        _ => "the groups are `(r)`, `(?i:r)`, `(?s:r)`, `(?x:r)`, `(?^r)`, `(?~r)` and `(?#…)`",
                    };
                    return Err(self.syntax("this kind of group is unknown", self.since(start), help));
                }
            }
        }
    }

    fn quoted(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let start = self.rest.start;
        self.bump();
        let mut parts = Vec::new();
        while !self.eat("\"") {
            let escape = match self.peek() {
                None | Some('\n') => {
                    let help = "close it with `\"`, or write `\\\"` to match a quotation mark";
                    return Err(self.syntax("this string is never closed", start..start + 1, help));
                }
                Some('\\') => {
                    self.warn_of_member_escape();
                    self.quoted_escape()?
                }
                Some(c) => {
                    self.bump();
                    Escape::Char(c)
                }
            };
            parts.push(self.escaped(escape, flags)?);
            self.count_element()?;
        }
        self.warn_of_literal_definition(start);
        self.combine(parts, Pattern::concat)
    }

    fn reference(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let start = self.rest.start;
        self.bump();
        let name = self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '-');
        if name.is_empty() || name == "-" || !self.eat("}") {
            let help = "write `{name}` to use a definition, or `\"{\"` to match a brace; a blank goes before an action";
            return Err(self.syntax("this `{` starts no definition's name", start..start + 1, help));
        }
        self.expand(name, self.since(start), flags)
    }

    /// Skips `(?#…)`, and under `(?x: )` blanks and `/* */`.
    fn skip_ignored(&mut self, flags: Flags) -> Result<(), Failed> {
        loop {
            if flags.free_spacing {
                self.take_while(|c| c.is_ascii_whitespace());
            }
            let start = self.rest.start;
            let closer = match () {
                () if self.eat("(?#") => ")",
                () if flags.free_spacing && self.eat("/*") => "*/",
                () => return Ok(()),
            };
            match self.rest().find(closer) {
                Some(length) => self.rest.start += length + closer.len(),
                None => {
                    return Err(self.syntax(
                        "this comment is never closed",
                        self.since(start),
                        &format!("close it with `{closer}`"),
                    ));
                }
            }
        }
    }

    pub(super) fn expect_end(&mut self) -> Result<(), Failed> {
        let (message, help) = match self.peek() {
            None => return Ok(()),
            Some('/') => (
                "trailing context can stand only once in a rule, outside groups and definitions",
                "write `\"/\"` to match a slash",
            ),
            Some(_) => ("this `)` closes no group", "write `\")\"` to match a parenthesis"),
        };
        Err(self.syntax(message, self.next_char_span(), help))
    }
}

/// Measuring against the limits.
impl Parser<'_> {
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Failed>) -> Result<T, Failed> {
        self.check(Limit::PatternNesting, self.nesting + 1)?;
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    fn combine(&mut self, mut parts: Vec<Measured>, join: fn(Vec<Pattern>) -> Pattern) -> Result<Measured, Failed> {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let size = parts.iter().fold(1, |size: usize, part| size.saturating_add(part.size));
        let depth = parts.iter().map(|part| part.depth + 1).max().unwrap_or(0);
        self.measured(join(parts.into_iter().map(|part| part.pattern).collect()), size, depth)
    }

    pub(super) fn measured(&mut self, pattern: Pattern, size: usize, depth: usize) -> Result<Measured, Failed> {
        self.check(Limit::PatternSize, size)?;
        self.check(Limit::PatternNesting, depth)?;
        Ok(Measured { pattern, size, depth })
    }

    pub(super) fn class(&mut self, class: Class) -> Result<Measured, Failed> {
        self.count_ranges(class.ranges().len())?;
        Ok(class.into())
    }

    pub(super) fn count_ranges(&mut self, ranges: usize) -> Result<(), Failed> {
        self.total_ranges += ranges;
        self.check(Limit::PatternSize, self.total_ranges / RANGES_PER_ELEMENT)
    }

    pub(super) fn count_element(&mut self) -> Result<(), Failed> {
        self.count_ranges(RANGES_PER_ELEMENT - 1)
    }

    /// `class`, with the other cases of its members if `flags` asks for them.
    pub(super) fn folded(&mut self, class: Class, flags: Flags) -> Result<Class, Failed> {
        if !flags.caseless {
            return Ok(class);
        }
        self.count_ranges(unicode::folding_work(&class))?;
        Ok(unicode::fold(&class))
    }

    fn check(&mut self, limit: Limit, value: usize) -> Result<(), Failed> {
        self.limits.check(limit, value).map_err(|_| self.too_large(limit))
    }

    fn too_large(&mut self, limit: Limit) -> Failed {
        self.fail(self.limits.exceeded(limit).at(self.whole.clone()))
    }
}

/// The cursor, and reporting.
impl<'a> Parser<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.rest.clone()]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.rest.start += c.len_utf8())
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.rest.start += prefix.len();
        }
        found
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.rest.start += length;
        &rest[..length]
    }

    pub(super) fn since(&self, start: usize) -> Span {
        start..self.rest.start
    }

    fn next_char_span(&self) -> Span {
        self.rest.start..self.rest.start + self.peek().map_or(0, char::len_utf8)
    }

    pub(super) fn syntax(&mut self, message: &str, span: Span, help: &str) -> Failed {
        self.fail(Diagnostic::error("pattern", message, span).help(help))
    }

    pub(super) fn fail(&mut self, fault: Diagnostic) -> Failed {
        self.diagnostics.push(fault);
        Failed
    }
}
