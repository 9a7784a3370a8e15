//! The text of an action's error, without an allocator.

/// The first 62 bytes of what an action's error said.
#[derive(Clone, PartialEq, Eq)]
pub struct Message {
    bytes: [u8; 62],
    len: u8,
}

pub(super) fn message_of(error: &dyn core::fmt::Display) -> Message {
    let mut message = Message { bytes: [0; 62], len: 0 };
    // An error here only says that the rest did not fit.
    let _ = core::fmt::write(&mut message, format_args!("{error}"));
    message
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        message_of(&text)
    }
}

impl core::fmt::Write for Message {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        for c in text.chars() {
            let room = self.bytes[usize::from(self.len)..].get_mut(..c.len_utf8()).ok_or(core::fmt::Error)?;
            self.len += c.encode_utf8(room).len() as u8;
        }
        Ok(())
    }
}

impl core::ops::Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        core::str::from_utf8(&self.bytes[..usize::from(self.len)]).unwrap_or_default()
    }
}

impl core::fmt::Display for Message {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self)
    }
}

impl core::fmt::Debug for Message {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        core::fmt::Debug::fmt(&**self, f)
    }
}
