//! Allowing a warning: in the whole spec by `%option allow=CODE`, or for one line by a comment `// allow(CODE)`.

use crate::diagnostic::AllowedIn;
use crate::source::Span;
use crate::spec::{Action, MOST_ERRORS, Spec, rust};
use crate::{Diagnostic, Level};

/// The code of every warning.
const CODES: [&str; 22] = [
    "dead-rule",
    "empty-match",
    "unused-definition",
    "unused-token",
    "unused-condition",
    "silent-eof",
    "crlf",
    "unmatched-input",
    "non-linear",
    "lazy-repeat",
    "backspace",
    "foreign-escape",
    "bar-in-class",
    "bare-posix-class",
    "literal-definition",
    "literal-anchor",
    "mixed-case-range",
    "look-alike",
    "encoding",
    "flex-quirk",
    "plain-string",
    "inner-attribute",
];

/// The code that `name`, written at `span`, spells.
pub(crate) fn known_code(name: &str, span: Span) -> Result<&'static str, Diagnostic> {
    CODES.into_iter().find(|&code| code == name).ok_or_else(|| {
        let fault = Diagnostic::error("unknown-name", format!("no warning has the code `{name}`"), span);
        fault.suggest(name, CODES, &format!("the codes are {}", CODES.join(", ")))
    })
}

/// Drops the warnings that the spec allows, and adds an error for each unknown code in its comments.
pub(crate) fn screen(spec: &Spec, is_flex: bool, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut allowed: Vec<(&str, Span)> = Vec::new();
    let mut comments: Vec<(Span, usize)> = spec.comments.iter().map(|comment| (comment.clone(), 0)).collect();
    for action in &spec.actions {
        let trailing = trailing_allowance(spec, action).filter(|comment| !action.comments.contains(comment));
        for comment in action.comments.iter().chain(&trailing) {
            comments.push((comment.clone(), action.span.start));
        }
    }
    let (mut covered, most_found) = (0..0, found.len() + MOST_ERRORS);
    for &(ref comment, action_start) in &comments {
        for name in listed_names(spec.text(comment)) {
            if found.len() == most_found {
                break;
            }
            // A run of comments speaks of one thing, which is looked for only once.
            if !covered.contains(&comment.start) {
                covered = reach(spec, comment, action_start);
            }
            let start = name.as_ptr().addr() - spec.source.text().as_ptr().addr();
            match known_code(name, start..start + name.len()) {
                Ok(code) => allowed.push((code, covered.clone())),
                Err(fault) => found.push(fault),
            }
        }
    }
    allowed.sort_by_key(|(code, reach)| (*code, reach.start));
    found.retain(|finding| {
        let after = allowed.partition_point(|(code, reach)| (*code, reach.start) <= (finding.code, finding.span.start));
        let covers = |(code, reach): &(&str, Span)| *code == finding.code && reach.contains(&finding.span.start);
        let is_allowed = spec.options.allowed.contains(&finding.code) || allowed[..after].last().is_some_and(covers);
        finding.level == Level::Error || !is_allowed
    });
    if is_flex {
        found.iter_mut().for_each(|finding| finding.allowed_in = AllowedIn::CommandLine);
    }
    found
}

/// A comment that ends the line on which an action starts, if it may allow something.
fn trailing_allowance(spec: &Spec, action: &Action) -> Option<Span> {
    let rest = action.span.start..spec.source.line_span(action.span.start).end.max(action.span.start);
    let last = rust::tokens(spec.source.text(), spec.text(&rest).contains("allow(").then_some(rest)?).last()?;
    (last.kind == rust::Kind::Comment).then_some(last.span)
}

/// The names in a comment that starts with `allow(…)`. A reason may follow.
fn listed_names(comment: &str) -> impl Iterator<Item = &str> {
    let list = comment.trim_start_matches(['/', '*', ' ', '\t']).strip_prefix("allow(");
    let list = list.and_then(|rest| rest.split_once(')')).map(|(list, _reason)| list);
    list.into_iter().flat_map(|list| list.split(',')).map(str::trim)
}

/// What a comment speaks of: its own line if it ends one, or else the next declaration or rule.
fn reach(spec: &Spec, comment: &Span, action_start: usize) -> Span {
    let text = spec.source.text();
    let line = spec.source.line_span(comment.start);
    if !skip_comments(&text[line.start..comment.start]).is_empty() {
        return line;
    }
    let next_line = spec.source.line_span(text.len() - skip_comments(&text[comment.end..]).len());
    // A pattern may have several lines, or stand below the brace of its scope.
    let rule = spec.rules.get(spec.rules.partition_point(|rule| rule.span.start < comment.end));
    let pattern_end = rule.filter(|rule| rule.span.start <= action_start).map_or(action_start, |rule| rule.span.end);
    comment.start..next_line.end.max(pattern_end)
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let closer = match text.get(..2) {
            Some("//") => "\n",
            Some("/*") => "*/",
            _ => return text,
        };
        text = text[2..].split_once(closer).map_or("", |(_, rest)| rest);
    }
}
