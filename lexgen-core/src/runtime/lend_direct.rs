//! Lends a stream's text without copying it.

use super::*;

/// Holds the text of an action that may move the window.
#[derive(Default)]
pub(crate) struct Texts(TextBuf);

struct Lender<'t>(&'t mut Texts);

impl<'input, R: std::io::Read> Lend<'input, Stream<R>> for Lender<'_> {
    #[inline(always)]
    fn lend(&mut self, source: &Stream<R>, start: usize, end: usize, changes_window: bool) -> &'input Text {
        let mut text = part_of(source.window(), start, end);
        if changes_window {
            text.clone_into(&mut self.0.0);
            text = &self.0.0;
        }
        // SAFETY: the text is on the heap, and stays there unchanged until the next match is looked for. By then the
        // action has ended, its tokens have left the queue, and the caller of `next_with` has let go of them. The
        // action cannot keep the text elsewhere: it is generic over `'input`, and a stream's data does not borrow.
        unsafe { &*core::ptr::from_ref(text) }
    }
}

impl Texts {
    /// The next item of `yy`. The caller must tie its lifetime to a unique borrow of both arguments.
    #[inline(always)]
    pub(crate) fn next_with<'input, R: std::io::Read, T, Q, D, E>(
        &mut self,
        yy: &mut Yy<Stream<R>, Q, D, E>,
    ) -> Option<Result<T, LexError<E>>>
    where
        Yy<Stream<R>, Q, D, E>: Rules<'input, Stream<R>, T, E>,
    {
        yy.deliver(&mut Lender(self))
    }
}
