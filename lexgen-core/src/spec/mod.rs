//! The spec model, which every front end fills and every later stage reads.

mod action;
mod options;
mod read;
pub(crate) mod rust;

pub(crate) use action::{Action, ActionKind, ConditionChange, Primitive, Uses};
pub use options::Backend;
pub(crate) use options::Options;
#[cfg(feature = "flex")]
pub(crate) use read::{MOST_CONDITIONS, twice, unknown_condition};
pub(crate) use read::{MOST_ERRORS, read};

use crate::Diagnostic;
use crate::ids::{ActionId, ConditionId, RuleId};
use crate::pattern::{Definitions, RulePattern};
use crate::source::{Source, Span};

/// A spec without errors: names are resolved and patterns are within the limits. Code stays as spans of the source.
#[derive(Clone, Debug)]
pub(crate) struct Spec {
    pub(crate) source: Source,
    pub(crate) options: Options,
    /// Comments of the declarations section.
    pub(crate) comments: Vec<Span>,
    /// Rust items for the head of the file, those of `%top` first.
    pub(crate) head: Vec<Span>,
    pub(crate) tail: Option<Span>,
    pub(crate) tokens: Vec<Variant>,
    pub(crate) derives: Vec<Span>,
    pub(crate) token_type: Option<Span>,
    pub(crate) error_type: Option<Span>,
    pub(crate) data_type: Option<Span>,
    /// `INITIAL` is always the first.
    pub(crate) conditions: Vec<Condition>,
    pub(crate) definitions: Definitions,
    pub(crate) rules: Vec<Rule>,
    pub(crate) actions: Vec<Action>,
    /// What all of the spec's Rust code uses.
    pub(crate) uses: Uses,
    /// How its patterns become an NFA.
    #[cfg(feature = "theory")]
    pub(crate) via: crate::automata::Construction,
}

/// A variant of the generated `Token`.
#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub(crate) name: String,
    /// In its `%token` line, or else in the first action that names it.
    pub(crate) name_span: Span,
    /// The types with their parentheses, and how many they are.
    pub(crate) payload: Option<(Span, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) exclusive: bool,
    /// The action of the `<<EOF>>` rule that applies here.
    pub(crate) at_end: Option<ActionId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// Of the pattern.
    pub(crate) span: Span,
    /// Every condition in which the rule is active, ascending.
    pub(crate) conditions: Vec<ConditionId>,
    pub(crate) pattern: RulePattern,
    pub(crate) action: ActionId,
}

impl Spec {
    pub(crate) const INITIAL: ConditionId = ConditionId(0);

    pub(crate) fn new(source: Source) -> Self {
        Self {
            source,
            options: Options::default(),
            comments: Vec::new(),
            head: Vec::new(),
            tail: None,
            tokens: Vec::new(),
            derives: Vec::new(),
            token_type: None,
            error_type: None,
            data_type: None,
            conditions: vec![Condition { name: "INITIAL".to_owned(), span: 0..0, exclusive: false, at_end: None }],
            definitions: Definitions::new(),
            rules: Vec::new(),
            actions: Vec::new(),
            uses: Uses::default(),
            #[cfg(feature = "theory")]
            via: Default::default(),
        }
    }

    pub(crate) fn text(&self, span: &Span) -> &str {
        &self.source.text()[span.clone()]
    }

    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub(crate) fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub(crate) fn action_of(&self, rule: RuleId) -> &Action {
        &self.actions[self.rule(rule).action.index()]
    }

    pub(crate) fn condition_ids(&self) -> impl Iterator<Item = ConditionId> + use<> {
        (0..self.conditions.len()).map(ConditionId::new)
    }

    pub(crate) fn condition_named(&self, name: &str) -> Option<ConditionId> {
        self.conditions.iter().position(|condition| condition.name == name).map(ConditionId::new)
    }

    /// Which of an automaton's entries a match starts from.
    pub(crate) fn entry(condition: ConditionId, at_line_start: bool) -> usize {
        condition.index() * 2 + usize::from(at_line_start)
    }

    /// Whether the spec has no tokens.
    pub(crate) fn is_filter(&self) -> bool {
        self.tokens.is_empty() && self.token_type.is_none()
    }

    /// Whether unmatched text is copied to the output, rather than being an error.
    pub(crate) fn copies_unmatched(&self) -> bool {
        (self.is_filter() || self.options.default) && !self.options.nodefault && !self.options.no_std
    }
}

/// Which scanners a spec can have.
impl Spec {
    pub(crate) fn has_stream_api(&self) -> bool {
        self.options.stream || self.uses.needs_own_buffer()
    }

    /// Whether the spec's own items have a `main`, which then takes the place of the generated one.
    pub(crate) fn defines_main(&self) -> bool {
        self.head.iter().chain(&self.tail).any(|items| {
            let mut depth = 0;
            rust::significant(self.source.text(), items.clone()).windows(2).any(|pair| {
                depth += i32::from(pair[0].text == "{") - i32::from(pair[0].text == "}");
                depth == 0 && pair[0].text == "fn" && pair[1].text == "main"
            })
        })
    }

    pub(crate) fn tokens_borrow(&self) -> bool {
        let payloads = self.tokens.iter().filter_map(|token| token.payload.as_ref().map(|(span, _)| span));
        payloads.chain(&self.token_type).any(|span| rust::borrows_input(self.text(span)))
    }

    /// Why the spec cannot scan a stream, whose text is gone once it has been scanned.
    pub(crate) fn stream_obstacle(&self) -> Option<Diagnostic> {
        if let Some(span) = self.data_type.clone().filter(|span| rust::borrows_input(self.text(span))) {
            let fault = Diagnostic::error("conflict", "a stream scanner's `%data` cannot borrow the input", span);
            return Some(fault.help("a stream does not keep its text: store a `String` or a `Vec<u8>`"));
        }
        let emits = self.actions.iter().find(|action| action.uses.has(Primitive::Emit))?;
        (self.options.safe && self.tokens_borrow()).then(|| {
            let message = "under `%option safe`, a stream scanner cannot queue tokens that borrow the input";
            Diagnostic::error("conflict", message, emits.span.clone())
                .help("let the tokens own their text, or drop `safe`")
        })
    }
}
