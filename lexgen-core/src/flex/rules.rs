//! The second section of a flex spec. Only a line's start gives `<`, `^` and `%%` their meaning, and a blank anywhere
//! else starts code, even where no pattern precedes it.

use super::outline::{Part, Prefix, RuleItem, Trigger};
use super::{Reader, c, syntax};
use crate::Diagnostic;
use crate::ids::{ActionId, ConditionId, RuleId};
use crate::source::Span;
use crate::spec::{Action, ActionKind, Rule, unknown_condition};

/// Each scope and each rule keeps a list of its conditions, so both are bounded: a rule's list counts towards the size
/// of the patterns.
const MOST_SCOPES: usize = 1000;
const CONDITIONS_PER_ELEMENT: usize = 32;

#[derive(Default)]
struct Section {
    /// Each open scope's brace, and its conditions with those of the scopes around it.
    scopes: Vec<(Span, Vec<ConditionId>)>,
    /// A prefix that waits for its rule or scope, which may come lines later.
    prefix: Option<(Span, Prefix)>,
    /// The `|` of a rule that waits for an action.
    bar: Option<Span>,
}

impl Reader<'_> {
    pub(super) fn rules(&mut self) {
        self.prologue();
        let mut section = Section::default();
        while self.input.peek().is_some() && !(self.input.at_line_start() && self.input.looks_at("%%")) {
            if let Err(fault) = self.next_in_section(&mut section) {
                self.fail(fault);
                self.input.rest_of_line();
            }
            if self.gave_up() {
                return;
            }
        }
        self.finish_section(section);
        let separator = self.input.rest_of_line();
        self.add_comment_in(separator);
        let tail = self.input.at..self.input.text().len();
        self.spec.tail = Some(tail).filter(|tail| !self.spec.text(tail).trim().is_empty());
    }

    fn finish_section(&mut self, mut section: Section) {
        // Code that is never closed has swallowed the rest, and has been reported.
        let is_cut_short = self.errors > 0 && self.input.peek().is_none();
        if let Some((brace, _)) = section.scopes.pop().filter(|_| !is_cut_short) {
            self.fail(syntax("this scope is never closed", brace, "close it with `}`"));
        }
        if let Some((span, _)) = section.prefix {
            self.fail(syntax("no rule follows these start conditions", span, "put the pattern right after `>`"));
        }
        if let Some(bar) = section.bar {
            self.warn("no rule follows this `|`", bar.clone(), "flex goes on to its default action, `ECHO`");
            self.spec.actions.push(Action::new(ActionKind::Code, bar));
        }
    }

    fn next_in_section(&mut self, section: &mut Section) -> Result<(), Diagnostic> {
        let starts_line = self.input.at_line_start();
        let after_blank = self.input.skip_blanks();
        let start = self.input.at;
        let opens_code = if starts_line {
            self.input.looks_at("%{") || (after_blank && self.input.looks_at("/*"))
        } else {
            after_blank
        };
        if self.input.at_line_end() {
            self.input.skip(1);
        } else if opens_code {
            self.code_between_rules()?;
        } else if self.skip_pattern_comment().map_err(|fault| *fault)? {
            self.add(start..self.input.at, Part::Comment);
        } else if starts_line && self.input.looks_at("<") && !self.input.looks_at("<<EOF>>") {
            let prefix = self.prefix()?;
            if let Some((first, _)) = section.prefix.replace((start..self.input.at, prefix)) {
                return Err(syntax("no rule follows these start conditions", first, "put the pattern right after `>`"));
            }
        } else if self.input.looks_at("{") && self.reference_length().is_none() && !self.at_count() {
            self.input.skip(1);
            let (prefix, conditions) = self.take_prefix(section);
            section.scopes.push((start..start + 1, conditions));
            if section.scopes.len() > MOST_SCOPES {
                let message = format!("limit passed: more than {MOST_SCOPES} scopes inside each other");
                return Err(Diagnostic::error("limit", message, start..start + 1));
            }
            self.add(start..start + 1, Part::Open(prefix));
        } else if section.prefix.is_none() && self.input.eat("}") {
            let stray = || syntax("this `}` closes no scope", start..start + 1, "write `\"}\"` to match a brace");
            section.scopes.pop().ok_or_else(stray)?;
            self.add(start..start + 1, Part::Close);
        } else {
            let follows_prefix = section.prefix.as_ref().is_some_and(|(span, _)| span.end == start);
            self.rule(section, starts_line || follows_prefix)?;
        }
        Ok(())
    }

    fn code_between_rules(&mut self) -> Result<(), Diagnostic> {
        let is_marked = self.input.looks_at("%{");
        let code = self.action_code()?;
        if let Some(first) = c::significant(self.input.text(), code.clone()).first().filter(|_| !is_marked) {
            let help =
                "a pattern or a scope's `{` follows `>` with no blank; a rule cannot follow a comment on its line";
            self.warn("flex takes this for C code between the rules", first.span.start..code.end, help);
        }
        self.add_code(code);
        Ok(())
    }

    fn prefix(&mut self) -> Result<Prefix, Diagnostic> {
        if self.input.eat("<*>") {
            return Ok(Prefix::All);
        }
        let help = "flex takes `<A,B>` with no blanks, or `<*>`; write `\"<\"` to match the character";
        let mut conditions = Vec::new();
        loop {
            self.input.skip(1);
            self.skip_line_breaks();
            let (name, span) = self.input.take_name();
            match self.spec.condition_named(&name) {
                Some(condition) if conditions.contains(&condition) => {}
                Some(condition) => conditions.push(condition),
                None if name.is_empty() => return Err(syntax("expected a start condition", self.input.here(), help)),
                None => self.fail(unknown_condition(&self.spec, &name, span)),
            }
            self.skip_line_breaks();
            if self.input.eat(">") || self.gave_up() {
                return Ok(Prefix::List(conditions));
            }
            if !self.input.looks_at(",") {
                return Err(syntax("expected `,` or `>`", self.input.here(), help));
            }
        }
    }

    /// A list of conditions may hold blanks only around a line end.
    fn skip_line_breaks(&mut self) {
        let length = self.input.run_at(0, |byte| b" \t\n".contains(&byte));
        if self.input.rest()[..length].contains(&b'\n') {
            self.input.skip(length);
        }
    }

    /// The waiting prefix, and its conditions with those of the open scopes.
    fn take_prefix(&self, section: &mut Section) -> (Prefix, Vec<ConditionId>) {
        let prefix = section.prefix.take().map(|(_, prefix)| prefix).unwrap_or_default();
        let mut conditions = section.scopes.last().map(|(_, conditions)| conditions.clone()).unwrap_or_default();
        match &prefix {
            Prefix::None => {}
            Prefix::All => conditions.extend(self.spec.condition_ids()),
            Prefix::List(listed) => conditions.extend(listed),
        }
        conditions.sort_unstable();
        conditions.dedup();
        (prefix, conditions)
    }

    fn rule(&mut self, section: &mut Section, may_be_anchored: bool) -> Result<(), Diagnostic> {
        let (start, action) = (self.input.at, ActionId::new(self.spec.actions.len()));
        let (prefix, conditions) = self.take_prefix(section);
        let trigger = if self.input.eat("<<EOF>>") {
            self.end_rule(start, conditions, action)
        } else {
            self.pattern_rule(may_be_anchored, conditions, action)
        };
        let trigger = self.record(trigger);
        if trigger.is_none() {
            // The native reader's guess at the end of the pattern is good enough to find the action.
            self.input.drop_pushed();
            self.input.at = start + crate::pattern::extent(&self.input.text()[start..]);
        }

        self.input.skip_blanks();
        section.bar = self.input.looks_at("|").then(|| self.input.here());
        let after_bar = self.input.eat("|").then(|| self.input.rest_of_line());
        if after_bar.is_none() {
            let code = self.action_code();
            self.spec.actions.push(Action::new(ActionKind::Code, code.clone().unwrap_or(start..start)));
            code?;
        }
        if let Some(trigger) = trigger {
            self.add(start..self.input.at, Part::Rule(RuleItem { prefix, trigger, action, after_bar }));
        }
        Ok(())
    }

    fn pattern_rule(
        &mut self,
        may_be_anchored: bool,
        mut conditions: Vec<ConditionId>,
        action: ActionId,
    ) -> Result<Trigger, Diagnostic> {
        let start = self.input.at;
        let pattern = self.rule_pattern(may_be_anchored).map_err(|fault| *fault)?;
        if conditions.is_empty() {
            conditions.extend(self.spec.condition_ids().filter(|id| !self.spec.conditions[id.index()].exclusive));
        }
        self.expansion.total_size += conditions.len() / CONDITIONS_PER_ELEMENT;
        self.spec.rules.push(Rule { span: start..self.input.at, conditions, pattern, action });
        Ok(Trigger::Pattern(RuleId::new(self.spec.rules.len() - 1)))
    }

    /// A condition keeps its first `<<EOF>>` rule, and one with no prefix takes every condition that has none yet.
    fn end_rule(&mut self, start: usize, named: Vec<ConditionId>, action: ActionId) -> Result<Trigger, Diagnostic> {
        if self.input.peek().is_some_and(|byte| !byte.is_ascii_whitespace()) {
            return Err(syntax(
                "`<<EOF>>` must be the whole pattern",
                self.input.here(),
                "put a blank before the action",
            ));
        }
        let mut serves = if named.is_empty() { self.spec.condition_ids().collect() } else { named.clone() };
        serves.retain(|id| self.spec.conditions[id.index()].at_end.is_none());
        // The outline keeps the list of every such rule, and most are empty.
        serves.shrink_to_fit();
        serves.iter().for_each(|id| self.spec.conditions[id.index()].at_end = Some(action));
        let is_overridden = serves.len() < named.len().max(1);
        if is_overridden {
            let help = "flex keeps the first; put a rule with no start conditions last";
            self.warn("a start condition has an `<<EOF>>` rule already", start..self.input.at, help);
        }
        Ok(Trigger::End { serves, is_overridden })
    }
}
