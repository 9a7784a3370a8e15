//! Checks the syntax of actions and types, and finds out what they use.

use syn::parse::{ParseStream, Parser};

use super::extent::depth;
use super::{Kind, Token, significant};
use crate::Diagnostic;
use crate::limits::Limit;
use crate::source::Span;
use crate::spec::{Action, ActionKind, ConditionChange, Primitive, Spec, Uses};

/// Parses balanced code with syn, within the nesting limit. `what` is what the code should be, as in "a Rust type".
pub(crate) fn parse<T>(
    spec: &Spec,
    span: &Span,
    what: &str,
    parser: fn(ParseStream) -> syn::Result<T>,
) -> Result<T, Diagnostic> {
    let code = significant(spec.source.text(), span.clone());
    spec.options.limits.check(Limit::ActionNesting, depth(&code)).map_err(|limit| limit.at(span.clone()))?;
    parser.parse_str(spec.text(span)).map_err(|error| {
        Diagnostic::error(
            "rust",
            format!("this is not {what}: {error}"),
            place_of(&error, span).unwrap_or(span.clone()),
        )
    })
}

/// Positions inside parsed text are known only where proc-macro2 keeps them, and never inside a macro.
fn place_of(_error: &syn::Error, _code: &Span) -> Option<Span> {
    #[cfg(feature = "file")]
    return Some(_error.span().byte_range())
        .filter(|inside| !inside.is_empty() && inside.end <= _code.len())
        .map(|inside| _code.start + inside.start..(_code.start + inside.end));
    #[cfg(not(feature = "file"))]
    None
}

/// What the code at `span` uses.
pub(crate) fn uses(spec: &Spec, span: &Span) -> Uses {
    let mut uses = Uses::default();
    let code = significant(spec.source.text(), span.clone());
    (0..code.len()).filter_map(|at| primitive_at(&code, at)).for_each(|primitive| uses.add(primitive));
    uses
}

fn primitive_at(code: &[Token], at: usize) -> Option<Primitive> {
    match (code[at].kind, &code[at..]) {
        (Kind::Word, [yy, dot, member, ..]) if yy.text == "yy" && dot.text == "." => Primitive::of_member(member.text),
        (Kind::Word, [word, ..]) => match word.text {
            "yy" => Some(Primitive::WholeYy),
            "yytext" => Some(Primitive::Text),
            "print" | "println" | "stdout" | "exit" => Some(Primitive::Print),
            _ => None,
        },
        (Kind::Quoted, [format, ..]) if format.text.contains("{yytext") => Some(Primitive::Text),
        _ => None,
    }
}

/// Checks an action and fills in what it does. `helpers` is what the code outside the actions uses.
pub(crate) fn inspect_action(spec: &Spec, action: &mut Action, helpers: Uses) -> Result<(), Diagnostic> {
    match action.kind {
        ActionKind::Skip | ActionKind::Token { has_payload: false, .. } => return Ok(()),
        ActionKind::Token { .. } => {
            drop(parse(spec, &action.span, "a Rust expression", |input| input.parse::<syn::Expr>())?)
        }
        ActionKind::Code => drop(parse(spec, &action.span, "a Rust action", syn::Block::parse_within)?),
    }
    let code = significant(spec.source.text(), action.span.clone());
    action.uses = uses(spec, &action.span);
    if action.uses.has(Primitive::WholeYy) {
        action.uses |= helpers;
        // The code that gets `yy` may be out of sight, so it has all that costs the scanner nothing.
        [Primitive::Stack, Primitive::Stop].into_iter().for_each(|primitive| action.uses.add(primitive));
    }
    let words = code.iter().filter(|token| token.kind == Kind::Word);
    action.named_conditions = words.filter_map(|word| spec.condition_named(word.text)).collect();
    action.changes = certain_changes(spec, &code);
    let steering = (0..code.len()).filter_map(|at| primitive_at(&code, at)).filter(|primitive| primitive.steers());
    action.may_do_more = steering.count() > action.changes.len();
    check_conditions_exist(spec, &code)
}

/// The changes of condition that are statements of the action's own block, up to where it can first leave.
fn certain_changes(spec: &Spec, code: &[Token]) -> Vec<ConditionChange> {
    let mut changes = Vec::new();
    // For each open bracket, whether its statements always run: it is a plain block, not that of an `if` or a closure.
    let mut always_runs = vec![true];
    for (at, token) in code.iter().enumerate() {
        let starts_statement =
            always_runs.last() == Some(&true) && (at == 0 || matches!(code[at - 1].text, ";" | "{" | "}"));
        match token.text {
            "(" | "[" | "{" => always_runs.push(starts_statement && token.text == "{"),
            ")" | "]" | "}" => drop(always_runs.pop()),
            "return" | "?" => break,
            "yy" if starts_statement => changes.extend(match condition_call(&code[at..]) {
                Some(("begin", name)) => spec.condition_named(name.text).map(ConditionChange::Begin),
                Some(("push", name)) => spec.condition_named(name.text).map(ConditionChange::Push),
                _ => code[at..].iter().map(|t| t.text).take(3).eq(["yy", ".", "pop"]).then_some(ConditionChange::Pop),
            }),
            _ => {}
        }
    }
    changes
}

/// The method and the argument of a `yy.begin(NAME)` or `yy.push(NAME)` at the start of `code`.
fn condition_call<'a>(code: &'a [Token]) -> Option<(&'a str, &'a Token<'a>)> {
    let [yy, dot, method, open, name, close, ..] = code else { return None };
    let is_call = [yy.text, dot.text, open.text, close.text] == ["yy", ".", "(", ")"];
    (is_call && matches!(method.text, "begin" | "push")).then_some((method.text, name))
}

fn check_conditions_exist(spec: &Spec, code: &[Token]) -> Result<(), Diagnostic> {
    for (_, name) in (0..code.len()).filter_map(|at| condition_call(&code[at..])) {
        // A name in lower case may be a variable, and one in the user's items may be a constant.
        let is_constant = name.kind == Kind::Word && !name.text.contains(char::is_lowercase);
        let may_be_defined = || spec.head.iter().chain(&spec.tail).any(|items| spec.text(items).contains(name.text));
        if is_constant && spec.condition_named(name.text).is_none() && !may_be_defined() {
            return Err(crate::spec::read::unknown_condition(spec, name.text, name.span.clone()));
        }
    }
    Ok(())
}
