//! The Rust items of a spec's head and third section, made fit for a macro to expand to.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::Form;
use crate::Diagnostic;
use crate::source::Span;
use crate::spec::Spec;

#[derive(Default)]
pub(super) struct UserItems {
    /// The lint levels among the inner attributes, as outer ones for every item.
    pub(super) lints: TokenStream,
    pub(super) code: Vec<TokenTree>,
    pub(super) findings: Vec<Diagnostic>,
}

impl UserItems {
    pub(super) fn read(spec: &Spec, form: &dyn Form) -> Self {
        let mut items = Self::default();
        for span in spec.head.iter().chain(&spec.tail) {
            match form.written(span.clone()).map_or_else(|| spec.text(span).parse(), Ok) {
                Ok(code) => items.add(&code.into_iter().collect::<Vec<_>>(), span),
                Err(_) => {
                    let fault = Diagnostic::error("rust", "this code holds text that is no Rust token", span.clone());
                    items.findings.push(fault.help("`lexgen run` shows where"));
                }
            }
        }
        items
    }

    /// A macro cannot expand to an inner attribute, so those are taken out.
    fn add(&mut self, mut code: &[TokenTree], span: &Span) {
        while let [hash, bang, TokenTree::Group(attribute), rest @ ..] = code
            && is_mark(hash, '#')
            && is_mark(bang, '!')
        {
            match attribute.stream().into_iter().next().map(|name| name.to_string()).unwrap_or_default().as_str() {
                "doc" => {}
                "allow" | "warn" | "deny" => self.lints.extend(quote!(#hash #attribute)),
                name => {
                    let message = format!("`#![{name}]` has no effect here: a macro cannot set it for its module");
                    let warning = Diagnostic::warning("inner-attribute", message, span.clone());
                    self.findings.push(warning.help("move it to the top of the file that calls `lexer!`"));
                }
            }
            code = rest;
        }
        self.code.extend_from_slice(code);
    }
}

/// Puts `attributes` before each item of `code`, but for calls of macros, which take none.
pub(super) fn with_attributes(code: Vec<TokenTree>, attributes: &TokenStream) -> TokenStream {
    if attributes.is_empty() {
        return code.into_iter().collect();
    }
    let ends_item = |token: &TokenTree, next: &TokenTree| match (token, next) {
        (TokenTree::Group(body), _) if body.delimiter() == Delimiter::Brace => match next {
            TokenTree::Ident(word) => word != "else" && word != "as",
            _ => is_mark(next, '#'),
        },
        _ => is_mark(token, ';'),
    };
    let items = code.chunk_by(|token, next| !ends_item(token, next)).map(|item| {
        let is_path = |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_mark(token, ':');
        let after_path = &item[item.iter().take_while(is_path).count()..];
        let is_call = matches!(after_path, [bang, TokenTree::Group(_), ..] if is_mark(bang, '!'));
        let attributes = (!is_call).then_some(attributes);
        quote!(#attributes #(#item)*)
    });
    items.collect()
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}
