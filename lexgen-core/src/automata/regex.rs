//! A pattern on its own, outside any spec.

use std::fmt;
use std::str::FromStr;

use super::Error;
use super::settings::Settings;
use crate::diagnostic::AllowedIn;
use crate::limits::Limit;
use crate::pattern::{Parser, Pattern, extent};
use crate::source::Span;
use crate::{Config, Diagnostic, Faults, Level, Source};

/// A regular expression in the syntax of specs, without anchors, trailing context or definitions.
///
/// It displays in the same syntax, ready to be pasted into a spec.
///
/// ```
/// use lexgen_core::automata::Regex;
///
/// assert_eq!(r"(?i:x)\d{1,}".parse::<Regex>()?.to_string(), "[Xx][0-9]+");
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    pub(super) pattern: Pattern,
    pub(super) settings: Settings,
}

impl Regex {
    /// Reads a pattern under the options of `config`, and returns it with its warnings.
    ///
    /// ```
    /// use lexgen_core::{Config, Source, automata::Regex};
    ///
    /// let (regex, warnings) = Regex::read(&Source::new("pattern", r"\xff.*?"), &Config::new().option("bytes"))?;
    /// assert_eq!(regex.to_string(), r"\xff([^\n]*)?");
    /// assert_eq!(warnings[0].code, "lazy-repeat");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn read(source: &Source, config: &Config) -> Result<(Self, Vec<Diagnostic>), Error> {
        let (settings, text) = (Settings::new(config)?, source.text());
        settings.limits.check(Limit::SpecSize, text.len())?;
        let mut parser = settings.parser(source);
        let pattern = parse(&mut parser, text, 0..text.len(), &settings);
        let mut findings = parser.diagnostics;
        let blank = extent(text);
        if blank < text.len() && pattern.is_some() {
            let message = "this blank is matched as text here, but in a spec it would end the pattern";
            let help = "leave it out, or write `\" \"` to match a space";
            findings.push(Diagnostic::warning("blank", message, blank..blank + 1).help(help));
        }
        let (pattern, warnings) = outcome(pattern, source, findings)?;
        Ok((Self { pattern, settings }, warnings))
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Ok(Self::read(&Source::new("<pattern>", pattern), &Config::new())?.0)
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.settings.printer().pattern(&self.pattern))
    }
}

/// Reads the pattern at `span`, and leaves what it finds in the parser's diagnostics.
pub(super) fn parse(parser: &mut Parser, text: &str, span: Span, settings: &Settings) -> Option<Pattern> {
    let rule = parser.rule(span.clone(), settings.flags).ok()?;
    if rule.line_start || rule.context.is_some() {
        let place = if rule.line_start { span.start..span.start + 1 } else { span };
        let message = "only a rule of a spec can have `^`, `$` or trailing context";
        let help = "a pattern here is always matched against the whole text; `\\^`, `\\$` and `\\/` are the characters";
        parser.diagnostics.push(Diagnostic::error("pattern", message, place).help(help));
        return None;
    }
    for (letter, meant) in [('ε', "`\"\"` for the empty word"), ('∅', "`[^\\s\\S]` for the empty language")] {
        let written = &text[span.clone()];
        if let Some(at) = written.find(letter).filter(|&at| !written[..at].contains(['[', '"'])) {
            let place = span.start + at..span.start + at + letter.len_utf8();
            let warning = Diagnostic::warning("look-alike", format!("`{letter}` is matched as a character"), place);
            parser.diagnostics.push(warning.help(format!("write {meant}, or `[{letter}]` if the character is meant")));
        }
    }
    Some(rule.head)
}

/// What was read and its warnings, or else every finding.
pub(super) fn outcome<T>(
    read: Option<T>,
    source: &Source,
    mut findings: Vec<Diagnostic>,
) -> Result<(T, Vec<Diagnostic>), Error> {
    findings.iter_mut().for_each(|finding| finding.allowed_in = AllowedIn::Nowhere);
    // The parser's hints are for specs, and here there is no spec to put an option or a definition in.
    for help in findings.iter_mut().filter_map(|finding| finding.help.as_mut()) {
        *help = help.replace("`%option ", "the option `");
        if help.contains("`%%`") {
            *help = "only a spec has definitions: write the pattern out, or `\\{` to match a brace".to_owned();
        }
    }
    match read.filter(|_| findings.iter().all(|finding| finding.level != Level::Error)) {
        Some(read) => Ok((read, findings)),
        None => Err(Faults::new(source.clone(), findings).into()),
    }
}
