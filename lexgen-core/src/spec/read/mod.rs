//! Reads a `.l` file into a [`Spec`], going on after each fault so that one run reports them all.

mod cursor;
mod declarations;
mod foreign;
mod resolve;
mod rules;
mod slips;

use syn::parse::ParseStream;

use cursor::Cursor;
#[cfg(feature = "flex")]
pub(crate) use declarations::{MOST_CONDITIONS, twice};
pub(crate) use rules::unknown_condition;

use super::Spec;
use super::rust::{self, Until};
use crate::limits::Limit;
use crate::source::{Source, Span};
use crate::{Config, Diagnostic};

/// Past this many errors the file is hardly a spec, and going on would only cost time.
pub(crate) const MOST_ERRORS: usize = 100;

/// Reading goes on after faulty code from where it began, not from where the fault showed. This bounds the bytes that
/// may so be read again.
const MOST_REREAD: usize = 16 << 20;

/// A rule or a scope counts as one more item for this many start conditions, since it keeps a list of them.
const CONDITIONS_PER_ITEM: usize = 32;

/// The spec is complete only if none of the diagnostics is an error.
pub(crate) fn read(source: Source, config: &Config) -> (Spec, Vec<Diagnostic>) {
    #[cfg(feature = "flex")]
    if config.reads_flex() {
        let (spec, _, diagnostics) = crate::flex::read(source, config);
        return (spec, diagnostics);
    }
    let text = source.text().to_owned();
    let mut reader = Reader {
        cursor: Cursor::new(&text),
        diagnostics: source.decoding.iter().chain(&source.inline.warnings).cloned().collect(),
        spec: Spec::new(source),
        errors: 0,
        items: 0,
        code_size: 0,
        reread: 0,
    };
    // Set before the declarations too, since some limits apply there. Faults are reported below.
    config.options().iter().for_each(|option| drop(reader.spec.options.set(option, 0..0)));
    let has_rules = reader.declarations();
    reader.spec.options.count_steps = config.count_steps;
    for option in config.options() {
        let result = reader.spec.options.set(option, 0..0);
        reader.record(result.map_err(|fault| fault.related(0..0, "set outside the spec")));
    }
    if let Err(too_large) = reader.spec.options.limits.check(Limit::SpecSize, text.len()) {
        reader.diagnostics = vec![too_large.at(0..0)];
    } else if has_rules {
        let rules = reader.rules();
        reader.tail();
        reader.resolve(rules);
        if let Some(fault) = foreign::diagnose(&reader.spec, reader.errors > 0) {
            reader.diagnostics = vec![fault];
        }
    }
    (reader.spec, reader.diagnostics)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    spec: Spec,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    /// What counts towards [`Limit::Items`], [`Limit::CodeSize`] and [`MOST_REREAD`].
    items: usize,
    code_size: usize,
    reread: usize,
}

impl Reader<'_> {
    fn record<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|fault| self.fail(fault)).ok()
    }

    fn fail(&mut self, fault: Diagnostic) {
        if self.gave_up() {
            return;
        }
        self.errors += 1;
        if self.errors == MOST_ERRORS || self.reread > MOST_REREAD {
            self.diagnostics.push(Diagnostic::error("syntax", "too many errors to go on", fault.span));
            self.errors = MOST_ERRORS;
            return;
        }
        // Once a limit is passed, all that follows would pass it too.
        if fault.code == "limit" {
            self.errors = MOST_ERRORS;
        }
        self.diagnostics.push(fault);
    }

    /// Counts a rule, a scope, a definition or a listed name, which applies to this many start conditions.
    fn count_item(&mut self, conditions: usize, span: Span) -> Result<(), Diagnostic> {
        self.items += 1 + conditions / CONDITIONS_PER_ITEM;
        self.spec.options.limits.check(Limit::Items, self.items).map_err(|too_large| too_large.at(span))
    }

    /// Counts code that syn will parse. `overhead` is what is generated around it, in as many tokens as cost the same.
    fn count_code(&mut self, span: &Span, overhead: usize) -> Result<(), Diagnostic> {
        // A `return` is rewritten to a call.
        let cost = |token: rust::Token| if token.text == "return" { 6 } else { 1 };
        self.code_size += overhead + rust::tokens(self.cursor.text, span.clone()).map(cost).sum::<usize>();
        self.spec.options.limits.check(Limit::CodeSize, self.code_size).map_err(|too_large| too_large.at(span.clone()))
    }

    fn parse_rust<T>(
        &mut self,
        span: &Span,
        what: &str,
        parser: fn(ParseStream) -> syn::Result<T>,
    ) -> Result<T, Diagnostic> {
        self.count_code(span, 8)?;
        rust::parse(&self.spec, span, what, parser)
    }

    fn gave_up(&self) -> bool {
        self.errors >= MOST_ERRORS
    }

    fn pattern(&mut self) -> Span {
        let start = self.cursor.at;
        if let Some((pattern, _)) = self.spec.source.inline.pattern(start + 1) {
            self.cursor.at = pattern.end + 1;
            return pattern;
        }
        self.cursor.at += crate::pattern::extent(self.cursor.rest());
        start..self.cursor.at
    }

    /// Reads Rust code up to its terminator. After a fault the cursor is at the end of the last line that looks like code.
    fn rust(&mut self, until: Until) -> Result<Span, Diagnostic> {
        let start = self.cursor.at;
        match rust::extent(self.cursor.text, start, until, &self.spec.options.limits) {
            Ok(end) => {
                self.cursor.at = end;
                Ok(self.cursor.trimmed(start..end))
            }
            Err(fault) => {
                self.reread += self.cursor.rest().len();
                self.cursor.skip_continuation_lines();
                Err(fault)
            }
        }
    }

    fn tail(&mut self) {
        if self.cursor.rest().trim().is_empty() {
            return;
        }
        let tail = self.rust(Until::TextEnd);
        self.spec.tail = self.record(tail);
    }
}
