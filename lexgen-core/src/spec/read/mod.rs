//! Reads a `.l` file into a [`Spec`], going on after each fault so that one run reports them all.

mod cursor;
mod declarations;
mod foreign;
mod resolve;
mod rules;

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
    };
    let has_rules = reader.declarations();
    reader.spec.options.count_steps = config.count_steps;
    for option in config.options() {
        let result = reader.spec.options.set(option, 0..0);
        reader.record(result);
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
}

impl Reader<'_> {
    fn record<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|fault| self.fail(fault)).ok()
    }

    fn fail(&mut self, fault: Diagnostic) {
        self.errors += 1;
        if self.errors == MOST_ERRORS {
            self.diagnostics.push(Diagnostic::error("syntax", "too many errors to go on", fault.span));
        } else if self.errors < MOST_ERRORS {
            self.diagnostics.push(fault);
        }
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
