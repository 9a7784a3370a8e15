//! The actions as functions, and the items around them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Emitter, Names, UserCode, user_ident};
use crate::ids::ActionId;
use crate::spec::{Action, ActionKind, Primitive, Uses, rust};

/// The functions of the actions that have one, each with whether it can yield a token.
pub(super) type Functions = FxHashMap<ActionId, bool>;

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
                let (function, can_yield) = user.action_function(id, self);
                functions.insert(id, can_yield);
                items.push(function);
            }
        }
        items.extend(self.plain_tokens(user));
        let dispatch = self.dispatch(user, &functions, &mut items);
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

    pub(super) fn action(&self, id: ActionId) -> &Action {
        &self.spec.actions[id.index()]
    }

    pub(super) fn function(&self, uses: Uses, name: &Ident, body: &TokenStream) -> TokenStream {
        let (module, source) = (&self.names.module, self.source_trait());
        let text =
            uses.has(Primitive::Text).then(|| quote!(, #[allow(unused_variables)] mut yytext: &'input #module::Text));
        // Writing to the output cannot fail, so its result may be dropped.
        let allow = uses.has(Primitive::Output).then(|| quote!(#[allow(unused_must_use)]));
        quote! {
            #allow
            #[inline]
            fn #name<'input, __S: #module::#source>(#[allow(unused_variables)] yy: &mut __Yy<'input, __S> #text) -> __Outcome<'input> {
                #body
            }
        }
    }
}

pub(super) fn function_name(id: ActionId) -> Ident {
    format_ident!("__action_{}", id.index() + 1)
}
