//! `unused-definition` and `unused-token`.

use rustc_hash::FxHashSet;

use crate::source::Span;
use crate::spec::{ActionKind, rust};
use crate::{Diagnostic, Scanner};

pub(super) fn warnings(scanner: &Scanner) -> Vec<Diagnostic> {
    let spec = &scanner.spec;
    let definitions = spec.definitions.iter().filter(|(_, definition)| !definition.used).map(|(name, unused)| {
        Diagnostic::warning("unused-definition", format!("no rule uses `{name}`"), unused.name_span.clone())
            .help(format!("use it as `{{{name}}}`, or remove it"))
    });

    let mut named = FxHashSet::default();
    for action in &spec.actions {
        match &action.kind {
            ActionKind::Token { name, has_payload: false } => drop(named.insert(name.as_str())),
            _ => named.extend(scanner.code(&action.span).iter().map(|token| token.text)),
        }
    }
    named.extend(scanner.words_of_items());
    let tokens = spec.tokens.iter().filter(|token| !named.contains(token.name.as_str())).map(|unused| {
        let name = &unused.name;
        Diagnostic::warning("unused-token", format!("no action yields the token `{name}`"), unused.name_span.clone())
            .help("add a rule for it, or remove it")
    });
    definitions.chain(tokens).collect()
}

impl Scanner {
    /// The tokens of a piece of the spec's Rust or C, without its comments.
    pub(crate) fn code(&self, span: &Span) -> Vec<rust::Token<'_>> {
        #[cfg(feature = "flex")]
        if self.is_flex {
            return crate::flex::c::significant(self.spec.source.text(), span.clone());
        }
        rust::significant(self.spec.source.text(), span.clone())
    }

    /// The same for the code outside the actions, as text.
    pub(super) fn words_of_items(&self) -> impl Iterator<Item = &str> {
        self.spec.head.iter().chain(&self.spec.tail).flat_map(|items| self.code(items)).map(|token| token.text)
    }
}
