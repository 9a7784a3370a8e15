//! How a flex spec is laid out: what an import keeps, and the spec model forgets.

use crate::ids::{ActionId, ConditionId, RuleId};
use crate::source::Span;

/// Everything before the second `%%`, in file order. Options are left out.
#[derive(Debug, Default)]
pub(crate) struct Outline {
    pub(crate) items: Vec<Item>,
}

#[derive(Debug)]
pub(crate) struct Item {
    pub(crate) span: Span,
    pub(crate) part: Part,
}

#[derive(Debug)]
pub(crate) enum Part {
    /// C outside the actions. It may be only comments.
    Code,
    /// A `(?#…)` outside any pattern.
    Comment,
    Definition(String),
    /// A `%s` or `%x` line.
    Conditions(Vec<ConditionId>),
    /// The first `%%`.
    Separator,
    Open(Prefix),
    Close,
    Rule(RuleItem),
}

/// The start conditions written before a rule or a scope.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Prefix {
    #[default]
    None,
    All,
    List(Vec<ConditionId>),
}

#[derive(Debug)]
pub(crate) struct RuleItem {
    pub(crate) prefix: Prefix,
    pub(crate) trigger: Trigger,
    pub(crate) action: ActionId,
    /// If the action is `|`, the rest of that line, which flex ignores.
    pub(crate) after_bar: Option<Span>,
}

#[derive(Debug)]
pub(crate) enum Trigger {
    Pattern(RuleId),
    /// `<<EOF>>`.
    End {
        /// The conditions for which it is the first such rule.
        serves: Vec<ConditionId>,
        /// Whether it names a condition that an earlier rule serves, or else serves none.
        is_overridden: bool,
    },
}
