//! The generated items that the run time calls. `runtime/host.rs` says what each must do.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, direct, number, user_ident};
use crate::plan::Split;

impl Emitter<'_> {
    pub(super) fn hooks(&self) -> TokenStream {
        let scan = match &self.plan.graph {
            Some(graph) => direct::scan(self, graph),
            None => quote! {
                #[inline(always)]
                fn scan(input: &[u8], at: usize, limit: usize, entry: usize, is_partial: bool) -> Found {
                    scan_tables(input, at, limit, entry, is_partial)
                }
            },
        };
        let (conditions, exports, classify, head_end) =
            (self.conditions(), self.exports(), self.classify(), self.head_end());
        let ends_batch = self.plan.pieces.as_ref().map(|pieces| {
            let cases = pieces.last_in_batch.iter().map(|&case| number(case));
            quote! {
                #[inline(always)]
                fn ends_batch(case: Case) -> bool {
                    matches!(case, END #(| #cases)*)
                }
            }
        });
        quote! { #conditions #exports #scan #classify #head_end #ends_batch }
    }

    fn conditions(&self) -> TokenStream {
        let names = self.spec.conditions.iter().map(|condition| user_ident(&condition.name, Span::call_site()));
        quote! {
            /// A start condition.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum Condition { #(#names),* }
        }
    }

    /// The names beyond the fixed ones. They are imported by a glob, which the user's own items take precedence over.
    fn exports(&self) -> TokenStream {
        let source = self.source_trait();
        let exports = [
            (format_ident!("Condition"), "Condition", self.spec.conditions.len() > 1),
            (format_ident!("Spanned"), "SpannedLexer", self.features.has("slice")),
            (format_ident!("Located"), "Located", self.features.has("push")),
            (source, "YySource", self.spec.uses.has(crate::spec::Primitive::WholeYy)),
        ];
        let uses = exports.into_iter().filter(|&(.., wanted)| wanted).map(|(item, name, _)| {
            let name = self.names.public(name);
            quote! { pub use super::#item as #name; }
        });
        // rustdoc lists the methods of an alias only if the type behind it is exported too.
        let behind_aliases = [
            ("Lexer", "slice"),
            ("Spanned", "slice"),
            ("StreamLexer", "push"),
            ("PushLexer", "push"),
            ("LexError", "always"),
            ("LexErrorKind", "always"),
        ];
        let documented =
            behind_aliases.into_iter().filter(|(_, feature)| self.features.has(feature)).map(|(name, _)| {
                let (item, name) = (format_ident!("{name}"), format_ident!("__{}{name}", self.names.prefix));
                quote! { #[cfg(doc)] pub use super::#item as #name; }
            });
        quote! { pub mod exports { #(#uses)* #(#documented)* } }
    }

    fn classify(&self) -> TokenStream {
        let hosts = self.plan.keywords.iter().map(|set| number(self.plan.cases.of(set.host)));
        let sets = (0..self.plan.keywords.len()).map(|number| format_ident!("KEYWORDS_{number}"));
        quote! {
            #[inline(always)]
            fn classify(found: Found, input: &[u8]) -> Found {
                match found.case {
                    #(#hosts => #sets.classify(input, found.start, found.end),)*
                    _ => found,
                }
            }
        }
    }

    fn head_end(&self) -> TokenStream {
        let arms = self.spec.rule_ids().zip(&self.scanner.splits).filter_map(|(rule, split)| {
            let case = number(self.plan.cases.of(rule));
            let end = match split.as_ref()? {
                Split::Head(width) => {
                    let width = number(*width);
                    quote!(found.start + #width)
                }
                Split::Context(width) => {
                    let width = number(*width);
                    quote!(found.end - #width)
                }
                Split::Search(_) => {
                    let [head, mirror] = ["HEAD", "MIRROR"].map(|part| format_ident!("{part}_{}", rule.index()));
                    quote!(split(&#head, &#mirror, input, found))
                }
            };
            Some(quote!(#case => #end,))
        });
        quote! {
            #[inline(always)]
            fn head_end(found: Found, input: &[u8]) -> usize {
                match found.case {
                    #(#arms)*
                    _ => found.end,
                }
            }
        }
    }
}
