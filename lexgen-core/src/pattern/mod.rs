//! Patterns: regular expressions over classes of symbols, with definitions, flags and escapes already resolved.

mod bracket;
mod class;
mod definitions;
mod escape;
mod extent;
mod habits;
mod parse;
#[cfg(any(feature = "theory", feature = "graph", feature = "analysis", feature = "flex"))]
pub(crate) mod print;
mod unicode;
#[cfg(feature = "theory")]
pub(crate) mod unparse;

use std::sync::Arc;

pub(crate) use class::{Class, END, Symbol, Unit};
pub(crate) use definitions::{Definition, Definitions};
pub(crate) use extent::extent;
pub(crate) use habits::look_alike;
pub(crate) use parse::{Flags, Parser};
#[cfg(feature = "flex")]
pub(crate) use unicode::posix as posix_class;
#[cfg(feature = "analysis")]
pub(crate) use unicode::utf8;

/// A regular expression. Parts are shared, so cloning is cheap; the parser bounds the depth and the expanded size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Pattern {
    /// One symbol of the class. An empty class matches nothing.
    Class(Class),
    /// The parts in turn. With no parts, the empty text.
    Concat(Arc<[Pattern]>),
    Union(Arc<[Pattern]>),
    /// From `min` to `max` times, or without end.
    Repeat {
        body: Arc<Pattern>,
        min: u32,
        max: Option<u32>,
    },
    Intersection(Arc<[Pattern; 2]>),
    /// What the first matches and the second does not. A complement is a difference from [`Pattern::anything`].
    Difference(Arc<[Pattern; 2]>),
}

impl Pattern {
    pub(crate) fn symbol(symbol: Symbol) -> Self {
        Self::Class(Class::single(symbol))
    }

    pub(crate) fn anything(unit: Unit) -> Self {
        Self::Class(unit.all()).repeat(0, None)
    }

    pub(crate) fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Concat(parts.into()) }
    }

    pub(crate) fn union(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Union(parts.into()) }
    }

    #[must_use]
    pub(crate) fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat { body: Arc::new(self), min, max }
    }

    #[must_use]
    pub(crate) fn intersection(self, other: Self) -> Self {
        match (self, other) {
            (Self::Class(a), Self::Class(b)) => Self::Class(a.intersection(&b)),
            (a, b) => Self::Intersection(Arc::new([a, b])),
        }
    }

    #[must_use]
    pub(crate) fn difference(self, other: Self) -> Self {
        match (self, other) {
            (Self::Class(a), Self::Class(b)) => Self::Class(a.difference(&b)),
            (a, b) => Self::Difference(Arc::new([a, b])),
        }
    }

    /// What `$` stands for.
    pub(crate) fn line_end() -> Self {
        let [cr, lf] = ['\r', '\n'].map(|c| Self::symbol(c.into()));
        Self::union(vec![Self::concat(vec![cr.repeat(0, Some(1)), lf]), Self::symbol(END)])
    }

    /// Whether it matches the empty text.
    pub(crate) fn is_nullable(&self) -> bool {
        match self {
            Self::Class(_) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Union(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Self::Intersection(both) => both.iter().all(Self::is_nullable),
            Self::Difference(both) => both[0].is_nullable() && !both[1].is_nullable(),
        }
    }

    /// The pattern of the same texts read backwards.
    #[must_use]
    pub(crate) fn mirror(&self) -> Self {
        match self {
            Self::Class(_) => self.clone(),
            Self::Concat(parts) => Self::Concat(parts.iter().rev().map(Self::mirror).collect()),
            Self::Union(parts) => Self::Union(parts.iter().map(Self::mirror).collect()),
            Self::Repeat { body, min, max } => body.mirror().repeat(*min, *max),
            Self::Intersection(both) => both[0].mirror().intersection(both[1].mirror()),
            Self::Difference(both) => both[0].mirror().difference(both[1].mirror()),
        }
    }

    /// The length in bytes of every match, where the shape shows that there is only one.
    pub(crate) fn fixed_width(&self, unit: Unit) -> Option<usize> {
        fn all_same(mut widths: impl Iterator<Item = Option<usize>>) -> Option<usize> {
            let first = widths.next()?;
            first.filter(|_| widths.all(|width| width == first))
        }
        match self {
            Self::Class(class) => {
                all_same(class.ranges().iter().flat_map(|&(l, h)| [l, h]).map(|s| Some(unit.width(s))))
            }
            Self::Concat(parts) => parts.iter().map(|part| part.fixed_width(unit)).sum(),
            Self::Union(parts) => all_same(parts.iter().map(|part| part.fixed_width(unit))),
            Self::Repeat { body, min, max } if Some(*min) == *max => body.fixed_width(unit)?.checked_mul(*min as usize),
            Self::Repeat { .. } => None,
            Self::Intersection(both) => both.iter().find_map(|part| part.fixed_width(unit)),
            Self::Difference(both) => both[0].fixed_width(unit),
        }
    }
}

/// The whole left side of a rule: `^head/context`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RulePattern {
    pub(crate) line_start: bool,
    pub(crate) head: Pattern,
    /// What must follow the head. `$` is [`Pattern::line_end`] here.
    pub(crate) context: Option<Pattern>,
}

impl RulePattern {
    /// The text that counts towards the longest match: the head, never empty before a context, and the context.
    pub(crate) fn whole(&self) -> Pattern {
        match &self.context {
            None => self.head.clone(),
            Some(context) if self.head.is_nullable() => {
                Pattern::concat(vec![self.head.clone().difference(Pattern::concat(vec![])), context.clone()])
            }
            Some(context) => Pattern::concat(vec![self.head.clone(), context.clone()]),
        }
    }
}
