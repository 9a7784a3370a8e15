//! The primitives that move the end of a match: `less`, `more`, `reject` and `input`.

use super::*;

// only: reject
/// The latest match as the automaton found it, from which `reject` goes on to the next best.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) found: Found,
    pub(super) entry: usize,
    pub(super) rejected: bool,
}

// only: reject
impl Choice {
    pub(super) const NONE: Self = Self { found: Found { case: END, start: 0, end: 0 }, entry: 0, rejected: false };

    /// A later rule that matches the same text, or else the first rule of the longest shorter match.
    pub(super) fn next_best(self, tables: &Tables, input: &[u8]) -> Found {
        let Found { case: rejected, start, end } = self.found;
        let mut best = Found { case: UNMATCHED, start, end: start };
        let (mut state, mut at) = (tables.entries[self.entry] as usize, start);
        while at < end {
            let (class, after) = if at < input.len() { tables.read(input, at) } else { (tables.end_class, at + 1) };
            (state, at) = (tables.next(state, class), after);
            let rivals = tables.rivals[tables.rivals[state / tables.width] as usize..].iter();
            if let Some(&case) =
                rivals.take_while(|&&case| case != UNMATCHED).find(|&&case| at < end || case > rejected)
            {
                best = Found { case, start, end: at };
            }
        }
        best
    }
}

impl<S: Source, Q, D, E> Yy<S, Q, D, E> {
    // only: less
    /// Keeps the first `length` bytes of the match, and gives the rest back to be scanned again.
    pub fn less(&mut self, length: usize) {
        if self.text().get(..length).is_some() {
            self.end = self.start + length;
            self.drop_batch();
        } else {
            self.raise(LexErrorKind::BadLess);
        }
    }

    // only: less
    /// What `yy.less(length)` in an action stands for: it shortens `yytext` too.
    pub(crate) fn less_with(&mut self, length: usize, yytext: &mut &Text) {
        self.less(length);
        *yytext = yytext.get(..length).unwrap_or(yytext);
    }

    // only: more
    /// Makes this match the start of the next one's text and span.
    pub fn more(&mut self) {
        self.keeps_text = true;
        self.drop_batch();
    }

    // only: reject
    /// Once the action ends, drops its value and goes on to the next best match.
    pub fn reject(&mut self) {
        self.choice.rejected = self.choice.found.case != END;
        self.interrupt();
    }

    // only: input
    /// Takes the next symbol of the input into the span, or returns `None` at its end.
    pub fn input(&mut self) -> Option<Symbol> {
        // only: stream
        S::extend(self);
        let (symbol, width) = first_symbol(&self.source.window()[self.end..])?;
        self.end += width;
        self.drop_batch();
        Some(symbol)
    }
}
