//! How messages name inputs, rules and places.

use crate::Diagnostic;
use crate::ids::RuleId;
use crate::pattern::Symbol;
use crate::spec::Spec;

/// An input in quotes: as text where it is UTF-8, and else as bytes.
pub(crate) fn quoted(input: &[u8]) -> String {
    match std::str::from_utf8(input) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", input.escape_ascii()),
    }
}

impl Spec {
    pub(super) fn quote(&self, text: &[Symbol]) -> String {
        quoted(&self.options.unit().encode(text))
    }

    pub(super) fn with_example(&self, warning: Diagnostic, text: &[Symbol]) -> Diagnostic {
        Diagnostic { example: Some(self.options.unit().encode(text)), ..warning }
    }

    pub(crate) fn line_of(&self, rule: RuleId) -> usize {
        let start = self.rule(rule).span.start;
        self.source.inline.pattern(start).map_or_else(|| self.source.line(start), |(_, line)| line)
    }

    /// As in "rule 2 (`[a-z]+`, line 7)".
    pub(crate) fn mention(&self, rule: RuleId) -> String {
        let pattern = self.text(&self.rule(rule).span);
        let shown =
            pattern.char_indices().nth(32).map_or(pattern.to_owned(), |(cut, _)| format!("{}…", &pattern[..cut]));
        format!("rule {} (`{shown}`, line {})", rule.index() + 1, self.line_of(rule))
    }

    /// Where an example applies, as in " in `STRING`". Empty for the start of an input.
    pub(super) fn whereabouts(&self, entry: usize) -> String {
        let (condition, at_line_start) = Self::place_of_entry(entry);
        let name = &self.conditions[condition.index()].name;
        let inside = if condition == Self::INITIAL { String::new() } else { format!(" in `{name}`") };
        inside + if at_line_start { "" } else { " after the start of a line" }
    }

    /// The inverse of [`Spec::entry`].
    pub(crate) fn place_of_entry(entry: usize) -> (crate::ids::ConditionId, bool) {
        (crate::ids::ConditionId::new(entry / 2), entry % 2 == 1)
    }
}
