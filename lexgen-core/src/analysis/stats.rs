//! `check --stats`: the sizes of a spec's automata, and what they show about its rules.

use std::collections::BTreeMap;
use std::fmt;

use super::{Example, Lookahead, lookahead, refusal};
use crate::ids::RuleId;
use crate::lint::{Contest, both_entries};
use crate::{Faults, Scanner, printable};

/// Facts about a spec. `Display` lists them. No count of states includes the dead one.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let stats = Scanner::compile(Source::new("a.l", "%%\nif => If\n[a-z]+ => Word\n"))?.stats()?;
/// assert_eq!((stats.rules, stats.minimal_states), (2, 4));
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Leaving out `<<EOF>>` rules.
    pub rules: usize,
    /// With `INITIAL`.
    pub conditions: usize,
    /// Of Thompson's construction.
    pub nfa_states: usize,
    /// Of the subset construction.
    pub dfa_states: usize,
    /// Of the smallest automaton that keeps the winning rules apart.
    pub minimal_states: usize,
    /// How many classes of symbols that automaton reads.
    pub classes: usize,
    /// Each pair of rules of which one wins a tie with the other, in the order of the winners.
    pub overlaps: Vec<Overlap>,
    /// For each start condition that has one, a shortest input at whose start no rule matches.
    pub unmatched: Vec<Example>,
    /// The furthest that the scanner reads past a token.
    pub lookahead: Lookahead,
}

/// Two rules that match the same text. Rules count from 1 in file order, leaving out `<<EOF>>` rules.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let stats = Scanner::compile(Source::new("a.l", "%%\nif => If\n[a-z]+ => Word\n"))?.stats()?;
/// let overlap = &stats.overlaps[0];
/// assert_eq!((overlap.winner, overlap.loser, &overlap.example.text[..]), (1, 2, &b"if"[..]));
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// The earlier rule.
    pub winner: usize,
    /// The later one.
    pub loser: usize,
    /// A shortest input on which the tie decides the first match.
    pub example: Example,
    /// The winner and the loser, as messages name them.
    names: [String; 2],
}

impl Scanner {
    /// Measures the spec. It is an error if that passes the size limits.
    ///
    /// ```
    /// use lexgen_core::{Scanner, Source};
    ///
    /// let stats = Scanner::compile(Source::new("a.l", "%%\n[0-9]+(\\.[0-9]+)? => Number\n"))?.stats()?;
    /// assert!(stats.to_string().contains("at most 2 symbols past a token"));
    /// # Ok::<(), lexgen_core::Faults>(())
    /// ```
    pub fn stats(&self) -> Result<Stats, Faults> {
        let spec = &self.spec;
        let refuse = |too_large| refusal(spec, "measuring the spec", &too_large);
        let minimal = self.dfa.clone().winners_only().minimize();
        let contest = Contest::new(self, false);
        let unmatched = spec.condition_ids().filter_map(|condition| contest.shortest_unmatched(condition));
        Ok(Stats {
            rules: spec.rules.len(),
            conditions: spec.conditions.len(),
            nfa_states: spec.nfa(spec.rule_ids(), &mut spec.budget()).map_err(refuse)?.states.len(),
            dfa_states: self.dfa.len() - 1,
            minimal_states: minimal.len() - 1,
            classes: minimal.alphabet.len() - 1,
            overlaps: self.overlaps(&contest),
            unmatched: unmatched.map(|(at, text)| Example::new(spec, at, spec.options.unit().encode(&text))).collect(),
            lookahead: lookahead::furthest(self).map_err(refuse)?,
        })
    }

    fn overlaps(&self, contest: &Contest) -> Vec<Overlap> {
        let spec = &self.spec;
        let mut shortest = BTreeMap::new();
        let mut search = contest.search(spec.condition_ids().flat_map(both_entries));
        while let Some((step, state)) = contest.advance(&mut search) {
            let tie = self.dfa.accepts(state).split_first().filter(|_| contest.can_be_longest(state));
            let Some((&winner, losers)) = tie else { continue };
            let this = (search.length(step) + contest.way_out(state).count(), step, state);
            for &loser in losers {
                let known = shortest.entry((winner, loser)).or_insert(this);
                *known = if this.0 < known.0 { this } else { *known };
            }
        }
        let overlap = |((winner, loser), (_, step, state)): ((RuleId, RuleId), _)| {
            let text: Vec<_> = search.text(step).into_iter().chain(contest.way_out(state)).collect();
            Overlap {
                winner: winner.index() + 1,
                loser: loser.index() + 1,
                example: Example::new(spec, search.entry(step), spec.options.unit().encode(&text)),
                names: [winner, loser].map(|rule| printable(&spec.mention(rule))),
            }
        };
        shortest.into_iter().map(overlap).collect()
    }
}

impl fmt::Display for Overlap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} wins over {} on {}", self.names[0], self.names[1], self.example)
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn list(f: &mut fmt::Formatter<'_>, heading: &str, items: &[impl fmt::Display]) -> fmt::Result {
            if items.is_empty() {
                return writeln!(f, "{heading:<17} none");
            }
            let headings = std::iter::once(heading).chain(std::iter::repeat(""));
            headings.zip(items).try_for_each(|(heading, item)| writeln!(f, "{heading:<17} {item}"))
        }
        list(f, "rules", &[self.rules])?;
        list(f, "start conditions", &[self.conditions])?;
        list(f, "NFA states", &[self.nfa_states])?;
        list(f, "DFA states", &[self.dfa_states])?;
        list(f, "minimal states", &[self.minimal_states])?;
        list(f, "symbol classes", &[self.classes])?;
        list(f, "lookahead", &[&self.lookahead])?;
        list(f, "unmatched", &self.unmatched)?;
        list(f, "overlaps", &self.overlaps)
    }
}
