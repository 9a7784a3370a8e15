//! The lines that a diagnostic shows. However long they are and however far apart, only a little text is rendered.

use annotate_snippets::{Annotation, AnnotationKind, Snippet};

use super::{is_unprintable, printable};
use crate::source::{Source, Span};

/// In bytes: the most text for one snippet, and what is shown on each side of a mark in a longer line.
const LONGEST: usize = 2000;
const MARGIN: usize = 50;

/// A span, within the one line of it that is shown, and its label. Only the primary mark has none.
struct Mark {
    span: Span,
    line: Span,
    label: Option<String>,
}

pub(super) struct Excerpt {
    pub(super) snippets: Vec<Snippet<'static, Annotation<'static>>>,
    /// A snippet counts its column from where its line is cut. These are such places, each with the true one.
    corrections: Vec<[String; 2]>,
}

impl Excerpt {
    /// The first of `marks` is the primary one.
    pub(super) fn new<'a>(source: &Source, marks: impl Iterator<Item = (&'a Span, Option<String>)>) -> Self {
        let mark = |(span, label): (&Span, _)| {
            let start = boundary(source, span.start);
            let line = source.line_span(start);
            Mark { span: start..boundary(source, span.end.clamp(start, line.end)), line, label }
        };
        let marks: Vec<Mark> = marks.map(mark).collect();
        let mut excerpt = Self { snippets: Vec::new(), corrections: Vec::new() };
        let first = marks.iter().map(|mark| mark.line.start).min().unwrap_or(0);
        let last = marks.iter().map(|mark| mark.line.end).max().unwrap_or(0);
        if last - first <= LONGEST {
            excerpt.snippets.push(snippet(source, first..last, &marks));
        } else {
            marks.into_iter().for_each(|mark| excerpt.add_alone(source, mark));
        }
        excerpt
    }

    fn add_alone(&mut self, source: &Source, mark: Mark) {
        let (mut shown, at) = (mark.line.clone(), mark.span.start);
        if shown.len() > LONGEST {
            shown.start = boundary(source, at.saturating_sub(MARGIN).max(shown.start));
            shown.end = boundary(source, shown.end.min(at + MARGIN));
            let (line, column) = source.line_column(at);
            let columns = [source.text()[shown.start..at].chars().count() + 1, column];
            self.corrections.push(columns.map(|column| format!("{}:{line}:{column}\n", printable(source.name()))));
        }
        self.snippets.push(snippet(source, shown, &[mark]));
    }

    pub(super) fn correct(&self, rendered: String) -> String {
        self.corrections.iter().fold(rendered, |rendered, [cut, whole]| rendered.replacen(cut, whole, 1))
    }
}

fn snippet(source: &Source, shown: Span, marks: &[Mark]) -> Snippet<'static, Annotation<'static>> {
    let annotation = |Mark { span, label, .. }: &Mark| {
        let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
        kind.span(span.start - shown.start..span.end.min(shown.end) - shown.start).label(label.clone())
    };
    Snippet::source(without_controls(&source.text()[shown.clone()]))
        .path(printable(source.name()))
        .line_start(source.line(shown.start))
        .annotations(marks.iter().map(annotation))
}

/// The nearest offset from `at` down that is between two characters.
fn boundary(source: &Source, at: usize) -> usize {
    (0..=at.min(source.text().len())).rfind(|&at| source.text().is_char_boundary(at)).unwrap_or(0)
}

/// The renderer pictures ASCII controls itself. The others are replaced by characters of the same length in bytes.
fn without_controls(text: &str) -> String {
    let stand_in = |c: char| if c.len_utf8() == 2 { '¿' } else { char::REPLACEMENT_CHARACTER };
    text.chars().map(|c| if is_unprintable(c) && !c.is_ascii() { stand_in(c) } else { c }).collect()
}
