//! Goes from match to match, whatever the source of the text.

use super::*;

/// Where a scanner's text comes from. A function that takes `yy` is generic over this.
pub trait Source: Sized {
    /// Whether the window always holds the whole input.
    #[doc(hidden)]
    const IS_WHOLE: bool;

    /// The text at hand.
    #[doc(hidden)]
    fn window(&self) -> &Text;

    /// The offset in the input of an index of the window.
    #[doc(hidden)]
    fn offset(&self, index: usize) -> usize;

    /// The line and column of an index that is no lower than the last one asked about.
    #[doc(hidden)]
    fn place(&self, index: usize) -> Place;

    /// Starts the first line at `index`, after a byte-order mark.
    #[doc(hidden)]
    fn set_origin(&mut self, index: usize);

    // only: walk
    #[doc(hidden)]
    fn ending(&self) -> Ending {
        Ending::Final
    }

    // only: stream
    #[doc(hidden)]
    fn max_token(&self) -> usize {
        usize::MAX
    }

    /// Called when the window holds no further match. Returns a case to act on, or `None` to look again.
    #[doc(hidden)]
    #[inline(always)]
    fn exhausted<Q, D, E>(yy: &mut Yy<Self, Q, D, E>) -> Option<Case> {
        Some(yy.end_of_input())
    }

    // only: stream
    /// Makes the window reach past the match, if the input does.
    #[doc(hidden)]
    fn extend<Q, D, E>(_yy: &mut Yy<Self, Q, D, E>) {}

    // only: include
    /// Turns to the readers that the last action included.
    #[doc(hidden)]
    fn enter_includes<Q, D, E>(_yy: &mut Yy<Self, Q, D, E>) {}
}

/// Gives actions their `yytext`.
pub trait Lend<'input, S> {
    /// Text that a token may keep. `changes_window` says whether the action may move the source's text.
    fn lend(&mut self, source: &S, start: usize, end: usize, changes_window: bool) -> &'input Text;

    // only: copies
    /// Text for the time of the action only.
    fn show<'a>(&'a mut self, source: &S, start: usize, end: usize) -> &'a Text
    where
        'input: 'a,
    {
        self.lend(source, start, end, true)
    }
}

/// An item, or the end.
pub type Next<T, E> = Option<Result<T, LexError<E>>>;

/// The spec's actions, for tokens of type `T`.
pub trait Rules<'input, S, T, E> {
    fn next_item(&mut self, texts: &mut impl Lend<'input, S>) -> Next<T, E>;
}

impl<S: Source, Q, D, E> Yy<S, Q, D, E> {
    /// Moves on to the next match, and says what to do about it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_match(&mut self) -> Case {
        let ahead = None::<Found>;
        // only: pieces
        let ahead = ahead.or(self.next_in_batch());
        let found = match if ahead.is_some() { ahead } else { self.next_match_quickly() } {
            Some(found) => found,
            None => {
                rarely();
                let case =
                    if Self::CAN_STAY_IN_REGISTERS { self.next_match_with_care() } else { self.next_match_aside() };
                Found { case, start: self.start, end: self.end }
            }
        };
        // Setting these once, after both paths, lets the compiler hand them to the caller in registers.
        (self.start, self.end) = (found.start, found.end);
        found.case
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_match_quickly(&mut self) -> Option<Found> {
        if self.end >= self.limit {
            return None;
        }
        let skip_limit = self.limit;
        // only: more
        // Text kept by `more` belongs to the very next match, even a skipped one.
        let skip_limit = if self.keeps_text { 0 } else { skip_limit };
        let input = bytes_of(self.source.window());
        let input = if Self::REPLAYS { below_limit(input, self.limit) } else { input };
        let found = scan(input, self.end, skip_limit, self.entry(), false);
        // only: walk
        if found.case == UNSURE || (Self::NEEDS_MARGIN && found.end >= self.limit) {
            self.end = found.start;
            return None;
        }
        Some(self.settle(found))
    }

    /// Whether the fast path must stay clear of the window's end, which it would take for a symbol that matches nothing.
    const NEEDS_MARGIN: bool = SEES_END || !S::IS_WHOLE;

    #[inline(always)]
    pub(super) fn fast_limit(&self) -> usize {
        let length = self.source.window().len();
        // only: walk
        if self.walk.is_busy() {
            return 0;
        }
        // only: stream
        if length - self.kept_from() > self.source.max_token() {
            return 0;
        }
        if Self::NEEDS_MARGIN { length.saturating_sub(LONG) } else { length }
    }

    /// Whether nothing but the careful path would take the lexer's address. That path and all that it calls with `self`
    /// are then inlined, so that the fast path need not keep the lexer in memory.
    const CAN_STAY_IN_REGISTERS: bool = S::IS_WHOLE && !HAS_BATCHES;

    /// Whether the walk only finds where a match ends, and has the fast path match the input up to there again. Every
    /// token then comes from a constant in one place, and the compiler can jump from there to the caller's code for it.
    const REPLAYS: bool = Self::CAN_STAY_IN_REGISTERS && HAS_WALK && !SEES_END && KEEPS_WHOLE_MATCHES;

    #[inline(never)]
    fn next_match_aside(&mut self) -> Case {
        self.next_match_with_care()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_match_with_care(&mut self) -> Case {
        self.drop_batch();
        loop {
            if self.fault.is_some() {
                return FAULT;
            }
            if self.stopped {
                return self.finish();
            }
            // only: reject
            if core::mem::take(&mut self.choice.rejected) {
                return self.accept_next_best();
            }
            // only: include
            S::enter_includes(self);
            let in_window = if self.end < self.source.window().len() { self.match_in_window() } else { None };
            if let Some(case) = if in_window.is_some() { in_window } else { S::exhausted(self) } {
                return case;
            }
        }
    }

    /// Returns `None` if the match depends on text beyond the window.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_in_window(&mut self) -> Option<Case> {
        // only: walk
        if !Self::REPLAYS || self.end < self.limit || self.walk.is_busy() {
            let (input, entry) = (bytes_of(self.source.window()), self.entry());
            let mut walk = core::mem::take(&mut self.walk);
            let found = walk.longest(&TABLES, input, self.end, entry, self.source.ending());
            self.walk = walk;
            // only: stream
            if self.end + self.walk.reach - self.kept_from() > self.source.max_token() {
                return Some(self.refuse_long_token());
            }
            self.limit = self.fast_limit();
            let found = classify(found?, input);
            if !Self::REPLAYS {
                return Some(self.accept(found));
            }
            // One symbol is enough to find that nothing matches.
            let width = if IS_UNICODE { char_width(input[self.end]) } else { 1 };
            self.limit = found.end.max(self.end + width);
            return Some(SKIP);
        }
        // After an interruption, back to the fast path.
        self.limit = self.fast_limit();
        Some(SKIP)
    }

    #[inline(always)]
    pub(super) fn entry(&self) -> usize {
        self.condition as usize * 2 + usize::from(ANCHORED && self.starts_line(self.end))
    }

    #[inline(always)]
    pub(super) fn starts_line(&self, index: usize) -> bool {
        index == self.line_origin || bytes_of(self.source.window()).get(index.wrapping_sub(1)) == Some(&b'\n')
    }

    /// Where the text of the next match starts.
    #[inline(always)]
    pub(super) fn kept_from(&self) -> usize {
        // only: more
        if self.keeps_text {
            return self.start;
        }
        self.end
    }

    #[inline(always)]
    fn accept(&mut self, found: Found) -> Case {
        Found { start: self.start, end: self.end, .. } = self.settle(found);
        found.case
    }

    /// The token of a match: with the text kept by `more`, and without its trailing context.
    #[inline(always)]
    pub(super) fn settle(&mut self, found: Found) -> Found {
        // only: reject
        {
            self.choice = Choice { found, entry: self.entry(), rejected: false };
        }
        let start = found.start;
        // only: more
        let start = if core::mem::take(&mut self.keeps_text) { self.start } else { start };
        Found { start, end: head_end(found, bytes_of(self.source.window())), ..found }
    }

    // only: reject
    fn accept_next_best(&mut self) -> Case {
        let input = bytes_of(self.source.window());
        self.choice.found = self.choice.next_best(&TABLES, input);
        self.end = head_end(self.choice.found, input);
        self.limit = self.fast_limit();
        self.choice.found.case
    }

    /// Takes the symbol that no rule matches into the span. Returns `None` for a leading byte-order mark.
    #[inline(always)]
    pub(crate) fn take_unmatched(&mut self) -> Option<Symbol> {
        let at = self.end;
        let (symbol, width) = first_symbol(&self.source.window()[at..])?;
        self.end += width;
        self.drop_batch();
        if IS_UNICODE && u32::from(symbol) == 0xfeff && self.source.offset(at) == 0 {
            self.line_origin = self.end;
            self.source.set_origin(self.end);
            return None;
        }
        Some(symbol)
    }

    #[inline(always)]
    pub(crate) fn unmatched(&mut self) -> Option<LexError<E>> {
        rarely();
        self.start = self.end;
        let symbol = self.take_unmatched()?;
        Some(self.error(LexErrorKind::Unmatched(symbol)))
    }

    #[inline(always)]
    pub(crate) fn take_fault(&mut self) -> Option<LexError<E>> {
        rarely();
        self.fault.take()
    }

    /// The item that an action's value stands for. A misused primitive overrides it.
    #[inline(always)]
    pub(crate) fn conclude<T>(&mut self, outcome: Result<Option<T>, E>, may_fault: bool) -> Next<T, E> {
        if may_fault && self.fault.is_some() {
            return None;
        }
        // only: reject
        if self.choice.rejected {
            return None;
        }
        match outcome {
            Ok(token) => token.map(Ok),
            Err(error) => Some(Err(self.error(LexErrorKind::Action(error)))),
        }
    }

    /// The current condition's `<<EOF>>` action, if it has not run yet.
    #[inline(always)]
    pub(super) fn end_of_input(&mut self) -> Case {
        self.start = self.kept_from();
        // only: more
        {
            self.keeps_text = false;
        }
        // only: reject
        {
            self.choice = Choice::NONE;
        }
        let seen = core::mem::replace(&mut self.ended_in[self.condition as usize], true);
        match END_CASES[self.condition as usize] {
            case if case != END && !seen => case,
            _ => self.finish(),
        }
    }

    #[inline(always)]
    fn finish(&mut self) -> Case {
        // only: output
        if !self.flush_output() {
            return FAULT;
        }
        self.stop();
        END
    }

    // only: output
    /// Returns whether all output so far has been written. If not, an error is raised and scanning ends.
    pub(super) fn flush_output(&mut self) -> bool {
        self.out.pass_on(true);
        let Some((kind, message)) = self.out.failure.take() else { return true };
        self.out.capture();
        self.raise(LexErrorKind::Write(kind, message));
        self.stop();
        false
    }

    // only: stream
    pub(super) fn refuse_long_token(&mut self) -> Case {
        self.start = self.kept_from();
        self.raise(LexErrorKind::TokenTooLong(self.source.max_token()));
        self.stop();
        FAULT
    }

    #[inline(always)]
    pub(crate) fn lent_text<'input>(&self, texts: &mut impl Lend<'input, S>, changes_window: bool) -> &'input Text {
        texts.lend(&self.source, self.start, self.end, changes_window)
    }

    // only: copies
    #[inline(always)]
    pub(crate) fn shown_text<'a, 'input: 'a>(&self, texts: &'a mut impl Lend<'input, S>) -> &'a Text {
        texts.show(&self.source, self.start, self.end)
    }

    /// The next item, with the output that precedes it passed on.
    #[inline(always)]
    pub(super) fn deliver<'input, T>(&mut self, texts: &mut impl Lend<'input, S>) -> Next<T, E>
    where
        Self: Rules<'input, S, T, E>,
    {
        let item = self.next_item(texts);
        // only: output
        self.out.release();
        item
    }
}
