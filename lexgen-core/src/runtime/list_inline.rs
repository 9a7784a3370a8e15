//! Bounded collections, without an allocator.

/// At most `N` items.
#[derive(Clone)]
pub(super) struct InlineList<T, const N: usize> {
    items: [T; N],
    len: usize,
}

impl<T: Default, const N: usize> Default for InlineList<T, N> {
    fn default() -> Self {
        Self { items: core::array::from_fn(|_| T::default()), len: 0 }
    }
}

impl<T: Default, const N: usize> InlineList<T, N> {
    /// Returns whether there was room.
    pub(super) fn try_push(&mut self, item: T) -> bool {
        let fits = self.len < N;
        if fits {
            self.items[self.len] = item;
            self.len += 1;
        }
        fits
    }

    pub(super) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(core::mem::take(&mut self.items[self.len]))
    }

    /// Unlike the slice's, this takes no address, which would keep the list's owner out of registers.
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        for at in 0..core::mem::take(&mut self.len) {
            if keep(&self.items[at]) {
                self.items.swap(self.len, at);
                self.len += 1;
            }
        }
    }

    pub(super) fn copy_from(&mut self, other: &Self)
    where
        T: Clone,
    {
        self.len = other.len;
        self.clone_from_slice(other);
    }
}

impl<T, const N: usize> core::ops::Deref for InlineList<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T, const N: usize> core::ops::DerefMut for InlineList<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
