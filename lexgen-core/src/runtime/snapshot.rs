//! The text of a token snapshot. Users store it, so it must never change.

use super::*;

/// The columns have fixed widths, so that a change to one token changes one line.
#[derive(Default)]
pub(crate) struct Snapshot {
    pub(crate) text: String,
}

impl Snapshot {
    pub(crate) fn add<S: Source, T: core::fmt::Debug, Q, D, E>(
        &mut self,
        item: &Result<T, LexError<E>>,
        yy: &Yy<S, Q, D, E>,
    ) where
        LexErrorKind<E>: core::fmt::Display,
    {
        let (place, what) = match item {
            Ok(token) => (format!("{}:{}", yy.line(), yy.column()), format!("{token:?}")),
            Err(error) => (format!("{}:{}", error.line, error.column), format!("error: {}", error.kind)),
        };
        self.text += &format!("{place:<7} {:<31} {}\n", one_line(&what), quote_text(yy.text()));
    }
}

/// Escapes what could break a line or command a terminal.
pub(super) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            line.extend(c.escape_default());
        } else {
            line.push(c);
        }
    }
    line
}
