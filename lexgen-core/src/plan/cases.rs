//! Numbers the things that a scanner can do about a match. Rules that do the same share a case, and so can share states.

use rustc_hash::FxHashMap;

use super::FIRST_CASE;
use crate::ids::{ActionId, RuleId};
use crate::order::sort_by_rank;
use crate::runtime::{Case, END, SKIP};
use crate::spec::{ActionKind, Primitive, Spec};

pub(crate) struct Cases {
    of_rule: Vec<Case>,
    /// For each condition, the case at the end of the input.
    pub(crate) at_end: Vec<Case>,
    /// From [`FIRST_CASE`] on, the actions that each case stands for. They all do the same.
    actions: Vec<Vec<ActionId>>,
    /// From here on each case only yields a token without a value. They are in the order of `Token`'s variants, so
    /// that the compiler can turn one into the other by a subtraction.
    pub(crate) first_plain: Case,
}

impl Cases {
    /// The rules for which `stands_alone` holds share their case with no other.
    pub(crate) fn new(spec: &Spec, stands_alone: impl Fn(RuleId) -> bool) -> Self {
        // `reject` goes from one case to the next, so they must then be in the order of the rules.
        let rejects = spec.uses.has(Primitive::Reject);
        let alone = |rule| rejects || spec.rule(rule).pattern.context.is_some() || stands_alone(rule);
        let rule_users = spec.rule_ids().map(|rule| (Some(spec.rule(rule).action), alone(rule)));
        let end_users = spec.conditions.iter().map(|condition| (condition.at_end, false));
        let users: Vec<(Option<ActionId>, bool)> = rule_users.chain(end_users).collect();

        let mut namers: FxHashMap<&str, usize> = FxHashMap::default();
        for action in users.iter().filter_map(|&(action, _)| action) {
            if let ActionKind::Token { name, .. } = &spec.actions[action.index()].kind {
                *namers.entry(name).or_default() += 1;
            }
        }

        let mut case_of = vec![SKIP; users.len()];
        let mut actions: Vec<Vec<ActionId>> = Vec::new();
        let mut add = |action| {
            actions.push(vec![action]);
            FIRST_CASE + actions.len() as Case - 1
        };
        let (mut shared, mut plain) = (FxHashMap::default(), Vec::new());
        for (user, &(action, alone)) in users.iter().enumerate() {
            let Some(action) = action else { continue };
            match &spec.actions[action.index()].kind {
                ActionKind::Token { name, has_payload: false } if !rejects && namers[name.as_str()] == 1 => {
                    plain.push((name.as_str(), user, action))
                }
                _ if alone => case_of[user] = add(action),
                ActionKind::Skip => {}
                ActionKind::Token { name, has_payload: false } => plain.push((name.as_str(), user, action)),
                _ => case_of[user] = *shared.entry(action).or_insert_with(|| add(action)),
            }
        }

        let first_plain = FIRST_CASE + actions.len() as Case;
        let mut rank: FxHashMap<&str, usize> = spec.tokens.iter().map(|token| token.name.as_str()).zip(0..).collect();
        for &(name, ..) in &plain {
            let fresh = rank.len();
            rank.entry(name).or_insert(fresh);
        }
        sort_by_rank(&mut plain, |(name, ..)| rank[name]);
        for same in plain.chunk_by(|a, b| a.0 == b.0) {
            same.iter().for_each(|&(_, user, _)| case_of[user] = FIRST_CASE + actions.len() as Case);
            actions.push(same.iter().map(|&(.., action)| action).collect());
        }

        let at_end = case_of.split_off(spec.rules.len()).into_iter().map(|case| if case == SKIP { END } else { case });
        Self { of_rule: case_of, at_end: at_end.collect(), actions, first_plain }
    }

    pub(crate) fn of(&self, rule: RuleId) -> Case {
        self.of_rule[rule.index()]
    }

    /// The spec's own cases, each with its actions.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Case, &[ActionId])> {
        (FIRST_CASE..).zip(self.actions.iter().map(Vec::as_slice))
    }
}
