//! Reading the text form of an automaton.

use std::str::FromStr;

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::ACCEPT;
use super::settings::Settings;
use super::{Automaton, Error, regex};
use crate::ids::StateId;
use crate::limits::{Limit, TooLarge};
use crate::nfa::{Nfa, Thompson};
use crate::pattern::{Parser, Pattern, extent};
use crate::source::Span;
use crate::{Config, Diagnostic, Level, Source};

const MOST_FINDINGS: usize = 20;
const LINE_FORMS: &str = "a line is `start STATE…`, `accept STATE…` or `FROM LABEL TO`, as in `1 [ab] 2`";

impl Automaton {
    /// Reads an automaton under the options of `config`, and returns it with its warnings.
    ///
    /// Each line is `start STATE…`, `accept STATE…` or a move `FROM LABEL TO`. A state's name is made of letters,
    /// digits, `_` and `'`. A label is a pattern atom, and `""` is the empty word. `#` or `//` starts a comment,
    /// except in the place of a label.
    ///
    /// ```
    /// use lexgen_core::{Config, Source, automata::Automaton};
    ///
    /// let source = Source::new("two.txt", "start p q  # two ways in\naccept q\np a q\nq \"\" p\n");
    /// let (automaton, warnings) = Automaton::read(&source, &Config::new())?;
    /// assert!(automaton.accepts("aa")? && warnings.is_empty());
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn read(source: &Source, config: &Config) -> Result<(Self, Vec<Diagnostic>), Error> {
        let (settings, text) = (Settings::new(config)?, source.text());
        settings.limits.check(Limit::SpecSize, text.len())?;
        let mut reader = Reader {
            text,
            settings: &settings,
            parser: settings.parser(source),
            rest: 0..0,
            starts: Vec::new(),
            accepts: None,
            moves: Vec::new(),
        };
        reader.parser.diagnostics.extend(source.decoding.clone());
        reader.lines();
        let automaton = if reader.has_errors() { None } else { Some(reader.automaton()?) };
        regex::outcome(automaton, source, reader.parser.diagnostics)
    }
}

impl FromStr for Automaton {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::read(&Source::new("<automaton>", text), &Config::new())?.0)
    }
}

struct Reader<'a> {
    text: &'a str,
    settings: &'a Settings,
    /// Its diagnostics hold the findings of the whole file.
    parser: Parser<'a>,
    /// What is left of the line.
    rest: Span,
    starts: Vec<Span>,
    accepts: Option<Vec<Span>>,
    moves: Vec<(&'a str, Pattern, &'a str)>,
}

impl<'a> Reader<'a> {
    fn lines(&mut self) {
        let mut start = 0;
        for line in self.text.split('\n') {
            self.rest = start..start + line.len();
            start += line.len() + 1;
            if let Err(fault) = self.line() {
                self.parser.diagnostics.push(*fault);
            }
            if self.parser.diagnostics.len() >= MOST_FINDINGS {
                if self.has_errors() {
                    return;
                }
                self.parser.diagnostics.truncate(MOST_FINDINGS);
            }
        }
        if !self.has_errors() {
            self.check_whole();
        }
    }

    fn has_errors(&self) -> bool {
        self.parser.diagnostics.iter().any(|finding| finding.level == Level::Error)
    }

    fn line(&mut self) -> Result<(), Box<Diagnostic>> {
        let Some(first) = self.word(false) else { return Ok(()) };
        let keyword = self.text[first.clone()].trim_end_matches(':').to_ascii_lowercase();
        if keyword != "start" && keyword != "accept" {
            return self.transition(first);
        }
        let mut states = Vec::new();
        while let Some(word) = self.word(true) {
            self.state_name(&word)?;
            states.push(word);
        }
        if keyword == "start" { &mut self.starts } else { self.accepts.get_or_insert_default() }.extend(states);
        Ok(())
    }

    fn transition(&mut self, first: Span) -> Result<(), Box<Diagnostic>> {
        let (line, from) = (first.start..self.rest.end, self.state_name(&first)?);
        self.skip(char::is_whitespace);
        let label = self.rest.start..self.rest.start + extent(&self.text[self.rest.clone()]);
        self.rest.start = label.end;
        let incomplete = || {
            let fault = Diagnostic::error("automaton", "a move needs a state, a label and a state", line.clone());
            Box::new(fault.suggest(from, ["start", "accept"], LINE_FORMS))
        };
        if label.is_empty() {
            return Err(incomplete());
        }
        let Some(pattern) = regex::parse(&mut self.parser, self.text, label.clone(), self.settings) else {
            return Ok(());
        };
        let to = self.word(false).ok_or_else(incomplete)?;
        if let Some(extra) = self.word(false) {
            let fault = Diagnostic::error("automaton", "a move ends after its second state", extra);
            return Err(Box::new(fault.help("write a line for each target; the label of a space is `\" \"`")));
        }
        let written = &self.text[label.clone()];
        if matches!(pattern, Pattern::Concat(_))
            && written.chars().count() > 1
            && !written.starts_with(['"', '(', '\\'])
        {
            let warning = Diagnostic::warning("label", "this label is read as several symbols in a row", label);
            let help = "write `[ab]` for a choice of symbols, `\"ab\"` for a word and `\"\"` for an ε-move";
            self.parser.diagnostics.push(warning.help(help));
        }
        self.moves.push((from, pattern, self.state_name(&to)?));
        Ok(())
    }

    /// The next word of the line, unless a comment starts there.
    fn word(&mut self, in_list: bool) -> Option<Span> {
        let separates = |c: char| c.is_whitespace() || (in_list && c == ',');
        self.skip(separates);
        let (start, rest) = (self.rest.start, &self.text[self.rest.clone()]);
        if rest.is_empty() || rest.starts_with('#') || rest.starts_with("//") {
            return None;
        }
        self.skip(|c| !separates(c));
        Some(start..self.rest.start)
    }

    fn skip(&mut self, skipped: impl Fn(char) -> bool) {
        self.rest.start = self.rest.end - self.text[self.rest.clone()].trim_start_matches(skipped).len();
    }

    fn state_name(&self, word: &Span) -> Result<&'a str, Box<Diagnostic>> {
        let name = &self.text[word.clone()];
        let message = if ["start", "accept"].iter().any(|keyword| name.eq_ignore_ascii_case(keyword)) {
            "`start` and `accept` begin a line, and cannot name a state"
        } else if !name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'') {
            "the name of a state is made of letters, digits, `_` and `'`"
        } else {
            return Ok(name);
        };
        Err(Box::new(Diagnostic::error("automaton", message, word.clone()).help(LINE_FORMS)))
    }

    fn check_whole(&mut self) {
        let findings = &mut self.parser.diagnostics;
        if self.starts.is_empty() {
            let fault = Diagnostic::error("automaton", "this automaton has no start state", 0..0);
            return findings.push(fault.help("add a line such as `start 1`"));
        }
        let Some(accepts) = &self.accepts else {
            let warning = Diagnostic::warning("automaton", "there is no `accept` line, so nothing is accepted", 0..0);
            return findings.push(warning.help("add a line such as `accept 2`"));
        };
        let name = |span: &Span| &self.text[span.clone()];
        let in_moves = self.moves.iter().flat_map(|&(from, _, to)| [from, to]);
        let known: FxHashSet<&str> = in_moves.chain(self.starts.iter().map(name)).collect();
        for span in accepts.iter().filter(|span| !known.contains(name(span))).take(MOST_FINDINGS) {
            let message = format!("the state `{}` is in no move and is no start state", name(span));
            findings.push(Diagnostic::warning("automaton", message, span.clone()).help("is its name misspelt?"));
        }
    }

    fn automaton(&self) -> Result<Automaton, TooLarge> {
        let name = |span: &Span| &self.text[span.clone()];
        let listed = self.starts.iter().chain(self.accepts.iter().flatten()).map(name);
        let mut names: Vec<&str> = listed.chain(self.moves.iter().flat_map(|&(from, _, to)| [from, to])).collect();
        // This puts q2 before q10.
        names.sort_unstable_by_key(|name| (name.len(), *name));
        names.dedup();
        let id: FxHashMap<&str, StateId> =
            names.iter().enumerate().map(|(at, &name)| (name, StateId::new(at))).collect();

        let mut starts: Vec<StateId> = self.starts.iter().map(|span| id[name(span)]).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut nfa = Nfa { states: vec![Default::default(); names.len()], entries: vec![starts] };
        self.accepts.iter().flatten().for_each(|span| nfa.states[id[name(span)].index()].accepts = Some(ACCEPT));
        let mut budget = self.settings.budget();
        let mut seen = FxHashSet::default();
        for (from, label, to) in self.moves.iter().filter(|&transition| seen.insert(transition)) {
            match label {
                Pattern::Class(class) => nfa.add_edge(id[from], class.clone(), id[to]),
                Pattern::Concat(parts) if parts.is_empty() => nfa.add_epsilon(id[from], id[to]),
                _ => nfa.splice(id[from], &Thompson::build(label, &mut budget)?, id[to], &mut budget)?,
            }
        }
        // The states inside a longer label take the numbers that are free.
        let free = (1usize..).map(|number| number.to_string()).filter(|name| !id.contains_key(name.as_str()));
        let names = names.iter().map(|&name| name.to_owned()).chain(free).take(nfa.states.len()).collect();
        Ok(Automaton::new(nfa, self.settings)?.named(names))
    }
}
