//! The state of a scanner, and what an action can do with it.

use super::*;

/// The `yy` of an action. `S` is the source of its text, `Q` the tokens that it queues, `D` its data and `E` its errors.
#[derive(Clone)]
pub struct Yy<S, Q, D, E> {
    /// The spec's `%data`.
    pub data: D,
    // only: output
    /// The scanner's output.
    pub out: Output,
    // only: emit
    /// Before `source`, so that tokens are dropped before the text that they borrow.
    pub(super) queue: List<Option<Result<Q, LexError<E>>>, { MAX_QUEUE + 1 }>,
    // only: emit
    pub(super) dequeued: usize,
    pub(super) source: S,
    /// The current match, as indices of the source's window.
    pub(super) start: usize,
    pub(super) end: usize,
    /// The fast path may start below this. Anything that needs attention sets it to 0, so the fast path tests only this.
    pub(super) limit: usize,
    // only: pieces
    pub(super) batch: Batch,
    /// An index that starts a line although no line end precedes it.
    pub(super) line_origin: usize,
    pub(super) condition: Condition,
    // only: stack
    pub(super) stack: List<Option<Condition>, MAX_STACK>,
    /// The conditions in which the end of the input has been seen.
    pub(super) ended_in: [bool; END_CASES.len()],
    pub(super) stopped: bool,
    pub(super) fault: Option<LexError<E>>,
    // only: walk
    pub(super) walk: Walk,
    // only: more
    pub(super) keeps_text: bool,
    // only: reject
    pub(super) choice: Choice,
    pub(super) queued: core::marker::PhantomData<fn() -> Q>,
}

impl<S: Source, Q, D, E> Yy<S, Q, D, E> {
    #[inline]
    pub(super) fn new(source: S, data: D) -> Self {
        let mut yy = Self {
            data,
            // only: output
            out: Output::default(),
            // only: emit
            queue: List::default(),
            // only: emit
            dequeued: 0,
            source,
            start: 0,
            end: 0,
            limit: 0,
            // only: pieces
            batch: Batch::EMPTY,
            line_origin: 0,
            condition: Condition::INITIAL,
            // only: stack
            stack: List::default(),
            ended_in: [false; END_CASES.len()],
            stopped: false,
            fault: None,
            // only: walk
            walk: Walk::default(),
            // only: more
            keeps_text: false,
            // only: reject
            choice: Choice::NONE,
            queued: core::marker::PhantomData,
        };
        yy.limit = yy.fast_limit();
        yy
    }

    /// The bytes of the input that the match covers.
    #[inline]
    pub fn span(&self) -> core::ops::Range<usize> {
        self.source.offset(self.start)..self.source.offset(self.end)
    }

    /// The line on which the match starts, from 1.
    #[inline]
    pub fn line(&self) -> usize {
        self.source.place(self.start).line
    }

    /// The column at which the match starts, from 1.
    #[inline]
    pub fn column(&self) -> usize {
        self.source.place(self.start).column
    }

    /// The current start condition.
    #[inline]
    pub fn condition(&self) -> Condition {
        self.condition
    }

    /// Switches to a start condition.
    #[inline]
    pub fn begin(&mut self, condition: Condition) {
        self.condition = condition;
        self.drop_batch();
    }

    // only: stack
    /// Switches to a start condition, and keeps the current one for `pop`.
    pub fn push(&mut self, condition: Condition) {
        if self.stack.try_push(Some(self.condition)) {
            self.begin(condition);
        } else {
            self.raise(LexErrorKind::StackFull);
        }
    }

    // only: stack
    /// Goes back to the start condition before the last `push`.
    pub fn pop(&mut self) {
        match self.stack.pop().flatten() {
            Some(condition) => self.begin(condition),
            None => self.raise(LexErrorKind::StackEmpty),
        }
    }

    /// Ends scanning once this action's items have been delivered.
    #[inline]
    pub fn stop(&mut self) {
        self.stopped = true;
        self.interrupt();
    }

    // only: output
    /// Copies the match to the output.
    #[inline]
    pub fn echo(&mut self) {
        self.out.append(&bytes_of(self.source.window())[self.start..self.end]);
    }

    // only: emit
    /// Queues a token, to be delivered before the action's own value.
    pub fn emit(&mut self, token: Q) {
        if self.queue.len() < MAX_QUEUE {
            self.enqueue(Ok(token));
        } else {
            self.raise(LexErrorKind::QueueFull);
        }
    }

    // only: emit
    /// The queue has one place more than `emit` may fill, for the action's own value.
    pub(crate) fn enqueue(&mut self, item: Result<Q, LexError<E>>) {
        self.queue.try_push(Some(item));
    }

    // only: emit
    #[inline]
    pub(crate) fn dequeue(&mut self) -> Option<Result<Q, LexError<E>>> {
        let item = self.queue.get_mut(self.dequeued)?.take();
        self.dequeued += 1;
        if self.dequeued == self.queue.len() {
            self.queue.clear();
            self.dequeued = 0;
        }
        item
    }

    /// Sends the next match through the careful path.
    #[inline]
    pub(super) fn interrupt(&mut self) {
        self.limit = 0;
        self.drop_batch();
    }

    /// Forgets what is known about the text ahead, because the position or the condition has changed.
    #[inline]
    pub(super) fn drop_batch(&mut self) {
        // only: pieces
        self.batch.clear();
    }

    #[inline]
    pub(super) fn text(&self) -> &Text {
        part_of(self.source.window(), self.start, self.end)
    }

    #[inline(always)]
    pub(super) fn error(&self, kind: LexErrorKind<E>) -> LexError<E> {
        rarely();
        let Place { line, column, .. } = self.source.place(self.start);
        LexError { span: self.span(), line, column, kind }
    }

    /// Makes the next item an error, unless one is waiting already.
    #[cold]
    pub(super) fn raise(&mut self, kind: LexErrorKind<E>) {
        if self.fault.is_none() {
            self.fault = Some(self.error(kind));
        }
        self.interrupt();
    }
}
