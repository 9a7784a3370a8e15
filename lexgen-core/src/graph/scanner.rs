//! Chooses the automaton of a spec to draw, and its captions.

use super::{Captions, GraphError, GraphFormat, Picture};
use crate::Scanner;
use crate::dfa::Dfa;
use crate::ids::{ConditionId, RuleId, StateId};
use crate::limits::{Budget, TooLarge};
use crate::nfa::{Nfa, Thompson};
use crate::spec::{ActionKind, Primitive, Spec, rust};

/// Which automaton of the pipeline a [`Graph`] shows.
///
/// ```
/// use lexgen_core::{GraphFormat, GraphStage, Scanner, Source};
///
/// let scanner = Scanner::compile(Source::new("a.l", "%%\na|b => Letter\n"))?;
/// assert!(scanner.graph().stage(GraphStage::Nfa).render(GraphFormat::Dot)?.contains('ε'));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphStage {
    /// Thompson's, with ε-moves.
    Nfa,
    /// That of the subset construction.
    Dfa,
    /// The smallest that keeps the winning rules apart.
    #[default]
    Minimal,
}

/// A picture to be drawn: at first, the minimal automaton of the whole spec. Made by [`Scanner::graph`].
///
/// ```
/// use lexgen_core::{GraphFormat, Scanner, Source};
///
/// let scanner = Scanner::compile(Source::new("a.l", "%%\nif => If\n[a-z]+ => Word\n"))?;
/// let svg = scanner.graph().start_in("INITIAL").rule(2).render(GraphFormat::Svg)?;
/// assert!(svg.contains(">[a-z]<") && svg.contains(">Word<") && !svg.contains(">If<"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Graph<'a> {
    spec: &'a Spec,
    stage: GraphStage,
    rule: Option<usize>,
    condition: Option<&'a str>,
    any_size: bool,
}

impl Scanner {
    /// Begins a picture of this spec's automaton.
    pub fn graph(&self) -> Graph<'_> {
        Graph { spec: &self.spec, stage: GraphStage::default(), rule: None, condition: None, any_size: false }
    }
}

/// A way into the automaton: its caption, and the rules that are active there.
type Entry = (String, Vec<RuleId>);

impl<'a> Graph<'a> {
    /// Chooses the automaton.
    pub fn stage(self, stage: GraphStage) -> Self {
        Self { stage, ..self }
    }

    /// Draws one rule alone. Rules count from 1 in file order, leaving out `<<EOF>>` rules.
    pub fn rule(self, number: usize) -> Self {
        Self { rule: Some(number), ..self }
    }

    /// Draws one start condition alone.
    pub fn start_in(self, condition: &'a str) -> Self {
        Self { condition: Some(condition), ..self }
    }

    /// Draws even what is too large to read. SVG is still refused where its layout would take too long.
    pub fn any_size(self) -> Self {
        Self { any_size: true, ..self }
    }

    /// The text of the picture.
    pub fn render(self, format: GraphFormat) -> Result<String, GraphError> {
        let entries = self.entries()?;
        let picture = self.picture(&entries).map_err(|limit| GraphError::Limit(self.spec.refusal(&limit).into()))?;
        if self.any_size { picture.render_any_size(format) } else { picture.render(format) }
    }

    fn entries(&self) -> Result<Vec<Entry>, GraphError> {
        let spec = self.spec;
        let name = |condition: ConditionId| spec.conditions[condition.index()].name.as_str();
        let conditions: Vec<_> =
            spec.condition_ids().filter(|&c| self.condition.is_none_or(|n| n == name(c))).collect();
        let asked = self.condition.unwrap_or_default();
        if conditions.is_empty() {
            let known = spec.condition_ids().map(name).collect::<Vec<_>>().join(", ");
            return Err(GraphError::NotInSpec(format!("no start condition is named `{asked}`; the spec has {known}")));
        }
        if let Some(number) = self.rule {
            let missing =
                format!("there is no rule {number}: rules count from 1, and the spec has {}", spec.rules.len());
            let id = spec.rule_ids().find(|id| id.index() + 1 == number).ok_or(GraphError::NotInSpec(missing))?;
            if !spec.rule(id).conditions.iter().any(|active| conditions.contains(active)) {
                return Err(GraphError::NotInSpec(format!("rule {number} is not active in `{asked}`")));
            }
            return Ok(vec![(if spec.rule(id).pattern.line_start { "^" } else { "" }.to_owned(), vec![id])]);
        }
        let mut entries = Vec::new();
        for condition in conditions {
            let active: Vec<_> = spec.rule_ids().filter(|&id| spec.rule(id).conditions.contains(&condition)).collect();
            let anywhere: Vec<_> = active.iter().copied().filter(|&id| !spec.rule(id).pattern.line_start).collect();
            let at_line_start = (active != anywhere).then(|| (format!("{} ^", name(condition)), active));
            entries.extend(std::iter::once((name(condition).to_owned(), anywhere)).chain(at_line_start));
        }
        Ok(entries)
    }

    fn picture(&self, entries: &[Entry]) -> Result<Picture, TooLarge> {
        let spec = self.spec;
        let captions = Captions {
            unit: spec.options.unit(),
            entry: &|entry| entries[entry].0.clone(),
            accepts: &|rules| rules.iter().map(|&rule| outcome(spec, rule)).collect::<Vec<_>>().join(", "),
        };
        let mut budget = spec.budget();
        let nfa = self.nfa(entries, &mut budget)?;
        if self.stage == GraphStage::Nfa {
            return Ok(Picture::of_nfa(&nfa, &captions));
        }
        let dfa = Dfa::of_nfa(&nfa, &mut budget)?.relabel(|rules| {
            let last_to_run = rules.iter().position(|&rule| !spec.action_of(rule).uses.has(Primitive::Reject));
            rules.truncate(last_to_run.map_or(rules.len(), |last| last + 1));
        });
        Ok(Picture::of_dfa(&if self.stage == GraphStage::Minimal { dfa.minimize() } else { dfa }, &captions))
    }

    /// An entry with several rules gets a state of its own, so that a single arrow leads in.
    fn nfa(&self, entries: &[Entry], budget: &mut Budget) -> Result<Nfa, TooLarge> {
        let mut nfa = Nfa::default();
        let mut start_of: Vec<Option<StateId>> = vec![None; self.spec.rules.len()];
        for (_, rules) in entries {
            let fork = (rules.len() != 1).then(|| nfa.add_state(RuleId(0)));
            nfa.entries.extend(fork.map(|fork| vec![fork]));
            for &rule in rules {
                let start = match start_of[rule.index()] {
                    Some(start) => start,
                    None => Thompson::add_rule(&mut nfa, &self.spec.rule(rule).pattern.whole(), rule, budget)?,
                };
                start_of[rule.index()] = Some(start);
                match fork {
                    Some(fork) => nfa.add_epsilon(fork, start),
                    None => nfa.entries.push(vec![start]),
                }
            }
        }
        Ok(nfa)
    }
}

/// The token of a rule, as far as its action shows it.
fn outcome(spec: &Spec, rule: RuleId) -> String {
    let action = spec.action_of(rule);
    match &action.kind {
        ActionKind::Skip => "skip".to_owned(),
        ActionKind::Token { name, .. } => name.clone(),
        ActionKind::Code => {
            let code = rust::significant(spec.source.text(), action.span.clone());
            let names = spec.tokens.iter().map(|token| token.name.as_str());
            let named: Vec<&str> = names.filter(|&name| code.iter().any(|word| word.text == name)).collect();
            if named.is_empty() { format!("rule {}", rule.index() + 1) } else { named.join(" | ") }
        }
    }
}
