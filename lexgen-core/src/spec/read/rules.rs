//! The second section: rules, scopes of start conditions, and the extent of each action.

use super::Reader;
use crate::Diagnostic;
use crate::ids::{ActionId, ConditionId};
use crate::source::Span;
use crate::spec::rust::{self, Kind, Until};
use crate::spec::{Action, ActionKind, Spec};

/// A rule whose pattern has not been parsed yet.
pub(super) struct RuleText {
    pub(super) pattern: Span,
    /// Those of its prefix and its scopes. Empty if it has neither.
    pub(super) conditions: Vec<ConditionId>,
    pub(super) action: ActionId,
}

#[derive(Default)]
struct Section {
    rules: Vec<RuleText>,
    /// Each open scope's brace, and its conditions with those of the scopes around it.
    scopes: Vec<(Span, Vec<ConditionId>)>,
    /// The comments since the last action.
    comments: Vec<Span>,
    /// The `|` of a rule that still waits for an action.
    waiting: Option<Span>,
}

impl Reader<'_> {
    pub(super) fn rules(&mut self) -> Vec<RuleText> {
        let mut section = Section::default();
        while !self.cursor.rest().is_empty() {
            if self.gave_up() {
                self.cursor.at = self.cursor.text.len();
                break;
            }
            self.cursor.skip_blanks();
            if self.cursor.eat("%%") {
                break;
            }
            let result = self.rule_line(&mut section).and_then(|()| {
                self.cursor.finish_line(&mut section.comments, "a comment between rules has lines of its own")
            });
            self.record(result);
            self.cursor.next_line();
        }
        self.spec.comments.append(&mut section.comments);
        if let Some((brace, _)) = section.scopes.pop() {
            self.fail(
                Diagnostic::error("syntax", "this scope is never closed", brace)
                    .help("close it with a `}` on a line of its own"),
            );
        }
        if let Some(bar) = section.waiting {
            self.spec.actions.push(Action::new(ActionKind::Skip, bar.clone()));
            self.fail(Diagnostic::error("syntax", "`|` stands for the next rule's action, but no rule follows", bar));
        }
        section.rules
    }

    fn rule_line(&mut self, section: &mut Section) -> Result<(), Diagnostic> {
        if self.cursor.line_is_done() {
            return Ok(());
        }
        if self.cursor.rest().starts_with("%{") {
            let fault =
                self.cursor.unexpected("a rule", "Rust items go before the first `%%`, and state goes in `%data`");
            self.cursor.at += self.cursor.rest().find("%}").unwrap_or(0);
            return Err(fault);
        }
        if let Some(brace) = self.lone("}") {
            let stray = || {
                Diagnostic::error("syntax", "this `}` closes no scope", brace).help("write `\"}\"` to match a brace")
            };
            return section.scopes.pop().map(drop).ok_or_else(stray);
        }

        let mut conditions = section.scopes.last().map(|(_, conditions)| conditions.clone()).unwrap_or_default();
        if self.cursor.rest().starts_with('<') && !self.cursor.rest().starts_with("<<EOF>>") {
            self.prefix(&mut conditions)?;
            let line_end = self.cursor;
            self.cursor.take_while(|c| c.is_ascii_whitespace());
            if let Some(brace) = self.lone("{") {
                section.scopes.push((brace, conditions));
                return Ok(());
            }
            self.cursor = line_end;
            if self.cursor.line_is_done() {
                return Err(self
                    .cursor
                    .unexpected("a pattern or `{`", "write `<A>pattern action`, or open a scope with `<A>{`"));
            }
        }

        let start = self.cursor.at;
        section.rules.push(RuleText {
            pattern: self.pattern(),
            conditions,
            action: ActionId::new(self.spec.actions.len()),
        });
        self.cursor.skip_blanks();
        section.waiting = self.lone("|");
        if section.waiting.is_some() {
            return Ok(());
        }
        let read = self.action();
        let mut action = read.clone().unwrap_or(Action::new(ActionKind::Skip, start..start));
        action.comments = std::mem::take(&mut section.comments);
        self.spec.actions.push(action);
        read.map(drop)
    }

    /// Reads `mark` if nothing but comments follows it on the line.
    fn lone(&mut self, mark: &str) -> Option<Span> {
        let (start, mut after) = (self.cursor.at, self.cursor);
        (after.eat(mark) && after.line_is_done()).then(|| {
            self.cursor = after;
            start..start + mark.len()
        })
    }

    fn prefix(&mut self, conditions: &mut Vec<ConditionId>) -> Result<(), Diagnostic> {
        let help =
            "a rule that starts with `<` lists start conditions, as in `<A,B>`; write `\"<\"` to match the character";
        self.cursor.eat("<");
        loop {
            self.cursor.skip_blanks();
            match self.cursor.name() {
                ("", _) if self.cursor.eat("*") => conditions.extend(self.spec.condition_ids()),
                ("", _) => return Err(self.cursor.unexpected("a start condition", help)),
                (name, span) => match self.spec.condition_named(name) {
                    Some(condition) => conditions.push(condition),
                    None => self.fail(unknown_condition(&self.spec, name, span)),
                },
            }
            self.cursor.skip_blanks();
            if self.cursor.eat(">") {
                conditions.sort_unstable();
                conditions.dedup();
                return Ok(());
            }
            if !self.cursor.eat(",") {
                return Err(self.cursor.unexpected("`,` or `>`", help));
            }
        }
    }

    fn action(&mut self) -> Result<Action, Diagnostic> {
        let yields = self.cursor.eat("=>");
        self.cursor.skip_blanks();
        let start = self.cursor;
        let span = self.rust(Until::LineEnd)?;
        let mut code = rust::significant(self.cursor.text, span.clone());
        if !yields {
            let is_empty = code.iter().all(|token| matches!(token.text, ";" | "{" | "}"));
            return Ok(Action::new(if is_empty { ActionKind::Skip } else { ActionKind::Code }, span));
        }

        let separator = code.pop_if(|last| matches!(last.text, ";" | ","));
        let help = "write `=> Name` or `=> Name(value)`, or leave out `=>` to run a block of Rust";
        let Some((name, payload)) =
            code.split_first().filter(|(name, _)| name.kind == Kind::Word && rust::can_name_item(name.text))
        else {
            return Err(start.unexpected("the name of a token", help));
        };
        if let Some(extra) = payload.first().filter(|first| !matches!(first.text, "(" | "{")) {
            return Err(super::Cursor { at: extra.span.start, ..start }.unexpected("`(` or the end of the line", help));
        }
        let end = separator.map_or(span.end, |separator| separator.span.start);
        let kind = ActionKind::Token { name: name.text.to_owned(), has_payload: !payload.is_empty() };
        Ok(Action::new(kind, name.span.start..end))
    }
}

pub(crate) fn unknown_condition(spec: &Spec, name: &str, span: Span) -> Diagnostic {
    let known = spec.conditions.iter().map(|condition| condition.name.as_str());
    let fault = Diagnostic::error("unknown-name", format!("no start condition is named `{name}`"), span);
    fault.suggest(name, known, &format!("declare it with `%x {name}` or `%s {name}`"))
}
