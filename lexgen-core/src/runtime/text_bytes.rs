//! Input that is bytes.

/// What the scanner reads.
pub type Text = [u8];
/// One step of it.
pub type Symbol = u8;
// only: stream
pub(super) type TextBuf = Vec<u8>;

/// Whether a byte-order mark says how a file is encoded, rather than being data.
pub(super) const IS_UNICODE: bool = false;

#[inline(always)]
pub(super) fn bytes_of(text: &Text) -> &[u8] {
    text
}

#[inline(always)]
pub(super) fn part_of(text: &Text, start: usize, end: usize) -> &Text {
    &text[start..end]
}

/// The first symbol of `text`, and its length in bytes.
#[inline]
pub(super) fn first_symbol(text: &Text) -> Option<(Symbol, usize)> {
    text.first().map(|&byte| (byte, 1))
}

#[inline]
pub(super) fn count_symbols(text: &Text) -> usize {
    text.len()
}

pub(super) fn describe_symbol(symbol: Symbol, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
    write!(f, "byte '{}'", symbol.escape_ascii())
}

// only: std
pub(super) fn quote_text(text: &Text) -> String {
    format!("\"{}\"", text.escape_ascii())
}

// only: stream, whole
/// All bytes are valid here.
pub(super) fn decode(bytes: &[u8]) -> (&Text, Option<usize>) {
    (bytes, None)
}

// only: stream
pub(super) fn insert_text(buffer: &mut TextBuf, at: usize, text: &Text) {
    buffer.extend_from_slice(text);
    buffer[at..].rotate_right(text.len());
}

// only: unput
/// What `yy.unput` takes: a byte, or bytes or text in any of their forms.
pub trait Pushback {
    #[doc(hidden)]
    fn to_text(&self) -> TextBuf;
}

// only: unput
impl Pushback for u8 {
    fn to_text(&self) -> TextBuf {
        vec![*self]
    }
}

// only: unput
impl Pushback for Vec<u8> {
    fn to_text(&self) -> TextBuf {
        self.clone()
    }
}

// only: unput
impl<T: AsRef<[u8]> + ?Sized> Pushback for &T {
    fn to_text(&self) -> TextBuf {
        (**self).as_ref().to_vec()
    }
}
