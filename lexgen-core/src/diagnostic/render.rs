//! A diagnostic in the style of rustc.

use annotate_snippets::Renderer;

use super::excerpt::Excerpt;
use super::{AllowedIn, Diagnostic, Level, shortened};
use crate::Source;

impl Diagnostic {
    /// The message with file, line, column and excerpt. Control characters are escaped; `colour` adds ANSI styles.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        let level = match self.level {
            Level::Error => annotate_snippets::Level::ERROR,
            Level::Warning => annotate_snippets::Level::WARNING,
        };
        let marks = self.related.iter().map(|(span, label)| (span, Some(shortened(label))));
        let excerpt = Excerpt::new(source, std::iter::once((&self.span, None)).chain(marks));
        let how_to_allow = match self.allowed_in {
            _ if self.level == Level::Error => None,
            AllowedIn::Spec => Some(format!("write `// allow({0})` above, or `%option allow={0}`", self.code)),
            AllowedIn::CommandLine => Some(format!("pass `--option allow={}`", self.code)),
            #[cfg(feature = "theory")]
            AllowedIn::Nowhere => None,
        };
        let report = level
            .primary_title(shortened(&self.message))
            .id(self.code)
            .elements(excerpt.snippets.iter().cloned())
            .elements(self.help.iter().map(|help| annotate_snippets::Level::HELP.message(shortened(help))))
            .elements(how_to_allow.map(|how| annotate_snippets::Level::NOTE.message(format!("to allow it, {how}"))));
        excerpt.correct(if colour { Renderer::styled() } else { Renderer::plain() }.render(&[report]))
    }
}
