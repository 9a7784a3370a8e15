//! The limits that turn a blow-up into an error.

use crate::Diagnostic;
use crate::ids::RuleId;
use crate::source::Span;

/// A quantity that is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    SpecSize,
    Items,
    CodeSize,
    PatternNesting,
    ActionNesting,
    PatternSize,
    States,
    Stack,
    Includes,
    Queue,
}

struct Description {
    option: &'static str,
    counts: &'static str,
    default: usize,
    /// The most that it may be raised to. The nesting limits protect the call stack, so they cannot be raised.
    ceiling: usize,
}

impl Limit {
    pub(crate) const ALL: [Self; 10] = [
        Self::SpecSize,
        Self::Items,
        Self::CodeSize,
        Self::PatternNesting,
        Self::ActionNesting,
        Self::PatternSize,
        Self::States,
        Self::Stack,
        Self::Includes,
        Self::Queue,
    ];

    fn description(self) -> Description {
        let (option, counts, default, ceiling) = match self {
            Self::SpecSize => ("max-spec-size", "bytes in a spec", 4 << 20, 1 << 30),
            Self::Items => ("max-items", "rules, definitions and listed names", 200_000, 1 << 28),
            Self::CodeSize => ("max-code-size", "tokens of Rust in actions and types", 800_000, 1 << 28),
            Self::PatternNesting => ("max-pattern-nesting", "levels of nesting in a pattern", 200, 200),
            Self::ActionNesting => ("max-action-nesting", "levels of nesting in Rust code", 64, 64),
            Self::PatternSize => ("max-pattern-size", "pattern elements, once expanded", 500_000, 1 << 28),
            Self::States => ("max-states", "automaton states", 250_000, 1 << 24),
            Self::Stack => ("max-stack", "start conditions on the stack", 65_536, 1 << 30),
            Self::Includes => ("max-includes", "nested includes", 200, 1 << 20),
            Self::Queue => ("max-queue", "tokens emitted by one action", 1 << 20, 1 << 30),
        };
        Description { option, counts, default, ceiling }
    }

    /// The `%option` that sets it.
    pub(crate) fn option(self) -> &'static str {
        self.description().option
    }

    pub(crate) fn ceiling(self) -> usize {
        self.description().ceiling
    }
}

/// The value of every [`Limit`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Limits([Option<usize>; Limit::ALL.len()]);

impl Limits {
    pub(crate) fn get(&self, limit: Limit) -> usize {
        self.chosen(limit).unwrap_or(limit.description().default)
    }

    /// The value that the user set, if any.
    pub(crate) fn chosen(&self, limit: Limit) -> Option<usize> {
        self.0[limit as usize]
    }

    pub(crate) fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = Some(value);
    }

    pub(crate) fn check(&self, limit: Limit, value: usize) -> Result<(), TooLarge> {
        if value > self.get(limit) { Err(self.exceeded(limit)) } else { Ok(()) }
    }

    pub(crate) fn exceeded(&self, limit: Limit) -> TooLarge {
        TooLarge { limit, value: self.get(limit), by_work: false, culprit: None }
    }
}

/// A limit was passed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge {
    pub(crate) limit: Limit,
    pub(crate) value: usize,
    /// The states were few enough, but each took too much work.
    pub(crate) by_work: bool,
    pub(crate) culprit: Option<RuleId>,
}

impl TooLarge {
    #[must_use]
    pub(crate) fn blame(self, rule: RuleId) -> Self {
        Self { culprit: Some(rule), ..self }
    }

    pub(crate) fn message(&self) -> String {
        let Description { option, counts, .. } = self.limit.description();
        let amount = if self.by_work { "more work than is allowed for" } else { "more than" };
        format!("limit `{option}` passed: {amount} {} {counts}", self.value)
    }

    pub(crate) fn at(&self, span: Span) -> Diagnostic {
        let help = if self.value < self.limit.ceiling() {
            format!("simplify this, or raise the limit with `%option {}=N`", self.limit.option())
        } else {
            "simplify this: the limit cannot be raised".to_owned()
        };
        Diagnostic::error("limit", self.message(), span).help(help)
    }
}

/// The work left for the automata of one job. States alone do not bound it: a state can be a huge set with a huge row.
#[derive(Debug)]
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    work_left: usize,
}

impl Budget {
    /// A unit of work is a table cell or a member of a set of states, and holds about four bytes.
    const WORK_PER_STATE: usize = 128;

    pub(crate) fn new(limits: &Limits) -> Self {
        let states = limits.get(Limit::States).max(Limit::States.description().default);
        Self { limits: limits.clone(), work_left: states.saturating_mul(Self::WORK_PER_STATE) }
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        let exhausted = || TooLarge { by_work: true, ..self.limits.exceeded(Limit::States) };
        self.work_left = self.work_left.checked_sub(work).ok_or_else(exhausted)?;
        Ok(())
    }

    pub(crate) fn check_states(&self, states: usize) -> Result<(), TooLarge> {
        self.limits.check(Limit::States, states)
    }
}
