//! The encodings that a spec may be saved in. They are decoded with `std`, since a crate for them would add an eighth
//! to the build time of `lexer!`.

use std::borrow::Cow;

/// Bytes 0x80 to 0x9f of Windows-1252. Every other byte is the code point of its number.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

impl Encoding {
    /// The encoding of a file, and its bytes after any byte-order mark.
    pub(crate) fn detect(bytes: &[u8]) -> (Self, &[u8]) {
        // Every spec holds `%%` and every automaton `start`, which gives UTF-16 away even without a mark.
        let has = |units: [u8; 4]| bytes.windows(4).step_by(2).any(|window| window == units);
        match bytes {
            [0xef, 0xbb, 0xbf, rest @ ..] => (Self::Utf8, rest),
            [0xff, 0xfe, rest @ ..] => (Self::Utf16Le, rest),
            [0xfe, 0xff, rest @ ..] => (Self::Utf16Be, rest),
            _ if has(*b"%\0%\0") || has(*b"r\0t\0") => (Self::Utf16Le, bytes),
            _ if has(*b"\0%\0%") || has(*b"\0r\0t") => (Self::Utf16Be, bytes),
            _ if std::str::from_utf8(bytes).is_ok() => (Self::Utf8, bytes),
            _ => (Self::Windows1252, bytes),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            Self::Windows1252 => "Windows-1252",
        }
    }

    /// The text, and whether any bytes were invalid and became U+FFFD.
    pub(crate) fn decode(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        let unit = match self {
            Self::Utf8 => return (String::from_utf8_lossy(bytes), std::str::from_utf8(bytes).is_err()),
            Self::Windows1252 => return (bytes.iter().map(|&byte| windows_1252(byte)).collect(), false),
            Self::Utf16Le => u16::from_le_bytes,
            Self::Utf16Be => u16::from_be_bytes,
        };
        // An odd byte at the end becomes a lone surrogate, which is invalid too.
        let units: Vec<u16> = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xd800, unit)).collect();
        match String::from_utf16(&units) {
            Ok(text) => (text.into(), false),
            Err(_) => (String::from_utf16_lossy(&units).into(), true),
        }
    }
}

fn windows_1252(byte: u8) -> char {
    WINDOWS_1252.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use super::Encoding;

    #[test]
    fn decoding_agrees_with_encoding_rs() {
        let every_byte: Vec<u8> = (0..=u8::MAX).collect();
        let inputs: [&[u8]; 6] =
            [&every_byte, b"a\0\xe9\0", b"a\0b", b"\x3d\xd8\x00\xde", b"\xd8\x3d\xde\x00", "é😀".as_bytes()];
        for encoding in [Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be, Encoding::Windows1252] {
            let reference = encoding_rs::Encoding::for_label(encoding.name().as_bytes()).unwrap();
            for bytes in inputs {
                assert_eq!(encoding.decode(bytes), reference.decode_without_bom_handling(bytes), "{}", encoding.name());
            }
        }
    }
}
