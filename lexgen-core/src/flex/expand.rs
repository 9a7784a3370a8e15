//! `{name}`, which flex replaces with the definition's text, in parentheses or not.

use super::Reader;
use super::pattern::{Fault, fault};
use crate::Diagnostic;
use crate::limits::Limit;
use crate::pattern::Flags;

/// Definitions are read anew at each use, so their text counts towards the size limit, at this rate.
const BYTES_PER_ELEMENT: usize = 32;

#[derive(Default)]
pub(super) struct Expansion {
    /// The definitions being read, each with the length of the pushed-back text that follows it.
    open: Vec<(String, usize)>,
    pushed_bytes: usize,
    /// Whether the next byte is a `^` that starts a definition, which makes it an anchor.
    pub(super) at_anchor: bool,
    /// Whether trailing context has begun. flex resets this only after the first element of the next rule.
    pub(super) in_context: bool,
    /// Where the current rule starts, which takes the blame for a limit.
    pub(super) rule_start: usize,
    /// The groups that are open.
    pub(super) nesting: usize,
    /// The atoms read so far in all rules.
    pub(super) atoms: usize,
    /// The size of the finished rules, with their repeats written out.
    pub(super) total_size: usize,
}

impl Reader<'_> {
    /// The length of the name, if a `{name}` is next.
    pub(super) fn reference_length(&self) -> Option<usize> {
        let length = self.input.looks_at("{").then(|| self.input.name_at(1))?;
        (length > 0 && self.input.peek_at(1 + length) == Some(b'}')).then_some(length)
    }

    /// Skips comments and free spacing and expands definitions, until an element of the pattern or its end is next.
    pub(super) fn settle(&mut self, flags: Flags) -> Result<(), Fault> {
        loop {
            let is_spacing = self.input.peek().is_some_and(|byte| b" \t\n".contains(&byte));
            if let Some(length) = self.reference_length() {
                self.expand(length, flags)?;
            } else if flags.free_spacing && is_spacing && !self.input.looks_at("\n%%") {
                self.input.skip(1);
            } else if flags.free_spacing && self.input.looks_at("/*") {
                self.skip_comment()?;
            } else if !self.skip_pattern_comment()? {
                return Ok(());
            }
        }
    }

    /// Skips a `(?#…)`, and returns whether there was one.
    pub(super) fn skip_pattern_comment(&mut self) -> Result<bool, Fault> {
        if self.dialect.is_traditional() || !self.input.looks_at("(?#") {
            return Ok(false);
        }
        let opener = self.input.here();
        if self.input.skip_past(")") {
            Ok(true)
        } else {
            Err(fault("this comment is never closed", opener, "close it with `)`"))
        }
    }

    fn expand(&mut self, length: usize, flags: Flags) -> Result<(), Fault> {
        let pushed = self.input.pushed_length();
        self.expansion.open.retain(|&(_, after)| after < pushed);
        let opener = self.input.here();
        self.input.skip(1);
        let name = self.input.take(length);
        let closer = self.input.here();
        self.input.skip(1);
        let span = opener.start..closer.end.max(opener.end);

        let Some(definition) = self.spec.definitions.get_mut(&name) else {
            let fault = Diagnostic::error("unknown-name", format!("no definition is named `{name}`"), span);
            let known = self.spec.definitions.keys().map(String::as_str);
            return Err(fault
                .suggest(&name, known, &format!("define it before the first `%%`: `{name} PATTERN`"))
                .into());
        };
        definition.used = true;
        let body = definition.body.clone();
        if let Some(first) = self.expansion.open.iter().position(|(outer, _)| *outer == name) {
            let chain: Vec<&str> = self.expansion.open[first..].iter().map(|(outer, _)| outer.as_str()).collect();
            let message = format!("`{name}` is defined in terms of itself: {} -> {name}", chain.join(" -> "));
            return Err(Diagnostic::error("cycle", message, span).into());
        }
        self.expansion.open.push((name, self.input.pushed_length()));
        self.expansion.pushed_bytes += body.len() + self.expansion.open.len();
        self.check(Limit::PatternNesting, self.expansion.open.len())?;
        self.check(Limit::PatternSize, self.expansion.pushed_bytes / BYTES_PER_ELEMENT)?;

        let text = &self.input.text()[body.clone()];
        let ends_pattern =
            !flags.free_spacing && self.input.peek().is_none_or(|byte| b" \t\n\x0b\x0c\r".contains(&byte));
        self.expansion.at_anchor = text.starts_with('^');
        let is_anchored = self.expansion.at_anchor || text.ends_with('$');
        if self.dialect.lex || is_anchored || (ends_pattern && self.expansion.in_context) {
            self.input.push(body);
        } else {
            self.input.push_byte(b')', closer.start);
            self.input.push(body);
            self.input.push_byte(b'(', opener.start);
        }
        Ok(())
    }

    pub(super) fn check(&self, limit: Limit, value: usize) -> Result<(), Fault> {
        self.spec.options.limits.check(limit, value).map_err(|too_large| {
            let start = self.expansion.rule_start;
            too_large.at(start..start + crate::pattern::extent(&self.input.text()[start..])).into()
        })
    }
}
