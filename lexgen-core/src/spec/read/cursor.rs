//! A position in the text of a spec, and the layout that both sections share.

use crate::Diagnostic;
use crate::pattern::look_alike;
use crate::source::Span;

const BLANKS: [char; 4] = [' ', '\t', '\x0b', '\x0c'];

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
        }
        found
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> (&'a str, Span) {
        let start = self.at;
        self.at += self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
        (&self.text[start..self.at], start..self.at)
    }

    /// The name of a definition, a condition or a directive.
    pub(super) fn name(&mut self) -> (&'a str, Span) {
        self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '-')
    }

    /// Returns whether there were any.
    pub(super) fn skip_blanks(&mut self) -> bool {
        !self.take_while(|c| BLANKS.contains(&c)).0.is_empty()
    }

    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.rest().as_bytes(), [] | [b'\n', ..])
    }

    pub(super) fn at_comment(&self) -> bool {
        matches!(self.rest().as_bytes(), [b'/', b'/' | b'*', ..])
    }

    /// Skips blanks, and tells whether only comments can follow on this line.
    pub(super) fn line_is_done(&mut self) -> bool {
        self.skip_blanks();
        self.at_line_end() || self.at_comment()
    }

    pub(super) fn skip_to_line_end(&mut self) {
        self.take_while(|c| c != '\n');
    }

    pub(super) fn next_line(&mut self) {
        self.skip_to_line_end();
        self.eat("\n");
    }

    /// Goes to the end of the last line that is indented further than this one, or that closes a brace level with it.
    pub(super) fn skip_continuation_lines(&mut self) {
        let indent = |line: &str| line.len() - line.trim_start_matches(BLANKS).len();
        let own = indent(&self.text[self.text[..self.at].rfind('\n').map_or(0, |end| end + 1)..]);
        self.skip_to_line_end();
        for line in self.rest().split('\n').skip(1) {
            let closes = indent(line) == own && line.trim_start().starts_with(['}', ')']);
            if indent(line) <= own && !closes && !line.trim().is_empty() {
                break;
            }
            self.at += 1 + line.len();
        }
    }

    /// Reads the comment that starts here. Unlike Rust's, a `/* */` of the spec does not nest.
    pub(super) fn comment(&mut self) -> Result<Span, Diagnostic> {
        let start = self.at;
        if !self.eat("/*") {
            self.skip_to_line_end();
        } else if let Some(length) = self.rest().find("*/") {
            self.at += length + 2;
        } else {
            self.at = self.text.len();
            return Err(Diagnostic::error("syntax", "this comment is never closed", start..start + 2)
                .help("close it with `*/`"));
        }
        Ok(self.trimmed(start..self.at))
    }

    /// Reads the comments that end this line. Anything else there is an error, with `help` as its hint.
    pub(super) fn finish_line(&mut self, comments: &mut Vec<Span>, help: &str) -> Result<(), Diagnostic> {
        while self.line_is_done() {
            if self.at_line_end() {
                return Ok(());
            }
            comments.push(self.comment()?);
        }
        Err(self.unexpected("the end of the line", help))
    }

    pub(super) fn unexpected(&self, expected: &str, help: &str) -> Diagnostic {
        let next = self.rest().chars().next().filter(|&c| c != '\n');
        let (found, help) = match (next, next.and_then(look_alike)) {
            (_, Some((name, meant))) => (name.to_owned(), format!("write {meant}")),
            (Some(c), _) => (format!("`{c}`"), help.to_owned()),
            (None, _) => ("the end of the line".to_owned(), help.to_owned()),
        };
        let span = self.at..self.at + next.map_or(0, char::len_utf8);
        Diagnostic::error("syntax", format!("expected {expected}, found {found}"), span).help(help)
    }

    /// Without the white space at its end, nor the blank lines at its start.
    pub(super) fn trimmed(&self, span: Span) -> Span {
        let text = self.text[span.clone()].trim_end();
        let leading = &text[..text.len() - text.trim_start().len()];
        span.start + leading.rfind('\n').map_or(leading.len(), |end| end + 1)..span.start + text.len()
    }
}
