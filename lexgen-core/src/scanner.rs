//! The pipeline from a spec's text to its automaton.

use crate::dfa::Dfa;
use crate::ids::RuleId;
use crate::limits::{Budget, TooLarge};
use crate::nfa::Nfa;
use crate::plan::Split;
use crate::spec::{self, Spec};
use crate::{Config, Diagnostic, Faults, Level, Source, lint};

/// A compiled spec, from which code, traces and analyses are made.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let scanner = Scanner::compile(Source::new("words.l", "%%\n[a-z]+ => Word\n\" \" ;\n"))?;
/// assert!(scanner.warnings().is_empty());
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scanner {
    pub(crate) spec: Spec,
    /// Straight from the subset construction: not minimal, and with every rule that accepts in each state.
    pub(crate) dfa: Dfa,
    /// For each rule, how to give back its trailing context.
    pub(crate) splits: Vec<Option<Split>>,
    /// Whether it was read as flex's, with actions in C.
    pub(crate) is_flex: bool,
    warnings: Vec<Diagnostic>,
}

impl Scanner {
    /// Reads a spec and builds its automaton, or returns all of its faults.
    pub fn compile(source: Source) -> Result<Self, Faults> {
        Self::compile_with(source, &Config::new())
    }

    /// The same, with choices that override the spec's.
    pub fn compile_with(source: Source, config: &Config) -> Result<Self, Faults> {
        let (spec, diagnostics) = spec::read(source, config);
        #[cfg(feature = "theory")]
        let spec = Spec { via: config.via, ..spec };
        let mut diagnostics = lint::screen(&spec, config.reads_flex(), diagnostics);
        if diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error) {
            return Err(Faults::new(spec.source, diagnostics));
        }
        match spec.dfa(spec.rule_ids()).and_then(|dfa| Ok((dfa, Split::of_rules(&spec)?))) {
            Ok((dfa, splits)) => {
                let scanner = Self { spec, dfa, splits, is_flex: config.reads_flex(), warnings: Vec::new() };
                Ok(Self { warnings: lint::warnings(&scanner, diagnostics), ..scanner })
            }
            Err(too_large) => {
                diagnostics.push(spec.refusal(&too_large));
                Err(Faults::new(spec.source, diagnostics))
            }
        }
    }

    /// The spec's text.
    pub fn source(&self) -> &Source {
        &self.spec.source
    }

    /// What is suspect in the spec, in file order.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Whether the scanner reads `&[u8]` rather than `&str`.
    pub fn reads_bytes(&self) -> bool {
        self.spec.options.bytes
    }
}

impl Spec {
    /// The NFA of some of the rules, with the entries that [`Spec::entry`] numbers.
    pub(crate) fn nfa(&self, rules: impl Iterator<Item = RuleId>, budget: &mut Budget) -> Result<Nfa, TooLarge> {
        let mut nfa = Nfa { entries: vec![Vec::new(); self.conditions.len() * 2], ..Nfa::default() };
        for id in rules {
            let rule = self.rule(id);
            budget.spend(rule.conditions.len() * 4).map_err(|too_large| too_large.blame(id))?;
            #[cfg(feature = "theory")]
            let start = self.via.add_rule(&mut nfa, &rule.pattern.whole(), id, budget)?;
            #[cfg(not(feature = "theory"))]
            let start = crate::nfa::Thompson::add_rule(&mut nfa, &rule.pattern.whole(), id, budget)?;
            for &condition in &rule.conditions {
                nfa.entries[Self::entry(condition, true)].push(start);
                if !rule.pattern.line_start {
                    nfa.entries[Self::entry(condition, false)].push(start);
                }
            }
        }
        Ok(nfa)
    }

    /// The subset automaton of some of the rules. A start state may accept, though a match is never empty.
    pub(crate) fn dfa(&self, rules: impl Iterator<Item = RuleId>) -> Result<Dfa, TooLarge> {
        let mut budget = self.budget();
        Dfa::of_nfa(&self.nfa(rules, &mut budget)?, &mut budget)
    }

    pub(crate) fn budget(&self) -> Budget {
        Budget::new(&self.options.limits)
    }

    /// The error for a passed limit, at the rule to blame.
    pub(crate) fn refusal(&self, too_large: &TooLarge) -> Diagnostic {
        let rule = too_large.culprit.map(|id| self.rule(id)).or(self.rules.last());
        too_large.at(rule.map_or(0..0, |rule| rule.span.clone()))
    }
}
