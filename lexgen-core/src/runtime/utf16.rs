//! Files as editors save them: the byte-order mark is dropped, and UTF-16 becomes UTF-8.

/// Reads UTF-8 from a file in either encoding. It never waits for more than it needs, so a terminal works.
pub(crate) struct Decoder<R> {
    reader: R,
    /// `None` until the first bytes are known.
    encoding: Option<Encoding>,
    raw: Vec<u8>,
    decoded: std::collections::VecDeque<u8>,
    ended: bool,
}

#[derive(Clone, Copy)]
enum Encoding {
    Plain,
    Utf16(fn([u8; 2]) -> u16),
}

impl<R: std::io::Read> Decoder<R> {
    /// Unless `is_text`, it passes all bytes on as they are.
    pub(crate) fn new(reader: R, is_text: bool) -> Self {
        let encoding = (!is_text).then_some(Encoding::Plain);
        Self { reader, encoding, raw: Vec::new(), decoded: std::collections::VecDeque::new(), ended: false }
    }

    fn detect(&mut self) {
        let marks: [(&[u8], Encoding); 3] = [
            (b"\xef\xbb\xbf", Encoding::Plain),
            (b"\xff\xfe", Encoding::Utf16(u16::from_le_bytes)),
            (b"\xfe\xff", Encoding::Utf16(u16::from_be_bytes)),
        ];
        if let Some((mark, encoding)) = marks.iter().find(|(mark, _)| self.raw.starts_with(mark)) {
            self.raw.drain(..mark.len());
            self.encoding = Some(*encoding);
        } else if self.ended || !marks.iter().any(|(mark, _)| mark.starts_with(&self.raw)) {
            self.encoding = Some(Encoding::Plain);
        }
    }

    /// What is not UTF-16 becomes a byte that is not UTF-8, for the scanner to report in its place.
    fn transcode(&mut self, unit: fn([u8; 2]) -> u16) {
        let mut units: Vec<u16> = self.raw.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        if !self.ended && matches!(units.last(), Some(0xd800..0xdc00)) {
            units.pop();
        }
        self.raw.drain(..units.len() * 2);
        for c in char::decode_utf16(units) {
            match c {
                Ok(c) => self.decoded.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => self.decoded.push_back(0xff),
            }
        }
        if self.ended {
            self.decoded.extend(self.raw.drain(..).map(|_| 0xff));
        }
    }
}

impl<R: std::io::Read> std::io::Read for Decoder<R> {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        while self.decoded.is_empty() && !self.ended && !into.is_empty() {
            let length = self.reader.read(into)?;
            if matches!(self.encoding, Some(Encoding::Plain)) {
                return Ok(length);
            }
            self.ended = length == 0;
            self.raw.extend(&into[..length]);
            if self.encoding.is_none() {
                self.detect();
            }
            match self.encoding {
                Some(Encoding::Plain) => self.decoded.extend(self.raw.drain(..)),
                Some(Encoding::Utf16(unit)) => self.transcode(unit),
                None => {}
            }
        }
        self.decoded.read(into)
    }
}
