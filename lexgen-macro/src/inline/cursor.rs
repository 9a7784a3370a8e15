//! Taking tokens from the front of a slice.

use proc_macro2::{Delimiter, Group, Span, TokenTree};

use super::Mistake;
use super::literal::Matcher;

/// What is left to read.
pub(super) type Rest<'a, 'b> = &'a mut &'b [TokenTree];

/// At the next token, or at the last one `before` it if there is none.
pub(super) fn expected(what: &str, rest: &[TokenTree], before: &[TokenTree], help: &str) -> Mistake {
    let span = rest.first().or(before.last()).map_or_else(Span::call_site, TokenTree::span);
    Mistake::new(span, &format!("expected {what}"), help)
}

/// Whether these punctuation marks come next.
pub(super) fn starts(rest: &[TokenTree], marks: &str) -> bool {
    let is_mark =
        |(token, mark): (&TokenTree, char)| matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark);
    rest.len() >= marks.len() && rest.iter().zip(marks.chars()).all(is_mark)
}

pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(super) fn take_count<'a>(rest: Rest<'_, 'a>, count: usize) -> &'a [TokenTree] {
    let taken;
    (taken, *rest) = rest.split_at(count);
    taken
}

pub(super) fn take<'a>(rest: Rest<'_, 'a>, marks: &str) -> Option<&'a [TokenTree]> {
    starts(rest, marks).then(|| take_count(rest, marks.len()))
}

/// `stops` is never asked about an empty slice.
pub(super) fn take_until<'a>(rest: Rest<'_, 'a>, stops: impl Fn(&[TokenTree]) -> bool) -> &'a [TokenTree] {
    let count = (0..rest.len()).find(|&at| stops(&rest[at..])).unwrap_or(rest.len());
    take_count(rest, count)
}

pub(super) fn take_group<'a>(rest: Rest<'_, 'a>, delimiter: Delimiter) -> Option<&'a Group> {
    let [token @ TokenTree::Group(group), after @ ..] = *rest else { return None };
    is_group(token, delimiter).then(|| {
        *rest = after;
        group
    })
}

pub(super) fn ends_rule(rest: &[TokenTree]) -> bool {
    rest.is_empty() || [",", ";", "%%"].iter().any(|end| starts(rest, end))
}

pub(super) fn starts_end_of_input(rest: &[TokenTree]) -> bool {
    starts(rest, "<<")
        && matches!(rest.get(2), Some(TokenTree::Ident(name)) if name == "EOF")
        && starts(&rest[3..], ">>")
}

/// `<A, B>` or `<*>`, or nothing.
pub(super) fn take_prefix<'a>(rest: Rest<'_, 'a>) -> Result<&'a [TokenTree], Mistake> {
    if !starts(rest, "<") || starts_end_of_input(rest) {
        return Ok(&[]);
    }
    let start = *rest;
    take(rest, "<");
    take_until(rest, |rest| !matches!(rest[0], TokenTree::Ident(_)) && !starts(rest, ",") && !starts(rest, "*"));
    take(rest, ">").ok_or_else(|| expected("`>`", rest, start, "a prefix is `<A>`, `<A, B>` or `<*>`"))?;
    Ok(&start[..start.len() - rest.len()])
}

/// Up to the end of the rule. A comma in `::<A, B>` is not that.
pub(super) fn take_expression<'a>(rest: Rest<'_, 'a>) -> &'a [TokenTree] {
    let (mut length, mut angles) = (0, 0_usize);
    while let ahead @ [_, ..] = &rest[length..]
        && !starts(ahead, "=>")
        && (angles > 0 || !ends_rule(ahead))
    {
        if starts(ahead, "->") {
            length += 1;
        } else if starts(ahead, ">") {
            angles = angles.saturating_sub(1);
        } else if starts(ahead, "<") && (angles > 0 || starts(&rest[length.saturating_sub(2)..], "::<")) {
            angles += 1;
        }
        length += 1;
    }
    take_count(rest, length)
}

pub(super) fn take_matcher<'a>(rest: Rest<'_, 'a>) -> Option<(&'a TokenTree, Matcher)> {
    let matcher = Matcher::of(rest.first()?)?;
    Some((&take_count(rest, 1)[0], matcher))
}
