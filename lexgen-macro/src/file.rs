//! `lexer!("src/calc.l")`.

use std::fs::File;
use std::ops::Range;
use std::path::PathBuf;

use lexgen_core::expansion::{self, Form, shortened};
use lexgen_core::{Config, Diagnostic, Level, Source, printable};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Lit, LitStr};

use crate::excerpt::excerpt;
use crate::report;

/// The path, if that is all there is.
pub(crate) fn path(tokens: &[TokenTree]) -> Option<LitStr> {
    let literal = match tokens {
        [TokenTree::Literal(literal)] => literal,
        [TokenTree::Literal(literal), TokenTree::Punct(comma)] if comma.as_char() == ',' => literal,
        _ => return None,
    };
    if let Lit::Str(path) = Lit::new(literal.clone()) { Some(path) } else { None }
}

pub(crate) fn expand(literal: &LitStr) -> TokenStream {
    let (name, form) = (literal.value(), FileForm(literal.span()));
    let folder = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).or_else(|| std::env::current_dir().ok());
    let path = folder.unwrap_or_default().join(&name);
    let source = match File::open(&path).and_then(|file| Source::read(&name, file, &Config::new())) {
        Ok(source) => source,
        Err(error) => {
            let message = printable(&format!("cannot read {name}: {error}"))
                + "\nhelp: the path is relative to the crate's Cargo.toml";
            return expansion::refuse(Source::new(name, ""), &form, report::item(Level::Error, form.0, &message));
        }
    };
    // This has cargo watch the file. A failed build is tried again anyway, and rustc must not read an endless file.
    let watched = path.to_str().filter(|_| path.is_file()).into_iter();
    match expansion::expand(source, &form) {
        Ok(scanner) => quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched);)* #scanner),
        Err(refusal) => refusal,
    }
}

/// Holds the span of the path, which is all that rustc can point at.
struct FileForm(Span);

impl Form for FileForm {
    fn written(&self, _: Range<usize>) -> Option<TokenStream> {
        None
    }

    fn report(&self, finding: &Diagnostic, source: &Source) -> TokenStream {
        let quote = |range: &Range<usize>, label: &str| {
            let ((line, column), (text, marks)) = (source.line_column(range.start), excerpt(source.text(), range));
            format!("\n--> {}:{line}:{column}\n | {text}\n | {marks} {label}", printable(source.name()))
                .trim_end()
                .to_owned()
        };
        let mut message = report::headline(finding) + &quote(&finding.span, "");
        for (range, label) in &finding.related {
            message += &quote(range, &shortened(label));
        }
        message.extend(finding.help.iter().map(|help| format!("\nhelp: {}", shortened(help))));
        report::item(finding.level, self.0, &message)
    }
}
