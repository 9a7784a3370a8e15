//! Ports a spec of lrlex, the lexer generator of grmtools: one rule a line, with a `regex` pattern and a token's name.

mod preference;
mod regex;

use super::Import;
use super::draft::{Draft, comment_lines};
use super::names::Names;
use crate::limits::Limit;
use crate::source::Span;
use crate::spec::{MOST_ERRORS, Options};
use crate::{Config, Diagnostic, Faults, Source};

const HEADER: &str = "%grmtools";

/// Whether the text has lrlex's header, or else only lrlex's rules and among them one that flex's C could not be.
pub(super) fn is_lrlex(text: &str) -> bool {
    let rules =
        text.lines().skip_while(|line| !line.starts_with("%%")).skip(1).take_while(|line| !line.starts_with("%%"));
    let rules = rules.map(str::trim_end).filter(|line| !line.is_empty() && !line.starts_with("//"));
    let actions: Option<Vec<_>> = rules.map(|line| split_rule(line).map(|(_, action)| action)).collect();
    text.trim_start().starts_with(HEADER)
        || actions.is_some_and(|actions| actions.iter().any(|action| action.token.or(action.change).is_some()))
}

struct Action<'a> {
    /// `+A`, `-A` or `A`.
    change: Option<&'a str>,
    token: Option<&'a str>,
}

/// The action is what follows the last blank.
fn split_rule(line: &str) -> Option<(&str, Action<'_>)> {
    let (left, action) = line.rsplit_once([' ', '\t'])?;
    let (change, name) = match action.strip_prefix('<') {
        Some(rest) => rest.split_once('>').map(|(change, name)| (Some(change), name))?,
        None => (None, action),
    };
    let inside = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    let token = if name == ";" { None } else { Some(inside('"').or(inside('\''))?).filter(|name| !name.is_empty()) };
    let trimmed = left.trim_end_matches([' ', '\t']);
    let escapes_blank = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2;
    Some((&left[..left.len().min(trimmed.len() + escapes_blank)], Action { change, token }))
}

pub(super) fn port(source: &Source, config: &Config) -> Result<Import, Faults> {
    let refuse = |fault| Faults::new(source.clone(), vec![fault]);
    let mut options = Options::default();
    config.options().iter().try_for_each(|option| options.set(option, 0..0)).map_err(refuse)?;
    options.limits.check(Limit::SpecSize, source.text().len()).map_err(|too_large| refuse(too_large.at(0..0)))?;
    let (flags, mut at) = header(source.text()).map_err(refuse)?;

    let mut porter =
        Porter { draft: Draft::new(source), flags, conditions: Names::default(), tokens: Names::default() };
    porter.conditions.of("INITIAL");
    let (mut separators, mut faults) = (0, Vec::new());
    let lines: Vec<&str> = source.text()[at..].split('\n').collect();
    let rules = || lines.iter().filter_map(|line| split_rule(line.trim_end())).map(|(_, action)| action);
    let has_tokens = rules().any(|action| action.token.is_some());
    let pushes = rules().any(|action| action.change.is_some_and(|change| change.starts_with('+')));
    for line in &lines {
        let (span, text) = (at..at + line.len(), line.trim());
        at = span.end + 1;
        if text.is_empty() || faults.len() >= MOST_ERRORS {
            continue;
        }
        porter.draft.turn_to(&span);
        let result = match separators {
            _ if text.starts_with("//") => {
                comment_lines(text).iter().for_each(|line| porter.draft.line(line));
                Ok(())
            }
            _ if text.starts_with("%%") => {
                if separators == 0 {
                    porter.draft.options(&[("nodefault", !has_tokens)], config);
                    porter.declare_tokens(rules());
                    porter.draft.line("%%");
                }
                separators += 1;
                Ok(())
            }
            0 => porter.declaration(text, &span),
            1 => porter.rule(line.trim_end(), &span, pushes),
            _ => Err(syntax("lrlex takes nothing after the second `%%`", &span)),
        };
        faults.extend(result.err());
    }
    if separators == 0 {
        faults = vec![syntax("this spec has no rules section", &(0..0)).help("put a `%%` before the rules")];
    }
    if faults.is_empty() { Ok(porter.draft.finish()) } else { Err(Faults::new(source.clone(), faults)) }
}

fn syntax(message: impl Into<String>, span: &Span) -> Diagnostic {
    Diagnostic::error("syntax", message, span.clone())
}

/// The flags of `%grmtools{…}`, and where the rest starts.
fn header(text: &str) -> Result<(regex::Flags, usize), Diagnostic> {
    let mut flags = regex::Flags::default();
    let Some(rest) = text.trim_start().strip_prefix(HEADER) else { return Ok((flags, 0)) };
    let span = text.len() - rest.len() - HEADER.len()..text.len() - rest.len();
    let parts = rest.trim_start().strip_prefix('{').and_then(|rest| rest.split_once('}'));
    let (settings, rest) = parts.ok_or_else(|| syntax("this header needs its settings in braces", &span))?;
    // The settings with a value are limits of lrlex's own.
    for setting in settings.split(',').map(str::trim).filter(|setting| !setting.is_empty() && !setting.contains(':')) {
        if !flags.set(&setting.trim_start_matches('!').to_ascii_lowercase(), !setting.starts_with('!')) {
            return Err(syntax(format!("lrlex has no flag `{setting}`"), &span));
        }
    }
    Ok((flags, text.len() - rest.len()))
}

struct Porter<'a> {
    draft: Draft<'a>,
    flags: regex::Flags,
    conditions: Names,
    tokens: Names,
}

impl Porter<'_> {
    fn declaration(&mut self, line: &str, span: &Span) -> Result<(), Diagnostic> {
        let mut words = line.split_whitespace();
        let directive = words.next().and_then(|word| word.get(..2)).map(str::to_ascii_lowercase);
        let directive = directive.filter(|it| it == "%s" || it == "%x");
        let directive = directive.ok_or_else(|| syntax("lrlex declares only start states, with `%s` or `%x`", span))?;
        let names: Vec<String> = words.map(|name| self.conditions.of(name)).collect();
        self.draft.list(&directive, names.iter().map(String::as_str));
        Ok(())
    }

    fn declare_tokens<'a>(&mut self, actions: impl Iterator<Item = Action<'a>>) {
        actions.filter_map(|action| action.token).for_each(|name| drop(self.tokens.of(name)));
        self.draft.list("%token", self.tokens.all.iter().map(String::as_str));
    }

    fn condition(&self, name: &str, span: &Span) -> Result<&str, Diagnostic> {
        let unknown = || Diagnostic::error("unknown-name", format!("no start state is named `{name}`"), span.clone());
        self.conditions.get(name.trim()).ok_or_else(unknown)
    }

    fn rule(&mut self, line: &str, span: &Span, spec_pushes: bool) -> Result<(), Diagnostic> {
        let help = "an lrlex rule is `pattern \"NAME\"` or `pattern ;`";
        let (left, action) = split_rule(line).ok_or_else(|| syntax("this is not an lrlex rule", span).help(help))?;
        let (prefix, pattern) = match left.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
            Some((names, pattern)) => {
                let names: Result<Vec<_>, _> = names.split(',').map(|name| self.condition(name, span)).collect();
                (format!("<{}>", names?.join(",")), pattern)
            }
            None => (String::new(), left),
        };
        let (pattern, mut notes) = regex::port(pattern, self.flags)
            .map_err(|message| Diagnostic::error("pattern", message, span.start..span.start + left.len()))?;

        let change = match action.change.map(|change| (change, change.strip_prefix(['+', '-']))) {
            None => None,
            Some((change, Some(name))) if change.starts_with('+') => {
                Some(format!("yy.push({});", self.condition(name, span)?))
            }
            Some((_, Some(name))) => self.condition(name, span).map(|_| Some("yy.pop();".to_owned()))?,
            Some((name, None)) => {
                notes.extend(
                    spec_pushes.then(|| "lrlex also empties the stack here, and `yy.begin` does not".to_owned()),
                );
                Some(format!("yy.begin({});", self.condition(name, span)?))
            }
        };
        let action = match (change, action.token.map(|name| self.tokens.of(name))) {
            (None, None) => ";".to_owned(),
            (None, Some(token)) => format!("=> {token}"),
            (Some(change), None) => format!("{{ {change} }}"),
            (Some(change), Some(token)) => format!("{{ {change} Token::{token} }}"),
        };
        notes.into_iter().for_each(|note| self.draft.note(span.start, note));
        self.draft.rule(&(prefix + &pattern), &action);
        Ok(())
    }
}
