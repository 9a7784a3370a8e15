//! Just enough of Rust's lexical rules to tell code from strings and comments, in text that may stop being Rust.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An identifier, a keyword or a number.
    Word,
    Lifetime,
    /// A string or a character.
    Quoted,
    Comment,
    Newline,
    /// Any other single character.
    Mark,
    /// A string or comment that runs to the end of the text.
    Unclosed,
}

#[derive(Clone, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

impl Token<'_> {
    /// Whether Rust takes it for an attribute, which not every place can have.
    pub(crate) fn is_doc_comment(&self) -> bool {
        let starts = |openers: &[&str]| openers.iter().any(|opener| self.text.starts_with(opener));
        self.kind == Kind::Comment && starts(&["///", "//!", "/**", "/*!"]) && !starts(&["////", "/***", "/**/"])
    }
}

/// The tokens of `text[span]`, without blanks.
pub(crate) fn tokens(text: &str, span: Span) -> impl Iterator<Item = Token<'_>> {
    let mut at = span.start;
    std::iter::from_fn(move || {
        let rest = text[at..span.end].trim_start_matches([' ', '\t', '\x0b', '\x0c']);
        let start = span.end - rest.len();
        let (kind, length) = measure(rest)?;
        at = start + length;
        Some(Token { kind, text: &text[start..at], span: start..at })
    })
}

/// The same without comments and line ends.
pub(crate) fn significant(text: &str, span: Span) -> Vec<Token<'_>> {
    tokens(text, span).filter(|token| !matches!(token.kind, Kind::Comment | Kind::Newline)).collect()
}

pub(super) fn continues_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn measure(rest: &str) -> Option<(Kind, usize)> {
    let closed = |kind, length: Option<usize>| length.map_or((Kind::Unclosed, rest.len()), |length| (kind, length));
    Some(match rest.chars().next()? {
        '\n' => (Kind::Newline, 1),
        '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
        '/' if rest.starts_with("/*") => closed(Kind::Comment, block_comment(rest.as_bytes())),
        '"' => closed(Kind::Quoted, quoted(rest.as_bytes(), b'"')),
        '\'' => apostrophe(rest),
        c if continues_word(c) => {
            let length = word(rest);
            let hashes = rest[length..].bytes().take_while(|&byte| byte == b'#').count();
            let body = length + hashes + 1;
            if matches!(&rest[..length], "r" | "br" | "cr") && rest[body - 1..].starts_with('"') {
                let closer = format!("\"{}", "#".repeat(hashes));
                closed(Kind::Quoted, rest[body..].find(&closer).map(|end| body + end + closer.len()))
            } else {
                (Kind::Word, length)
            }
        }
        c => (Kind::Mark, c.len_utf8()),
    })
}

fn word(text: &str) -> usize {
    text.find(|c| !continues_word(c)).unwrap_or(text.len())
}

fn apostrophe(rest: &str) -> (Kind, usize) {
    let mut after = rest[1..].chars();
    match (after.next(), after.next()) {
        // No character literal is longer than `'\u{10_ffff}'` by much, and a stray quote must not swallow the file.
        (Some('\\'), _) => {
            quoted(&rest.as_bytes()[..rest.len().min(16)], b'\'').map_or((Kind::Mark, 1), |n| (Kind::Quoted, n))
        }
        (Some(c), Some('\'')) if c != '\n' => (Kind::Quoted, c.len_utf8() + 2),
        (Some(c), _) if continues_word(c) => (Kind::Lifetime, 1 + word(&rest[1..])),
        _ => (Kind::Mark, 1),
    }
}

fn quoted(bytes: &[u8], quote: u8) -> Option<usize> {
    let mut at = 1;
    while *bytes.get(at)? != quote {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn block_comment(bytes: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
