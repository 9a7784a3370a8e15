//! The window over one reader.

use super::*;

/// How much is read at a time.
const CHUNK: usize = 64 * 1024;

/// What broke the text.
pub(super) enum Obstacle {
    /// This many bytes.
    InvalidUtf8(usize),
    ReadFailed(std::io::Error),
}

pub(super) struct Buffer {
    pub(super) window: TextBuf,
    pub(super) ending: Ending,
    pub(super) obstacle: Option<Obstacle>,
    /// The offset in the input of the window's start.
    base: usize,
    pub(super) counted: core::cell::Cell<Place>,
    /// What was last read, and the part of it that is not in the window yet.
    chunk: Vec<u8>,
    undecoded: core::ops::Range<usize>,
    reader_ended: bool,
    // only: unput
    /// The parts of the window that `unput` made up, ascending. They take no room in the input.
    pushed: Vec<core::ops::Range<usize>>,
}

impl Buffer {
    pub(super) fn new() -> Self {
        Self {
            window: TextBuf::new(),
            ending: Ending::Open,
            obstacle: None,
            base: 0,
            counted: core::cell::Cell::new(Place::START),
            chunk: Vec::new(),
            undecoded: 0..0,
            reader_ended: false,
            // only: unput
            pushed: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn offset(&self, index: usize) -> usize {
        let real = index;
        // only: unput
        let real = real - self.pushed.iter().map(|part| index.clamp(part.start, part.end) - part.start).sum::<usize>();
        self.base.wrapping_add(real)
    }

    pub(super) fn place(&self, index: usize) -> Place {
        // only: unput
        for part in self.pushed.iter().filter(|part| part.start < index) {
            let before = self.counted.get().advanced(&self.window, part.start);
            self.counted.set(Place { index: before.index.max(part.end.min(index)), ..before });
        }
        self.counted.set(self.counted.get().advanced(&self.window, index));
        self.counted.get()
    }

    /// Drops the first `length` bytes of the window.
    pub(super) fn discard(&mut self, length: usize) {
        let place = self.place(length);
        self.counted.set(Place { index: place.index - length, ..place });
        self.base = self.offset(length);
        self.window.drain(..length);
        // only: unput
        self.pushed.retain_mut(|part| {
            *part = part.start.saturating_sub(length)..part.end.saturating_sub(length);
            part.end > 0
        });
    }

    /// Makes the window longer, or else settles its ending. Fails only where trying again may help.
    pub(super) fn fill(&mut self, reader: &mut dyn std::io::Read, max_token: usize) -> std::io::Result<()> {
        loop {
            let (text, invalid) = decode(&self.chunk[self.undecoded.clone()]);
            let length = self.window.len();
            insert_text(&mut self.window, length, text);
            self.undecoded.start += text.len();
            let cut_short = self.reader_ended && !self.undecoded.is_empty();
            if let Some(invalid) = invalid.or(cut_short.then_some(self.undecoded.len())) {
                (self.ending, self.obstacle) = (Ending::Broken, Some(Obstacle::InvalidUtf8(invalid)));
            } else if self.reader_ended {
                self.ending = Ending::Final;
            }
            if self.window.len() > length || self.ending != Ending::Open {
                return Ok(());
            }
            // The fast path does not measure tokens, so it runs only on a window within the limit.
            self.read(reader, (max_token / 2).clamp(8, CHUNK))?;
        }
    }

    fn read(&mut self, reader: &mut dyn std::io::Read, size: usize) -> std::io::Result<()> {
        self.chunk.copy_within(self.undecoded.clone(), 0);
        self.undecoded = 0..self.undecoded.len();
        self.chunk.resize(size, 0);
        match reader.read(&mut self.chunk[self.undecoded.end..]) {
            Ok(0) => self.reader_ended = true,
            Ok(length) => self.undecoded.end = size.min(self.undecoded.end + length),
            Err(error) => match error.kind() {
                std::io::ErrorKind::Interrupted => {}
                std::io::ErrorKind::WouldBlock | std::io::ErrorKind::TimedOut => return Err(error),
                _ => (self.ending, self.obstacle) = (Ending::Broken, Some(Obstacle::ReadFailed(error))),
            },
        }
        Ok(())
    }

    /// Steps over invalid bytes that follow the window, which must be empty. They count as one column.
    pub(super) fn skip_invalid(&mut self, length: usize) {
        self.undecoded.start += length;
        self.base = self.base.wrapping_add(length);
        self.counted.get_mut().column += 1;
        self.ending = Ending::Open;
    }

    // only: unput
    /// Inserts made-up text at the end of the match `start..at`.
    pub(super) fn insert(&mut self, start: usize, at: usize, text: &Text) {
        // Parts that lie behind are settled now, so that the list stays short.
        self.place(start);
        let behind = self.pushed.partition_point(|part| part.end < start);
        self.base = self.pushed.drain(..behind).fold(self.base, |base, part| base.wrapping_sub(part.len()));

        insert_text(&mut self.window, at, text);
        let index = self.pushed.partition_point(|part| part.end < at);
        if self.pushed.get(index).is_none_or(|part| part.start > at) {
            self.pushed.insert(index, at..at);
        }
        self.pushed[index].end += text.len();
        self.pushed[index + 1..].iter_mut().for_each(|part| *part = part.start + text.len()..part.end + text.len());
    }
}
