//! Choices made outside the spec: on the command line or in a build script.

use crate::Backend;
#[cfg(feature = "theory")]
use crate::automata::Construction;

/// How to compile a spec. What is set here overrides the spec's own `%option` lines.
///
/// ```
/// use lexgen_core::{Config, Scanner, Source};
///
/// let spec = || Source::new("a.l", "%%\n\\xff => Marker\n");
/// assert!(Scanner::compile(spec()).is_err());
/// assert!(Scanner::compile_with(spec(), &Config::new().option("bytes")).is_ok());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Config {
    options: Vec<String>,
    flex: bool,
    pub(crate) count_steps: bool,
    #[cfg(feature = "theory")]
    pub(crate) via: Construction,
}

impl Config {
    /// Changes nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one option as `%option` would: `"safe"`, `"name=Calc"`, `"max-states=1000000"`.
    #[must_use]
    pub fn option(mut self, option: impl Into<String>) -> Self {
        self.options.push(option.into());
        self
    }

    /// Chooses the back end.
    #[must_use]
    pub fn backend(self, backend: Backend) -> Self {
        self.option(match backend {
            Backend::Match => "backend=match",
            Backend::Table => "backend=table",
        })
    }

    /// Chooses how the rules' patterns become an automaton. The scanner behaves the same whichever it is.
    ///
    /// ```
    /// use lexgen_core::{Config, Scanner, Source, automata::Construction};
    ///
    /// let config = Config::new().via(Construction::Glushkov);
    /// assert!(Scanner::compile_with(Source::new("a.l", "%%\n[a-z]+ => Word\n"), &config).is_ok());
    /// ```
    #[cfg(feature = "theory")]
    #[must_use]
    pub fn via(self, via: Construction) -> Self {
        Self { via, ..self }
    }

    /// Reads the spec as flex 2.6.4 does: bytes, C actions, flex's `$` and none of the pattern extensions. Such a
    /// scanner can be traced and analysed, but no code can be made from it.
    #[cfg(feature = "flex")]
    #[must_use]
    pub fn flex(self) -> Self {
        Self { flex: true, ..self }
    }

    pub(crate) fn reads_flex(&self) -> bool {
        self.flex
    }

    /// For lexgen's own tests only, and free to change: the scanner counts the bytes that it looks at.
    #[doc(hidden)]
    #[must_use]
    pub fn count_steps(self) -> Self {
        Self { count_steps: true, ..self }
    }

    pub(crate) fn options(&self) -> &[String] {
        &self.options
    }
}
