//! The items that users name: `Token`, `Lexer`, `LexError`, the stream lexers and `main`.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::{Emitter, Names, UserCode, number, user_ident};
use crate::spec::Primitive;

/// For an enum without payloads, the derived `Debug` takes LLVM time quadratic in the variants: 20 s for 10,000.
const MOST_BARE_VARIANTS_TO_DERIVE: usize = 2000;

impl Emitter<'_> {
    pub(super) fn api_items(&self, user: &mut dyn UserCode) -> Vec<TokenStream> {
        let Names { module, token, queued, data, error, .. } = &self.names;
        let mut items: Vec<TokenStream> = self.token_enum(user).into_iter().collect();
        items.extend(self.has_table_of_names().then(|| self.debug_from_table()));
        let mut alias = |name: &str, doc: &str, generics: TokenStream, target: TokenStream| {
            let name = self.names.public(name);
            // The user's own type of that name may be the very one that the spec asks for.
            if ![&self.spec.error_type, &self.spec.data_type]
                .into_iter()
                .flatten()
                .any(|span| name == self.spec.text(span))
            {
                items.push(quote! {
                    #[doc = #doc]
                    #[allow(dead_code, non_camel_case_types, private_interfaces, unreachable_pub)]
                    pub type #name #generics = #module::#target;
                });
            }
        };
        let stream_types = quote!(#queued<'static>, #data<'static>, #error);
        if self.features.has("slice") {
            let doc = " An iterator over the tokens of an input in memory. `new` makes one.";
            alias(
                "Lexer",
                doc,
                quote!(<'input>),
                quote!(Lexer<'input, #token<'input>, #queued<'input>, #data<'input>, #error>),
            );
        }
        if self.features.has("push") {
            alias(
                "StreamLexer",
                " A lexer that reads its input as it needs it.",
                quote!(<R>),
                quote!(StreamLexer<R, #stream_types>),
            );
            alias(
                "PushLexer",
                " A lexer that is handed its input, and never blocks.",
                quote!(),
                quote!(PushLexer<#stream_types>),
            );
        }
        alias("LexError", " An error item: what went wrong, and where.", quote!(), quote!(LexError<#error>));
        alias("LexErrorKind", " The cause of an error item.", quote!(), quote!(LexErrorKind<#error>));
        if self.spec.uses.has(Primitive::WholeYy) {
            let doc = " The type of an action's `yy`.";
            alias("Yy", doc, quote!(<'input, S>), quote!(Yy<S, #queued<'input>, #data<'input>, #error>));
        }
        items.push(quote! {
            #[allow(unused_imports, unreachable_pub, clippy::all, clippy::pedantic)]
            pub use #module::exports::*;
        });
        items.extend(self.type_aliases(user));
        items.extend(self.condition_constants());
        if self.features.has("push") {
            let methods = self.stream_methods();
            let allow = quote!(#[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]);
            items.push(quote!(#allow impl<__R: ::std::io::Read> #module::StreamLexer<__R, #stream_types> { #methods }));
            items.push(quote!(#allow impl #module::PushLexer<#stream_types> { #methods }));
            if self.spec.token_type.is_none() && !self.spec.tokens_borrow() {
                let token = self.token_name();
                items.push(quote! {
                    impl<__R: ::std::io::Read> ::core::iter::Iterator for #module::StreamLexer<__R, #stream_types> {
                        type Item = ::core::result::Result<#token, #module::LexError<#error>>;

                        #[inline]
                        fn next(&mut self) -> ::core::option::Option<Self::Item> {
                            self.next_token()
                        }
                    }
                });
            }
        }
        items
    }

    fn token_enum(&self, user: &mut dyn UserCode) -> Option<TokenStream> {
        if self.spec.token_type.is_some() {
            return None;
        }
        let is_new = |span: &&crate::source::Span| {
            !matches!(self.spec.text(span).rsplit("::").next(), Some("Debug" | "Clone" | "PartialEq"))
        };
        let tie = self.spec.derives.first().map(|span| user.tie(span));
        let derives: Vec<_> = self.spec.derives.iter().filter(is_new).map(|span| user.tokens(span)).collect();
        let variants = self.spec.tokens.iter().map(|variant| {
            let name = user_ident(&variant.name, user.name_span(&variant.name_span));
            let Some((span, _)) = &variant.payload else { return quote!(#name) };
            let (tie, payload) = (user.tie(span), user.tokens(span));
            quote!(#tie #name #payload)
        });
        let name = self.token_name();
        let debug = (!self.has_table_of_names()).then(|| quote!(Debug,));
        Some(quote! {
            /// A token.
            #tie
            #[derive(#debug Clone, PartialEq #(, #derives)*)]
            #[allow(dead_code, missing_docs, non_camel_case_types, private_interfaces, unreachable_pub)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            pub enum #name { #(#variants),* }
        })
    }

    fn has_table_of_names(&self) -> bool {
        let tokens = &self.spec.tokens;
        self.spec.token_type.is_none()
            && tokens.len() > MOST_BARE_VARIANTS_TO_DERIVE
            && tokens.iter().all(|variant| variant.payload.is_none())
    }

    /// Prints what the derived `Debug` would.
    fn debug_from_table(&self) -> TokenStream {
        let (token, names) = (self.token_name(), self.spec.tokens.iter().map(|variant| variant.name.as_str()));
        let variants = names.clone().map(|name| user_ident(name, Span::call_site()));
        let indices = (0..self.spec.tokens.len()).map(number);
        quote! {
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            impl ::core::fmt::Debug for #token {
                #[inline]
                fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    static __NAMES: &[&::core::primitive::str] = &[#(#names),*];
                    __out.write_str(__NAMES[match self { #(Self::#variants => #indices,)* }])
                }
            }
        }
    }

    fn token_name(&self) -> TokenStream {
        let (name, lifetime) = (self.names.public("Token"), self.spec.tokens_borrow().then(|| quote!(<'input>)));
        quote!(#name #lifetime)
    }

    fn type_aliases(&self, user: &mut dyn UserCode) -> Vec<TokenStream> {
        let Names { module, token, queued, data, error, .. } = &self.names;
        let queued_type = if self.features.has("emit") { quote!(#token<'input>) } else { quote!(()) };
        let aliases = [
            (quote!(#token<'input>), &self.spec.token_type, self.token_name()),
            (quote!(#queued<'input>), &None, queued_type),
            (quote!(#data<'input>), &self.spec.data_type, quote!(())),
            (quote!(#error), &self.spec.error_type, quote!(#module::Message)),
        ];
        let alias = |(name, declared, default): (TokenStream, &Option<_>, TokenStream)| {
            let (tie, target) =
                declared.as_ref().map_or((quote!(), default), |span| (user.tie(span), user.tokens(span)));
            quote!(#[allow(dead_code, non_camel_case_types, unused_lifetimes, clippy::all)] #tie type #name = #target;)
        };
        aliases.into_iter().map(alias).collect()
    }

    /// `Lexer::COMMENT`, which stays in reach where the user has a `Condition` of their own.
    fn condition_constants(&self) -> Option<TokenStream> {
        let module = &self.names.module;
        let names = self.spec.conditions.iter().filter(|condition| !condition.name.contains(char::is_lowercase));
        let names = names.map(|condition| user_ident(&condition.name, Span::call_site()));
        (self.features.has("slice") && self.spec.conditions.len() > 1).then(|| {
            quote! {
                #[allow(dead_code, missing_docs, unreachable_pub)]
                impl<__T, __Q, __D, __E> #module::Lexer<'_, __T, __Q, __D, __E> {
                    #(pub const #names: #module::Condition = #module::Condition::#names;)*
                }
            }
        })
    }

    fn stream_methods(&self) -> TokenStream {
        let Names { module, token, error, .. } = &self.names;
        quote! {
            /// The next item. `None` is the end, or for a push lexer a need for more input.
            #[inline]
            pub fn next_token(&mut self) -> #module::Next<#token<'_>, #error> {
                self.texts.next_with(&mut self.yy)
            }

            /// The same with the token's position, which cannot be asked for while a token borrows the lexer.
            #[inline]
            pub fn next_located(&mut self) -> #module::Next<#module::Located<#token<'_>>, #error> {
                let __item = self.texts.next_with(&mut self.yy);
                self.yy.locate(__item)
            }

            /// The remaining items, one a line with position, token and text, for `insta::assert_snapshot!`.
            pub fn snapshot(&mut self) -> ::std::string::String
            where
                for<'input> #token<'input>: ::core::fmt::Debug,
            {
                let mut __snapshot = #module::Snapshot::default();
                while let ::core::option::Option::Some(__item) = self.texts.next_with(&mut self.yy) {
                    __snapshot.add(&__item, &self.yy);
                }
                __snapshot.text
            }
        }
    }

    pub(super) fn main(&self) -> Option<TokenStream> {
        let Names { module, token, queued, data, error, .. } = &self.names;
        let (start, next) = if self.features.has("whole") {
            let start = quote! {
                let mut __bytes = ::std::vec::Vec::new();
                let __text = __program.read_whole(__input, &mut __bytes);
                let mut __lexer = #module::Lexer::<#token<'_>, #queued<'_>, #data<'_>, #error>::new(__text);
            };
            (start, quote!(__lexer.next()))
        } else {
            let start = quote!(let mut __lexer = #module::StreamLexer::<_, #queued<'static>, #data<'static>, #error>::new(__input););
            (start, quote!(__lexer.texts.next_with(&mut __lexer.yy)))
        };
        self.features.has("main").then(|| {
            quote! {
                /// Scans the files named on the command line, or standard input, and prints each token.
                #[allow(dead_code, clippy::all, clippy::pedantic, clippy::nursery)]
                fn main() -> ::std::process::ExitCode {
                    #module::Program::run(|__program, __input| {
                        #start
                        while let ::core::option::Option::Some(__held) = __program.hold(#next) {
                            __program.print(__held, &mut __lexer.yy);
                        }
                    })
                }
            }
        })
    }
}

/// The attributes of the private module. Its code is linted where it is written, not in the user's crate.
pub(super) fn module_attributes() -> TokenStream {
    quote! {
        #[allow(unused, missing_docs, missing_debug_implementations, nonstandard_style, unreachable_pub)]
        #[allow(private_bounds, private_interfaces, rust_2018_idioms, rust_2024_compatibility, trivial_numeric_casts, unused_qualifications)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}
