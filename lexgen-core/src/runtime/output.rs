//! `yy.out`.

use super::*;

type SharedWriter = std::sync::Arc<std::sync::Mutex<dyn std::io::Write + Send>>;

#[derive(Clone, Default)]
enum Sink {
    #[default]
    Stdout,
    /// The text stays in the buffer until it is taken.
    Capture,
    Writer(SharedWriter),
}

/// The scanner's output: standard output, unless the lexer was given another. It is passed on before each item.
#[derive(Clone, Default)]
pub struct Output {
    buffer: Vec<u8>,
    sink: Sink,
    /// Whether to keep buffering across items, as a `main` that is the only writer can.
    pub(super) batched: bool,
    /// The first failure, which the scanner turns into an error item even if the action ignores it.
    pub(super) failure: Option<(std::io::ErrorKind, String)>,
}

impl Output {
    const CAPACITY: usize = 32 * 1024;

    pub(super) fn capture(&mut self) {
        self.sink = Sink::Capture;
    }

    pub(super) fn redirect(&mut self, writer: impl std::io::Write + Send + 'static) {
        self.sink = Sink::Writer(std::sync::Arc::new(std::sync::Mutex::new(writer)));
    }

    pub(super) fn take(&mut self) -> Vec<u8> {
        core::mem::take(&mut self.buffer)
    }

    #[inline]
    pub(super) fn append(&mut self, bytes: &[u8]) {
        match bytes {
            [byte] => self.buffer.push(*byte),
            _ => self.buffer.extend_from_slice(bytes),
        }
        if DIRECT_OUTPUT || self.buffer.len() >= Self::CAPACITY {
            self.pass_on(false);
        }
    }

    #[inline]
    pub(super) fn release(&mut self) {
        if !self.buffer.is_empty() && !self.batched {
            self.pass_on(false);
        }
    }

    pub(super) fn pass_on(&mut self, flush: bool) {
        let send = |to: &mut dyn std::io::Write| {
            to.write_all(&self.buffer).and_then(|()| if flush { to.flush() } else { Ok(()) })
        };
        let sent = match &self.sink {
            Sink::Capture => return,
            Sink::Stdout => send(&mut std::io::stdout()),
            Sink::Writer(writer) => send(&mut *writer.lock().unwrap_or_else(std::sync::PoisonError::into_inner)),
        };
        self.buffer.clear();
        if let Err(error) = sent {
            self.failure.get_or_insert((error.kind(), error.to_string()));
        }
    }
}

/// Writing never fails here: a failure becomes one error item, at which scanning ends.
impl std::io::Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.append(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.pass_on(true);
        Ok(())
    }
}

/// What was written before an action panicked shows how far the scanner got.
impl Drop for Output {
    fn drop(&mut self) {
        if std::thread::panicking() && matches!(self.sink, Sink::Stdout) {
            self.pass_on(true);
        }
    }
}
