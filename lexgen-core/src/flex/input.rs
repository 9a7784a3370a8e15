//! The bytes of a flex spec, with the text of definitions pushed back in front of them.

use encoding_rs::WINDOWS_1252;

use crate::source::{Source, Span};

pub(super) struct Input<'a> {
    source: &'a Source,
    /// The source's text with its lone carriage returns restored, so that offsets are those of the text.
    bytes: Vec<u8>,
    /// Where reading goes on once nothing is pushed back.
    pub(super) at: usize,
    /// Bytes and their offsets, the next one last.
    pushed: Vec<(u8, usize)>,
}

pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

impl<'a> Input<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        let mut bytes = source.text().as_bytes().to_vec();
        source.lone_returns.iter().for_each(|&at| bytes[at] = b'\r');
        Self { source, bytes, at: 0, pushed: Vec::new() }
    }

    pub(super) fn text(&self) -> &'a str {
        self.source.text()
    }

    /// What is left of the file itself.
    pub(super) fn rest(&self) -> &[u8] {
        &self.bytes[self.at..]
    }

    pub(super) fn peek_at(&self, ahead: usize) -> Option<u8> {
        match ahead.checked_sub(self.pushed.len()) {
            Some(beyond) => self.rest().get(beyond).copied(),
            None => Some(self.pushed[self.pushed.len() - 1 - ahead].0),
        }
    }

    pub(super) fn peek(&self) -> Option<u8> {
        self.peek_at(0)
    }

    pub(super) fn skip(&mut self, count: usize) {
        let from_pushed = count.min(self.pushed.len());
        self.pushed.truncate(self.pushed.len() - from_pushed);
        self.at = self.bytes.len().min(self.at + count - from_pushed);
    }

    /// Takes one byte of the file as it was before decoding.
    pub(super) fn take_byte(&mut self) -> Option<u8> {
        let byte = self.peek()?;
        if byte.is_ascii() || !self.source.is_windows_1252 {
            self.skip(1);
            return Some(byte);
        }
        let character = &self.text()[self.here()];
        self.skip(character.len());
        WINDOWS_1252.encode(character).0.first().copied()
    }

    /// flex reads its own syntax in any case.
    pub(super) fn looks_at(&self, prefix: &str) -> bool {
        let matches = |(ahead, byte): (usize, u8)| self.peek_at(ahead).is_some_and(|it| it.eq_ignore_ascii_case(&byte));
        prefix.bytes().enumerate().all(matches)
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.looks_at(prefix);
        if found {
            self.skip(prefix.len());
        }
        found
    }

    /// How many bytes in a row are `wanted`, starting `ahead` bytes from here.
    pub(super) fn run_at(&self, ahead: usize, wanted: impl Fn(u8) -> bool) -> usize {
        (ahead..).take_while(|&at| self.peek_at(at).is_some_and(&wanted)).count()
    }

    /// The length of the name that starts `ahead` bytes from here, or 0.
    pub(super) fn name_at(&self, ahead: usize) -> usize {
        let starts = self.peek_at(ahead).is_some_and(|byte| byte.is_ascii_alphabetic() || byte == b'_');
        if starts { self.run_at(ahead, |byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte)) } else { 0 }
    }

    /// Takes `length` bytes of ASCII.
    pub(super) fn take(&mut self, length: usize) -> String {
        let taken = (0..length).filter_map(|ahead| self.peek_at(ahead)).map(char::from).collect();
        self.skip(length);
        taken
    }

    pub(super) fn take_name(&mut self) -> (String, Span) {
        let start = self.at;
        (self.take(self.name_at(0)), start..self.at)
    }

    /// Returns whether there were any.
    pub(super) fn skip_blanks(&mut self) -> bool {
        let count = self.run_at(0, is_blank);
        self.skip(count);
        count > 0
    }

    /// Skips up to and including `closer`. Returns whether there is one; if not, all is skipped.
    pub(super) fn skip_past(&mut self, closer: &str) -> bool {
        while self.peek().is_some() {
            if self.eat(closer) {
                return true;
            }
            self.skip(1);
        }
        false
    }

    pub(super) fn rest_of_line(&mut self) -> Span {
        let start = self.at;
        self.skip(self.run_at(0, |byte| byte != b'\n'));
        start..self.at
    }

    pub(super) fn at_line_start(&self) -> bool {
        self.pushed.is_empty() && (self.at == 0 || self.bytes[self.at - 1] == b'\n')
    }

    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n'))
    }

    /// The character that holds the next byte, wherever that was written.
    pub(super) fn here(&self) -> Span {
        let offset = self.pushed.last().map_or(self.at, |&(_, offset)| offset);
        let start = (0..=offset).rfind(|&at| self.text().is_char_boundary(at)).unwrap_or(0);
        start..start + self.text()[start..].chars().next().map_or(0, char::len_utf8)
    }

    pub(super) fn pushed_length(&self) -> usize {
        self.pushed.len()
    }

    /// Makes the text at `span` the next to be read.
    pub(super) fn push(&mut self, span: Span) {
        self.pushed.extend(span.rev().map(|offset| (self.bytes[offset], offset)));
    }

    /// Makes `byte` the next to be read, as if it stood at `offset`.
    pub(super) fn push_byte(&mut self, byte: u8, offset: usize) {
        self.pushed.push((byte, offset));
    }

    pub(super) fn drop_pushed(&mut self) {
        self.pushed.clear();
    }
}
