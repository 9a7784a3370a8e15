//! Scans with a spec's automaton directly, without compiling anything.

use std::io::Read;
use std::ops::Range;

use crate::Scanner;
use crate::ids::{ConditionId, RuleId};
use crate::limits::Limit;
use crate::plan::{FIRST_CASE, OwnedTables, case_automaton};
use crate::runtime::{Decoder, Ending, Walk, char_width};
use crate::spec::{ConditionChange, Spec};

/// An iterator over the matches in an input, skipped text too. Made by [`Scanner::trace`].
///
/// It runs no action, but follows the changes of start condition that an action makes every time.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let scanner = Scanner::compile(Source::new("a.l", "%%\nif ;\n[a-z]+ ;\n"))?;
/// let matches: Vec<_> = scanner.trace(b"if iffy")?.map(|found| (found.rule, found.span)).collect();
/// assert_eq!(matches, [(1, 0..2), (0, 2..3), (2, 3..7)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Trace<'a> {
    scanner: &'a Scanner,
    tables: OwnedTables,
    walk: Walk,
    input: &'a [u8],
    at: usize,
    /// Where the first line starts: after a byte-order mark that was skipped.
    origin: usize,
    condition: ConditionId,
    stack: Vec<ConditionId>,
    stays: bool,
}

/// One match of a [`Trace`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match<'a> {
    /// The rule, from 1 in file order and leaving out `<<EOF>>` rules, or 0 for a symbol that no rule matches.
    pub rule: usize,
    /// The bytes of the spec that hold the rule's pattern.
    pub pattern: Option<Range<usize>>,
    /// The start condition in which it matched.
    pub condition: &'a str,
    /// The bytes of the input, without trailing context.
    pub span: Range<usize>,
    /// Whether the rule's action could change what is matched next in a way that the trace does not follow.
    pub may_do_more: bool,
    /// Whether the scanner would yield an error item because nothing matches.
    pub is_error: bool,
}

/// Why a [`Trace`] cannot start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceError {
    /// The spec scans text, and the input stops being UTF-8 here.
    #[non_exhaustive]
    InvalidUtf8 {
        /// In bytes, from 0.
        offset: usize,
        /// From 1.
        line: usize,
        /// In characters, from 1.
        column: usize,
    },
    /// The spec has no start condition of this name.
    #[non_exhaustive]
    UnknownCondition {
        /// The name asked for.
        name: String,
        /// The names that the spec has.
        known: Vec<String>,
    },
}

impl std::fmt::Display for TraceError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::InvalidUtf8 { line, column, .. } => write!(f, "{line}:{column}: {}", crate::runtime::INVALID_UTF8),
            Self::UnknownCondition { name, known } => {
                write!(f, "no start condition is named `{name}`; the spec has {}", known.join(", "))
            }
        }
    }
}

impl std::error::Error for TraceError {}

impl Scanner {
    /// The matches in `input`, in time linear in its length.
    pub fn trace<'a>(&'a self, input: &'a [u8]) -> Result<Trace<'a>, TraceError> {
        if let Some(valid) = input.utf8_chunks().next().map(|chunk| chunk.valid()).filter(|_| !self.reads_bytes())
            && valid.len() < input.len()
        {
            let column = valid.chars().rev().take_while(|&c| c != '\n').count() + 1;
            return Err(TraceError::InvalidUtf8 { offset: valid.len(), line: valid.matches('\n').count() + 1, column });
        }
        let dfa = case_automaton(self.dfa.clone(), false, |rule| FIRST_CASE + rule.0);
        Ok(Trace {
            scanner: self,
            tables: OwnedTables::new(&dfa, self.spec.options.unit()),
            walk: Walk::default(),
            input,
            at: 0,
            origin: 0,
            condition: Spec::INITIAL,
            stack: Vec::new(),
            stays: false,
        })
    }

    /// Reads an input as a generated `main` does: for a scanner of text, a byte-order mark is dropped and UTF-16 is decoded.
    pub fn read_input(&self, reader: impl Read) -> std::io::Result<Vec<u8>> {
        let mut input = Vec::new();
        Decoder::new(reader, !self.reads_bytes()).read_to_end(&mut input)?;
        Ok(input)
    }
}

impl Trace<'_> {
    /// Starts in the named condition rather than in `INITIAL`.
    pub fn start_in(mut self, condition: &str) -> Result<Self, TraceError> {
        let spec = &self.scanner.spec;
        self.condition = spec.condition_named(condition).ok_or_else(|| TraceError::UnknownCondition {
            name: condition.to_owned(),
            known: spec.conditions.iter().map(|known| known.name.clone()).collect(),
        })?;
        Ok(self)
    }

    /// Follows no change of condition.
    #[must_use]
    pub fn stay(self) -> Self {
        Self { stays: true, ..self }
    }

    fn follow(&mut self, change: ConditionChange) {
        match change {
            ConditionChange::Begin(condition) => self.condition = condition,
            ConditionChange::Push(_) if self.stack.len() >= self.scanner.spec.options.limits.get(Limit::Stack) => {}
            ConditionChange::Push(condition) => self.stack.push(std::mem::replace(&mut self.condition, condition)),
            ConditionChange::Pop => self.condition = self.stack.pop().unwrap_or(self.condition),
        }
    }
}

impl<'a> Iterator for Trace<'a> {
    type Item = Match<'a>;

    fn next(&mut self) -> Option<Match<'a>> {
        let (spec, start) = (&self.scanner.spec, self.at);
        let first = *self.input.get(start)?;
        let entry = Spec::entry(self.condition, start == self.origin || self.input[start - 1] == b'\n');
        let found = self.walk.longest(&self.tables.borrow(), self.input, start, entry, Ending::Final)?;
        let condition = spec.conditions[self.condition.index()].name.as_str();

        let Some(rule) = found.case.checked_sub(FIRST_CASE).map(RuleId) else {
            self.at += if spec.options.bytes { 1 } else { char_width(first) };
            if start == 0 && &self.input[..self.at] == "\u{feff}".as_bytes() {
                self.origin = self.at;
                return self.next();
            }
            let is_error = !spec.copies_unmatched();
            return Some(Match {
                rule: 0,
                pattern: None,
                condition,
                span: start..self.at,
                may_do_more: false,
                is_error,
            });
        };
        self.at =
            self.scanner.splits[rule.index()].as_ref().map_or(found.end, |split| split.head_end(self.input, found));
        let action = spec.action_of(rule);
        if !self.stays {
            action.changes.iter().for_each(|&change| self.follow(change));
        }
        Some(Match {
            rule: rule.index() + 1,
            pattern: Some(spec.rule(rule).span.clone()),
            condition,
            span: start..self.at,
            may_do_more: action.may_do_more && !self.stays,
            is_error: false,
        })
    }
}
