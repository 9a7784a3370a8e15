//! The text of a spec, with the token that each piece of it stands for.

use std::ops::Range;

use lexgen_core::{Diagnostic, Source};
use proc_macro2::{Delimiter, Spacing, Span, TokenTree};

use crate::excerpt::excerpt;
use crate::report::Place;

/// Past this the reader refuses code anyway, so nothing deeper is looked at.
pub(super) const DEEPEST: usize = 200;

#[derive(Default)]
pub(super) struct Transcript {
    text: String,
    /// By where they start. A group comes before the tokens in it.
    pieces: Vec<(Range<usize>, TokenTree)>,
    /// Each with its line in the Rust file.
    patterns: Vec<(Range<usize>, usize)>,
    action_starts: Vec<usize>,
    pub(super) warnings: Vec<Diagnostic>,
}

pub(super) fn line(span: Span) -> usize {
    span.unwrap().line()
}

/// Writing.
impl Transcript {
    pub(super) fn write(&mut self, text: &str) {
        self.text += text;
    }

    /// Writes `text` for `token`, and returns where.
    pub(super) fn write_for(&mut self, token: &TokenTree, text: &str) -> Range<usize> {
        let range = self.text.len()..self.text.len() + text.len();
        self.pieces.push((range.clone(), token.clone()));
        self.write(text);
        range
    }

    pub(super) fn write_pattern(&mut self, literal: &TokenTree, pattern: &str) -> Range<usize> {
        self.write("`");
        let range = self.write_for(literal, pattern);
        self.write("`");
        self.patterns.push((range.clone(), line(literal.span())));
        range
    }

    /// Writes the words of a directive or a prefix, with a blank only between two that would run together.
    pub(super) fn write_words(&mut self, tokens: &[TokenTree]) {
        let mut needs_blank = false;
        for token in tokens {
            let is_word = !matches!(token, TokenTree::Punct(_));
            self.write(if is_word && needs_blank { " " } else { "" });
            match token {
                TokenTree::Ident(name) => drop(self.write_for(token, name.to_string().trim_start_matches("r#"))),
                _ => self.write_token(token, 0),
            }
            needs_blank = is_word || self.text.ends_with(',');
        }
    }

    pub(super) fn write_action(&mut self, tokens: &[TokenTree]) {
        self.action_starts.push(self.text.len());
        self.write_code(tokens);
    }

    /// Writes Rust code on one line.
    pub(super) fn write_code(&mut self, tokens: &[TokenTree]) {
        self.write_nested(tokens, 0);
    }

    fn write_nested(&mut self, tokens: &[TokenTree], depth: usize) {
        for token in tokens {
            self.write_token(token, depth);
            let is_joint = matches!(token, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
            self.write(if is_joint { "" } else { " " });
        }
    }

    fn write_token(&mut self, token: &TokenTree, depth: usize) {
        let TokenTree::Group(group) = token else {
            let text = token.to_string();
            self.write_for(token, if text == "$crate" { "crate" } else { &text });
            return;
        };
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::None => ("", ""),
        };
        let piece = self.pieces.len();
        self.write_for(token, open);
        if depth < DEEPEST {
            self.write_nested(&super::ungrouped(group.stream()), depth + 1);
        }
        self.write(close);
        self.pieces[piece].0.end = self.text.len();
    }
}

/// Reading.
impl Transcript {
    pub(super) fn source(&self) -> Source {
        Source::inline(&self.text, self.patterns.clone(), self.warnings.clone())
    }

    pub(super) fn is_action(&self, range: &Range<usize>) -> bool {
        self.action_starts.binary_search(&range.start).is_ok()
    }

    /// The outermost tokens that lie within `range`.
    pub(super) fn tokens(&self, range: &Range<usize>) -> Vec<&TokenTree> {
        let (mut tokens, mut at) = (Vec::new(), range.start);
        let first = self.pieces.partition_point(|(piece, _)| piece.start < range.start);
        for (piece, token) in self.pieces[first..].iter().take_while(|(piece, _)| piece.start < range.end) {
            if piece.start >= at && piece.end <= range.end {
                tokens.push(token);
                at = piece.end;
            }
        }
        tokens
    }

    /// The tokens within `range`, or else the last that starts no later than it does.
    pub(super) fn place(&self, range: &Range<usize>) -> Place {
        let tokens = self.tokens(range);
        if let Some((first, last)) = tokens.first().zip(tokens.last()) {
            return Place(first.span(), last.span());
        }
        let before = &self.pieces[..self.pieces.partition_point(|(piece, _)| piece.start <= range.start)];
        before.last().map_or_else(Span::call_site, |(_, token)| token.span()).into()
    }

    /// Stable Rust cannot point into a literal, so the message shows which part of a pattern it means.
    pub(super) fn pattern_excerpt(&self, range: &Range<usize>) -> Option<String> {
        let before = &self.patterns[..self.patterns.partition_point(|(pattern, _)| pattern.start <= range.start)];
        let (pattern, _) = before.last().filter(|(pattern, _)| range.end <= pattern.end && pattern != range)?;
        let (line, marks) =
            excerpt(&self.text[pattern.clone()], &(range.start - pattern.start..range.end - pattern.start));
        Some(format!("\n    {line}\n    {marks}"))
    }
}
