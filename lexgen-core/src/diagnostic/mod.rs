//! Errors and warnings as data, and their rustc-style rendering.

#[cfg(feature = "render")]
mod excerpt;
#[cfg(feature = "render")]
mod render;

use std::fmt;
use std::ops::Range;

use crate::source::{Source, Span};

/// Whether a [`Diagnostic`] stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// No scanner can be made.
    Error,
    /// The spec works, but probably not as meant.
    Warning,
}

/// One finding about a spec.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let faults = Scanner::compile(Source::new("a.l", "digit [0-9]\n%%\n{digt}+ ;\n")).unwrap_err();
/// let fault = &faults.diagnostics()[0];
/// assert_eq!(fault.code, "unknown-name");
/// assert_eq!(fault.help.as_deref(), Some("did you mean `digit`?"));
/// assert!(fault.render(faults.source(), false).contains("a.l:3:1"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub level: Level,
    /// A stable name for the kind of finding, such as `dead-rule`.
    pub code: &'static str,
    /// What is wrong.
    pub message: String,
    /// The bytes of [`Source::text`] at fault.
    pub span: Range<usize>,
    /// Other places that bear on it, each with a label.
    pub related: Vec<(Range<usize>, String)>,
    /// How to mend it.
    pub help: Option<String>,
    /// An input that shows the point.
    pub example: Option<Vec<u8>>,
    pub(crate) allowed_in: AllowedIn,
}

/// Where a warning can be allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AllowedIn {
    Spec,
    /// flex would refuse a spec that named a warning.
    CommandLine,
    /// A lone pattern or automaton has no place for that.
    #[cfg(feature = "theory")]
    Nowhere,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(code: &'static str, message: impl Into<String>, span: Range<usize>) -> Self {
        Self {
            level: Level::Error,
            code,
            message: message.into(),
            span,
            related: vec![],
            help: None,
            example: None,
            allowed_in: AllowedIn::Spec,
        }
    }

    /// A warning at `span`.
    pub fn warning(code: &'static str, message: impl Into<String>, span: Range<usize>) -> Self {
        Self { level: Level::Warning, ..Self::error(code, message, span) }
    }

    /// Adds a hint.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    #[must_use]
    pub(crate) fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    /// Suggests the known name nearest to `name`, or gives the `otherwise` hint when none is near.
    #[must_use]
    pub(crate) fn suggest<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>, otherwise: &str) -> Self {
        // The bounds keep a spec with many long unknown names from taking quadratic time.
        let similar_length = |known: &&str| name.len() <= 64 && known.len().abs_diff(name.len()) <= 4;
        let distance = |known: &str| strsim::osa_distance(&name.to_lowercase(), &known.to_lowercase());
        let nearest = known.into_iter().filter(similar_length).take(2000).map(|known| (distance(known), known)).min();
        match nearest {
            Some((edits, known)) if edits <= name.len().div_ceil(3) && edits < name.len() => {
                self.help(format!("did you mean `{known}`?"))
            }
            _ => self.help(otherwise),
        }
    }
}

/// Everything found in a spec that has at least one error. `Display` renders it all.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let faults = Scanner::compile(Source::new("a.l", "%%\n(a ;\nb) ;\n")).unwrap_err();
/// assert_eq!(faults.diagnostics().len(), 2);
/// assert!(faults.to_string().contains("a.l:3:2"));
/// ```
#[derive(Clone, Debug)]
pub struct Faults {
    source: Box<Source>,
    diagnostics: Vec<Diagnostic>,
}

impl Faults {
    pub(crate) fn new(source: Source, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.dedup();
        Self { source: Box::new(source), diagnostics }
    }

    /// The spec that the findings refer to.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The errors and warnings, in file order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "render")]
        let show = |found: &Diagnostic| found.render(&self.source, false);
        #[cfg(not(feature = "render"))]
        let show = |found: &Diagnostic| {
            let (line, column) = self.source.line_column(found.span.start);
            format!("{}:{line}:{column}: {}", printable(self.source.name()), shortened(&found.message))
        };
        let rendered: Vec<String> = self.diagnostics.iter().map(show).collect();
        f.write_str(&rendered.join("\n\n"))
    }
}

impl std::error::Error for Faults {}

/// Escapes the characters that could move a terminal's cursor, end a comment's line or reorder the text around them.
///
/// ```
/// assert_eq!(lexgen_core::printable("é\n\x1b[2J"), "é\\n\\u{1b}[2J");
/// ```
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// For `lexgen-macro` too. A message may quote a name of any length, with any characters.
pub fn shortened(message: &str) -> String {
    match message.char_indices().nth(600) {
        Some((cut, _)) => printable(&message[..cut]) + "…",
        None => printable(message),
    }
}
