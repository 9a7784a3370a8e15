//! The product construction: two automata run in step, over the pairs of states that can be reached.

use rustc_hash::FxHashMap;

use super::Dfa;
use crate::ids::{RuleId, StateId};
use crate::limits::{Budget, TooLarge};

impl Dfa {
    /// Accepts, as rule 0, where `keep` holds of the two verdicts. `keep(false, false)` must be false.
    pub(crate) fn product(
        &self,
        other: &Self,
        keep: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let mut product = Self::new(self.alphabet.joint(&other.alphabet, budget)?);
        let columns: Vec<_> = (product.alphabet.classes())
            .map(|class| (class, product.alphabet.first_member(class)))
            .map(|(class, symbol)| (class, self.alphabet.class_of(symbol), other.alphabet.class_of(symbol)))
            .collect();

        let mut pairs = vec![(Self::DEAD, Self::DEAD)];
        let mut ids = FxHashMap::from_iter([(pairs[0], Self::DEAD)]);
        let mut state_for = |pair: (StateId, StateId), product: &mut Self, pairs: &mut Vec<_>| {
            if let Some(&id) = ids.get(&pair) {
                return Ok(id);
            }
            let accepts = keep(self.is_accepting(pair.0), other.is_accepting(pair.1));
            let id = product.try_add_state(accepts.then_some(RuleId(0)).into_iter().collect(), budget)?;
            ids.insert(pair, id);
            pairs.push(pair);
            Ok(id)
        };

        for (&left, &right) in self.entries.iter().zip(&other.entries) {
            let entry = state_for((left, right), &mut product, &mut pairs)?;
            product.entries.push(entry);
        }
        let mut done = 1;
        while let Some(&(left, right)) = pairs.get(done) {
            for &(class, left_class, right_class) in &columns {
                let to =
                    state_for((self.next(left, left_class), other.next(right, right_class)), &mut product, &mut pairs)?;
                product.set_next(StateId::new(done), class, to);
            }
            done += 1;
        }
        Ok(product)
    }
}
