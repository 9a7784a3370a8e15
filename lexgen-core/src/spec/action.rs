//! Actions, and what can be told about them without running them.

use std::ops::BitOrAssign;

use crate::ids::ConditionId;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Action {
    pub(crate) kind: ActionKind,
    /// The code, with its comments. For `=> Name(…)` it starts at the name.
    pub(crate) span: Span,
    /// The comments on the lines above its rules.
    pub(crate) comments: Vec<Span>,
    pub(crate) uses: Uses,
    /// The changes of condition that it makes every time, in order.
    pub(crate) changes: Vec<ConditionChange>,
    /// Whether it can steer the scanner in ways that `changes` does not tell.
    pub(crate) may_do_more: bool,
    /// Every condition that it names, and so may enter.
    pub(crate) named_conditions: Vec<ConditionId>,
}

impl Action {
    pub(crate) fn new(kind: ActionKind, span: Span) -> Self {
        Self {
            kind,
            span,
            comments: Vec::new(),
            uses: Uses::default(),
            changes: Vec::new(),
            may_do_more: false,
            named_conditions: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ActionKind {
    Skip,
    /// `=> Name`, or with a payload `=> Name(…)`.
    Token {
        name: String,
        has_payload: bool,
    },
    /// The statements of a block: Rust, or C in a flex spec.
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ConditionChange {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}

/// Something that code can use, and that a scanner carries only if it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    Text,
    Begin,
    Stack,
    Output,
    Emit,
    Stop,
    Less,
    More,
    Reject,
    Input,
    Unput,
    Include,
    /// `yy` itself, handed to other code.
    WholeYy,
    /// Standard output other than through `yy`, or an exit: `yy.out` must not lag behind those.
    Print,
}

impl Primitive {
    /// What `yy.name` uses.
    pub(crate) fn of_member(name: &str) -> Option<Self> {
        Some(match name {
            "begin" => Self::Begin,
            "push" | "pop" => Self::Stack,
            "out" | "echo" => Self::Output,
            "emit" => Self::Emit,
            "stop" => Self::Stop,
            "less" => Self::Less,
            "more" => Self::More,
            "reject" => Self::Reject,
            "input" => Self::Input,
            "unput" => Self::Unput,
            "include" => Self::Include,
            "span" | "line" | "column" | "condition" | "data" => return None,
            // A method of the user's own.
            _ => Self::WholeYy,
        })
    }

    /// Whether it can change what is matched next.
    pub(crate) fn steers(self) -> bool {
        !matches!(self, Self::Text | Self::Output | Self::Emit | Self::Print)
    }
}

/// A set of [`Primitive`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Uses(u16);

impl Uses {
    pub(crate) fn has(self, primitive: Primitive) -> bool {
        self.0 & 1 << primitive as u16 != 0
    }

    pub(crate) fn add(&mut self, primitive: Primitive) {
        self.0 |= 1 << primitive as u16;
    }

    /// Whether the code rejects, or is likely to move the scanner or its condition. A function that it hands `yy` to
    /// is given the benefit of the doubt, since a wrong guess about the others costs only time.
    pub(crate) fn steers_openly(self) -> bool {
        use Primitive::{Begin, Include, Input, Less, More, Reject, Stack, Unput, WholeYy};
        let moves = [Begin, Stack, Less, More, Input, Unput, Include].into_iter().any(|primitive| self.has(primitive));
        self.has(Reject) || (moves && !self.has(WholeYy))
    }

    /// Whether a primitive could be misused, and so raise an error of its own.
    pub(crate) fn may_fault(self) -> bool {
        use Primitive::{Emit, Include, Input, Less, Stack, Unput};
        [Stack, Emit, Less, Input, Unput, Include].into_iter().any(|primitive| self.has(primitive))
    }

    /// `unput` and `include` change the input, so they need a buffer that the scanner owns.
    pub(crate) fn needs_own_buffer(self) -> bool {
        self.has(Primitive::Unput) || self.has(Primitive::Include)
    }
}

impl BitOrAssign for Uses {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
