//! The checks that need the whole file: patterns, actions, the names of tokens, and options that exclude each other.

use rustc_hash::FxHashMap;

use super::Reader;
use super::declarations::twice;
use super::rules::RuleText;
use crate::pattern::{Flags, Parser};
use crate::spec::{ActionKind, Primitive, Rule, Variant, rust};
use crate::{Diagnostic, Level};

/// More warnings of one kind than this tell nobody anything.
const MOST_ALIKE: usize = 1000;

impl Reader<'_> {
    pub(super) fn resolve(&mut self, rules: Vec<RuleText>) {
        let (at_end, rules) = rules.into_iter().partition(|rule| self.spec.text(&rule.pattern) == "<<EOF>>");
        self.resolve_end_rules(at_end);
        self.resolve_patterns(rules);
        self.resolve_actions();
        self.resolve_tokens();
        self.check_options();
    }

    /// A rule for every condition, with `<*>` or with no prefix, serves those that have none of their own.
    fn resolve_end_rules(&mut self, rules: Vec<RuleText>) {
        let count = self.spec.conditions.len();
        let mut own: Vec<Option<&RuleText>> = vec![None; count + 1];
        for rule in &rules {
            let is_general = rule.conditions.is_empty() || (count > 1 && rule.conditions.len() == count);
            let slots = if is_general { vec![count] } else { rule.conditions.iter().map(|id| id.index()).collect() };
            if let Some(first) = slots.into_iter().filter_map(|slot| own[slot].replace(rule)).last() {
                let fault =
                    Diagnostic::error("duplicate", "a start condition has two `<<EOF>>` rules", rule.pattern.clone());
                self.fail(fault.related(first.pattern.clone(), "the first is here"));
            }
        }
        for (condition, rule) in self.spec.conditions.iter_mut().zip(&own) {
            condition.at_end = rule.or(own[count]).map(|rule| rule.action);
        }
    }

    fn resolve_patterns(&mut self, rules: Vec<RuleText>) {
        let limits = self.spec.options.limits.clone();
        let flags = Flags { caseless: self.spec.options.caseless, ..Flags::default() };
        let definitions = std::mem::take(&mut self.spec.definitions);
        let mut parser = Parser::new(self.cursor.text, self.spec.options.unit(), definitions, &limits);
        let inclusive: Vec<_> =
            self.spec.condition_ids().filter(|id| !self.spec.conditions[id.index()].exclusive).collect();
        let mut warnings = FxHashMap::default();
        for RuleText { pattern: span, conditions, action } in rules {
            if self.gave_up() {
                break;
            }
            if let Ok(pattern) = parser.rule(span.clone(), flags) {
                let conditions = if conditions.is_empty() { inclusive.clone() } else { conditions };
                self.spec.rules.push(Rule { span, conditions, pattern, action });
            }
            self.take_diagnostics(&mut parser, &mut warnings);
        }
        for name in parser.unused_definitions() {
            if self.gave_up() {
                break;
            }
            parser.check_unused(&name, flags);
            self.take_diagnostics(&mut parser, &mut warnings);
        }
        self.spec.definitions = parser.definitions;
    }

    /// `warnings` counts those of each code so far.
    fn take_diagnostics(&mut self, parser: &mut Parser, warnings: &mut FxHashMap<&str, usize>) {
        for diagnostic in parser.diagnostics.drain(..) {
            if diagnostic.level == Level::Error {
                self.fail(self.explain_indented_definition(diagnostic));
            } else if *warnings.entry(diagnostic.code).and_modify(|count| *count += 1).or_insert(1) <= MOST_ALIKE {
                self.diagnostics.push(diagnostic);
            }
        }
    }

    fn resolve_actions(&mut self) {
        if self.gave_up() {
            return;
        }
        let mut actions = std::mem::take(&mut self.spec.actions);
        let around = rust::Surroundings::new(&self.spec);
        let faults = actions.iter_mut().filter_map(|action| rust::inspect_action(&around, action).err());
        let faults: Vec<_> = faults.take(super::MOST_ERRORS).collect();
        self.spec.uses = around.helpers;
        actions.iter().for_each(|action| self.spec.uses |= action.uses);
        // Code that is handed `yy` can call whatever the scanner has, under any name, and these need the action's help.
        let need_help = [Primitive::Input, Primitive::Unput, Primitive::Reject, Primitive::Emit];
        for action in actions.iter_mut().filter(|action| action.uses.has(Primitive::WholeYy)) {
            need_help.into_iter().filter(|&used| self.spec.uses.has(used)).for_each(|used| action.uses.add(used));
        }
        self.spec.actions = actions;
        faults.into_iter().for_each(|fault| self.fail(fault));
    }

    fn resolve_tokens(&mut self) {
        if let Some(token_type) = self.spec.token_type.clone() {
            let needless = self.spec.tokens.first().map(|token| &token.name_span).or(self.spec.derives.first());
            if let Some(span) = needless.cloned() {
                let fault =
                    Diagnostic::error("conflict", "`%token` and `%derive` describe the generated `Token`", span);
                self.fail(fault.related(token_type, "but this type is used instead").help("keep one or the other"));
            }
            return;
        }
        let mut faults = Vec::new();
        let mut index_of: FxHashMap<String, usize> = FxHashMap::default();
        let tokens = &mut self.spec.tokens;
        for (index, token) in tokens.iter().enumerate() {
            if let Some(first) = index_of.insert(token.name.clone(), index) {
                faults.push(twice(&token.name, token.name_span.clone(), &tokens[first].name_span));
            }
        }
        for action in &self.spec.actions {
            let ActionKind::Token { name, has_payload } = &action.kind else { continue };
            let name_span = action.span.start..action.span.start + name.len();
            match index_of.get(name).map(|&index| &tokens[index]) {
                Some(token) if token.payload.is_some() != *has_payload => {
                    let message = if *has_payload { "carries no value" } else { "needs a value" };
                    let fault = Diagnostic::error("payload", format!("the token `{name}` {message}"), name_span);
                    faults.push(fault.related(token.name_span.clone(), "as declared here"));
                }
                Some(_) => {}
                None if *has_payload && faults.len() < super::MOST_ERRORS => {
                    let fault = Diagnostic::error("unknown-name", format!("no `%token` declares `{name}`"), name_span);
                    let known = tokens.iter().filter(|token| token.payload.is_some()).map(|token| token.name.as_str());
                    let is_call =
                        name.starts_with(char::is_lowercase) || matches!(name.as_str(), "Some" | "Ok" | "Err");
                    let help = if is_call {
                        format!("`=>` takes the name of a token; to run Rust, write a block: `{{ {name}(…) }}`")
                    } else {
                        format!("a token with a value needs its type: `%token {name}(Type)`")
                    };
                    faults.push(fault.suggest(name, known, &help));
                }
                None => {
                    index_of.insert(name.clone(), tokens.len());
                    tokens.push(Variant { name: name.clone(), name_span, payload: None });
                }
            }
        }
        faults.into_iter().for_each(|fault| self.fail(fault));
    }

    fn check_options(&mut self) {
        let spec = &self.spec;
        let options = &spec.options;
        let place_of =
            |primitive| spec.actions.iter().find(|action| action.uses.has(primitive)).map(|a| a.span.clone());
        let mut faults = Vec::new();
        let mut conflict = |message: &str, span| faults.push(Diagnostic::error("conflict", message, span));

        if options.no_std {
            for name in [options.main.then_some("main"), options.stream.then_some("stream")].into_iter().flatten() {
                conflict(&format!("`%option {name}` needs std, which `%option no_std` rules out"), options.place(name));
            }
            for span in [Primitive::Output, Primitive::Unput, Primitive::Include].into_iter().filter_map(place_of) {
                conflict("`yy.out`, `echo`, `unput` and `include` need std, which `%option no_std` rules out", span);
            }
        }
        if let Some(span) = spec.error_type.clone().filter(|span| rust::borrows_input(spec.text(span))) {
            conflict("an error cannot borrow the input", span);
        }
        if let Some(obstacle) = spec.stream_obstacle().filter(|_| spec.has_stream_api()) {
            faults.push(obstacle);
        }
        faults.into_iter().for_each(|fault| self.fail(fault));
    }
}
