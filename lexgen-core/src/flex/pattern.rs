//! A recursive-descent parser for flex's patterns, over bytes.

use super::Reader;
use super::atoms::{any_byte, literal};
use crate::Diagnostic;
use crate::limits::Limit;
use crate::pattern::{Class, Flags, Pattern, RulePattern};
use crate::source::Span;

/// A pattern with its size once repeats are written out, and its depth.
struct Measured {
    pattern: Pattern,
    size: usize,
    depth: usize,
}

type Parsed = Result<Measured, Fault>;

/// Boxed, which keeps the frames of the recursion small.
pub(super) type Fault = Box<Diagnostic>;

pub(super) fn fault(message: &str, span: Span, help: &str) -> Fault {
    Box::new(Diagnostic::error("pattern", message, span).help(help))
}

impl Reader<'_> {
    /// Reads the left side of a rule, up to the blank or the line end after it.
    pub(super) fn rule_pattern(&mut self, may_be_anchored: bool) -> Result<RulePattern, Fault> {
        let flags = Flags { caseless: self.spec.options.caseless, ..Flags::default() };
        let expansion = &mut self.expansion;
        (expansion.rule_start, expansion.nesting) = (self.input.at, 0);
        expansion.at_anchor = may_be_anchored && self.input.looks_at("^");
        self.settle(flags)?;
        self.expansion.in_context = false;
        let line_start = std::mem::take(&mut self.expansion.at_anchor) && self.input.eat("^");

        let head = self.alternatives(flags)?;
        let mut context = None;
        if self.input.eat("/") {
            self.expansion.in_context = true;
            context = Some(self.alternatives(flags)?);
        } else if self.input.eat("$") {
            self.expansion.in_context = true;
            context = Some(self.symbol(Class::single(b'\n'.into()))?);
        }
        self.expect_pattern_end()?;
        self.expansion.total_size += head.size + context.as_ref().map_or(0, |context| context.size);
        self.check(Limit::PatternSize, self.expansion.total_size)?;
        Ok(RulePattern { line_start, head: head.pattern, context: context.map(|context| context.pattern) })
    }

    fn expect_pattern_end(&mut self) -> Result<(), Fault> {
        match self.input.peek() {
            Some(b')') => Err(fault("this `)` closes no group", self.input.here(), "write `\")\"` to match one")),
            Some(b'/' | b'$') => Err(self.misplaced_context()),
            _ if self.input.pushed_length() > 0 => {
                let help = "flex takes the rest of the definition for the start of the action";
                self.warn("this blank in a definition ends the rule's pattern", self.input.here(), help);
                self.input.drop_pushed();
                self.input.skip(self.input.run_at(0, |byte| !byte.is_ascii_whitespace()));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn misplaced_context(&self) -> Fault {
        let message = "flex takes one `/` or one `$` in a rule, outside groups and definitions";
        fault(message, self.input.here(), "put it in quotes to match the character")
    }

    fn alternatives(&mut self, flags: Flags) -> Parsed {
        let mut alternatives = vec![self.sequence(flags)?];
        while self.input.eat("|") {
            alternatives.push(self.sequence(flags)?);
        }
        self.combine(alternatives, Pattern::union)
    }

    fn at_sequence_end(&self) -> bool {
        let is_break = |ahead| matches!(self.input.peek_at(ahead), None | Some(b' ' | b'\t' | b'\n'));
        is_break(0)
            || matches!(self.input.peek(), Some(b'|' | b')' | b'/'))
            || (self.input.looks_at("$") && is_break(1))
    }

    fn sequence(&mut self, flags: Flags) -> Parsed {
        let mut parts = Vec::new();
        self.settle(flags)?;
        while !self.at_sequence_end() {
            let part = if self.at_count() && !parts.is_empty() {
                // Only in the traditional dialects is a count left for the sequence.
                let (body, counts) = (self.combine(std::mem::take(&mut parts), Pattern::concat)?, self.counts()?);
                self.repeat(body, counts)?
            } else {
                self.repeated(flags)?
            };
            parts.push(part);
            self.settle(flags)?;
        }
        if parts.is_empty() {
            let help = if self.input.looks_at("/*") {
                "flex needs a blank before a comment among the rules"
            } else {
                "put an operator in quotes to match it, as in `\"|\"`"
            };
            return Err(fault("a pattern is missing here", self.input.here(), help));
        }
        self.combine(parts, Pattern::concat)
    }

    fn repeated(&mut self, flags: Flags) -> Parsed {
        let mut body = self.atom(flags)?;
        loop {
            self.settle(flags)?;
            let operators = [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))];
            let counts = match operators.into_iter().find(|(operator, _)| self.input.eat(operator)) {
                Some((_, counts)) => counts,
                None if self.at_count() && !self.dialect.is_traditional() => self.counts()?,
                None => return Ok(body),
            };
            body = self.repeat(body, counts)?;
        }
    }

    pub(super) fn at_count(&self) -> bool {
        self.input.looks_at("{") && self.input.peek_at(1).is_some_and(|byte| byte.is_ascii_digit())
    }

    fn counts(&mut self) -> Result<(u32, Option<u32>), Fault> {
        let opener = self.input.here();
        self.input.skip(1);
        let min = self.count().unwrap_or(0);
        let max = if self.input.eat(",") { self.count() } else { Some(min) };
        if !self.input.eat("}") {
            return Err(fault("this repeat is malformed", opener, "write `{n}`, `{n,}` or `{n,m}`"));
        }
        if max.unwrap_or(min) < min.max(1) {
            return Err(fault(
                "flex refuses these counts",
                opener,
                "the last must be at least 1, and at least the first",
            ));
        }
        Ok((min, max))
    }

    /// A count too great to hold passes the size limit all the same.
    fn count(&mut self) -> Option<u32> {
        let digits = self.input.take(self.input.run_at(0, |byte| byte.is_ascii_digit()));
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    }

    fn atom(&mut self, flags: Flags) -> Parsed {
        let here = self.input.here();
        let (message, help) = match self.input.peek() {
            Some(b'^') if self.expansion.at_anchor => {
                ("a definition that starts with `^` can only start a rule", "write `\\^` to match the character")
            }
            Some(b'*' | b'+' | b'?') => ("there is nothing before this to repeat", "put it in quotes to match it"),
            Some(b'{' | b'}') => {
                ("flex cannot read this brace", "it takes `{name}`, `r{n,m}`, and `{-}` or `{+}` between two classes")
            }
            Some(b'<') if self.input.looks_at("<<EOF>>") => ("`<<EOF>>` must be the whole pattern", "give it a rule"),
            Some(b'(') => return self.group(flags),
            Some(b'"') => return self.quoted(flags),
            Some(b'[') => return self.class(flags).and_then(|class| self.symbol(class)),
            Some(b'.') => {
                self.input.skip(1);
                return self.symbol(any_byte(flags));
            }
            _ => return self.character().and_then(|byte| self.symbol(literal(byte, flags))),
        };
        Err(fault(message, here, help))
    }

    fn group(&mut self, mut flags: Flags) -> Parsed {
        let opener = self.input.here();
        self.input.skip(1);
        if !self.dialect.is_traditional() && self.input.eat("?") {
            flags = self.group_flags(flags)?;
        }
        self.expansion.nesting += 1;
        self.check(Limit::PatternNesting, self.expansion.nesting)?;
        let inner = self.alternatives(flags)?;
        self.expansion.nesting -= 1;
        match self.input.peek() {
            _ if self.input.eat(")") => Ok(inner),
            Some(b'/' | b'$') => Err(self.misplaced_context()),
            _ if self.input.pushed_length() > 0 => {
                let help = "to flex a definition is the whole rest of its line, so no comment can follow it";
                Err(fault("this blank ends the pattern inside a definition", self.input.here(), help))
            }
            _ => Err(fault("this group is never closed", opener, "close it with `)`; a blank ends a pattern")),
        }
    }

    fn group_flags(&mut self, mut flags: Flags) -> Result<Flags, Fault> {
        let mut on = true;
        while !self.input.eat(":") {
            match self.input.peek().map(|byte| byte.to_ascii_lowercase()) {
                Some(b'i') => flags.caseless = on,
                Some(b's') => flags.dot_takes_newline = on,
                Some(b'x') => flags.free_spacing = on,
                Some(b'-') if on => on = false,
                _ => {
                    let help = "its groups are `(r)`, `(?i:r)`, `(?s:r)`, `(?x:r)` and `(?#…)`";
                    return Err(fault("flex has no such kind of group", self.input.here(), help));
                }
            }
            self.input.skip(1);
        }
        Ok(flags)
    }

    fn quoted(&mut self, flags: Flags) -> Parsed {
        let opener = self.input.here();
        self.input.skip(1);
        let mut parts = Vec::new();
        while !self.input.eat("\"") {
            if self.input.at_line_end() {
                return Err(fault("this string is never closed", opener, "write `\\\"` to match a quotation mark"));
            }
            let byte = self.character()?;
            parts.push(self.symbol(literal(byte, flags))?);
        }
        self.expansion.atoms += 1;
        self.combine(parts, Pattern::concat)
    }
}

/// Measuring against the limits.
impl Reader<'_> {
    fn symbol(&mut self, class: Class) -> Parsed {
        self.expansion.atoms += 1;
        self.measured(Pattern::Class(class), 1, 0)
    }

    fn repeat(&mut self, body: Measured, (min, max): (u32, Option<u32>)) -> Parsed {
        self.expansion.atoms += 1;
        let size = body.size.saturating_mul(max.unwrap_or(min).max(1) as usize).saturating_add(1);
        self.measured(body.pattern.repeat(min, max), size, body.depth + 1)
    }

    fn combine(&self, mut parts: Vec<Measured>, join: fn(Vec<Pattern>) -> Pattern) -> Parsed {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let size = parts.iter().fold(1, |size: usize, part| size.saturating_add(part.size));
        let depth = parts.iter().map(|part| part.depth + 1).max().unwrap_or(0);
        self.measured(join(parts.into_iter().map(|part| part.pattern).collect()), size, depth)
    }

    fn measured(&self, pattern: Pattern, size: usize, depth: usize) -> Parsed {
        // A string counts once more among the atoms than in the size.
        self.check(Limit::PatternSize, size.max(self.expansion.atoms / 2))?;
        self.check(Limit::PatternNesting, depth)?;
        Ok(Measured { pattern, size, depth })
    }
}
