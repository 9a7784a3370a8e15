//! What C actions do to the scanner, directly or through the spec's own macros and functions.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::c::{self, Step};
use crate::ids::ConditionId;
use crate::source::Span;
use crate::spec::rust::{Kind, Token};
use crate::spec::{ActionKind, ConditionChange, Primitive, Spec, Uses};

#[derive(Clone, Default)]
struct Effects {
    uses: Uses,
    conditions: BTreeSet<ConditionId>,
    /// How many places can steer the scanner.
    steering: usize,
}

impl Effects {
    fn add(&mut self, other: &Self) {
        self.uses |= other.uses;
        self.conditions.extend(&other.conditions);
        self.steering = self.steering.saturating_add(other.steering);
    }
}

/// The effects of every name that has any: start conditions, macros and functions.
struct Names<'a>(FxHashMap<&'a str, Effects>);

/// Fills in all that the spec model tells about actions.
pub(super) fn fill_in(spec: &mut Spec) {
    let mut actions = std::mem::take(&mut spec.actions);
    let names = Names::of(spec);
    let mut uses = Uses::default();
    names.0.values().for_each(|effects| uses |= effects.uses);
    for action in &mut actions {
        let statements = c::statements(spec, &action.span);
        let mut effects = names.effects(&c::significant(spec.source.text(), action.span.clone()));
        names.0.get("YY_USER_ACTION").into_iter().for_each(|always| effects.add(always));
        action.kind = if statements.is_empty() { ActionKind::Skip } else { ActionKind::Code };
        action.changes = statements.iter().filter_map(|statement| change(&statement.step)).collect();
        action.may_do_more = effects.steering > action.changes.len();
        action.named_conditions = effects.conditions.into_iter().collect();
        action.uses = effects.uses;
        uses |= effects.uses;
    }
    (spec.actions, spec.uses) = (actions, uses);
}

fn change(step: &Step) -> Option<ConditionChange> {
    match *step {
        Step::Begin(condition) => Some(ConditionChange::Begin(condition)),
        Step::Push(condition) => condition.map(ConditionChange::Push),
        Step::Pop => Some(ConditionChange::Pop),
        _ => None,
    }
}

fn primitive(word: &str, is_called: bool) -> Option<Primitive> {
    Some(match word {
        "yytext" | "YYText" => Primitive::Text,
        "ECHO" | "yyout" => Primitive::Output,
        "BEGIN" => Primitive::Begin,
        "REJECT" => Primitive::Reject,
        _ if !is_called => return None,
        "yy_push_state" | "yy_pop_state" => Primitive::Stack,
        "yyterminate" => Primitive::Stop,
        "yyless" | "yy_set_bol" => Primitive::Less,
        "yymore" => Primitive::More,
        "input" | "yyinput" => Primitive::Input,
        "unput" | "yyunput" => Primitive::Unput,
        "yypush_buffer_state" | "yy_switch_to_buffer" | "yyrestart" => Primitive::Include,
        _ if word.starts_with("yy_scan_") => Primitive::Include,
        _ => return None,
    })
}

impl<'a> Names<'a> {
    /// A macro or a function is known to those that follow it.
    fn of(spec: &'a Spec) -> Self {
        let named = |id| Effects { conditions: BTreeSet::from([id]), ..Effects::default() };
        let conditions = spec.condition_ids().map(|id| (spec.conditions[id.index()].name.as_str(), named(id)));
        let mut names = Self(conditions.collect());
        spec.head.iter().chain(&spec.tail).for_each(|code| names.learn(spec.source.text(), code));
        names
    }

    fn learn(&mut self, text: &'a str, span: &Span) {
        let code = c::significant(text, span.clone());
        let (mut at, mut depth, mut function) = (0, 0_usize, None);
        while let Some(token) = code.get(at) {
            let (mut owner, mut length) = (function.filter(|_| depth > 0), 1);
            let mut body = &code[at..code.len().min(at + 2)];
            match token.text {
                "#" => {
                    let end = token.span.start + c::logical_line(&text[token.span.start..span.end]);
                    length = code[at..].partition_point(|token| token.span.start < end);
                    (owner, body) = match &code[at..at + length] {
                        [_, define, name, body @ ..] if define.text == "define" => (Some(name.text), body),
                        _ => (None, &[][..]),
                    };
                }
                "{" => depth += 1,
                "}" => depth = depth.saturating_sub(1),
                "(" if depth == 0 && at > 0 && code[at - 1].kind == Kind::Word => function = Some(code[at - 1].text),
                ";" if depth == 0 => function = None,
                _ => {}
            }
            // The token after a word only tells whether the word is called.
            let effects = if token.text == "#" { self.effects(body) } else { self.effects_at(body) };
            if let Some(owner) = owner.filter(|_| effects.steering > 0 || !effects.conditions.is_empty()) {
                self.0.entry(owner).or_default().add(&effects);
            }
            at += length;
        }
    }

    fn effects(&self, code: &[Token]) -> Effects {
        let mut effects = Effects::default();
        (0..code.len()).for_each(|at| effects.add(&self.effects_at(&code[at..])));
        effects
    }

    /// Of the first token of `code`.
    fn effects_at(&self, code: &[Token]) -> Effects {
        let mut effects = self.0.get(code[0].text).cloned().unwrap_or_default();
        if let Some(primitive) = primitive(code[0].text, code.get(1).is_some_and(|next| next.text == "(")) {
            effects.uses.add(primitive);
            effects.steering = effects.steering.saturating_add(primitive.steers().into());
        }
        effects
    }
}
