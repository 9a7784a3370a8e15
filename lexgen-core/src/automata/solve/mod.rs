//! From an automaton to a pattern, in three ways.

mod arden;
mod elimination;
mod network;
mod paths;
mod simplify;
mod store;

use super::{Automaton, Construction, Error, Regex, Steps};
use crate::limits::{Budget, Limit, Limits};
use crate::pattern::{Class, Pattern};
use network::Network;

/// A way to find a pattern for an automaton. All give the same language, but not always the same pattern.
///
/// ```
/// use lexgen_core::automata::{Automaton, Method};
///
/// let multiples_of_three: Automaton = "start 0\naccept 0\n0 0 0\n0 1 1\n1 1 0\n1 0 2\n2 0 1\n2 1 2".parse()?;
/// assert_eq!(multiples_of_three.solve(Method::Elimination)?.to_string(), "(0|1(01*0)*1)*");
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Removes the states one by one, always the one that lengthens the labels least.
    #[default]
    Elimination,
    /// Solves an equation for each state by Arden's lemma.
    Arden,
    /// McNaughton and Yamada's: lets paths pass through one more state in each round, in the order of the states.
    Paths,
}

impl Automaton {
    /// A pattern of the same language, found from the useful states as they are: minimise first to solve the minimal
    /// automaton. One that a spec could not hold, by `max-pattern-size` or `max-pattern-nesting`, is refused.
    /// See [`Method`] for an example.
    pub fn solve(&self, method: Method) -> Result<Regex, Error> {
        self.solve_with_steps(method, &mut Steps::off())
    }

    /// The same, showing each eliminated state, each equation or each round of paths.
    pub fn solve_with_steps(&self, method: Method, steps: &mut Steps) -> Result<Regex, Error> {
        self.solve_within(&self.settings.limits, method, steps)
    }

    fn solve_within(&self, limits: &Limits, method: Method, steps: &mut Steps) -> Result<Regex, Error> {
        let trimmed = self.trim();
        if trimmed.state_count() < self.state_count() {
            trimmed.show("Without the states that no accepted word passes through", steps);
        }
        let solve = match method {
            Method::Elimination => elimination::solve,
            Method::Arden => arden::solve,
            Method::Paths => paths::solve,
        };
        let pattern = Network::new(&trimmed, Budget::new(limits)).and_then(|mut network| {
            let Some(solved) = solve(&mut network, steps)? else { return Ok(Pattern::Class(Class::default())) };
            let solved = network.store.finish(solved);
            Ok(network.store.pattern(network.store.check(solved)?))
        });
        let pattern = pattern.map_err(|too_large| Error::limit("the pattern would be too large: ", &too_large))?;
        Ok(Regex { pattern, settings: self.settings.clone() })
    }
}

impl Regex {
    /// Goes to an automaton and back, which leaves a pattern without set operators. It solves the minimal automaton,
    /// or Antimirov's where that gives a shorter pattern.
    ///
    /// ```
    /// use lexgen_core::automata::{Method, Regex};
    ///
    /// assert_eq!("(a*){-}(aa)".parse::<Regex>()?.solve(Method::Elimination)?.to_string(), "(a(aa+)?)?");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn solve(&self, method: Method) -> Result<Self, Error> {
        self.solve_with_steps(method, &mut Steps::off())
    }

    /// The same, showing the automaton that was chosen and how it is solved.
    pub fn solve_with_steps(&self, method: Method, steps: &mut Steps) -> Result<Self, Error> {
        let solved = |automaton: Automaton, limits: &Limits| {
            let regex = automaton.solve_within(limits, method, &mut Steps::off())?;
            Ok::<_, Error>((regex.to_string().len(), regex, automaton))
        };
        let mut limits = self.settings.limits.clone();
        let partial = self.automaton(Construction::Antimirov).and_then(|automaton| solved(automaton, &limits));
        // The minimal automaton and its pattern can each be exponentially larger, so both are given up early.
        if let Ok((length, _, automaton)) = &partial {
            for (limit, generous) in [(Limit::States, automaton.state_count()), (Limit::PatternSize, *length)] {
                limits.set(limit, limits.get(limit).min(generous.saturating_mul(8) + 1000));
            }
        }
        let mut bounded = self.clone();
        bounded.settings.limits = limits.clone();
        let minimal =
            bounded.automaton(Construction::Thompson).and_then(|automaton| solved(automaton.minimize()?, &limits));
        let (heading, (_, regex, automaton)) = match (minimal, partial) {
            (Ok(minimal), Ok(partial)) if partial.0 < minimal.0 => ("Antimirov's automaton", partial),
            (Err(_), Ok(partial)) => ("Antimirov's automaton", partial),
            (minimal, _) => ("The minimal automaton", minimal?),
        };
        if steps.is_on() {
            automaton.show(heading, steps);
            automaton.solve_with_steps(method, steps)?;
        }
        Ok(Self { settings: self.settings.clone(), ..regex })
    }
}
