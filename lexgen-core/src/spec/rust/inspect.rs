//! Checks the syntax of actions and types, and finds out what they use.

use proc_macro2::TokenStream;
use rustc_hash::{FxHashMap, FxHashSet};
use syn::parse::{ParseStream, Parser};

use super::depth::depth;
use super::{Kind, Token, significant, tokens};
use crate::Diagnostic;
use crate::ids::ConditionId;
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
    let fault =
        |why: &str, place| Diagnostic::error("rust", format!("this is not {what}: {why}"), place_of(spec, place, span));
    let stream: TokenStream = spec.text(span).parse().map_err(|error: proc_macro2::LexError| {
        fault("it holds a malformed literal or a stray character", error.span())
    })?;
    parser.parse2(stream).map_err(|error| {
        let fault = fault(&error.to_string(), error.span());
        match tokens(spec.source.text(), span.clone()).find(Token::is_doc_comment) {
            Some(comment) => fault.related(comment.span, "a doc comment must stand before an item; `//` need not"),
            None if matches!(&code[..], [first, second, ..] if matches!(first.text, "-" | "=") && second.text == ">") => {
                fault.help("write `=> Name` to yield a token")
            }
            None => fault,
        }
    })
}

/// Positions inside parsed text are known only where proc-macro2 keeps them, and never inside a macro.
fn place_of(_spec: &Spec, _place: proc_macro2::Span, code: &Span) -> Span {
    #[cfg(feature = "file")]
    if let Some(inside) =
        Some(_place.byte_range()).filter(|at| at.end > 0 && _spec.text(code).get(at.clone()).is_some())
    {
        return code.start + inside.start..code.start + inside.end;
    }
    code.clone()
}

/// What an action's meaning depends on outside itself.
pub(crate) struct Surroundings<'a> {
    spec: &'a Spec,
    conditions: FxHashMap<&'a str, ConditionId>,
    /// What the code outside the actions uses, and the names in it that could be those of constants.
    pub(crate) helpers: Uses,
    constants: FxHashSet<&'a str>,
}

impl<'a> Surroundings<'a> {
    pub(crate) fn new(spec: &'a Spec) -> Self {
        let names = spec.conditions.iter().map(|condition| condition.name.as_str());
        let (mut helpers, mut constants) = (Uses::default(), FxHashSet::default());
        for items in spec.head.iter().chain(&spec.tail) {
            let code = significant(spec.source.text(), items.clone());
            helpers |= uses(&code);
            constants.extend(code.iter().filter(|token| looks_constant(token)).map(|token| token.text));
        }
        Self { spec, conditions: names.zip(spec.condition_ids()).collect(), helpers, constants }
    }

    fn condition(&self, name: &Token) -> Option<ConditionId> {
        self.conditions.get(name.text).copied()
    }
}

/// A name with lower case in it may be a variable.
fn looks_constant(token: &Token) -> bool {
    token.kind == Kind::Word && !token.text.contains(char::is_lowercase)
}

fn uses(code: &[Token]) -> Uses {
    let mut uses = Uses::default();
    (0..code.len()).filter_map(|at| primitive_at(code, at)).for_each(|primitive| uses.add(primitive));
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

/// Checks an action and fills in what it does.
pub(crate) fn inspect_action(around: &Surroundings, action: &mut Action) -> Result<(), Diagnostic> {
    let spec = around.spec;
    match action.kind {
        ActionKind::Skip | ActionKind::Token { has_payload: false, .. } => return Ok(()),
        ActionKind::Token { .. } => parse(spec, &action.span, "a token with its value", |input| {
            // `if (a) {}` is an expression too, but not with `Token::` before it.
            input.fork().parse::<syn::Ident>()?;
            input.parse::<syn::Expr>().map(drop)
        })?,
        ActionKind::Code => drop(parse(spec, &action.span, "a Rust action", syn::Block::parse_within)?),
    }
    let code = significant(spec.source.text(), action.span.clone());
    action.uses = uses(&code);
    if action.uses.has(Primitive::WholeYy) {
        action.uses |= around.helpers;
        // The code that gets `yy` may be out of sight, so it has all that costs the scanner nothing.
        [Primitive::Stack, Primitive::Stop].into_iter().for_each(|primitive| action.uses.add(primitive));
    }
    let words = code.iter().filter(|token| token.kind == Kind::Word);
    action.named_conditions = words.filter_map(|word| around.condition(word)).collect();
    action.changes = certain_changes(around, &code);
    let steering = (0..code.len()).filter_map(|at| primitive_at(&code, at)).filter(|primitive| primitive.steers());
    action.may_do_more = steering.count() > action.changes.len();
    check_conditions_exist(around, &code)
}

/// The changes of condition that are statements of the action's own block, up to where it can first leave.
fn certain_changes(around: &Surroundings, code: &[Token]) -> Vec<ConditionChange> {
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
                Some(("begin", name)) => around.condition(name).map(ConditionChange::Begin),
                Some(("push", name)) => around.condition(name).map(ConditionChange::Push),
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

fn check_conditions_exist(around: &Surroundings, code: &[Token]) -> Result<(), Diagnostic> {
    for (_, name) in (0..code.len()).filter_map(|at| condition_call(&code[at..])) {
        if looks_constant(name) && around.condition(name).is_none() && !around.constants.contains(name.text) {
            return Err(crate::spec::read::unknown_condition(around.spec, name.text, name.span.clone()));
        }
    }
    Ok(())
}
