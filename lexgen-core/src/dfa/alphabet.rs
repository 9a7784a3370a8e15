//! The classes of symbols that no label tells apart. A DFA has a column for each, so `\p{L}` costs no more than `a`.

use crate::ids::ClassId;
use crate::limits::{Budget, TooLarge};
use crate::pattern::{Class, END, Symbol};

/// A partition of all symbols. Classes after [`Alphabet::OTHER`] are in the order of their lowest members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alphabet {
    /// Where each run of symbols starts, ascending from 0, and its class.
    runs: Vec<(Symbol, ClassId)>,
    members: Vec<Class>,
}

impl Alphabet {
    /// The symbols in no label. They lead to the dead state from everywhere.
    pub(crate) const OTHER: ClassId = ClassId(0);

    /// The coarsest partition in which every label is a union of classes.
    pub(crate) fn new(labels: &[&Class], budget: &mut Budget) -> Result<Self, TooLarge> {
        let edges = labels.iter().flat_map(|label| label.ranges()).flat_map(|&(low, high)| [low, high + 1]);
        let mut starts: Vec<Symbol> = edges.chain([0, END + 1]).collect();
        starts.sort_unstable();
        starts.dedup();

        let mut group_of_run = vec![0; starts.len()];
        // For each group, the last label that split it and the group that took its members inside that label.
        let mut split_by = vec![(usize::MAX, 0)];
        for (number, label) in labels.iter().enumerate() {
            for &(low, high) in label.ranges() {
                let runs = starts.partition_point(|&start| start < low)..starts.partition_point(|&start| start <= high);
                budget.spend(runs.len() * 4)?;
                for group in &mut group_of_run[runs] {
                    if split_by[*group].0 != number {
                        split_by[*group] = (number, split_by.len());
                        split_by.push((usize::MAX, 0));
                    }
                    *group = split_by[*group].1;
                }
            }
        }
        Ok(Self::from_groups(starts.into_iter().zip(group_of_run), split_by.len()))
    }

    /// Numbers the groups in use. Group 0 becomes [`Self::OTHER`].
    fn from_groups(grouped: impl Iterator<Item = (Symbol, usize)>, groups: usize) -> Self {
        let mut class_of_group = vec![None; groups];
        class_of_group[0] = Some(Self::OTHER);
        let mut ranges = vec![Vec::new()];
        let mut runs: Vec<(Symbol, ClassId)> = Vec::new();
        for (start, group) in grouped {
            let class = *class_of_group[group].get_or_insert_with(|| {
                ranges.push(Vec::new());
                ClassId::new(ranges.len() - 1)
            });
            if runs.last().is_none_or(|&(_, last)| last != class) {
                runs.push((start, class));
            }
        }
        let limits = runs.iter().skip(1).map(|&(start, _)| start).chain([END + 1]);
        for (&(start, class), limit) in runs.iter().zip(limits) {
            ranges[class.index()].push((start, limit - 1));
        }
        Self { runs, members: ranges.into_iter().map(Class::new).collect() }
    }

    /// The partition in which the classes of each group are joined. Group 0 is that of [`Self::OTHER`].
    pub(super) fn merged(&self, group_of_class: &[usize]) -> Self {
        Self::from_groups(self.runs.iter().map(|&(start, class)| (start, group_of_class[class.index()])), self.len())
    }

    /// The coarsest partition that refines both.
    pub(crate) fn joint(&self, other: &Self, budget: &mut Budget) -> Result<Self, TooLarge> {
        Self::new(&self.members[1..].iter().chain(&other.members[1..]).collect::<Vec<_>>(), budget)
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    /// Every class but [`Self::OTHER`].
    pub(crate) fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (1..self.len()).map(ClassId::new)
    }

    pub(crate) fn class_of(&self, symbol: Symbol) -> ClassId {
        self.runs[self.runs.partition_point(|&(start, _)| start <= symbol) - 1].1
    }

    /// The class of all symbols from `low` to `high`, if they have the same.
    pub(crate) fn only_class(&self, low: Symbol, high: Symbol) -> Option<ClassId> {
        let (start, class) = self.runs[self.runs.partition_point(|&(start, _)| start <= high) - 1];
        (start <= low).then_some(class)
    }

    /// Those of [`Self::OTHER`] reach up to [`END`], whatever the scanner's unit.
    pub(crate) fn members(&self, class: ClassId) -> &Class {
        &self.members[class.index()]
    }

    /// The lowest member of a class other than [`Self::OTHER`].
    pub(crate) fn first_member(&self, class: ClassId) -> Symbol {
        self.members(class).ranges()[0].0
    }

    /// The classes that have a member in `label`, ascending.
    pub(crate) fn classes_in(&self, label: &Class) -> Vec<ClassId> {
        let run_of = |symbol: Symbol| self.runs.partition_point(|&(start, _)| start <= symbol) - 1;
        let runs = label.ranges().iter().flat_map(|&(low, high)| &self.runs[run_of(low)..=run_of(high)]);
        let mut classes: Vec<ClassId> = runs.map(|&(_, class)| class).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
