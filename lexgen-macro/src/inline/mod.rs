//! `lexer! { … }`. The tokens are written out as the text of a spec and read like any other, so both forms mean the
//! same. A [`Transcript`] remembers the token behind each piece of that text.

mod cursor;
mod literal;
mod transcript;
mod translate;

use std::ops::Range;

use lexgen_core::expansion::{self, Form, shortened};
use lexgen_core::{Diagnostic, Level, Source};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::Parser;

use self::transcript::Transcript;
use crate::report::{self, Place};

/// The tokens, without the invisible groups that `macro_rules!` puts around its arguments.
pub(crate) fn ungrouped(stream: TokenStream) -> Vec<TokenTree> {
    let (mut tokens, mut open) = (Vec::new(), vec![stream.into_iter()]);
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                open.push(group.stream().into_iter());
            }
            Some(token) => tokens.push(token),
            None => drop(open.pop()),
        }
    }
    tokens
}

/// Tokens that do not fit the macro's grammar.
struct Mistake(Span, String);

impl Mistake {
    fn new(span: Span, message: &str, help: &str) -> Self {
        Self(span, format!("{message}\nhelp: {help}"))
    }
}

pub(crate) fn expand(tokens: &[TokenTree]) -> TokenStream {
    let (transcript, mistakes) = translate::translate(tokens);
    if mistakes.is_empty() {
        return expansion::expand(transcript.source(), &transcript).unwrap_or_else(|refusal| refusal);
    }
    // The reader's own findings are left out, since they may be about what the mistakes made it miss.
    let errors = mistakes.iter().map(|Mistake(span, message)| report::item(Level::Error, *span, message));
    expansion::refuse(transcript.source(), &transcript, errors.collect())
}

impl Form for Transcript {
    fn written(&self, range: Range<usize>) -> Option<TokenStream> {
        Some(self.tokens(&range).into_iter().cloned().collect())
    }

    fn report(&self, finding: &Diagnostic, _: &Source) -> TokenStream {
        let (place, mut message) = (self.place(&finding.span), report::headline(finding));
        if let Some(error) = self.syntax_error(finding) {
            return report::item(Level::Error, error.span(), &format!("this is not a Rust action: {error}"));
        }
        message.extend(self.pattern_excerpt(&finding.span));
        for (range, label) in &finding.related {
            let Place(first, _) = self.place(range);
            message += &format!("\nnote: line {}: {}", transcript::line(first), shortened(label));
        }
        // What a hint says of blanks holds only in a file.
        let help = finding.help.as_deref().and_then(|help| help.split("; a blank ").next());
        message.extend(help.map(|help| format!("\nhelp: {}", shortened(help))));
        report::item(finding.level, place, &message)
    }
}

impl Transcript {
    /// The reader sees only text, so it blames a whole action. Parsing the action's own tokens finds the one at fault.
    fn syntax_error(&self, finding: &Diagnostic) -> Option<syn::Error> {
        let action =
            self.written(finding.span.clone()).filter(|_| finding.code == "rust" && self.is_action(&finding.span))?;
        syn::Block::parse_within.parse2(action).err()
    }
}
