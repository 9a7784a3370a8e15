//! A scanner as tokens, for the macro.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;
use syn::parse::Parser;
use syn::spanned::Spanned;

use super::rewrite::{Rewrite, converted};
use super::{Emitter, Names, UserCode, api};
use crate::Scanner;
use crate::ids::ActionId;
use crate::source::Span;
use crate::spec::{ActionKind, Primitive, Spec};

impl Scanner {
    /// For `lexgen-macro` only, and free to change. `tokens_of` gives the tokens that a range of the source stands for.
    #[doc(hidden)]
    pub fn to_tokens(&self, tokens_of: &dyn Fn(Range<usize>) -> TokenStream) -> TokenStream {
        let emitter = Emitter::new(self);
        let items = emitter.outer_items(&mut Spanning { spec: &self.spec, tokens_of });
        let (hooks, text) = emitter.module_contents();
        let runtime: TokenStream = text.parse().expect("the run time is valid Rust");
        let (module, attributes) = (&emitter.names.module, api::module_attributes());
        let head = self.spec.head.iter().cloned().map(tokens_of);
        let tail = self.spec.tail.clone().map(tokens_of);
        quote! {
            #(#head)*
            #(#items)*
            #attributes
            mod #module { #hooks #runtime }
            #tail
        }
    }
}

struct Spanning<'a> {
    spec: &'a Spec,
    tokens_of: &'a dyn Fn(Span) -> TokenStream,
}

impl UserCode for Spanning<'_> {
    fn tokens(&mut self, span: &Span) -> TokenStream {
        (self.tokens_of)(span.clone())
    }

    fn name_span(&mut self, span: &Span) -> proc_macro2::Span {
        self.tokens(span).span()
    }

    fn action_body(&mut self, id: ActionId, names: &Names) -> (TokenStream, bool) {
        let action = &self.spec.actions[id.index()];
        let (code, token) = (self.tokens(&action.span), &names.token);
        let code = if action.kind == ActionKind::Code { code } else { quote!(#token::#code) };
        let mut statements = match syn::Block::parse_within.parse2(code) {
            Ok(statements) => statements,
            Err(error) => return (error.to_compile_error(), false),
        };
        let span = statements.last().map_or_else(proc_macro2::Span::call_site, Spanned::span);
        let mut rewrite = Rewrite::new(names, action.uses.has(Primitive::Text));
        let converter = rewrite.body(&mut statements);
        let mut block = Group::new(Delimiter::Brace, quote!(#(#statements)*));
        block.set_span(span);
        (converted(names, converter, quote!(#block), span), rewrite.can_yield)
    }

    fn mark(&mut self, _: &[ActionId]) -> TokenStream {
        TokenStream::new()
    }

    fn tie(&mut self, _: &Span) -> TokenStream {
        TokenStream::new()
    }
}
