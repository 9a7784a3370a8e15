//! The scanners that `build.rs` generates.

use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

pub use lexgen_model::Item;

include!(concat!(env!("OUT_DIR"), "/index.rs"));

/// Scans an input that is given in pieces.
pub type StreamScan = fn(&[&[u8]]) -> Vec<Item>;

/// A scanner whose rule `n` yields `Rn`.
pub struct Compiled {
    /// The number of its spec among the cases or the random specs.
    pub spec: usize,
    pub options: &'static [&'static str],
    pub slice: fn(&[u8]) -> Vec<Item>,
    /// The stream lexer and the push lexer, if it has them.
    pub streams: &'static [StreamScan],
}

/// A reader that gives one piece, or one error, for each read.
pub struct Pieces<'a>(pub std::collections::VecDeque<io::Result<&'a [u8]>>);

impl<'a> Pieces<'a> {
    pub fn new(pieces: &[&'a [u8]]) -> Self {
        Self(pieces.iter().copied().filter(|piece| !piece.is_empty()).map(Ok).collect())
    }
}

impl Read for Pieces<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let mut piece = self.0.pop_front().unwrap_or(Ok(&[]))?;
        let length = piece.read(into)?;
        if !piece.is_empty() {
            self.0.push_front(Ok(piece));
        }
        Ok(length)
    }
}

fn as_text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn item(token: Option<&dyn Debug>, span: Range<usize>, line: usize, column: usize) -> Item {
    Item { rule: token.map_or(0, |token| format!("{token:?}")[1..].parse().unwrap()), span, line, column }
}

macro_rules! drain {
    ($lexer:ident . $next:ident into $items:ident) => {
        while let Some(next) = $lexer.$next() {
            $items.push(match next {
                Ok(token) => crate::generated::item(Some(&token), $lexer.span(), $lexer.line(), $lexer.column()),
                Err(error) => crate::generated::item(None, error.span(), error.line(), error.column()),
            });
        }
    };
}

/// The functions of a [`Compiled`], for the scanner in the same module.
macro_rules! harness {
    (@slice $decode:path) => {
        pub fn slice(input: &[u8]) -> Vec<crate::generated::Item> {
            let (mut lexer, mut items) = (Lexer::new($decode(input)), Vec::new());
            crate::generated::drain!(lexer.next into items);
            items
        }
    };
    ($decode:path) => {
        crate::generated::harness!(@slice $decode);
        pub const STREAMS: &[crate::generated::StreamScan] = &[];
    };
    ($decode:path, stream) => {
        crate::generated::harness!(@slice $decode);
        pub const STREAMS: &[crate::generated::StreamScan] = &[
            |pieces| {
                let (mut lexer, mut items) = (StreamLexer::new(crate::generated::Pieces::new(pieces)), Vec::new());
                crate::generated::drain!(lexer.next_token into items);
                items
            },
            |pieces| {
                let (mut lexer, mut items) = (PushLexer::new(), Vec::new());
                for piece in pieces.iter().map(Some).chain([None]) {
                    match piece {
                        Some(piece) => lexer.feed(piece),
                        None => lexer.finish(),
                    }
                    crate::generated::drain!(lexer.next_token into items);
                }
                items
            },
        ];
    };
}

use {drain, harness};
