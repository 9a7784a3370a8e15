//! The second section: rules, scopes of start conditions, and the extent of each action.

use super::{Cursor, Reader};
use crate::Diagnostic;
use crate::ids::{ActionId, ConditionId};
use crate::source::Span;
use crate::spec::rust::{self, Kind, Token, Until};
use crate::spec::{Action, ActionKind, Spec};

/// What the function around an action costs to generate, in tokens of the action that cost the same.
const FUNCTION_TOKENS: usize = 64;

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
    /// In how many conditions a rule without a prefix is active.
    inclusive: usize,
}

impl Reader<'_> {
    pub(super) fn rules(&mut self) -> Vec<RuleText> {
        let inclusive = self.spec.conditions.iter().filter(|condition| !condition.exclusive).count();
        let mut section = Section { inclusive, ..Section::default() };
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

        if self.spec.actions.last().is_some_and(|action| action.span.is_empty()) && section.waiting.is_none() {
            self.stray_action()?;
        }

        let mut conditions = section.scopes.last().map(|(_, conditions)| conditions.clone()).unwrap_or_default();
        if self.cursor.rest().starts_with('<') && !self.cursor.rest().starts_with("<<EOF>>") {
            self.prefix(&mut conditions)?;
            let line_end = self.cursor;
            self.cursor.take_while(|c| c.is_ascii_whitespace());
            if let Some(brace) = self.lone("{") {
                self.count_item(conditions.len(), brace.clone())?;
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

        let pattern = self.pattern();
        let listed = if conditions.is_empty() { section.inclusive } else { conditions.len() };
        self.count_item(listed, pattern.clone())?;
        let action = ActionId::new(self.spec.actions.len());
        section.rules.push(RuleText { pattern: pattern.clone(), conditions, action });
        self.cursor.skip_blanks();
        section.waiting = self.lone("|");
        if section.waiting.is_some() {
            return Ok(());
        }
        let read = self.check_arrow_is_apart(&pattern).and_then(|()| self.action());
        let mut action = read.clone().unwrap_or(Action::new(ActionKind::Skip, pattern.start..pattern.start));
        action.comments.splice(0..0, section.comments.drain(..));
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
            let (start, listed) = (self.cursor.at, conditions.len());
            match self.cursor.name() {
                ("", _) if self.cursor.eat("*") => conditions.extend(self.spec.condition_ids()),
                ("", _) => return Err(self.cursor.unexpected("a start condition", help)),
                (name, span) => match self.spec.condition_named(name) {
                    Some(condition) => conditions.push(condition),
                    None if self.gave_up() => return Ok(()),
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
            self.count_item(conditions.len() - listed, start..self.cursor.at)?;
        }
    }

    fn action(&mut self) -> Result<Action, Diagnostic> {
        let yields = self.cursor.eat("=>");
        self.cursor.skip_blanks();
        let start = self.cursor;
        let span = self.rust(Until::LineEnd)?;
        let code = rust::significant(self.cursor.text, span.clone());
        let code_end = code.last().map_or(span.start, |last| last.span.end);
        let mut action = if yields {
            Self::token_action(start, code, span.end)?
        } else {
            let is_empty = code.iter().all(|token| matches!(token.text, ";" | "{" | "}"));
            Action::new(if is_empty { ActionKind::Skip } else { ActionKind::Code }, span.clone())
        };
        // To Rust, a `/** */` or `///` at the end would be an attribute of nothing.
        let trailing: Vec<_> = rust::tokens(self.cursor.text, code_end..span.end).collect();
        if trailing.iter().any(Token::is_doc_comment) {
            action.span.end = action.span.end.min(code_end);
            action.comments.extend(trailing.into_iter().map(|comment| comment.span));
        }
        if !matches!(action.kind, ActionKind::Skip | ActionKind::Token { has_payload: false, .. }) {
            self.count_code(&action.span, FUNCTION_TOKENS)?;
        }
        Ok(action)
    }

    /// The action whose `code` follows a `=>`, from `start` to `end`.
    fn token_action(start: Cursor, mut code: Vec<Token>, end: usize) -> Result<Action, Diagnostic> {
        let separator = code.pop_if(|last| matches!(last.text, ";" | ","));
        let help = "write `=> Name` or `=> Name(value)`, or leave out `=>` to run a block of Rust";
        let Some((name, payload)) =
            code.split_first().filter(|(name, _)| name.kind == Kind::Word && rust::can_name_item(name.text))
        else {
            return Err(start.unexpected("the name of a token", help));
        };
        if let Some(extra) = payload.first().filter(|first| !matches!(first.text, "(" | "{")) {
            let help = if extra.text == ":" { "leave out the path: `=> Name` stands for `Token::Name`" } else { help };
            return Err(Cursor { at: extra.span.start, ..start }.unexpected("`(` or the end of the line", help));
        }
        let end = separator.map_or(end, |separator| separator.span.start);
        let kind = ActionKind::Token { name: name.text.to_owned(), has_payload: !payload.is_empty() };
        Ok(Action::new(kind, name.span.start..end))
    }
}

pub(crate) fn unknown_condition(spec: &Spec, name: &str, span: Span) -> Diagnostic {
    let known = spec.conditions.iter().map(|condition| condition.name.as_str());
    let fault = Diagnostic::error("unknown-name", format!("no start condition is named `{name}`"), span);
    fault.suggest(name, known, &format!("declare it with `%x {name}` or `%s {name}`"))
}
