//! Thompson's construction (CACM, 1968), linear in the expanded pattern.
//!
//! It has no case for intersection or difference, so those go through a product of DFAs and are embedded.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Nfa;
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::limits::{Budget, Limit, TooLarge};
use crate::pattern::Pattern;

pub(crate) struct Thompson<'a> {
    nfa: &'a mut Nfa,
    budget: &'a mut Budget,
    rule: RuleId,
    /// A repeat builds its body many times, but needs the product only once.
    products: FxHashMap<*const [Pattern; 2], Dfa>,
}

impl<'a> Thompson<'a> {
    /// The automaton of one pattern, which accepts as rule 0.
    pub(crate) fn build(pattern: &Pattern, budget: &mut Budget) -> Result<Nfa, TooLarge> {
        let mut nfa = Nfa::default();
        let start = Thompson::add_rule(&mut nfa, pattern, RuleId(0), budget)?;
        nfa.entries.push(vec![start]);
        Ok(nfa)
    }

    /// Adds states that accept `pattern` as `rule`, and returns the one to start from.
    pub(crate) fn add_rule(
        nfa: &'a mut Nfa,
        pattern: &Pattern,
        rule: RuleId,
        budget: &'a mut Budget,
    ) -> Result<StateId, TooLarge> {
        let mut builder = Self { nfa, budget, rule, products: FxHashMap::default() };
        let start = builder.nfa.add_state(rule);
        let end = builder.add(pattern, start).map_err(|too_large| too_large.blame(rule))?;
        builder.nfa.states[end.index()].accepts = Some(rule);
        Ok(start)
    }

    /// Adds a path for `pattern` that leaves `from` and never returns to it. Nothing leaves the state that is returned.
    fn add(&mut self, pattern: &Pattern, from: StateId) -> Result<StateId, TooLarge> {
        match pattern {
            Pattern::Class(class) => {
                let to = self.nfa.add_state(self.rule);
                self.nfa.add_edge(from, class.clone(), to);
                Ok(to)
            }
            Pattern::Concat(parts) => parts.iter().try_fold(from, |at, part| self.add(part, at)),
            Pattern::Union(parts) => {
                let mut ends = Vec::with_capacity(parts.len());
                for part in parts.iter() {
                    let start = self.join(&[from]);
                    ends.push(self.add(part, start)?);
                }
                Ok(self.join(&ends))
            }
            Pattern::Repeat { body, min, max } => self.repeat(body, *min, *max, from),
            Pattern::Intersection(both) => self.product(both, |a, b| a && b, from),
            Pattern::Difference(both) => self.product(both, |a, b| a && !b, from),
        }
    }

    fn repeat(&mut self, body: &Pattern, min: u32, max: Option<u32>, from: StateId) -> Result<StateId, TooLarge> {
        let mut at = from;
        let mut exits = Vec::new();
        let copies = max.unwrap_or(min.max(1));
        for copy in 1..=copies {
            if copy > min {
                exits.push(at);
            }
            let loops = max.is_none() && copy == copies;
            let start = if loops || copy > min { self.join(&[at]) } else { at };
            at = self.add(body, start)?;
            if loops {
                self.nfa.add_epsilon(at, start);
            }
        }
        exits.push(at);
        Ok(self.join(&exits))
    }

    fn product(
        &mut self,
        both: &Arc<[Pattern; 2]>,
        keep: fn(bool, bool) -> bool,
        from: StateId,
    ) -> Result<StateId, TooLarge> {
        let key = Arc::as_ptr(both);
        if !self.products.contains_key(&key) {
            let left = Dfa::of_pattern(&both[0], self.budget)?;
            let right = Dfa::of_pattern(&both[1], self.budget)?;
            self.products.insert(key, left.product(&right, keep, self.budget)?.minimize());
        }
        let dfa = &self.products[&key];
        self.budget.spend(dfa.len() * (dfa.alphabet.len() + 16) * 4)?;
        self.budget.limits.check(Limit::PatternSize, (self.nfa.states.len() + dfa.len()) / 3)?;
        let to = self.nfa.add_state(self.rule);
        self.nfa.embed(dfa, from, to);
        Ok(to)
    }

    /// A new state that an ε-move reaches from each of `sources`.
    fn join(&mut self, sources: &[StateId]) -> StateId {
        let joined = self.nfa.add_state(self.rule);
        sources.iter().for_each(|&source| self.nfa.add_epsilon(source, joined));
        joined
    }
}
