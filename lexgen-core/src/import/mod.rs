//! Ports a flex or lrlex spec to a native one with the same rules in the same order.

mod actions;
mod draft;
mod flex;
mod lrlex;
mod names;
mod print;
mod spelling;

use crate::{Config, Faults, Scanner, Source};

/// A native spec made from another generator's.
///
/// ```
/// use lexgen_core::{Config, Import, Source};
///
/// let flex = "%%\n[0-9]+  return NUMBER;\n[a-z]+  { count++; }\n";
/// let import = Import::new(Source::new("calc.l", flex), &Config::new())?;
/// assert!(import.text().contains("=> NUMBER"));
/// assert_eq!(import.notes()[0].line, 3);
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug)]
pub struct Import {
    text: String,
    notes: Vec<ImportNote>,
}

/// A place where an [`Import`] needs work or a second look.
///
/// ```
/// use lexgen_core::{Config, Import, Source};
///
/// let import = Import::from_flex(Source::new("a.l", "%%\na  count++;\n"), &Config::new())?;
/// let note = &import.notes()[0];
/// assert!(import.text().lines().nth(note.new_line - 1).unwrap().contains("todo!()"));
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImportNote {
    /// The line of the original, from 1.
    pub line: usize,
    /// The line of the native spec, from 1.
    pub new_line: usize,
    /// What is left to do, or what differs.
    pub message: String,
}

impl Import {
    /// Ports an lrlex spec if the text is laid out as one, and else a flex spec.
    pub fn new(source: Source, config: &Config) -> Result<Self, Faults> {
        if lrlex::is_lrlex(source.text()) { Self::from_lrlex(source, config) } else { Self::from_flex(source, config) }
    }

    /// Ports a flex spec. The options of `config` apply to both specs.
    pub fn from_flex(source: Source, config: &Config) -> Result<Self, Faults> {
        let name = source.name().to_owned();
        flex::port(source, config)?.checked(&name, config)
    }

    /// Ports an lrlex spec.
    ///
    /// ```
    /// use lexgen_core::{Config, Import, Source};
    ///
    /// let import = Import::from_lrlex(Source::new("calc.l", "%%\n\\+ \"+\"\n"), &Config::new())?;
    /// assert!(import.text().contains("=> Plus"));
    /// # Ok::<(), lexgen_core::Faults>(())
    /// ```
    pub fn from_lrlex(source: Source, config: &Config) -> Result<Self, Faults> {
        lrlex::port(&source, config)?.checked(source.name(), config)
    }

    /// The native spec.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What needs attention, in file order.
    pub fn notes(&self) -> &[ImportNote] {
        &self.notes
    }

    /// No spec is handed out that lexgen would then refuse, as one that passes a limit.
    fn checked(self, name: &str, config: &Config) -> Result<Self, Faults> {
        let native = config.options().iter().fold(Config::new(), Config::option);
        Scanner::compile_with(Source::new(format!("{name}, as imported"), &self.text), &native).map(|_| self)
    }
}
