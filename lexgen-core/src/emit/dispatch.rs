//! The loop that goes from the case of a match to its token or its action.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::actions::{Functions, function_name};
use super::{Emitter, Names, UserCode, number, user_ident};
use crate::ids::ActionId;
use crate::runtime::{Case, SKIP};
use crate::spec::{Action, ActionKind, Primitive, Uses};

/// Inside the caller's loop, a `match` takes LLVM time quadratic in its arms. A larger one is not forced into it.
const MOST_FORCED_ARMS: usize = 400;

/// Past that, how many actions share one function.
const GROUP_SIZE: usize = 64;

/// A case that needs an arm, and the actions that it stands for.
type OwnCase<'a> = (Case, &'a [ActionId]);

impl Emitter<'_> {
    /// `Token::Name`, for an action `=> Name`.
    fn bare_token(&self, user: &mut dyn UserCode, id: ActionId) -> Option<TokenStream> {
        let Action { kind: ActionKind::Token { name, has_payload: false }, span, .. } = self.action(id) else {
            return None;
        };
        let (token, name) =
            (&self.names.token, user_ident(name, user.name_span(&(span.start..span.start + name.len()))));
        Some(quote!(#token::#name))
    }

    pub(super) fn plain_tokens(&self, user: &mut dyn UserCode) -> Option<TokenStream> {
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

    /// The body of the loop. Any functions that it needs are added to `items`.
    pub(super) fn dispatch(
        &self,
        user: &mut dyn UserCode,
        functions: &Functions,
        items: &mut Vec<TokenStream>,
    ) -> TokenStream {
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
        let own: Vec<OwnCase> = cases.iter().take_while(|&(case, _)| case < cases.first_plain).collect();
        let arms: Vec<TokenStream> = if own.len() > MOST_FORCED_ARMS {
            own.chunks(GROUP_SIZE).map(|group| self.group_arm(user, functions, group, items)).collect()
        } else {
            own.iter().map(|&case| self.arm(user, functions, case)).collect()
        };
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

    fn arm(&self, user: &mut dyn UserCode, functions: &Functions, (case, actions): OwnCase) -> TokenStream {
        let (id, case) = (actions[0], number(case));
        if let Some(&can_yield) = functions.get(&id) {
            let run = self.conclude(self.call(&quote!(self), id, can_yield), self.action(id).uses);
            return quote!(#case => { #run });
        }
        let (mark, value) = (user.mark(actions), self.bare_token(user, id).into_iter());
        quote!(#mark #case => { #(return Some(Ok(#value));)* })
    }

    /// One arm for consecutive cases. It calls a function that tells them apart, which is added to `items`.
    fn group_arm(
        &self,
        user: &mut dyn UserCode,
        functions: &Functions,
        group: &[OwnCase],
        items: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let (module, source) = (&self.names.module, self.source_trait());
        let arms = group.iter().map(|&(case, actions)| {
            let (id, case) = (actions[0], number(case));
            if let Some(&can_yield) = functions.get(&id) {
                let call = self.call(&quote!(__yy), id, can_yield);
                return quote!(#case => #call,);
            }
            let token = self.bare_token(user, id).map_or(quote!(None), |token| quote!(Some(#token)));
            let mark = user.mark(actions);
            quote!(#mark #case => Ok(#token),)
        });
        let (first, last) = (group[0].0, group[group.len() - 1].0);
        let name = format_ident!("__cases_from_{first}");
        let function = quote! {
            #[inline(never)]
            fn #name<'input, __S: #module::#source>(
                __yy: &mut __Yy<'input, __S>,
                __case: u32,
                __texts: &mut impl #module::Lend<'input, __S>,
            ) -> __Outcome<'input> {
                use ::core::option::Option::{None, Some};
                use ::core::result::Result::Ok;
                match __case { #(#arms)* _ => #module::no_such_case() }
            }
        };
        items.push(user.set_apart(function));
        let mut uses = Uses::default();
        for (_, actions) in group {
            uses |= self.action(actions[0]).uses;
        }
        let run = self.conclude(quote!(#name(self, __case, __texts)), uses);
        let (first, last) = (number(first), number(last));
        quote!(#first..=#last => { #run })
    }

    /// The outcome of an action's function on the scanner `yy`.
    fn call(&self, yy: &TokenStream, id: ActionId, can_yield: bool) -> TokenStream {
        let (name, uses) = (function_name(id), self.action(id).uses);
        let changes_window = [Primitive::Input, Primitive::Unput].into_iter().any(|primitive| uses.has(primitive));
        // A copy that no token can borrow need not be kept.
        let is_shown = self.features.has("copies") && !(can_yield && self.spec.tokens_borrow());
        match (uses.has(Primitive::Text), is_shown) {
            (false, _) => quote!(#name(#yy)),
            (true, false) => quote!(#name(#yy, #yy.lent_text(__texts, #changes_window))),
            (true, true) if can_yield => quote!(#name(#yy, #yy.shown_text(__texts))),
            (true, true) => quote!(#name(#yy, #yy.shown_text(__texts)).map(|_| None)),
        }
    }

    /// Delivers an outcome, from an action that uses no more than `uses`.
    fn conclude(&self, outcome: TokenStream, uses: Uses) -> TokenStream {
        let unwrap = self.spec.error_type.is_none().then(|| quote!(.map_err(|__raised| __raised.0)));
        let may_fault = uses.may_fault();
        let deliver =
            if uses.has(Primitive::Emit) { quote!(self.enqueue(__item);) } else { quote!(return Some(__item);) };
        quote! {
            let __outcome = #outcome #unwrap;
            if let Some(__item) = self.conclude(__outcome, #may_fault) { #deliver }
        }
    }
}
