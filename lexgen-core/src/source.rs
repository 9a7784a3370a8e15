//! The text of a spec, decoded and with its line ends made uniform.

use std::io::{self, Read};
use std::ops::Range;

use crate::encoding::Encoding;
use crate::limits::{Limit, Limits};
use crate::{Config, Diagnostic, spec};

/// A range of bytes in [`Source::text`].
pub(crate) type Span = Range<usize>;

/// The text of a spec and the name that messages give it.
///
/// ```
/// let source = lexgen_core::Source::new("calc.l", "%%\r\n[0-9]+ ;");
/// assert_eq!(source.text(), "%%\n[0-9]+ ;");
/// assert_eq!(source.line_column(3), (2, 1));
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// What only the macro knows of a text that it wrote.
    pub(crate) inline: Inline,
    /// What decoding had to guess or could not read.
    pub(crate) decoding: Option<Diagnostic>,
    /// What a reader of the file's own bytes must undo: the encoding, and the line ends that were a CR alone.
    pub(crate) is_windows_1252: bool,
    #[cfg_attr(not(feature = "flex"), allow(dead_code))]
    pub(crate) lone_returns: Vec<usize>,
}

/// The macro writes each pattern between two backticks, and lists where: a blank in a Rust literal does not end it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Inline {
    /// In order, each with its line in the Rust file.
    patterns: Vec<(Span, usize)>,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Inline {
    /// The pattern that starts at `start`, and its line in the Rust file.
    pub(crate) fn pattern(&self, start: usize) -> Option<(Span, usize)> {
        Some(self.patterns[self.patterns.binary_search_by_key(&start, |(span, _)| span.start).ok()?].clone())
    }
}

impl Source {
    /// For `lexgen-macro` only, and free to change.
    #[doc(hidden)]
    pub fn inline(text: &str, patterns: Vec<(Range<usize>, usize)>, warnings: Vec<Diagnostic>) -> Self {
        Self { inline: Inline { patterns, warnings }, ..Self::new("lexer!", text) }
    }

    /// Takes text that is already decoded. A byte-order mark is dropped, and CRLF and CR become LF.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n");
        let lone_returns = text.match_indices('\r').map(|(at, _)| at).collect();
        let text = text.replace('\r', "\n");
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self {
            name: name.into(),
            text,
            line_starts,
            inline: Inline::default(),
            decoding: None,
            is_windows_1252: false,
            lone_returns,
        }
    }

    /// Decodes a file: UTF-8 or UTF-16, or else Windows-1252, which draws a warning when the spec is read.
    ///
    /// ```
    /// assert_eq!(lexgen_core::Source::decode("old.l", b"caf\xe9").text(), "café");
    /// ```
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Self {
        let (encoding, unmarked) = Encoding::detect(bytes);
        let (text, damaged) = encoding.decode(unmarked);
        let mut source = Self::new(name, &text);
        source.is_windows_1252 = encoding == Encoding::Windows1252;
        if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
            source.decoding = Some(Diagnostic::error("encoding", "this file is UTF-32", 0..0).help("save it as UTF-8"));
        } else if damaged {
            let message = format!("this file is marked as {}, but is not valid in it", encoding.name());
            let span = source.first_char(|c| c == char::REPLACEMENT_CHARACTER);
            source.decoding = Some(Diagnostic::error("encoding", message, span).help("save it as UTF-8"));
        } else if source.is_windows_1252 {
            let message = "this file is not UTF-8, so it is read as Windows-1252";
            let span = source.first_char(|c| !c.is_ascii());
            source.decoding = Some(Diagnostic::warning("encoding", message, span).help("save it as UTF-8"));
        }
        source
    }

    /// Reads and decodes a spec. It stops reading soon after the size limit, for compiling to report, so an endless
    /// file is safe.
    pub fn read(name: impl Into<String>, mut reader: impl Read, config: &Config) -> io::Result<Self> {
        let (name, mut bytes) = (name.into(), Vec::new());
        let mut limit = Limits::default().get(Limit::SpecSize);
        loop {
            // UTF-16 and CRLF together take up to four bytes for each that counts.
            let wanted = limit.saturating_mul(4).saturating_add(16) - bytes.len();
            let is_whole = reader.by_ref().take(wanted as u64).read_to_end(&mut bytes)? < wanted;
            let source = Self::decode(name.clone(), &bytes);
            let raised =
                if is_whole { 0 } else { spec::read(source.clone(), config).0.options.limits.get(Limit::SpecSize) };
            if raised <= limit {
                return Ok(source);
            }
            limit = raised;
        }
    }

    /// The name given to the constructor.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, to which the spans of diagnostics refer.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and the column, in characters, of a byte offset. Both count from 1.
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line(offset);
        let end = (offset..self.text.len()).find(|&at| self.text.is_char_boundary(at)).unwrap_or(self.text.len());
        (line, self.text[self.line_starts[line - 1]..end].chars().count() + 1)
    }

    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line that holds `offset`, without its line end.
    pub(crate) fn line_span(&self, offset: usize) -> Span {
        let line = self.line(offset);
        self.line_starts[line - 1]..self.line_starts.get(line).map_or(self.text.len(), |next| next - 1)
    }

    fn first_char(&self, wanted: impl Fn(char) -> bool) -> Span {
        self.text.char_indices().find(|&(_, c)| wanted(c)).map_or(0..0, |(at, c)| at..at + c.len_utf8())
    }
}
