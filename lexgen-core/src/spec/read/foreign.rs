//! Tells a flex or lrlex spec from a native one, so that it draws one error that helps instead of many from rustc.
//!
//! Much C parses as Rust, and a Rust action may use names from outside the spec. So a spec counts as foreign only if it
//! has a sign of the other language and none of this one.

use crate::Diagnostic;
use crate::source::Span;
use crate::spec::rust::{self, Kind, Token};
use crate::spec::{ActionKind, Spec};

const FLEX_NAMES: [&str; 9] =
    ["BEGIN", "ECHO", "REJECT", "YY_START", "yyextra", "yyleng", "yylineno", "yylloc", "yylval"];

const C_FUNCTIONS: &str = "yyless yymore yyterminate yy_push_state yy_pop_state yylex unput printf fprintf putchar puts \
    fputs strdup atoi";

/// The error for a spec that is written for another generator. `is_faulty` says whether reading it found errors.
pub(super) fn diagnose(spec: &Spec, is_faulty: bool) -> Option<Diagnostic> {
    let declares_rust = !spec.tokens.is_empty()
        || [&spec.token_type, &spec.error_type, &spec.data_type].into_iter().any(Option::is_some)
        || spec.actions.iter().any(|action| matches!(action.kind, ActionKind::Token { .. }));
    if declares_rust {
        return None;
    }
    let pieces = spec.actions.iter().map(|action| &action.span).chain(&spec.head).chain(&spec.tail);
    let pieces: Vec<_> = pieces.map(|span| rust::significant(spec.source.text(), span.clone())).collect();
    let find = |pieces: &[Vec<Token>], is_sign: fn(&[Token]) -> bool| {
        let place =
            |code: &Vec<Token>| (0..code.len()).find(|&at| is_sign(&code[at..])).map(|at| code[at].span.clone());
        pieces.iter().find_map(place)
    };
    if find(&pieces, is_rust).is_some() {
        return None;
    }
    let (actions, items) = pieces.split_at(spec.actions.len());
    let help = "port it with `lexgen import`; `trace`, `check`, `diff` and `graph` read it as it is with `--flex`";
    if let Some(span) = find(actions, is_c) {
        return Some(Diagnostic::error("c-actions", "this spec has C actions, and lexgen's are Rust", span).help(help));
    }
    if let Some(span) = find(items, is_c).or_else(|| include_line(spec.source.text()).filter(|_| is_faulty)) {
        return Some(Diagnostic::error("c-actions", "this spec has C code, and lexgen's is Rust", span).help(help));
    }
    let name = actions.iter().find_map(|code| code.last().filter(|_| is_lrlex_action(code)))?;
    let fault = Diagnostic::error("lrlex", "this spec names its tokens as lrlex does", name.span.clone());
    Some(fault.help("port it with `lexgen import`, or write `=> Name`"))
}

fn is_rust(code: &[Token]) -> bool {
    let [first, second, rest @ ..] = code else { return false };
    let third = rest.first().map(|token| token.text);
    match (first.text, second.text) {
        ("yy", ".") | ("unsafe", "{") => true,
        ("let" | "fn" | "use" | "mod" | "impl" | "pub", _) => second.kind == Kind::Word,
        ("const" | "static", _) => third == Some(":") && rest.get(1).is_some_and(|token| token.text != ":"),
        ("return" | "else" | "if" | "elif", _) => false,
        (_, "!") => first.kind == Kind::Word && matches!(third, Some("(" | "[" | "{")),
        _ => false,
    }
}

fn is_c(code: &[Token]) -> bool {
    let text = |at: usize| code.get(at).map_or("", |token| token.text);
    let is_value = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '\'') && word != "None"
    };
    match (text(0), text(1)) {
        ("#", "include" | "define" | "if" | "ifdef" | "ifndef") | ("+", "+") | ("return", "*" | "yytext") => true,
        ("return", "(") => is_value(text(2)) && text(3) == ")",
        ("return", value) => is_value(value) && matches!(text(2), ";" | "}" | ""),
        ("int" | "void" | "typedef" | "unsigned", _) => code.get(1).is_some_and(|next| next.kind == Kind::Word),
        (word, next) => FLEX_NAMES.contains(&word) || (next == "(" && C_FUNCTIONS.split(' ').any(|name| name == word)),
    }
}

fn is_lrlex_action(code: &[Token]) -> bool {
    matches!(code, [name] if name.kind == Kind::Quoted)
}

/// An `#include` among the declarations, whose code may have been too unlike Rust to be delimited.
fn include_line(text: &str) -> Option<Span> {
    let start = text.split("\n%%").next()?.find("\n#include")? + 1;
    Some(start..start + "#include".len())
}
