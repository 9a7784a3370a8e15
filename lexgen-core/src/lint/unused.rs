//! `unused-definition` and `unused-token`.

use rustc_hash::FxHashSet;

use crate::source::Span;
use crate::spec::{Action, ActionKind, Primitive, rust};
use crate::{Diagnostic, Scanner};

pub(super) fn warnings(scanner: &Scanner) -> Vec<Diagnostic> {
    let spec = &scanner.spec;
    let definitions = spec.definitions.iter().filter(|(_, definition)| !definition.used).map(|(name, unused)| {
        Diagnostic::warning("unused-definition", format!("no rule uses `{name}`"), unused.name_span.clone())
            .help(format!("use it as `{{{name}}}`, or remove it"))
    });

    let mut named = FxHashSet::default();
    for action in &spec.actions {
        match &action.kind {
            ActionKind::Token { name, has_payload: false } => drop(named.insert(name.as_str())),
            _ => named.extend(scanner.code(&action.span).iter().map(|token| token.text)),
        }
    }
    named.extend(scanner.words_of_items());
    let mut unnamed = spec.tokens.iter().filter(|token| !named.contains(token.name.as_str())).peekable();
    let sees_all = unnamed.peek().is_some() && !takes_tokens_from_outside(scanner);
    let tokens = unnamed.filter(|_| sees_all).map(|unused| {
        let name = &unused.name;
        Diagnostic::warning("unused-token", format!("no action yields the token `{name}`"), unused.name_span.clone())
            .help("add a rule for it, or remove it")
    });
    definitions.chain(tokens).collect()
}

/// Whether an action may get a token from a function that is not in the spec, and that could so name any.
fn takes_tokens_from_outside(scanner: &Scanner) -> bool {
    let spec = &scanner.spec;
    let items: Vec<&str> = scanner.words_of_items().collect();
    let defined: FxHashSet<&str> = items.windows(2).filter(|pair| pair[0] == "fn").map(|pair| pair[1]).collect();
    let variants: FxHashSet<&str> = spec.tokens.iter().map(|token| token.name.as_str()).collect();
    let calls_out = |action: &Action| {
        let code = scanner.code(&action.span);
        let may_yield = code.iter().rfind(|token| token.text != "}").is_some_and(|last| last.text != ";")
            || code.iter().any(|token| token.text == "return")
            || action.uses.has(Primitive::Emit)
            || action.uses.has(Primitive::WholeYy);
        // For each open bracket, whether it is in a token's payload, where no token comes from.
        let mut in_payload = vec![false];
        for (at, token) in code.iter().enumerate() {
            let is_inside = in_payload.last() == Some(&true);
            match token.text {
                "(" => in_payload.push(is_inside || (at > 0 && variants.contains(code[at - 1].text))),
                ")" => drop(in_payload.pop()),
                name if may_yield && !is_inside && is_call(&code, at) && !defined.contains(name) => return true,
                _ => {}
            }
        }
        false
    };
    spec.actions.iter().filter(|action| action.kind == ActionKind::Code).any(calls_out)
}

/// Whether `code[at]` names a function, or a method of `yy.data` or its fields, that is called there.
fn is_call(code: &[rust::Token], at: usize) -> bool {
    let name = code[at].text;
    let is_function = name.starts_with(|first: char| first.is_lowercase() || first == '_')
        && !matches!(name, "if" | "match" | "while" | "return" | "in" | "let");
    let mut receivers = code[..at].rchunks_exact(2).take_while(|link| link[1].text == ".").map(|link| link[0].text);
    is_function
        && code.get(at + 1).is_some_and(|next| next.text == "(")
        && (at == 0 || code[at - 1].text != "." || receivers.any(|receiver| receiver == "data"))
}

impl Scanner {
    /// The tokens of a piece of the spec's Rust or C, without its comments.
    pub(crate) fn code(&self, span: &Span) -> Vec<rust::Token<'_>> {
        #[cfg(feature = "flex")]
        if self.is_flex {
            return crate::flex::c::significant(self.spec.source.text(), span.clone());
        }
        rust::significant(self.spec.source.text(), span.clone())
    }

    /// The same for the code outside the actions, as text.
    pub(super) fn words_of_items(&self) -> impl Iterator<Item = &str> {
        self.spec.head.iter().chain(&self.spec.tail).flat_map(|items| self.code(items)).map(|token| token.text)
    }
}
