//! The text of a native spec as it is written, with the notes on its lines.

use super::{Import, ImportNote};
use crate::source::{Source, Span};
use crate::{Config, printable};

/// Where actions start, unless the pattern is longer.
const ACTION_COLUMN: usize = 24;
const LINE_WIDTH: usize = 100;

pub(super) struct Draft<'a> {
    source: &'a Source,
    text: String,
    lines: usize,
    notes: Vec<ImportNote>,
    /// How many scopes are open.
    pub(super) depth: usize,
    /// The end of what has been ported.
    ported: usize,
}

impl<'a> Draft<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self { source, text: String::new(), lines: 0, notes: Vec::new(), depth: 0, ported: 0 }
    }

    /// Turns to the next part of the original, and keeps a blank line that stood before it.
    pub(super) fn turn_to(&mut self, span: &Span) {
        let gap = self.source.text().get(self.ported..span.start).unwrap_or_default();
        let mut whole_lines = gap.split_inclusive('\n').skip(1).filter(|line| line.ends_with('\n'));
        if self.lines > 0 && whole_lines.any(|line| line.trim().is_empty()) {
            self.text.push('\n');
            self.lines += 1;
        }
        self.ported = span.end;
    }

    /// Deep scopes stop indenting, which keeps the text linear in the original.
    fn indent(&self) -> String {
        "  ".repeat(self.depth.min(8))
    }

    pub(super) fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", self.indent());
        self.lines += 1 + line.matches('\n').count();
    }

    pub(super) fn rule(&mut self, left: &str, action: &str) {
        let width = ACTION_COLUMN - self.indent().len() - 2;
        self.line(&format!("{left:width$}  {action}"));
    }

    /// A directive and its names, on as many lines as they need.
    pub(super) fn list<'n>(&mut self, directive: &str, names: impl IntoIterator<Item = &'n str>) {
        let mut line = String::new();
        for name in names {
            if !line.is_empty() && directive.len() + line.len() + name.len() >= LINE_WIDTH {
                self.line(&format!("{directive}{}", std::mem::take(&mut line)));
            }
            line += &format!(" {name}");
        }
        if !line.is_empty() {
            self.line(&format!("{directive}{line}"));
        }
    }

    /// `%option`, with the importer's choices and then the caller's.
    pub(super) fn options(&mut self, chosen: &[(&str, bool)], config: &Config) {
        let chosen = chosen.iter().filter(|(_, is_on)| *is_on).map(|&(name, _)| name);
        self.list("%option", chosen.chain(config.options().iter().map(String::as_str)));
    }

    /// Notes something about the line written next, which comes from `offset` in the original.
    pub(super) fn note(&mut self, offset: usize, message: impl Into<String>) {
        self.notes.push(ImportNote {
            line: self.source.line(offset),
            new_line: self.lines + 1,
            message: message.into(),
        });
    }

    pub(super) fn finish(self) -> Import {
        Import { text: self.text, notes: self.notes }
    }
}

/// `text` as `//` lines, which nothing in it can break out of, without the indentation that its later lines share.
pub(super) fn commented(text: &str) -> Vec<String> {
    let lines: Vec<String> = text.trim().lines().map(|line| printable(&line.replace('\t', "    "))).collect();
    let indent = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let shared = lines.iter().skip(1).filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    lines.iter().map(|line| format!("// {}", &line[indent(line).min(shared)..]).trim_end().to_owned()).collect()
}

/// A C comment as `//` lines.
pub(super) fn comment_lines(comment: &str) -> Vec<String> {
    let block = comment.strip_prefix("/*").and_then(|text| text.strip_suffix("*/"));
    let Some(block) = block else { return commented(comment.strip_prefix("//").unwrap_or(comment)) };
    // A column of stars down the left side is part of the comment's frame.
    let unframed = block.lines().map(|line| line.trim_start().strip_prefix("* ").unwrap_or(line));
    let unframed: Vec<&str> = unframed.map(|line| if line.trim() == "*" { "" } else { line }).collect();
    commented(&unframed.join("\n"))
}
