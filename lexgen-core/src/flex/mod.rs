//! Reads a spec as flex 2.6.4 does, quirks included, going on after each fault. Linear in the spec once expanded.
//!
//! It shares no parser with the native reader: flex expands a definition as text, so a pattern cannot be delimited
//! without being parsed.

mod atoms;
pub(crate) mod c;
mod code;
mod declarations;
mod effects;
mod expand;
mod input;
pub(crate) mod outline;
mod pattern;
mod rules;

use input::Input;
use outline::{Item, Outline, Part};

use crate::limits::Limit;
use crate::source::{Source, Span};
use crate::spec::{MOST_ERRORS, Spec};
use crate::{Config, Diagnostic, Level};

/// The spec and its outline are complete only if none of the diagnostics is an error.
pub(crate) fn read(source: Source, config: &Config) -> (Spec, Outline, Vec<Diagnostic>) {
    let original = source.clone();
    let mut reader = Reader {
        input: Input::new(&original),
        // flex reads bytes, so a file that is not UTF-8 is nothing to warn of.
        diagnostics: source.decoding.iter().filter(|found| found.level == Level::Error).cloned().collect(),
        spec: Spec::new(source),
        outline: Outline::default(),
        dialect: Dialect::default(),
        expansion: expand::Expansion::default(),
        errors: 0,
    };
    let has_rules = reader.declarations();
    for option in config.options() {
        let result = reader.spec.options.set(option, 0..0);
        reader.record(result);
    }
    reader.spec.options.bytes = true;
    if let Err(too_large) = reader.spec.options.limits.check(Limit::SpecSize, original.text().len()) {
        reader.diagnostics = vec![too_large.at(0..0)];
    } else if has_rules {
        reader.rules();
        effects::fill_in(&mut reader.spec);
    }
    (reader.spec, reader.outline, reader.diagnostics)
}

/// The options that change how patterns are read.
#[derive(Clone, Copy, Default)]
struct Dialect {
    lex: bool,
    posix: bool,
}

impl Dialect {
    /// Whether `{n}` repeats the whole sequence before it, and `(?` starts no special group.
    fn is_traditional(self) -> bool {
        self.lex || self.posix
    }
}

struct Reader<'a> {
    input: Input<'a>,
    spec: Spec,
    outline: Outline,
    dialect: Dialect,
    expansion: expand::Expansion,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
}

impl Reader<'_> {
    fn record<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|fault| self.fail(fault)).ok()
    }

    fn fail(&mut self, fault: Diagnostic) {
        if self.gave_up() {
            return;
        }
        // Once a limit is passed, every later pattern would pass it too.
        self.errors = if fault.code == "limit" { usize::MAX } else { self.errors + 1 };
        self.diagnostics.push(match self.errors {
            MOST_ERRORS => Diagnostic::error("syntax", "too many errors to go on", fault.span),
            _ => fault,
        });
    }

    /// Warns of something that flex accepts, but reads otherwise than it looks.
    fn warn(&mut self, message: &str, span: Span, help: &str) {
        let warning = Diagnostic::warning("flex-quirk", message, span).help(help);
        if self.diagnostics.len() < MOST_ERRORS && !self.diagnostics.contains(&warning) {
            self.diagnostics.push(warning);
        }
    }

    fn gave_up(&self) -> bool {
        self.errors >= MOST_ERRORS
    }

    fn add(&mut self, span: Span, part: Part) {
        self.outline.items.push(Item { span, part });
    }

    /// Takes note of C outside the actions. Lines that follow each other make one piece, as a comment may span them.
    fn add_code(&mut self, span: Span) {
        let text = self.input.text();
        if text[span.clone()].trim().is_empty() {
            return;
        }
        match (self.outline.items.last_mut(), self.spec.head.last_mut()) {
            (Some(Item { span: last, part: Part::Code }), Some(head))
                if text[last.end..span.start].trim().is_empty() =>
            {
                (last.end, head.end) = (span.end, span.end);
            }
            _ => {
                self.spec.head.push(span.clone());
                self.add(span, Part::Code);
            }
        }
    }
}

fn syntax(message: impl Into<String>, span: Span, help: &str) -> Diagnostic {
    Diagnostic::error("syntax", message, span).help(help)
}
