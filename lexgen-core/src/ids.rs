//! Typed indices, so that a state is never mistaken for a rule.

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) u32);

        impl $name {
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("the limits keep every index within 32 bits"))
            }

            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type!(
    /// A state of an NFA or a DFA.
    StateId
);
index_type!(
    /// A rule, from 0 in file order, leaving out `<<EOF>>` rules. The lower rule wins a tie.
    RuleId
);
index_type!(
    /// A class of symbols that an automaton does not tell apart.
    ClassId
);
index_type!(
    /// A start condition, from 0 (`INITIAL`) in the order of declaration.
    ConditionId
);
index_type!(
    /// An action. Rules joined by `|` share one.
    ActionId
);
