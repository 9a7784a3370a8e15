//! Errors and warnings as items that make the compiler show them.

use lexgen_core::expansion::shortened;
use lexgen_core::{Diagnostic, Level};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;

/// The first and the last token of some code. Stable Rust cannot join them into one span.
#[derive(Clone, Copy)]
pub(crate) struct Place(pub(crate) Span, pub(crate) Span);

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self(span, span)
    }
}

/// The message. A warning's has its code, by which it can be allowed.
pub(crate) fn headline(finding: &Diagnostic) -> String {
    let message = shortened(&finding.message);
    if finding.level == Level::Error { message } else { format!("[{}] {message}", finding.code) }
}

pub(crate) fn item(level: Level, place: impl Into<Place>, message: &str) -> TokenStream {
    let Place(first, last) = place.into();
    let message = Literal::string(message);
    if level == Level::Error {
        let mut error = quote_spanned!(first=> compile_error!);
        error.extend(quote_spanned!(last=> { #message }));
        return error;
    }
    // Using a deprecated item is the one way to a warning on stable Rust.
    let used = quote_spanned!(first=> lexer_warning);
    quote::quote! {
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const lexer_warning: () = ();
            #used
        };
    }
}
