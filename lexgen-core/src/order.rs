//! A sort that is compiled once. Each use of `sort_by_key` is a copy of a large algorithm, and every user of the macro
//! waits for those.

/// A stable sort by a number.
pub(crate) fn sort_by_rank<T: Copy>(items: &mut [T], rank: impl Fn(T) -> usize) {
    let unsorted = items.to_vec();
    for (at, (_, from)) in ranked(items.len(), &|at| rank(unsorted[at])).into_iter().enumerate() {
        items[at] = unsorted[from];
    }
}

fn ranked(count: usize, rank: &dyn Fn(usize) -> usize) -> Vec<(usize, usize)> {
    let mut ranked: Vec<_> = (0..count).map(|at| (rank(at), at)).collect();
    ranked.sort_unstable();
    ranked
}
