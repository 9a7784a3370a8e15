//! Writes a flex spec as a native one, following its outline.

use super::Import;
use super::actions::{Line, Ported, Translator};
use super::draft::{Draft, comment_lines, commented};
use super::spelling::Spellings;
use crate::flex::outline::{Item, Part, Prefix, RuleItem, Trigger};
use crate::flex::{self, c};
use crate::ids::ConditionId;
use crate::source::Span;
use crate::spec::rust::Kind;
use crate::spec::{Primitive, Rule, Spec};
use crate::{Config, Diagnostic, Faults, Level, Source};

pub(super) fn port(source: Source, config: &Config) -> Result<Import, Faults> {
    let (spec, outline, mut warnings) = flex::read(source, config);
    if warnings.iter().any(|diagnostic| diagnostic.level == Level::Error) {
        return Err(Faults::new(spec.source, warnings));
    }
    let leaves_unmatched = match leaves_input_unmatched(&spec) {
        Ok(answer) => answer,
        Err(fault) => return Err(Faults::new(spec.source, vec![fault])),
    };
    warnings.sort_by_key(|warning| std::cmp::Reverse(warning.span.start));
    let mut translator = Translator::new(&spec);
    let actions: Vec<Ported> = spec.actions.iter().map(|action| translator.port(&action.span)).collect();
    let variants = translator.variants();
    let mut writer = Writer {
        spec: &spec,
        draft: Draft::new(&spec.source),
        spellings: Spellings::of(&spec),
        conditions: translator.conditions,
        actions: &actions,
        scopes: Vec::new(),
        has_anchors: spec.rules.iter().any(|rule| rule.pattern.line_start),
    };

    let mut moved = Vec::new();
    for (index, item) in outline.items.iter().enumerate() {
        writer.draft.turn_to(&item.span);
        while let Some(warning) = warnings.pop_if(|warning| warning.span.start < item.span.end) {
            writer.draft.note(warning.span.start, warning.message);
        }
        match &item.part {
            Part::Code => writer.code(&item.span),
            Part::Comment => writer.lines(&commented(spec.text(&(item.span.start + 3..item.span.end - 1)))),
            Part::Definition(name) => writer.definition(name, item),
            Part::Conditions(declared) => writer.declare(declared),
            Part::Separator => {
                let options = &spec.options;
                let echoes = leaves_unmatched && !variants.is_empty() && !options.nodefault;
                let chosen = [("bytes", true), ("caseless", options.caseless), ("main", options.main)];
                writer
                    .draft
                    .options(&[&chosen[..], &[("nodefault", options.nodefault), ("default", echoes)]].concat(), config);
                writer.draft.list("%token", variants.iter().map(String::as_str));
                writer.draft.line("%%");
            }
            Part::Open(prefix) => writer.open(prefix),
            Part::Close => writer.close(),
            Part::Rule(rule) if is_overridden(rule) => moved.push((item, rule)),
            Part::Rule(rule) => {
                let next = outline.items[index + 1..].iter().filter_map(as_rule).find(|next| !is_overridden(next));
                writer.rule(&rule.prefix, rule, next.is_some_and(|next| next.action == rule.action));
            }
        }
    }
    moved.into_iter().for_each(|(item, rule)| writer.overridden_rule(item, rule));
    if let Some(tail) = &spec.tail {
        writer.draft.line("%%");
        writer.code(tail);
    }
    Ok(writer.draft.finish())
}

/// Whether flex's default rule can match: some byte alone is matched by no rule, or a rule may be rejected.
fn leaves_input_unmatched(spec: &Spec) -> Result<bool, Diagnostic> {
    let dfa = spec.dfa(spec.rule_ids()).map_err(|too_large| spec.refusal(&too_large))?;
    let misses = |&entry| (0..=0xff).any(|byte| !dfa.is_accepting(dfa.walk(entry, [byte])));
    Ok(spec.uses.has(Primitive::Reject) || dfa.entries.iter().any(misses))
}

fn as_rule(item: &Item) -> Option<&RuleItem> {
    if let Part::Rule(rule) = &item.part { Some(rule) } else { None }
}

fn is_overridden(rule: &RuleItem) -> bool {
    matches!(rule.trigger, Trigger::End { is_overridden: true, .. })
}

struct Writer<'a> {
    spec: &'a Spec,
    draft: Draft<'a>,
    spellings: Spellings,
    conditions: Vec<String>,
    actions: &'a [Ported],
    /// For each open scope, whether it was written: one without a prefix does nothing.
    scopes: Vec<bool>,
    has_anchors: bool,
}

impl Writer<'_> {
    fn lines(&mut self, lines: &[String]) {
        lines.iter().for_each(|line| self.draft.line(line));
    }

    /// C outside the actions. Its `#include` lines have no counterpart, so alone they leave nothing to do.
    fn code(&mut self, span: &Span) {
        let source = &self.spec.source;
        let code = c::significant(source.text(), span.clone());
        if code.is_empty() {
            return c::tokens(source.text(), span.clone()).for_each(|comment| self.lines(&comment_lines(comment.text)));
        }
        let mut lines = code.chunk_by(|a, b| source.line(a.span.start) == source.line(b.span.start));
        if let Some(first) = lines.find(|line| !line.iter().map(|token| token.text).take(2).eq(["#", "include"])) {
            let message = if code.iter().any(|token| token.text == "YY_USER_ACTION") {
                "C code is kept as a comment; nothing runs its YY_USER_ACTION"
            } else {
                "C code is kept as a comment"
            };
            self.draft.note(first[0].span.start, message);
        }
        self.lines(&commented(self.spec.text(span)));
    }

    fn definition(&mut self, name: &str, item: &Item) {
        match self.spellings.definitions.get(name) {
            Some(body) => self.draft.line(&format!("{name:15} {body}")),
            None => {
                let how = if self.spec.definitions[name].used { "is written out in the rules" } else { "is not used" };
                self.draft.note(item.span.start, format!("`{name}` is no pattern on its own, and {how}"));
                self.lines(&commented(self.spec.text(&item.span)));
            }
        }
    }

    fn declare(&mut self, declared: &[ConditionId]) {
        let is_exclusive = declared.iter().any(|id| self.spec.conditions[id.index()].exclusive);
        let names = declared.iter().map(|id| self.conditions[id.index()].as_str());
        self.draft.list(if is_exclusive { "%x" } else { "%s" }, names);
    }

    fn prefix(&self, prefix: &Prefix) -> String {
        match prefix {
            Prefix::None => String::new(),
            Prefix::All => "<*>".to_owned(),
            Prefix::List(listed) => {
                format!(
                    "<{}>",
                    listed.iter().map(|id| self.conditions[id.index()].as_str()).collect::<Vec<_>>().join(",")
                )
            }
        }
    }

    fn open(&mut self, prefix: &Prefix) {
        self.scopes.push(*prefix != Prefix::None);
        if *prefix != Prefix::None {
            self.draft.line(&(self.prefix(prefix) + "{"));
            self.draft.depth += 1;
        }
    }

    fn close(&mut self) {
        if self.scopes.pop() == Some(true) {
            self.draft.depth -= 1;
            self.draft.line("}");
        }
    }

    /// Two native `<<EOF>>` rules cannot share a condition, so the later keeps only its own, outside all scopes.
    fn overridden_rule(&mut self, item: &Item, rule: &RuleItem) {
        match &rule.trigger {
            Trigger::End { serves, .. } if !serves.is_empty() => self.rule(&Prefix::List(serves.clone()), rule, false),
            _ => self.lines(&commented(&(self.prefix(&rule.prefix) + self.spec.text(&item.span)))),
        }
    }

    /// A `|` is kept if the rule written next shares the action; if not, the action is written here.
    fn rule(&mut self, prefix: &Prefix, rule: &RuleItem, shares_next: bool) {
        let pattern = match rule.trigger {
            Trigger::Pattern(id) => {
                self.note_differences(self.spec.rule(id));
                self.spellings.rules[id.index()].as_str()
            }
            Trigger::End { .. } => "<<EOF>>",
        };
        let left = self.prefix(prefix) + pattern;
        match (&rule.after_bar, &self.actions[rule.action.index()]) {
            (Some(ignored), _) if shares_next => {
                let comments =
                    c::tokens(self.spec.source.text(), ignored.clone()).filter(|it| it.kind == Kind::Comment);
                self.short_rule(
                    &left,
                    "|",
                    &comments.flat_map(|comment| comment_lines(comment.text)).collect::<Vec<_>>(),
                );
            }
            (_, Ported::Short(action, comments)) => self.short_rule(&left, action, comments),
            (_, Ported::Block(lines)) => self.block_rule(&left, lines),
        }
    }

    fn short_rule(&mut self, left: &str, action: &str, comments: &[String]) {
        if let [comment] = comments {
            return self.draft.rule(left, &format!("{action} {comment}"));
        }
        self.lines(comments);
        self.draft.rule(left, action);
    }

    fn block_rule(&mut self, left: &str, lines: &[Line]) {
        self.draft.rule(left, "{");
        for line in lines {
            match line {
                Line::Rust(text) | Line::Comment(text) => self.draft.line(&format!("    {text}")),
                Line::Todo(offset) => {
                    self.draft.note(*offset, "C in this action is kept as a comment beside a `todo!()`");
                    self.draft.line("    todo!();");
                }
            }
        }
        self.draft.line("}");
    }

    /// The places where flex does something that a native scanner does not.
    fn note_differences(&mut self, rule: &Rule) {
        let (pattern, at) = (&rule.pattern, rule.span.start);
        if let Some(context) = &pattern.context {
            let unit = self.spec.options.unit();
            if pattern.head.is_nullable() {
                self.draft.note(at, "flex can match no text before this context, but here a match is never empty");
            } else if pattern.head.fixed_width(unit).or(context.fixed_width(unit)).is_none() {
                self.draft
                    .note(at, "where this head and its context overlap, flex may split them wrongly; lexgen does not");
            }
        }
        if self.has_anchors && self.spec.actions[rule.action.index()].uses.has(Primitive::Less) {
            self.draft
                .note(at, "after `yyless`, flex's `^` goes by the whole match, and lexgen's by the text that is kept");
        }
    }
}
