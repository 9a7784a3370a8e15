//! Slips of layout that would otherwise be read as something else, or draw an error that misses the point.

use super::{Cursor, Reader};
use crate::Diagnostic;
use crate::pattern::look_alike;
use crate::source::Span;
use crate::spec::rust::Until;

impl Reader<'_> {
    /// Reads an action that stands on the line below its pattern, if one starts here.
    pub(super) fn stray_action(&mut self) -> Result<(), Diagnostic> {
        let (start, mut after) = (self.cursor.at, self.cursor);
        let is_block = after.eat("{") && (after.skip_blanks() || after.at_line_end());
        let is_token = !is_block && after.eat("=>") && after.skip_blanks() && starts_token(after.rest());
        if !is_block && !is_token {
            return Ok(());
        }
        // Its own faults can wait until it is in its place.
        let _ = self.rust(Until::LineEnd);
        let fault = Diagnostic::error("syntax", "an action must start on the line of its pattern", start..start + 1);
        Err(fault.help("move it up; to match these characters, put them in quotes"))
    }

    /// Refuses `a=>Name` and `a=> Name`, which lex's rules make a pattern with an arrow in it. The cursor is at the action.
    pub(super) fn check_arrow_is_apart(&mut self, pattern: &Span) -> Result<(), Diagnostic> {
        let Some((before, after)) = self.cursor.text[pattern.clone()].rsplit_once("=>") else { return Ok(()) };
        let (mut name, mut action) = (Cursor::new(after), self.cursor);
        let is_glued = match name.name().0 {
            "" => after.is_empty() && starts_token(action.name().0) && !action.rest().starts_with(':'),
            word => starts_token(word) && action.line_is_done(),
        };
        // `==>`, `<=>` and `\=>` are meant as operators.
        let is_whole_name = name.at_line_end() || name.rest().starts_with('(');
        if !is_glued || !is_whole_name || before.is_empty() || before.ends_with(['=', '<', '\\']) {
            return Ok(());
        }
        let arrow = pattern.start + before.len();
        let help = match before.chars().next_back().and_then(look_alike) {
            Some((name, meant)) => format!("{name} stands before it: write {meant}"),
            None => "put a blank before it, or write `\"=>\"` to match an arrow".to_owned(),
        };
        Err(Diagnostic::error("syntax", "this `=>` is read as part of the pattern", arrow..arrow + 2).help(help))
    }

    /// Points from an unknown `{name}` to an indented line that was meant to define it.
    pub(super) fn explain_indented_definition(&self, fault: Diagnostic) -> Diagnostic {
        let reference = self.spec.text(&fault.span).strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let Some(name) = reference.filter(|_| fault.code == "unknown-name") else { return fault };
        let defines = |at: &usize| {
            let mut line = Cursor { at: self.spec.source.line_span(*at).start, ..self.cursor };
            line.skip_blanks() && line.at == *at && line.name().0 == name && line.skip_blanks()
        };
        let places = self
            .spec
            .head
            .iter()
            .flat_map(|code| self.spec.text(code).match_indices(name).map(|(at, _)| code.start + at));
        match places.take(100).find(defines) {
            Some(at) => fault
                .related(at..at + name.len(), "this line is indented, so it is Rust code")
                .help("start a definition in the first column"),
            None => fault,
        }
    }
}

fn starts_token(text: &str) -> bool {
    text.starts_with(char::is_uppercase)
}
