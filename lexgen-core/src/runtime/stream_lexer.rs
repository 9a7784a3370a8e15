//! The lexers over text that arrives in pieces. Their `next_token` is generated, since its type depends on the spec.

use super::*;

/// A token with its position, which a stream lexer cannot be asked for while the token borrows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Located<T> {
    /// The token.
    pub token: T,
    /// The bytes of the input that it covers.
    pub span: core::ops::Range<usize>,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The column at which it starts, from 1.
    pub column: usize,
}

/// A lexer that reads its input as it needs it.
pub struct StreamLexer<R, Q, D, E> {
    pub(crate) yy: Yy<Stream<R>, Q, D, E>,
    /// After `yy`, so that queued tokens are dropped before the text that they borrow.
    pub(crate) texts: Texts,
}

impl<R: std::io::Read, Q, D, E> StreamLexer<R, Q, D, E> {
    /// Scans what `reader` gives, with the spec's `%data` at its default. The reader needs no buffer of its own.
    pub fn new(reader: R) -> Self
    where
        D: Default,
    {
        Self::with_data(reader, D::default())
    }

    /// The same, with `data` as the spec's `%data`.
    pub fn with_data(reader: R, data: D) -> Self {
        Self { yy: Yy::new(Stream::new(reader), data), texts: Texts::default() }
    }
}

// only: push
/// What has been fed and not yet scanned.
#[derive(Default)]
pub struct Inbox {
    bytes: std::collections::VecDeque<u8>,
    finished: bool,
}

// only: push
impl std::io::Read for Inbox {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        // An action that calls `input` cannot wait, so with one in the spec nothing is scanned before the end is known.
        if !self.finished && (self.bytes.is_empty() || READS_AHEAD) {
            return Err(std::io::ErrorKind::WouldBlock.into());
        }
        self.bytes.read(into)
    }
}

// only: push
/// A lexer that is handed its input, and never blocks.
pub struct PushLexer<Q, D, E> {
    pub(crate) yy: Yy<Stream<Inbox>, Q, D, E>,
    /// After `yy`, so that queued tokens are dropped before the text that they borrow.
    pub(crate) texts: Texts,
}

// only: push
impl<Q, D, E> PushLexer<Q, D, E> {
    /// A lexer with no input yet, with the spec's `%data` at its default.
    pub fn new() -> Self
    where
        D: Default,
    {
        Self::with_data(D::default())
    }

    /// The same, with `data` as the spec's `%data`.
    pub fn with_data(data: D) -> Self {
        let mut stream = Stream::new(Inbox::default());
        stream.is_pushed = true;
        Self { yy: Yy::new(stream, data), texts: Texts::default() }
    }

    /// Adds input, which may be cut anywhere. After `finish` it is ignored.
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) {
        if !self.yy.source.reader.finished {
            self.yy.source.reader.bytes.extend(bytes.as_ref());
        }
    }

    /// Says that no more input will come, so that the last tokens can be delivered.
    pub fn finish(&mut self) {
        self.yy.source.reader.finished = true;
    }

    /// Whether `None` from `next_token` means the end, rather than a need for more input.
    pub fn is_done(&self) -> bool {
        self.yy.stopped
    }
}

// only: push
impl<Q, D: Default, E> Default for PushLexer<Q, D, E> {
    fn default() -> Self {
        Self::new()
    }
}

macro_rules! stream_methods {
    () => {
        /// Sets how many bytes a token may have, with what must be read to find its end. The default is 64 MiB.
        #[must_use]
        pub fn with_token_limit(mut self, bytes: usize) -> Self {
            self.yy.source.max_token = bytes;
            self.yy.interrupt();
            self
        }

        /// The text of the last item.
        pub fn slice(&self) -> &Text {
            self.yy.text()
        }

        lexer_methods!();
    };
}

impl<R: std::io::Read, Q, D, E> StreamLexer<R, Q, D, E> {
    stream_methods!();
}

// only: push
impl<Q, D, E> PushLexer<Q, D, E> {
    stream_methods!();
}

impl<S: Source, Q, D, E> Yy<S, Q, D, E> {
    pub(crate) fn locate<T>(&self, item: Next<T, E>) -> Next<Located<T>, E> {
        Some(item?.map(|token| {
            let Place { line, column, .. } = self.source.place(self.start);
            Located { token, span: self.span(), line, column }
        }))
    }
}
