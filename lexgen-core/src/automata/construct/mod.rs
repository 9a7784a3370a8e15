//! From a pattern to an automaton, in four ways.

mod derivatives;
mod glushkov;
mod terms;

pub use glushkov::Positions;

use super::{Automaton, Error, Regex, Steps};
use crate::ids::{RuleId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::nfa::{Nfa, Thompson};
use crate::pattern::Pattern;
use derivatives::Derivatives;

/// A way to build the automaton of a pattern. All give the same language.
///
/// ```
/// use lexgen_core::automata::{Construction, Regex};
///
/// let regex: Regex = "(a|b)*abb".parse()?;
/// assert_eq!(regex.automaton(Construction::Glushkov)?.state_count(), 6);
/// assert_eq!(regex.automaton(Construction::Antimirov)?.state_count(), 4);
/// assert!(regex.automaton(Construction::Derivatives)?.is_deterministic());
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// Thompson's: linear in size, with ε-moves.
    #[default]
    Thompson,
    /// Glushkov's, by the method of Berry and Sethi: a state for each of the [`Positions`], and one to start from.
    Glushkov,
    /// Brzozowski's: a state for each derivative. It is deterministic.
    Derivatives,
    /// Antimirov's: a state for each partial derivative.
    Antimirov,
}

impl Construction {
    /// Adds states that accept `pattern` as `rule` to a scanner's automaton, and returns the one to start from.
    pub(crate) fn add_rule(
        self,
        nfa: &mut Nfa,
        pattern: &Pattern,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Result<StateId, TooLarge> {
        let own = match self {
            Self::Thompson => return Thompson::add_rule(nfa, pattern, rule, budget),
            Self::Glushkov => glushkov::Linearised::new(pattern, budget).map(|positions| positions.nfa()),
            Self::Derivatives | Self::Antimirov => Derivatives::new(pattern, self, budget).map(|found| found.nfa),
        };
        let copied = own.and_then(|own| nfa.append(&own, rule, budget));
        let (starts, ends) = copied.map_err(|too_large| too_large.blame(rule))?;
        ends.iter().for_each(|end| nfa.states[end.index()].accepts = Some(rule));
        Ok(starts[0])
    }
}

impl Regex {
    /// Builds its automaton. See [`Construction`] for an example.
    pub fn automaton(&self, via: Construction) -> Result<Automaton, Error> {
        self.automaton_with_steps(via, &mut Steps::off())
    }

    /// The same, showing Thompson's moves, the table of positions or the derivatives.
    pub fn automaton_with_steps(&self, via: Construction, steps: &mut Steps) -> Result<Automaton, Error> {
        let mut budget = self.settings.budget();
        match via {
            Construction::Thompson => {
                let automaton = Automaton::new(Thompson::build(&self.pattern, &mut budget)?, &self.settings)?;
                automaton.show("Thompson's automaton", steps);
                Ok(automaton)
            }
            Construction::Glushkov => {
                let positions = self.positions()?;
                positions.show(steps);
                Ok(positions.automaton()?)
            }
            Construction::Derivatives | Construction::Antimirov => {
                let derivatives = Derivatives::new(&self.pattern, via, &mut budget)?;
                derivatives.show(&mut self.settings.printer(), steps);
                Ok(Automaton::new(derivatives.nfa, &self.settings)?)
            }
        }
    }

    /// Its distinct derivatives by all words, itself first, leaving out the empty language. Two count as one if they
    /// differ only by the order, grouping or repetition of alternatives, or by such laws as `""r = r`.
    ///
    /// ```
    /// let derivatives = "(ab)*".parse::<lexgen_core::automata::Regex>()?.derivatives()?;
    /// assert_eq!(derivatives.iter().map(ToString::to_string).collect::<Vec<_>>(), ["(ab)*", "b(ab)*"]);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn derivatives(&self) -> Result<Vec<Self>, Error> {
        self.derived(Construction::Derivatives)
    }

    /// Itself and its distinct partial derivatives by all words.
    ///
    /// ```
    /// let partial = "a*ab".parse::<lexgen_core::automata::Regex>()?.partial_derivatives()?;
    /// assert_eq!(partial.iter().map(ToString::to_string).collect::<Vec<_>>(), ["a*ab", "b", "\"\""]);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn partial_derivatives(&self) -> Result<Vec<Self>, Error> {
        self.derived(Construction::Antimirov)
    }

    fn derived(&self, via: Construction) -> Result<Vec<Self>, Error> {
        let mut budget = self.settings.budget();
        let patterns = Derivatives::new(&self.pattern, via, &mut budget)?.patterns(&mut budget)?;
        Ok(patterns.into_iter().map(|pattern| Self { pattern, settings: self.settings.clone() }).collect())
    }
}

impl Automaton {
    pub(super) fn show(&self, heading: &str, steps: &mut Steps) {
        if steps.is_on() {
            steps.heading(heading);
            self.to_string().lines().for_each(|line| steps.line(line));
        }
    }
}
