//! A scanner as tokens. For `lexgen-macro` only, and free to change.

mod items;
mod splice;

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use self::items::UserItems;
use self::splice::Splice;
use super::{Emitter, Names, api};
pub use crate::diagnostic::shortened;
use crate::{Config, Diagnostic, Level, Scanner, Source, lint, spec};

/// One form of the macro.
pub trait Form {
    /// The tokens that a range of the source was written as, unless the source came as text.
    fn written(&self, range: Range<usize>) -> Option<TokenStream>;

    /// Items that make the compiler show a finding.
    fn report(&self, finding: &Diagnostic, source: &Source) -> TokenStream;
}

/// The scanner and its warnings, or else what [`refuse`] gives.
pub fn expand(source: Source, form: &dyn Form) -> Result<TokenStream, TokenStream> {
    let report = |findings: &[Diagnostic], source: &Source| -> TokenStream {
        findings.iter().map(|finding| form.report(finding, source)).collect()
    };
    let scanner = Scanner::compile(source)
        .map_err(|faults| refuse(faults.source().clone(), form, report(faults.diagnostics(), faults.source())))?;
    let UserItems { lints, code, findings } = UserItems::read(&scanner.spec, form);
    let mut findings = lint::screen(&scanner.spec, scanner.is_flex, findings);
    findings.extend_from_slice(scanner.warnings());
    let reports = report(&findings, scanner.source());
    if findings.iter().any(|finding| finding.level == Level::Error) {
        return Err(refuse(scanner.spec.source, form, reports));
    }

    let emitter = Emitter::new(&scanner);
    let (module, attributes) = (&emitter.names.module, api::module_attributes());
    let mut items = emitter.api_items(&mut Splice { spec: &scanner.spec, form });
    items.push(emitter.actions(&mut Splice { spec: &scanner.spec, form }));
    let (mut hooks, text) = emitter.module_contents();
    if let Some(main) = emitter.main() {
        // A glob import gives way to the user's own `main`. The trait lets the module call code that it cannot name.
        hooks.extend(quote! {
            pub(super) trait Main { fn main() -> std::process::ExitCode; }
            pub(super) mod entry {
                pub fn main() -> std::process::ExitCode { <super::Program as super::Main>::main() }
            }
        });
        items.push(quote!(impl #module::Main for #module::Program { #main }));
        items.push(quote!(#[allow(unused_imports, clippy::all, clippy::pedantic)] use #module::entry::*;));
    }
    let runtime: TokenStream = text.parse().expect("the run time is valid Rust");
    let code = items::with_attributes(code, &lints);
    Ok(quote! {
        #reports
        #code
        #(#lints #items)*
        #attributes
        mod #module { #hooks #runtime }
    })
}

/// `errors`, with what keeps the rest of the crate from adding errors of its own: the spec's Rust items, and the
/// generated names as imports that fail. rustc says no more about a name whose import has failed, and recent versions
/// leave out that failure too where the module holds a `compile_error!`.
pub fn refuse(source: Source, form: &dyn Form, errors: TokenStream) -> TokenStream {
    let (spec, _) = spec::read(source, &Config::new());
    let names = Names::new(&spec);
    let module = &names.module;
    let public = "Lexer StreamLexer PushLexer Token LexError LexErrorKind Condition Located Yy YySource";
    let public = public.split(' ').map(|name| names.public(name));
    let allow = quote!(#[allow(unused, nonstandard_style, unreachable_pub)]);
    let code = items::with_attributes(UserItems::read(&spec, form).code, &allow);
    let main = spec.options.main.then(|| {
        quote!(
            pub fn main() {}
        )
    });
    quote! {
        #allow
        mod #module {
            #errors
            pub mod exports { pub use super::{#(#public),*}; #main }
        }
        #allow
        pub use #module::exports::*;
        #code
    }
}
