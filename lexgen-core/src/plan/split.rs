//! How to find the end of the head in a match of `r/s`.

use super::tables::OwnedTables;
use crate::dfa::Dfa;
use crate::ids::RuleId;
use crate::limits::TooLarge;
use crate::runtime::{self, Found, SKIP};
use crate::spec::Spec;

#[derive(Clone, Debug)]
pub(crate) enum Split {
    /// The head has this many bytes.
    Head(usize),
    /// The context has this many.
    Context(usize),
    /// The automata of the head and of the context's mirror image.
    Search(Box<[OwnedTables; 2]>),
}

impl Split {
    /// For each rule, its split if it has trailing context.
    pub(crate) fn of_rules(spec: &Spec) -> Result<Vec<Option<Self>>, TooLarge> {
        let (unit, mut budget) = (spec.options.unit(), spec.budget());
        let mut of_rule = |id: RuleId| {
            let pattern = &spec.rule(id).pattern;
            let Some(context) = &pattern.context else { return Ok(None) };
            if let Some(split) =
                pattern.head.fixed_width(unit).map(Self::Head).or(context.fixed_width(unit).map(Self::Context))
            {
                return Ok(Some(split));
            }
            let mut tables = |pattern| {
                let dfa = Dfa::of_pattern(pattern, &mut budget).map_err(|too_large| too_large.blame(id))?;
                budget.spend(20_000).map_err(|too_large| too_large.blame(id))?;
                // Any case but that of "unmatched" serves to mark the accepting states.
                Ok(OwnedTables::new(&dfa.relabel(|rules| rules.fill(RuleId(SKIP))), unit))
            };
            Ok(Some(Self::Search(Box::new([tables(&pattern.head)?, tables(&context.mirror())?]))))
        };
        spec.rule_ids().map(&mut of_rule).collect()
    }

    pub(crate) fn tables(&self) -> Option<&[OwnedTables; 2]> {
        if let Self::Search(tables) = self { Some(tables) } else { None }
    }

    pub(crate) fn head_end(&self, input: &[u8], found: Found) -> usize {
        match self {
            Self::Head(width) => found.start + width,
            Self::Context(width) => found.end - width,
            Self::Search(tables) => runtime::split(&tables[0].borrow(), &tables[1].borrow(), input, found),
        }
    }
}
