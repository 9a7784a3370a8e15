//! Text that arrives in pieces, from a reader and from those that actions include.

use super::*;

// only: include
/// An input that waits for the end of one that it included.
struct Suspended {
    buffer: Buffer,
    resume_at: usize,
    line_origin: usize,
    walk: Walk,
}

pub struct Stream<R> {
    pub(super) reader: R,
    buffer: Buffer,
    pub(super) max_token: usize,
    /// Whether a reader that would block just has nothing more for now, as that of a push lexer.
    pub(super) is_pushed: bool,
    // only: include
    /// The innermost last. Those beyond the number of `suspended` inputs have not been entered yet.
    included: Vec<Box<dyn std::io::Read>>,
    // only: include
    suspended: Vec<Suspended>,
}

impl<R: std::io::Read> Stream<R> {
    pub(super) fn new(reader: R) -> Self {
        Self {
            reader,
            buffer: Buffer::new(),
            max_token: 64 << 20,
            is_pushed: false,
            // only: include
            included: Vec::new(),
            // only: include
            suspended: Vec::new(),
        }
    }

    fn fill(&mut self) -> std::io::Result<()> {
        let reader: &mut dyn std::io::Read = &mut self.reader;
        // only: include
        let reader = self.included[..self.suspended.len()].last_mut().map_or(reader, |inner| inner);
        self.buffer.fill(reader, self.max_token)
    }
}

impl<R: std::io::Read> Source for Stream<R> {
    const IS_WHOLE: bool = false;

    #[inline(always)]
    fn window(&self) -> &Text {
        &self.buffer.window
    }

    #[inline]
    fn offset(&self, index: usize) -> usize {
        self.buffer.offset(index)
    }

    fn place(&self, index: usize) -> Place {
        self.buffer.place(index)
    }

    fn set_origin(&mut self, index: usize) {
        self.buffer.counted.set(Place { index, ..Place::START });
    }

    fn ending(&self) -> Ending {
        self.buffer.ending
    }

    fn max_token(&self) -> usize {
        self.max_token
    }

    fn exhausted<Q, D, E>(yy: &mut Yy<Self, Q, D, E>) -> Option<Case> {
        match yy.source.buffer.ending {
            Ending::Open => yy.refill(),
            Ending::Broken => Some(yy.report_obstacle()),
            Ending::Final => {
                // only: include
                if yy.leave_include() {
                    return None;
                }
                Some(yy.end_of_input())
            }
        }
    }

    fn extend<Q, D, E>(yy: &mut Yy<Self, Q, D, E>) {
        if yy.end < yy.source.window().len() || yy.source.buffer.ending != Ending::Open {
            return;
        }
        yy.interrupt();
        if yy.end - yy.start > yy.source.max_token {
            yy.refuse_long_token();
        } else if let Err(error) = yy.source.fill() {
            yy.raise(LexErrorKind::Read(error.kind(), error.to_string()));
        }
    }

    // only: include
    fn enter_includes<Q, D, E>(yy: &mut Yy<Self, Q, D, E>) {
        while yy.source.suspended.len() < yy.source.included.len() {
            yy.source.suspended.push(Suspended {
                buffer: core::mem::replace(&mut yy.source.buffer, Buffer::new()),
                resume_at: yy.end,
                line_origin: core::mem::take(&mut yy.line_origin),
                walk: core::mem::take(&mut yy.walk),
            });
            (yy.start, yy.end) = (0, 0);
        }
    }
}

impl<R: std::io::Read, Q, D, E> Yy<Stream<R>, Q, D, E> {
    fn refill(&mut self) -> Option<Case> {
        // Whoever is to type the next line should see the answer to the last one.
        // only: output
        if !self.flush_output() {
            return Some(FAULT);
        }
        self.start = self.kept_from();
        // Moving a long token for the sake of a few bytes before it would not be linear.
        if self.start >= (self.source.window().len() - self.start) / 8 {
            self.discard(self.start);
        }
        self.interrupt();
        let error = self.source.fill().err()?;
        if self.source.is_pushed {
            return Some(END);
        }
        self.raise(LexErrorKind::Read(error.kind(), error.to_string()));
        Some(FAULT)
    }

    fn discard(&mut self, length: usize) {
        // only: guard
        self.walk.guard.discard(&TABLES, bytes_of(self.source.window()), length);
        self.line_origin = if self.starts_line(length) { 0 } else { usize::MAX };
        self.source.buffer.discard(length);
        (self.start, self.end) = (self.start - length, self.end - length);
        self.interrupt();
    }

    /// Raises the error for what ends the window, all of which has been scanned.
    fn report_obstacle(&mut self) -> Case {
        self.start = self.end;
        self.discard(self.end);
        self.walk = Walk::default();
        match self.source.buffer.obstacle.take() {
            Some(Obstacle::InvalidUtf8(length)) => {
                let error = self.error(LexErrorKind::InvalidUtf8);
                self.fault = Some(LexError { span: error.span.start..error.span.start.wrapping_add(length), ..error });
                self.source.buffer.skip_invalid(length);
                self.line_origin = usize::MAX;
            }
            Some(Obstacle::ReadFailed(error)) => self.raise(LexErrorKind::Read(error.kind(), error.to_string())),
            None => {
                // only: include
                if self.leave_include() {
                    return SKIP;
                }
                // The input did not really end, so no `<<EOF>>` action runs.
                self.stop();
                return SKIP;
            }
        }
        FAULT
    }

    // only: include
    /// Goes back to the input that included this one, if there is one.
    fn leave_include(&mut self) -> bool {
        let Some(outer) = self.source.suspended.pop() else { return false };
        self.source.included.pop();
        (self.source.buffer, self.line_origin, self.walk) = (outer.buffer, outer.line_origin, outer.walk);
        (self.start, self.end) = (outer.resume_at, outer.resume_at);
        self.interrupt();
        true
    }
}

// only: unput, include
/// A source whose text an action can change. A function that takes `yy` is generic over this.
pub trait OwnedSource: Source {
    #[doc(hidden)]
    type Reader;

    #[doc(hidden)]
    fn stream(&mut self) -> &mut Stream<Self::Reader>;
}

// only: unput, include
impl<R: std::io::Read> OwnedSource for Stream<R> {
    type Reader = R;

    fn stream(&mut self) -> &mut Self {
        self
    }
}

// only: unput, include
impl<S: OwnedSource, Q, D, E> Yy<S, Q, D, E> {
    // only: unput
    /// Makes `text` the next to be scanned. If the match ends with it, the match gives it back, as with `less`.
    /// Other text takes no room in the input: its tokens have empty spans, and its line ends are not counted.
    pub fn unput(&mut self, text: impl Pushback) {
        let text = text.to_text();
        if bytes_of(self.text()).ends_with(bytes_of(&text)) {
            self.end -= text.len();
            self.drop_batch();
        } else if self.source.window().len() - self.end + text.len() > self.source.max_token().max(1 << 20) {
            self.refuse_long_token();
        } else {
            // only: reject
            // The other matches of a text that has changed are not known.
            if self.end < self.choice.found.end {
                self.choice = Choice::NONE;
            }
            self.source.stream().buffer.insert(self.start, self.end, &text);
            self.walk = Walk::default();
            self.interrupt();
        }
    }

    // only: include
    /// Scans all of `reader` after this action, with its own spans and lines, and then goes on here.
    pub fn include(&mut self, reader: impl std::io::Read + 'static) {
        let included = &mut self.source.stream().included;
        if included.len() < MAX_INCLUDES {
            included.push(Box::new(reader));
            self.interrupt();
        } else {
            self.raise(LexErrorKind::TooManyIncludes);
        }
    }
}
