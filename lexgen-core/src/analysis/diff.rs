//! Whether two specs tokenise alike: a search of the product of their [`Marked`] automata for unequal verdicts.
//!
//! The product is built as the search goes, shortest inputs first, so a difference is found without the rest of it.

use super::marked::{Effect, Marked, Numbering, State, Verdicts, joint};
use super::{Example, Response, actions, domain, refusal};
use crate::dfa::Dfa;
use crate::ids::StateId;
use crate::limits::{Budget, Limit, TooLarge};
use crate::lint::{Contest, MARK, Search, samples};
use crate::pattern::{END, Unit};
use crate::spec::{Primitive, Spec};
use crate::{Diagnostic, Faults, Scanner};

/// What [`Scanner::diff`] compares: at first, the actions on every input that both specs can read.
///
/// ```
/// use lexgen_core::{Comparison, Scanner, Source};
///
/// let old = Scanner::compile(Source::new("old.l", "%%\n[a-z]+ => Word\n"))?;
/// let new = Scanner::compile(Source::new("new.l", "%%\n\\p{Lowercase}+ => Name\n"))?;
/// assert!(old.diff(&new, Comparison::new().ignore_actions())?.is_some());
/// assert!(old.diff(&new, Comparison::new().ignore_actions().ascii())?.is_none());
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Comparison {
    ignores_actions: bool,
    ascii: bool,
}

impl Comparison {
    /// Compares everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Compares the numbers of the winning rules. `<<EOF>>` rules, which have none, and `reject` are left out.
    pub fn ignore_actions(self) -> Self {
        Self { ignores_actions: true, ..self }
    }

    /// Compares on ASCII input only.
    pub fn ascii(self) -> Self {
        Self { ascii: true, ..self }
    }
}

/// A shortest input that two specs treat differently. Made by [`Scanner::diff`].
///
/// ```
/// use lexgen_core::{Comparison, Scanner, Source};
///
/// let old = Scanner::compile(Source::new("old.l", "%%\nif => If\n[a-z]+ => Word\n"))?;
/// let new = Scanner::compile(Source::new("new.l", "%%\n[a-z]+ => Word\nif => If\n"))?;
/// let difference = old.diff(&new, Comparison::new())?.expect("the keyword is hidden");
/// assert_eq!(difference.example.text, b"if");
/// assert_eq!(difference.new.to_string(), r#"rule 1 (`[a-z]+`, line 2) takes "if" and runs `=> Word`"#);
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The input. It is empty where the `<<EOF>>` rules differ.
    pub example: Example,
    /// What the old spec does at its start.
    pub old: Response,
    /// What the new one does.
    pub new: Response,
}

/// Both specs' states after a text, with that of the automaton of valid inputs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    sides: [State; 2],
    input: StateId,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    BeforeMark,
    AfterMark,
}

impl Scanner {
    /// A shortest input on which `new` differs from this spec, or `None` if they are alike: in each start condition,
    /// every input gives a first match of the same length with the same action.
    ///
    /// A spec of bytes and one of characters are compared on valid UTF-8. It is an error if the comparison passes the
    /// size limits, or if actions are compared and a rule with trailing context can reject.
    ///
    /// ```
    /// use lexgen_core::{Comparison, Scanner, Source};
    ///
    /// let old = Scanner::compile(Source::new("old.l", "%%\na+|b => X\n"))?;
    /// let new = Scanner::compile(Source::new("new.l", "%%\nb => X\naa* => X\n"))?;
    /// assert_eq!(old.diff(&new, Comparison::new())?, None);
    /// # Ok::<(), lexgen_core::Faults>(())
    /// ```
    pub fn diff(&self, new: &Self, comparison: Comparison) -> Result<Option<Difference>, Faults> {
        let scanners = [self, new];
        let own = new.spec.conditions.iter().filter(|only| self.spec.condition_named(&only.name).is_none());
        let conditions: Vec<&str> = self.spec.conditions.iter().chain(own).map(|known| known.name.as_str()).collect();
        let job = Job { scanners, conditions, comparison };

        let example = match job.unlike_end() {
            Some(example) => Some(example),
            None => job.unlike_match()?.or_else(|| job.unlike_default()),
        };
        Ok(example.map(|example| {
            let [old, new] = scanners.map(|scanner| Response::of(scanner, &example, !comparison.ignores_actions));
            Difference { example, old, new }
        }))
    }
}

struct Job<'a> {
    scanners: [&'a Scanner; 2],
    /// Those of either spec. In one that a spec lacks, it matches nothing.
    conditions: Vec<&'a str>,
    comparison: Comparison,
}

impl Job<'_> {
    fn unlike_end(&self) -> Option<Example> {
        let action = |scanner: &Scanner, name: &str| {
            let spec = &scanner.spec;
            let action = spec.conditions[spec.condition_named(name)?.index()].at_end?;
            Some(actions::normal_form(scanner, &spec.actions[action.index()])).filter(|form| !form.is_empty())
        };
        let [old, new] = self.scanners;
        let mut conditions = self.conditions.iter().filter(|_| !self.comparison.ignores_actions);
        let condition = conditions.find(|name| action(old, name) != action(new, name))?;
        Some(Example { text: Vec::new(), condition: (*condition).to_owned(), at_line_start: true })
    }

    /// Once the rules are alike, a filter still differs from a spec that reports unmatched text.
    fn unlike_default(&self) -> Option<Example> {
        let [old, new] = self.scanners;
        if self.comparison.ignores_actions || old.spec.copies_unmatched() == new.spec.copies_unmatched() {
            return None;
        }
        let narrower = if old.reads_bytes() { new } else { old };
        let (spec, contest) = (&narrower.spec, Contest::new(narrower, true));
        let unmatched = spec.condition_ids().filter_map(|condition| contest.shortest_unmatched(condition));
        let compared = unmatched.filter(|(_, text)| !self.comparison.ascii || text.iter().all(|&symbol| symbol < 0x80));
        let (entry, text) = compared.min_by_key(|(_, text)| text.len())?;
        Some(Example::new(spec, entry, spec.options.unit().encode(&text)))
    }

    fn unlike_match(&self) -> Result<Option<Example>, Faults> {
        let [old, new] = self.scanners;
        let refuse = |scanner: &Scanner, too_large| refusal(&scanner.spec, "comparing the two specs", &too_large);
        let roomier = |scanner: &&Scanner| scanner.spec.options.limits.get(Limit::States);
        let mut budget = std::cmp::max_by_key(old, new, roomier).spec.budget();
        let unit = domain::common_unit(self.scanners);
        let (old_spec, old_dfa) = domain::in_unit(old, unit).map_err(|limit| refuse(old, limit))?;
        let (new_spec, new_dfa) = domain::in_unit(new, unit).map_err(|limit| refuse(new, limit))?;
        let mut forms = Numbering::new();
        let mut side = |scanner: &Scanner, spec, dfa| {
            let effects = self.effects(scanner, &mut forms)?;
            Marked::new(spec, dfa, &effects, &mut budget).map_err(|limit| refuse(scanner, limit))
        };
        let sides = [side(old, &old_spec, old_dfa)?, side(new, &new_spec, new_dfa)?];
        self.search(sides, unit, &mut budget).map_err(|limit| refuse(new, limit))
    }

    fn effects(&self, scanner: &Scanner, forms: &mut Numbering<String>) -> Result<Vec<Effect>, Faults> {
        let spec = &scanner.spec;
        if self.comparison.ignores_actions {
            return Ok(spec.rule_ids().map(|rule| Effect { action: rule.0, rejects: false }).collect());
        }
        let effect = |action| Effect {
            action: forms.number(actions::normal_form(scanner, action)),
            rejects: action.uses.has(Primitive::Reject),
        };
        let of_action: Vec<Effect> = spec.actions.iter().map(effect).collect();
        let effects: Vec<Effect> = spec.rules.iter().map(|rule| of_action[rule.action.index()]).collect();
        let mut rules = spec.rules.iter().zip(&effects);
        let Some((rule, _)) = rules.find(|(rule, effect)| effect.rejects && rule.pattern.context.is_some()) else {
            return Ok(effects);
        };
        let message = "actions cannot be compared where a rule with trailing context can reject";
        let fault = Diagnostic::error("conflict", message, rule.span.clone());
        Err(Faults::new(spec.source.clone(), vec![fault.help("`--ignore-actions` compares the first matches alone")]))
    }

    /// Entries are numbered as if one spec had all of the conditions, with those at the start of a line first.
    fn starts(&self, sides: &mut [Marked; 2], input: StateId) -> Vec<(usize, Pair)> {
        let entries = [true, false].into_iter().flat_map(|at| self.conditions.iter().map(move |name| (name, at)));
        let start = |(name, at_line_start): (&&str, bool)| {
            let state = |side: usize| match self.scanners[side].spec.condition_named(name) {
                Some(condition) => sides[side].start(Spec::entry(condition, at_line_start)),
                None => State::default(),
            };
            Pair { sides: [0, 1].map(state), input, phase: Phase::BeforeMark }
        };
        entries.map(start).enumerate().collect()
    }

    fn search(&self, mut sides: [Marked; 2], unit: Unit, budget: &mut Budget) -> Result<Option<Example>, TooLarge> {
        let inputs = domain::inputs(self.scanners, self.comparison.ascii, budget)?;
        let alphabet = joint(sides.iter().flat_map(Marked::alphabets).chain([&inputs.alphabet]), budget)?;
        let column = |symbol| (symbol, inputs.alphabet.class_of(symbol), sides.each_ref().map(|s| s.class_of(symbol)));
        let columns: Vec<_> = samples(&alphabet, unit).into_iter().map(|(symbol, _)| column(symbol)).collect();
        let (_, _, end) = column(END);

        let mut search = Search::new(self.starts(&mut sides, inputs.entries[0]));
        let (mut verdicts, mut product_states) = (Verdicts::new(), 0);
        while let Some((step, pair)) = search.pop() {
            budget.spend(columns.len() + 24)?;
            if pair.phase == Phase::BeforeMark && search.length(step) > 0 {
                product_states += 1;
                budget.check_states(product_states)?;
                let marked = [0, 1].map(|side| sides[side].mark(pair.sides[side], &mut verdicts));
                search.offer(step, MARK, Pair { sides: marked, phase: Phase::AfterMark, ..pair });
            }
            let mut next = |symbol, classes: [_; 2]| {
                let mut next = |at: usize| sides[at].next(pair.sides[at], (symbol, classes[at]), &mut verdicts, budget);
                Ok::<_, TooLarge>([next(0)?, next(1)?])
            };
            if pair.phase == Phase::AfterMark && inputs.is_accepting(pair.input) {
                let [old, new] = next(END, end)?;
                if old.verdict != new.verdict {
                    let (entry, count) = (search.entry(step), self.conditions.len());
                    let condition = self.conditions[entry % count].to_owned();
                    return Ok(Some(Example {
                        text: unit.encode(&search.text(step)),
                        condition,
                        at_line_start: entry < count,
                    }));
                }
            }
            for &(symbol, input_class, classes) in &columns {
                let to = Pair { sides: next(symbol, classes)?, input: inputs.next(pair.input, input_class), ..pair };
                if to.can_differ() {
                    search.offer(step, symbol, to);
                }
            }
        }
        Ok(None)
    }
}

impl Pair {
    fn can_differ(self) -> bool {
        let [old, new] = self.sides;
        let is_decided = old.is_dead() && new.is_dead() && old.verdict == new.verdict;
        let is_hopeless = self.phase == Phase::AfterMark && old.is_hopeless() && new.is_hopeless();
        self.input != Dfa::DEAD && !is_decided && !is_hopeless
    }
}
