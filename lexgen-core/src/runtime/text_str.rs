//! Input that is text.

/// What the scanner reads.
pub type Text = str;
/// One step of it.
pub type Symbol = char;
// only: stream
pub(super) type TextBuf = String;

/// Whether a byte-order mark says how a file is encoded, rather than being data.
pub(super) const IS_UNICODE: bool = true;

#[inline(always)]
pub(super) fn bytes_of(text: &Text) -> &[u8] {
    text.as_bytes()
}

/// `text[start..end]`, for the ends of a match.
#[inline(always)]
pub(super) fn part_of(text: &Text, start: usize, end: usize) -> &Text {
    debug_assert!(text.get(start..end).is_some());
    // only: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: the automaton steps over whole characters within the text, and `less` checks its argument.
        return unsafe { text.get_unchecked(start..end) };
    }
    &text[start..end]
}

/// The first symbol of `text`, and its length in bytes.
#[inline]
pub(super) fn first_symbol(text: &Text) -> Option<(Symbol, usize)> {
    text.chars().next().map(|c| (c, c.len_utf8()))
}

#[inline]
pub(super) fn count_symbols(text: &Text) -> usize {
    text.bytes().filter(|byte| byte & 0xc0 != 0x80).count()
}

pub(super) fn describe_symbol(symbol: Symbol, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
    write!(f, "character {symbol:?}")
}

// only: std
pub(super) fn quote_text(text: &Text) -> String {
    format!("{text:?}")
}

// only: stream, whole
/// The text at the start of `bytes`, and the length of the invalid sequence after it, unless that may yet be completed.
pub(super) fn decode(bytes: &[u8]) -> (&Text, Option<usize>) {
    match core::str::from_utf8(bytes) {
        Ok(text) => (text, None),
        Err(error) => (core::str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default(), error.error_len()),
    }
}

// only: stream
pub(super) fn insert_text(buffer: &mut TextBuf, at: usize, text: &Text) {
    buffer.insert_str(at, text);
}

// only: unput
/// What `yy.unput` takes: a `char`, a `&str` or a `String`.
pub trait Pushback: ToString {
    #[doc(hidden)]
    fn to_text(&self) -> TextBuf {
        self.to_string()
    }
}

// only: unput
impl<T: ToString> Pushback for T {}
