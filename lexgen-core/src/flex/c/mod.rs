//! Just enough of C and C++ to recognise what an action does to the scanner.

mod statements;

pub(crate) use statements::{Length, Returned, Statement, Step, returned_name, statements};

use crate::source::Span;
use crate::spec::rust::{Kind, Token};

/// The tokens of `text[span]`, without white space.
pub(crate) fn tokens(text: &str, span: Span) -> impl Iterator<Item = Token<'_>> {
    let mut at = span.start;
    std::iter::from_fn(move || {
        let rest = text[at..span.end].trim_start();
        let start = span.end - rest.len();
        let (kind, length) = measure(rest)?;
        at = start + length;
        Some(Token { kind, text: &text[start..at], span: start..at })
    })
}

/// The same without comments.
pub(crate) fn significant(text: &str, span: Span) -> Vec<Token<'_>> {
    tokens(text, span).filter(|token| token.kind != Kind::Comment).collect()
}

/// The length of the line at the start of `text`, with the lines that backslashes join to it.
pub(crate) fn logical_line(text: &str) -> usize {
    text.match_indices('\n').map(|(at, _)| at).find(|&at| !text[..at].ends_with('\\')).unwrap_or(text.len())
}

fn measure(rest: &str) -> Option<(Kind, usize)> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    Some(match rest.chars().next()? {
        '/' if rest.starts_with("//") => (Kind::Comment, logical_line(rest)),
        '/' if rest.starts_with("/*") => (Kind::Comment, rest[2..].find("*/").map_or(rest.len(), |end| end + 4)),
        quote @ ('"' | '\'') => (Kind::Quoted, quoted(rest, quote)),
        c if is_word(c) => (Kind::Word, rest.find(|c| !is_word(c)).unwrap_or(rest.len())),
        c => (Kind::Mark, c.len_utf8()),
    })
}

/// A quote that is not closed ends with its line.
fn quoted(rest: &str, quote: char) -> usize {
    let mut chars = rest.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => drop(chars.next()),
            '\n' => return at,
            _ if c == quote => return at + 1,
            _ => {}
        }
    }
    rest.len()
}
