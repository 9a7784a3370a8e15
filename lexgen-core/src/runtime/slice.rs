//! The lexer over a whole input in memory.

use super::*;

#[derive(Clone)]
pub struct Slice<'input> {
    text: &'input Text,
    counted: core::cell::Cell<Place>,
}

impl Source for Slice<'_> {
    const IS_WHOLE: bool = true;

    #[inline(always)]
    fn window(&self) -> &Text {
        self.text
    }

    #[inline(always)]
    fn offset(&self, index: usize) -> usize {
        index
    }

    #[inline(always)]
    fn place(&self, index: usize) -> Place {
        self.counted.set(self.counted.get().advanced(self.text, index));
        self.counted.get()
    }

    #[inline]
    fn set_origin(&mut self, index: usize) {
        self.counted.set(Place { index, ..Place::START });
    }
}

/// A slice lends its own text.
struct Borrowed;

impl<'input> Lend<'input, Slice<'input>> for Borrowed {
    #[inline(always)]
    fn lend(&mut self, source: &Slice<'input>, start: usize, end: usize, _: bool) -> &'input Text {
        part_of(source.text, start, end)
    }
}

/// An iterator over the tokens `T` of an input in memory.
pub struct Lexer<'input, T, Q, D, E> {
    pub(crate) yy: Yy<Slice<'input>, Q, D, E>,
    token: core::marker::PhantomData<fn() -> T>,
}

impl<'input, T, Q, D, E> Lexer<'input, T, Q, D, E> {
    /// Scans `text`, with the spec's `%data` at its default.
    #[inline]
    pub fn new(text: &'input Text) -> Self
    where
        D: Default,
    {
        Self::with_data(text, D::default())
    }

    /// Scans `text`, with `data` as the spec's `%data`.
    #[inline]
    pub fn with_data(text: &'input Text, data: D) -> Self {
        let source = Slice { text, counted: core::cell::Cell::new(Place::START) };
        Self { yy: Yy::new(source, data), token: core::marker::PhantomData }
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> &'input Text {
        part_of(self.yy.source.text, self.yy.start, self.yy.end)
    }

    /// The text after the last item.
    pub fn remainder(&self) -> &'input Text {
        &self.yy.source.text[self.yy.end..]
    }

    /// Yields each token with its start and end, as LALRPOP takes them.
    #[inline]
    pub fn spanned(self) -> Spanned<Self> {
        Spanned(self)
    }

    lexer_methods!();
}

impl<'input, T, Q, D, E> Iterator for Lexer<'input, T, Q, D, E>
where
    Yy<Slice<'input>, Q, D, E>: Rules<'input, Slice<'input>, T, E>,
{
    type Item = Result<T, LexError<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.yy.deliver(&mut Borrowed)
    }
}

impl<T, Q, D, E> core::iter::FusedIterator for Lexer<'_, T, Q, D, E> where Self: Iterator {}

impl<T, Q: Clone, D: Clone, E: Clone> Clone for Lexer<'_, T, Q, D, E> {
    fn clone(&self) -> Self {
        Self { yy: self.yy.clone(), token: core::marker::PhantomData }
    }
}

impl<T, Q, D, E> core::fmt::Debug for Lexer<'_, T, Q, D, E> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("condition", &self.condition())
            .finish_non_exhaustive()
    }
}

/// An iterator over `(start, token, end)`. It dereferences to its lexer.
#[derive(Clone, Debug)]
pub struct Spanned<L>(L);

impl<'input, T, Q, D, E> Iterator for Spanned<Lexer<'input, T, Q, D, E>>
where
    Yy<Slice<'input>, Q, D, E>: Rules<'input, Slice<'input>, T, E>,
{
    type Item = Result<(usize, T, usize), LexError<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|token| (self.0.yy.start, token, self.0.yy.end)))
    }
}

impl<L> core::iter::FusedIterator for Spanned<L> where Self: Iterator {}

impl<L> core::ops::Deref for Spanned<L> {
    type Target = L;

    fn deref(&self) -> &L {
        &self.0
    }
}

impl<L> core::ops::DerefMut for Spanned<L> {
    fn deref_mut(&mut self) -> &mut L {
        &mut self.0
    }
}

// only: std
impl<'input, T: core::fmt::Debug, Q, D, E> Lexer<'input, T, Q, D, E>
where
    Yy<Slice<'input>, Q, D, E>: Rules<'input, Slice<'input>, T, E>,
    LexErrorKind<E>: core::fmt::Display,
{
    /// The remaining items, one a line with position, token and text, for `insta::assert_snapshot!`.
    pub fn snapshot(&mut self) -> String {
        let mut snapshot = Snapshot::default();
        while let Some(item) = self.next() {
            snapshot.add(&item, &self.yy);
        }
        snapshot.text
    }
}
