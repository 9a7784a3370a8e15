//! The named patterns of a spec. Each is parsed where it is first used, so the order of definitions does not matter.

use std::collections::BTreeMap;

use super::parse::{Failed, Flags, Measured, Parser};
use crate::Diagnostic;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) name_span: Span,
    pub(crate) body: Span,
    /// Whether a rule uses it, directly or through other definitions.
    pub(crate) used: bool,
    /// A definition takes on the flags of the place that uses it, so it has one reading for each.
    readings: Vec<(Flags, Measured)>,
    faulty: bool,
}

impl Definition {
    pub(crate) fn new(name_span: Span, body: Span) -> Self {
        Self { name_span, body, used: false, readings: Vec::new(), faulty: false }
    }
}

pub(crate) type Definitions = BTreeMap<String, Definition>;

impl Parser<'_> {
    /// The pattern that `{name}`, written at `span`, stands for.
    pub(super) fn expand(&mut self, name: &str, span: Span, flags: Flags) -> Result<Measured, Failed> {
        let flags = Flags { free_spacing: false, ..flags };
        let Some(definition) = self.definitions.get_mut(name) else {
            let known = self.definitions.keys().map(String::as_str);
            let fault = Diagnostic::error("unknown-name", format!("no definition is named `{name}`"), span);
            return Err(self.fail(fault.suggest(
                name,
                known,
                &format!("define it before the first `%%`: `{name} PATTERN`"),
            )));
        };
        definition.used |= !self.checking_unused;
        if definition.faulty {
            return Err(Failed);
        }
        if let Some((_, reading)) = definition.readings.iter().find(|(read_with, _)| *read_with == flags) {
            return Ok(reading.clone());
        }
        let body = definition.body.clone();
        if let Some(first) = self.expanding.iter().position(|outer| outer == name) {
            let message =
                format!("`{name}` is defined in terms of itself: {} -> {name}", self.expanding[first..].join(" -> "));
            let help = "a pattern cannot recurse; for nesting, use a start condition with `yy.push` and `yy.pop`";
            return Err(self.fail(Diagnostic::error("cycle", message, span).help(help)));
        }

        self.expanding.push(name.to_owned());
        let outer = std::mem::replace(&mut self.rest, body);
        let reading = self.nested(|parser| parser.definition_body(flags));
        self.rest = outer;
        self.expanding.pop();

        let definition = self.definitions.get_mut(name).expect("it was found above");
        match &reading {
            Ok(reading) => definition.readings.push((flags, reading.clone())),
            Err(Failed) => definition.faulty = true,
        }
        reading
    }

    pub(crate) fn unused_definitions(&self) -> Vec<String> {
        self.definitions.iter().filter(|(_, definition)| !definition.used).map(|(name, _)| name.clone()).collect()
    }

    /// Reports the faults of a definition that no rule has used.
    pub(crate) fn check_unused(&mut self, name: &str, flags: Flags) {
        self.checking_unused = true;
        self.whole = self.definitions[name].body.clone();
        // A fault has been recorded by the time that it is returned.
        let _ = self.expand(name, self.whole.clone(), flags);
    }

    fn definition_body(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let body = self.rest.clone();
        let text = &self.text[body.clone()];
        let ends_in_anchor =
            text.strip_suffix('$').is_some_and(|t| (t.len() - t.trim_end_matches('\\').len()) % 2 == 0);
        if text.len() > 1 && (text.starts_with('^') || ends_in_anchor) {
            let at = if text.starts_with('^') { body.start } else { body.end - 1 };
            let help = "put the anchor in the rule, or write a backslash before it to match the character";
            return Err(self.syntax("a definition is a group, so it cannot hold an anchor", at..at + 1, help));
        }
        let pattern = self.alternatives(flags)?;
        self.expect_end()?;
        Ok(pattern)
    }
}
