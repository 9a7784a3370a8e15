//! The user's code as tokens, placed so that the compiler's errors lead back to it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::Parser;
use syn::spanned::Spanned;

use super::Form;
use crate::emit::actions::function_name;
use crate::emit::rewrite::{Rewrite, converted};
use crate::emit::{Emitter, Names, UserCode};
use crate::ids::ActionId;
use crate::source::Span;
use crate::spec::{Action, ActionKind, Primitive, Spec, rust};

pub(super) struct Splice<'a> {
    pub(super) spec: &'a Spec,
    pub(super) form: &'a dyn Form,
}

impl UserCode for Splice<'_> {
    fn tokens(&mut self, span: &Span) -> TokenStream {
        self.form.written(span.clone()).unwrap_or_else(|| {
            let code = self.spec.text(span).parse();
            code.unwrap_or_else(|error| syn::Error::from(error).into_compile_error())
        })
    }

    fn name_span(&mut self, span: &Span) -> proc_macro2::Span {
        self.form.written(span.clone()).map_or_else(proc_macro2::Span::call_site, |name| name.span())
    }

    fn action_function(&mut self, id: ActionId, emitter: &Emitter) -> (TokenStream, bool) {
        let (body, can_yield) = self.action_body(id, &emitter.names);
        (emitter.function(emitter.action(id).uses, &function_name(id), &body), can_yield)
    }

    fn mark(&mut self, _: &[ActionId]) -> TokenStream {
        TokenStream::new()
    }

    fn tie(&mut self, _: &Span) -> TokenStream {
        TokenStream::new()
    }
}

impl Splice<'_> {
    fn action_body(&mut self, id: ActionId, names: &Names) -> (TokenStream, bool) {
        let action = &self.spec.actions[id.index()];
        let mut code = self.tokens(&action.span);
        let scope = self.form.written(action.span.clone()).map(first_local);
        if action.kind != ActionKind::Code {
            let token = proc_macro2::Ident::new(&names.token.to_string(), code.span());
            code = quote!(#token::#code);
        }
        let mut statements = match syn::Block::parse_within.parse2(code) {
            Ok(statements) => statements,
            Err(error) => return (error.into_compile_error(), false),
        };
        let span = statements.last().map_or_else(proc_macro2::Span::call_site, Spanned::span);
        let mut rewrite = Rewrite::new(names, action.uses.has(Primitive::Text));
        let converter = rewrite.body(&mut statements);
        let mut block = Group::new(Delimiter::Brace, quote!(#(#statements)*));
        block.set_span(span);
        let body = converted(names, converter, quote!(#block), span);
        let body = match scope {
            None => self.named_for_its_line(action, body),
            Some(None) => body,
            Some(Some(scope)) => with_locals(action, body, scope),
        };
        (body, rewrite.can_yield)
    }

    /// rustc cannot point into a spec file, but it names the macro that an error comes from: `calc_l_line_12`.
    fn named_for_its_line(&self, action: &Action, body: TokenStream) -> TokenStream {
        let source = &self.spec.source;
        if rust::tokens(source.text(), action.span.clone()).any(|token| token.text == "$") {
            return body;
        }
        let file = source.name().rsplit(['/', '\\']).next().unwrap_or_default();
        let file = file.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let lead = if file.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let name = format_ident!("{lead}{file}_line_{}", source.line(action.span.start));
        quote!(macro_rules! #name { () => { #body } } #name!())
    }
}

/// Code that came through `macro_rules!` sees only the variables of the place where it was written, and one action can
/// have parts from several places. So `yy` and `yytext` are bound again in one of them, and every use is moved there.
fn with_locals(action: &Action, body: TokenStream, scope: proc_macro2::Span) -> TokenStream {
    let [yy, yytext] = ["yy", "yytext"].map(|name| proc_macro2::Ident::new(name, scope));
    let text = action.uses.has(Primitive::Text).then(|| quote!(#[allow(unused_variables)] let mut #yytext = yytext;));
    let body = moved_to(body, scope);
    quote!(#[allow(unused_variables)] let #yy = yy; #text #body)
}

fn names_local(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(name) => name == "yy" || name == "yytext",
        TokenTree::Literal(format) => format.to_string().contains("{yytext"),
        _ => false,
    }
}

fn first_local(code: TokenStream) -> Option<proc_macro2::Span> {
    code.into_iter().find_map(|token| match token {
        TokenTree::Group(group) => first_local(group.stream()),
        _ => names_local(&token).then(|| token.span()),
    })
}

fn moved_to(code: TokenStream, scope: proc_macro2::Span) -> TokenStream {
    let moved = code.into_iter().map(|mut token| {
        let span = token.span();
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), moved_to(group.stream(), scope)).into();
        }
        token.set_span(if names_local(&token) { span.resolved_at(scope) } else { span });
        token
    });
    moved.collect()
}
