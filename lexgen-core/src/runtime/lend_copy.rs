//! Lends a stream's text as copies, which needs no `unsafe`.

use super::*;

/// A chain of copies. An action that was lent one may not have yielded a token, but the borrow checker cannot know,
/// so the next action before the same item gets the next link.
#[derive(Default)]
pub(crate) struct Texts {
    text: TextBuf,
    next: Option<Box<Texts>>,
}

impl Drop for Texts {
    fn drop(&mut self) {
        let mut next = self.next.take();
        while let Some(mut link) = next {
            next = link.next.take();
        }
    }
}

struct Lender<'input> {
    shown: &'input mut TextBuf,
    unused: Option<&'input mut Option<Box<Texts>>>,
}

impl<'input, R: std::io::Read> Lend<'input, Stream<R>> for Lender<'input> {
    fn lend(&mut self, source: &Stream<R>, start: usize, end: usize, _: bool) -> &'input Text {
        let Some(unused) = self.unused.take() else { return Default::default() };
        let link = &mut **unused.get_or_insert_with(Box::default);
        source.window()[start..end].clone_into(&mut link.text);
        self.unused = Some(&mut link.next);
        &link.text
    }

    fn show<'a>(&'a mut self, source: &Stream<R>, start: usize, end: usize) -> &'a Text
    where
        'input: 'a,
    {
        source.window()[start..end].clone_into(self.shown);
        self.shown
    }
}

impl Texts {
    /// The next item of `yy`.
    #[inline(always)]
    pub(crate) fn next_with<'input, R: std::io::Read, T, Q, D, E>(
        &'input mut self,
        yy: &mut Yy<Stream<R>, Q, D, E>,
    ) -> Option<Result<T, LexError<E>>>
    where
        Yy<Stream<R>, Q, D, E>: Rules<'input, Stream<R>, T, E>,
    {
        yy.deliver(&mut Lender { shown: &mut self.text, unused: Some(&mut self.next) })
    }
}
