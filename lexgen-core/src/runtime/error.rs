//! Error items.

use super::*;

pub(crate) const INVALID_UTF8: &str = "invalid UTF-8 (a spec with `%option bytes` scans any bytes)";

/// An error item: what went wrong, and where. Scanning goes on after it, unless its kind says otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError<E> {
    pub(super) span: core::ops::Range<usize>,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) kind: LexErrorKind<E>,
}

/// The cause of an error item. `E` is the spec's `%error` type, or else the text of the error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexErrorKind<E> {
    /// No rule matches here.
    Unmatched(Symbol),
    /// An action failed.
    Action(E),
    /// `pop` found no start condition to go back to.
    StackEmpty,
    /// `push` passed the limit `max-stack`.
    StackFull,
    /// `emit` passed the limit `max-queue`.
    QueueFull,
    /// `include` passed the limit `max-includes`.
    TooManyIncludes,
    /// `less` was asked to keep more than the match, or part of a character.
    BadLess,
    /// A stream holds bytes that are not UTF-8.
    InvalidUtf8,
    /// A token of a stream passed this many bytes. Scanning ends.
    TokenTooLong(usize),
    // only: std
    /// Reading failed, with this message. The stream ends, unless the read only timed out or would block.
    Read(std::io::ErrorKind, String),
    // only: std
    /// Writing the output failed, with this message. Scanning ends.
    Write(std::io::ErrorKind, String),
}

impl<E> LexError<E> {
    /// The bytes of the input at fault.
    pub fn span(&self) -> core::ops::Range<usize> {
        self.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column at which the span starts, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The cause.
    pub fn kind(&self) -> &LexErrorKind<E> {
        &self.kind
    }

    /// Takes out the cause.
    pub fn into_kind(self) -> LexErrorKind<E> {
        self.kind
    }
}

/// Shows `LINE:COLUMN: cause`.
impl<E> core::fmt::Display for LexError<E>
where
    LexErrorKind<E>: core::fmt::Display,
{
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.kind)
    }
}

impl<E: core::fmt::Debug> core::error::Error for LexError<E> where LexErrorKind<E>: core::fmt::Display {}

impl<E> LexErrorKind<E> {
    pub(crate) fn describe(
        &self,
        f: &mut core::fmt::Formatter<'_>,
        action: impl FnOnce(&E, &mut core::fmt::Formatter<'_>) -> core::fmt::Result,
    ) -> core::fmt::Result {
        match self {
            Self::Unmatched(symbol) => f.write_str("unexpected ").and_then(|()| describe_symbol(*symbol, f)),
            Self::Action(error) => action(error, f),
            Self::StackEmpty => f.write_str("`pop` found no start condition to go back to"),
            Self::StackFull => write!(f, "limit `max-stack` passed: more than {MAX_STACK} nested start conditions"),
            Self::QueueFull => write!(f, "limit `max-queue` passed: more than {MAX_QUEUE} tokens from one action"),
            Self::TooManyIncludes => write!(f, "limit `max-includes` passed: more than {MAX_INCLUDES} nested includes"),
            Self::BadLess => f.write_str("`less` would split a character or pass the end of the match"),
            Self::InvalidUtf8 => f.write_str(INVALID_UTF8),
            Self::TokenTooLong(limit) => write!(f, "a token is longer than the limit of {limit} bytes"),
            // only: std
            Self::Read(_, message) => write!(f, "cannot read the input: {message}"),
            // only: std
            Self::Write(_, message) => write!(f, "cannot write the output: {message}"),
        }
    }
}

/// `(&Shown(error)).show(f)` uses `Display` if the error has it, since that takes one `&` fewer, and else `Debug`.
pub(crate) struct Shown<'e, E>(pub(crate) &'e E);

pub(crate) trait ShowByDisplay {
    fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result;
}

impl<E: core::fmt::Display> ShowByDisplay for Shown<'_, E> {
    fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

pub(crate) trait ShowByDebug {
    fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result;
}

impl<E: core::fmt::Debug> ShowByDebug for &Shown<'_, E> {
    fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}
