//! The actions as functions, and the loop that runs them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Emitter, Names, UserCode, number, user_ident};
use crate::ids::ActionId;
use crate::runtime::SKIP;
use crate::spec::{Action, ActionKind, Primitive, rust};

/// A larger `match` must be simplified before it is inlined: inside the caller's loop, that takes LLVM quadratic time.
const MOST_FORCED_ARMS: usize = 400;

/// The functions of the actions that have one, each with whether it can yield a token.
type Functions = FxHashMap<ActionId, bool>;

impl Emitter<'_> {
    /// Everything stands in an unnamed constant, so that the names of the conditions are seen by the actions only.
    pub(super) fn actions(&self, user: &mut dyn UserCode) -> TokenStream {
        let Names { module, token, queued, data, error, raised, .. } = &self.names;
        let conditions = self.spec.conditions.iter().map(|condition| user_ident(&condition.name, Span::call_site()));
        let write = self.features.has("output").then(|| {
            quote!(
                use ::std::io::Write as _;
            )
        });
        let short_name = self.actions_use_short_name().then(|| {
            let name = self.names.public("Token");
            quote!(use #name as Token;)
        });
        let raised_type = if self.spec.error_type.is_some() { quote!(#error) } else { quote!(#module::Raised) };

        let (mut functions, mut items) = (Functions::default(), Vec::new());
        for (_, actions) in self.plan.cases.iter() {
            let id = actions[0];
            let is_code =
                matches!(self.action(id).kind, ActionKind::Code | ActionKind::Token { has_payload: true, .. });
            if is_code && !functions.contains_key(&id) {
                let (body, can_yield) = user.action_body(id, &self.names);
                functions.insert(id, can_yield);
                items.push(self.function(id, &user.mark(&[id]), &body));
            }
        }
        let (plain, dispatch) = (self.plain_tokens(user), self.dispatch(user, &functions));
        let source = self.source_trait();
        quote! {
            #[allow(dead_code, non_upper_case_globals, unreachable_code, unused_braces, unused_imports, unused_mut)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            const _: () = {
                #write
                #short_name
                #(const #conditions: #module::Condition = #module::Condition::#conditions;)*
                type __Yy<'input, __S> = #module::Yy<__S, #queued<'input>, #data<'input>, #error>;
                type #raised = #raised_type;
                type __Outcome<'input> = #module::Outcome<#token<'input>, #raised>;

                #(#items)*
                #plain

                impl<'input, __S: #module::#source> #module::Rules<'input, __S, #token<'input>, #error> for __Yy<'input, __S> {
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    fn next_item(&mut self, __texts: &mut impl #module::Lend<'input, __S>) -> #module::Next<#token<'input>, #error> {
                        use ::core::option::Option::{None, Some};
                        use ::core::result::Result::{Err, Ok};
                        loop { #dispatch }
                    }
                }

                impl ::core::fmt::Display for #module::LexErrorKind<#error> {
                    fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        use #module::{ShowByDebug as _, ShowByDisplay as _};
                        self.describe(__out, |__error, __out| (&#module::Shown(__error)).show(__out))
                    }
                }
            };
        }
    }

    /// Whether actions write `Token::Name` for a type that `%option name` has renamed, and never mean another `Token`.
    fn actions_use_short_name(&self) -> bool {
        if self.names.prefix.is_empty() || self.spec.token_type.is_some() {
            return false;
        }
        let variants: FxHashSet<&str> = self.spec.tokens.iter().map(|variant| variant.name.as_str()).collect();
        let mut mentions = Vec::new();
        for action in &self.spec.actions {
            let code = rust::significant(self.spec.source.text(), action.span.clone());
            let names_variant = |at: usize| code.get(at + 3).is_some_and(|name| variants.contains(name.text));
            mentions.extend((0..code.len()).filter(|&at| code[at].text == "Token").map(names_variant));
        }
        !mentions.is_empty() && !mentions.contains(&false)
    }

    /// What actions may assume of the source of their text.
    pub(super) fn source_trait(&self) -> Ident {
        format_ident!("{}", if self.spec.uses.needs_own_buffer() { "OwnedSource" } else { "Source" })
    }

    fn action(&self, id: ActionId) -> &Action {
        &self.spec.actions[id.index()]
    }

    fn function(&self, id: ActionId, mark: &TokenStream, body: &TokenStream) -> TokenStream {
        let (module, source, name, uses) =
            (&self.names.module, self.source_trait(), function_name(id), self.action(id).uses);
        let text =
            uses.has(Primitive::Text).then(|| quote!(, #[allow(unused_variables)] mut yytext: &'input #module::Text));
        // Writing to the output cannot fail, so its result may be dropped.
        let allow = uses.has(Primitive::Output).then(|| quote!(#[allow(unused_must_use)]));
        quote! {
            #mark
            #allow
            #[inline]
            fn #name<'input, __S: #module::#source>(#[allow(unused_variables)] yy: &mut __Yy<'input, __S> #text) -> __Outcome<'input> {
                #body
            }
        }
    }

    /// `Token::Name`, for an action `=> Name`.
    fn bare_token(&self, user: &mut dyn UserCode, id: ActionId) -> Option<TokenStream> {
        let Action { kind: ActionKind::Token { name, has_payload: false }, span, .. } = self.action(id) else {
            return None;
        };
        let (token, name) =
            (&self.names.token, user_ident(name, user.name_span(&(span.start..span.start + name.len()))));
        Some(quote!(#token::#name))
    }

    fn plain_tokens(&self, user: &mut dyn UserCode) -> Option<TokenStream> {
        let (first, Names { module, token, .. }) = (self.plan.cases.first_plain, &self.names);
        let plain = self.plan.cases.iter().filter(|&(case, _)| case >= first);
        let plain: Vec<_> = plain
            .map(|(case, actions)| (number(case), user.mark(actions), self.bare_token(user, actions[0])))
            .collect();
        // Where the case comes from a table, a `match` may become a jump, which the processor would often guess wrong.
        let body = if self.features.has("token_table") {
            let (first, tokens) = (number(first), plain.iter().map(|(_, mark, value)| quote!(#mark #value)));
            quote!(#module::copy_of_constant(const { &[#(#tokens),*] }, __case - #first))
        } else {
            let arms = plain.iter().map(|(case, mark, value)| quote!(#mark #case => #value,));
            quote!(match __case { #(#arms)* _ => #module::no_such_case() })
        };
        let inline = if plain.len() > MOST_FORCED_ARMS { quote!(#[inline]) } else { quote!(#[inline(always)]) };
        (!plain.is_empty()).then(|| {
            quote! {
                #inline
                fn __token<'input>(__case: u32) -> #token<'input> { #body }
            }
        })
    }

    fn dispatch(&self, user: &mut dyn UserCode, functions: &Functions) -> TokenStream {
        let (module, cases) = (&self.names.module, &self.plan.cases);
        let dequeue = self.features.has("emit").then(|| {
            quote!(if let Some(__item) = self.dequeue() {
                return Some(__item);
            })
        });
        let first_plain = number(cases.first_plain);
        let plain = cases
            .iter()
            .any(|(case, _)| case >= cases.first_plain)
            .then(|| quote!(if __case >= #first_plain { return Some(Ok(__token(__case))); }));
        let unmatched = if self.spec.copies_unmatched() {
            quote!(if self.take_unmatched().is_some() {
                self.echo();
            })
        } else {
            quote!(if let Some(__error) = self.unmatched() {
                return Some(Err(__error));
            })
        };
        let mut skips: Vec<ActionId> = self
            .spec
            .rule_ids()
            .filter(|&rule| cases.of(rule) == SKIP)
            .map(|rule| self.spec.rule(rule).action)
            .collect();
        skips.dedup();
        let skip_mark = user.mark(&skips);
        let arms = cases.iter().take_while(|&(case, _)| case < cases.first_plain).map(|(case, actions)| {
            let (id, case) = (actions[0], number(case));
            if let Some(&can_yield) = functions.get(&id) {
                let call = self.call(id, can_yield);
                return quote!(#case => { #call });
            }
            let (mark, value) = (user.mark(actions), self.bare_token(user, id).into_iter());
            quote!(#mark #case => { #(return Some(Ok(#value));)* })
        });
        quote! {
            #dequeue
            let __case = self.next_match();
            #plain
            match __case {
                #(#arms)*
                #skip_mark
                #module::SKIP => #module::rarely(),
                #module::UNMATCHED => { #unmatched }
                #module::FAULT => return self.take_fault().map(Err),
                _ => { #module::rarely(); return None; }
            }
        }
    }

    fn call(&self, id: ActionId, can_yield: bool) -> TokenStream {
        let (name, uses) = (function_name(id), self.action(id).uses);
        let changes_window = [Primitive::Input, Primitive::Unput].into_iter().any(|primitive| uses.has(primitive));
        // A copy that no token can borrow need not be kept.
        let is_shown = self.features.has("copies") && !(can_yield && self.spec.tokens_borrow());
        let mut outcome = match (uses.has(Primitive::Text), is_shown) {
            (false, _) => quote!(#name(self)),
            (true, false) => quote!(#name(self, self.lent_text(__texts, #changes_window))),
            (true, true) if can_yield => quote!(#name(self, self.shown_text(__texts))),
            (true, true) => quote!(#name(self, self.shown_text(__texts)).map(|_| None)),
        };
        if self.spec.error_type.is_none() {
            outcome = quote!(#outcome.map_err(|__raised| __raised.0));
        }
        let may_fault = uses.may_fault();
        let deliver =
            if uses.has(Primitive::Emit) { quote!(self.enqueue(__item);) } else { quote!(return Some(__item);) };
        quote! {
            let __outcome = #outcome;
            if let Some(__item) = self.conclude(__outcome, #may_fault) { #deliver }
        }
    }
}

fn function_name(id: ActionId) -> Ident {
    format_ident!("__action_{}", id.index() + 1)
}
