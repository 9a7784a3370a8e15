//! Moore's minimisation (1956): refine round by round until nothing changes. Quadratic at worst, but plainly right,
//! so it is the check on Hopcroft's.

use super::{Dfa, number_alike};

impl Dfa {
    /// The block of each state in each round, from the partition by accepted rules to the stable one.
    pub(crate) fn moore_rounds(&self) -> impl Iterator<Item = Vec<usize>> + '_ {
        std::iter::successors(Some(self.blocks_by_label()), |block_of| {
            let behaviour =
                |state| std::iter::once(&state).chain(self.row(state)).map(|s| block_of[s.index()]).collect();
            Some(number_alike::<Vec<usize>>(self.states().map(behaviour))).filter(|refined| refined != block_of)
        })
    }

    #[cfg(test)]
    pub(crate) fn minimize_by_moore(&self) -> Self {
        self.quotient(&self.moore_rounds().last().expect("there is always a first round"))
    }
}
