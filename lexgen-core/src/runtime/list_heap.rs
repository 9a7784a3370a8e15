//! Bounded collections, on the heap.

/// At most `N` items.
#[derive(Clone)]
pub(super) struct HeapList<T, const N: usize>(Vec<T>);

impl<T, const N: usize> Default for HeapList<T, N> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T, const N: usize> HeapList<T, N> {
    /// Returns whether there was room.
    pub(super) fn try_push(&mut self, item: T) -> bool {
        let fits = self.0.len() < N;
        if fits {
            self.0.push(item);
        }
        fits
    }

    pub(super) fn copy_from(&mut self, other: &Self)
    where
        T: Clone,
    {
        self.0.clone_from(&other.0);
    }
}

impl<T, const N: usize> core::ops::Deref for HeapList<T, N> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T, const N: usize> core::ops::DerefMut for HeapList<T, N> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}
