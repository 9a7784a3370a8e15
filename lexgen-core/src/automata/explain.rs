//! What a rule of a spec really wins: the texts that it matches and no earlier rule does.

use std::fmt;

use super::automaton::ACCEPT;
use super::settings::Settings;
use super::{Automaton, Error, Method, words};
use crate::Scanner;
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::limits::TooLarge;
use crate::pattern::unparse::Binding;
use crate::pattern::{Class, END, Pattern, RulePattern};
use crate::spec::Spec;

/// A longer pattern is also tried as the rule's own language less what it loses.
const READABLE_LENGTH: usize = 120;
/// Up to this many lost words are listed one by one, as keywords are.
const MOST_LISTED: usize = 100;

/// Texts that a rule wins, and where. It displays as the left side of a rule, with the remark as a comment.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let scanner = Scanner::compile(Source::new("a.l", "%%\n0 => Zero\n[0-9] => Digit\n"))?;
/// assert_eq!(scanner.explain(2)?[0].pattern, "[1-9]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Winnings {
    /// The start conditions in which this holds. It is empty if it holds in all of the rule's.
    pub conditions: Vec<String>,
    /// The texts, with `^`, `$` and trailing context as in a rule. `[^\s\S]` matches nothing.
    pub pattern: String,
    /// What the pattern cannot say itself.
    pub remark: Option<String>,
}

impl fmt::Display for Winnings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.conditions.is_empty() {
            write!(f, "<{}>", self.conditions.join(","))?;
        }
        f.write_str(&self.pattern)?;
        self.remark.as_ref().map_or(Ok(()), |remark| write!(f, "    /* {remark} */"))
    }
}

impl Scanner {
    /// Patterns for the texts that `rule` matches and no earlier rule does. There is one, unless the answer depends on
    /// the start condition or on the start of a line. Rules count from 1, leaving out `<<EOF>>` rules.
    /// See [`Winnings`] for an example.
    pub fn explain(&self, rule: usize) -> Result<Vec<Winnings>, Error> {
        let count = self.spec.rules.len();
        let Some(id) = rule.checked_sub(1).filter(|&index| index < count).map(RuleId::new) else {
            return Err(Error::Argument(format!(
                "there is no rule {rule}: rules count from 1, and the spec has {count}"
            )));
        };
        let rule = self.spec.rule(id);
        let explainer = Explainer { rule: &rule.pattern, settings: Settings::of(&self.spec.options) };
        let won = self.dfa.clone().winners_only().relabel(|rules| rules.retain(|&winner| winner == id));
        // No match is empty, which is how the scanner's own automaton is made too.
        let won = crate::plan::case_automaton(won, false, |_| ACCEPT.0);

        // The automaton is minimal, so two entries are the same state if the rule wins the same texts from both.
        let mut groups: Vec<([StateId; 2], Vec<String>)> = Vec::new();
        for &condition in &rule.conditions {
            let entries = [true, false].map(|at_line_start| won.entries[Spec::entry(condition, at_line_start)]);
            let name = self.spec.conditions[condition.index()].name.clone();
            match groups.iter_mut().find(|(known, _)| *known == entries) {
                Some((_, names)) => names.push(name),
                None => groups.push((entries, vec![name])),
            }
        }
        let mut winnings = Vec::new();
        for ([at_line_start, within_line], names) in &groups {
            let places = match *within_line {
                same if same == *at_line_start => vec![(same, "", None)],
                Dfa::DEAD => vec![(*at_line_start, "^", None)],
                other => vec![(*at_line_start, "^", None), (other, "", Some("not at the start of a line"))],
            };
            for (entry, anchor, place) in places {
                let mut from_entry = won.clone();
                from_entry.entries = vec![entry];
                for (pattern, remark) in explainer.describe(&from_entry.minimize())? {
                    let remarks: Vec<&str> = place.into_iter().chain(remark).collect();
                    winnings.push(Winnings {
                        conditions: if groups.len() > 1 { names.clone() } else { Vec::new() },
                        pattern: format!("{anchor}{pattern}"),
                        remark: (!remarks.is_empty()).then(|| remarks.join("; ")),
                    });
                }
            }
        }
        Ok(winnings)
    }
}

struct Explainer<'a> {
    rule: &'a RulePattern,
    settings: Settings,
}

impl Explainer<'_> {
    /// Patterns for the texts of a minimal automaton, each with its remark.
    fn describe(&self, won: &Dfa) -> Result<Vec<(String, Option<&'static str>)>, Error> {
        let Some(context) = self.rule.context.as_ref().filter(|_| won.entries[0] != Dfa::DEAD) else {
            return Ok(vec![(self.head(won)?, None)]);
        };
        let mut budget = self.settings.budget();
        // If the texts are some heads, each with every context, then one context is enough to find the heads.
        let sample = words::accepted(&self.dfa(context)?, 1, &mut budget)?.concat();
        budget.spend(sample.len().saturating_mul(won.len()))?;
        let heads = accepting_where(won, |state| won.is_accepting(won.walk(state, sample.iter().copied())));
        let own = self.rule.head.clone().difference(Pattern::concat(Vec::new()));
        let heads = heads.product(&self.dfa(&own)?, |a, b| a && b, &mut budget)?.minimize();
        if self.automaton(&heads).concat(&self.automaton(&self.dfa(context)?))?.dfa()? == won {
            return Ok(vec![(self.head(&heads)? + &self.context(context), None)]);
        }

        let texts = self.dfa(&Pattern::anything(self.settings.unit))?;
        let at_end = accepting_where(won, |state| won.is_accepting(won.walk(state, [END])));
        let mut described = Vec::new();
        for (part, remark) in
            [(won, "with its trailing context"), (&at_end, "with its context, at the end of the input")]
        {
            let part = part.product(&texts, |a, b| a && b, &mut budget)?.minimize();
            if part.entries[0] != Dfa::DEAD {
                described.push((self.settings.printer().pattern(&self.solve(&part)?), Some(remark)));
            }
        }
        Ok(described)
    }

    /// A pattern for a part of the language of the rule's head.
    fn head(&self, won: &Dfa) -> Result<String, Error> {
        let written = |pattern: Pattern| self.settings.printer().pattern(&pattern);
        let plain = self.solve(won).map(written);
        if plain.as_ref().is_ok_and(|plain| plain.len() <= READABLE_LENGTH) {
            return plain;
        }
        let own = &self.rule.head;
        let lost = self.dfa(own)?.product(won, |a, b| a && !b, &mut self.settings.budget())?.minimize();
        let by_loss = match lost.entries[0] {
            Dfa::DEAD => Ok(own.clone()),
            _ => self.list_or_solve(&lost).map(|lost| own.clone().difference(lost)),
        };
        match (plain, by_loss.map(written)) {
            (Ok(plain), Ok(by_loss)) if by_loss.len() < plain.len() => Ok(by_loss),
            (plain, by_loss) => plain.or(by_loss),
        }
    }

    fn context(&self, context: &Pattern) -> String {
        let written = |pattern| self.settings.printer().operand(pattern, Binding::Concat);
        match context {
            _ if *context == Pattern::line_end() => "$".to_owned(),
            Pattern::Concat(parts) if parts.len() == 2 && parts[1] == Pattern::line_end() => {
                format!("/{}$", written(&parts[0]))
            }
            _ => format!("/{}", written(context)),
        }
    }

    fn list_or_solve(&self, dfa: &Dfa) -> Result<Pattern, Error> {
        match words::accepted(dfa, MOST_LISTED + 1, &mut self.settings.budget()) {
            Ok(mut words) if words.len() <= MOST_LISTED => {
                words.sort();
                let literal = |word: Vec<_>| Pattern::concat(word.into_iter().map(Pattern::symbol).collect());
                Ok(Pattern::union(words.into_iter().map(literal).collect()))
            }
            _ => self.solve(dfa),
        }
    }

    fn solve(&self, dfa: &Dfa) -> Result<Pattern, Error> {
        match dfa.entries[0] {
            Dfa::DEAD => Ok(Pattern::Class(Class::default())),
            _ => Ok(self.automaton(dfa).solve(Method::Elimination)?.pattern),
        }
    }

    fn automaton(&self, dfa: &Dfa) -> Automaton {
        Automaton::of_dfa(dfa, &self.settings)
    }

    fn dfa(&self, pattern: &Pattern) -> Result<Dfa, TooLarge> {
        Dfa::of_pattern(pattern, &mut self.settings.budget())
    }
}

/// The same moves, with other states accepting.
fn accepting_where(dfa: &Dfa, accepts: impl Fn(StateId) -> bool) -> Dfa {
    let mut states = dfa.states();
    dfa.clone()
        .relabel(|rules| *rules = states.next().filter(|&state| accepts(state)).map(|_| ACCEPT).into_iter().collect())
}
