//! What one spec does with the input that tells it from another.

use std::fmt;

use super::{Example, actions};
use crate::lint::{Contest, quoted};
use crate::pattern::{Symbol, Unit};
use crate::spec::Spec;
use crate::{Scanner, printable};

/// What a spec does at the start of an input. `Display` says it in words.
///
/// ```
/// use lexgen_core::{Comparison, Scanner, Source};
///
/// let old = Scanner::compile(Source::new("old.l", "%%\na => A\n"))?;
/// let new = Scanner::compile(Source::new("new.l", "%%\n[ab] => A\n"))?;
/// let difference = old.diff(&new, Comparison::new())?.expect("only one takes `b`");
/// assert!(difference.old.taken.is_empty());
/// assert_eq!(difference.old.to_string(), "no rule matches, which is an error");
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Response {
    /// The first match, then those that follow if its action rejects it. Empty if no rule matches.
    pub taken: Vec<Taken>,
    words: String,
}

/// One match of a [`Response`].
///
/// ```
/// use lexgen_core::{Comparison, Scanner, Source, Taken};
///
/// let old = Scanner::compile(Source::new("old.l", "%%\nab => A\n"))?;
/// let new = Scanner::compile(Source::new("new.l", "%%\na/b => A\n"))?;
/// let difference = old.diff(&new, Comparison::new())?.expect("the tokens differ in length");
/// assert!(matches!(difference.new.taken[..], [Taken { rule: 1, length: 1, .. }]));
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Taken {
    /// The rule, from 1 in file order and leaving out `<<EOF>>` rules.
    pub rule: usize,
    /// In bytes, without trailing context.
    pub length: usize,
}

impl Response {
    pub(super) fn of(scanner: &Scanner, example: &Example, follows_rejects: bool) -> Self {
        let spec = &scanner.spec;
        let without_match = |words: &str| Self { taken: Vec::new(), words: printable(words) };
        let Some(condition) = spec.condition_named(&example.condition) else {
            return without_match("there is no such start condition");
        };
        if example.text.is_empty() {
            return match spec.conditions[condition.index()].at_end.map(|id| &spec.actions[id.index()]) {
                Some(action) => without_match(&format!("`<<EOF>>` runs `{}`", actions::shown(spec, action))),
                None => without_match("the input ends, with no `<<EOF>>` rule"),
            };
        }

        let unit = spec.options.unit();
        let text: Vec<Symbol> = match unit {
            Unit::Byte => example.text.iter().map(|&byte| byte.into()).collect(),
            Unit::Char => String::from_utf8_lossy(&example.text).chars().map(Symbol::from).collect(),
        };
        let contest = Contest::new(scanner, follows_rejects);
        let runs = contest.runs(Spec::entry(condition, example.at_line_start), &text);
        let (mut taken, mut steps) = (Vec::new(), Vec::new());
        for run in &runs {
            let (token, action) = (unit.encode(&text[..run.length]), actions::shown(spec, spec.action_of(run.rule)));
            steps.push(format!("{} takes {} and runs `{action}`", spec.mention(run.rule), quoted(&token)));
            taken.push(Taken { rule: run.rule.index() + 1, length: token.len() });
        }
        if runs.last().is_none_or(|last| contest.rejects(last.rule)) {
            let outcome = if spec.copies_unmatched() { "so the text is copied" } else { "which is an error" };
            steps.push(format!("no rule matches, {outcome}"));
        }
        Self { taken, words: printable(&steps.join("; if that rejects, ")) }
    }
}

impl fmt::Display for Response {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words)
    }
}
