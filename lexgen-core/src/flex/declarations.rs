//! The first section of a flex spec.

use super::input::is_blank;
use super::outline::Part;
use super::{Reader, syntax};
use crate::Diagnostic;
use crate::ids::ConditionId;
use crate::pattern::Definition;
use crate::source::Span;
use crate::spec::{Condition, MOST_CONDITIONS, Options, twice};

const VALUE_OPTIONS: [&str; 7] = ["extra-type", "header", "header-file", "outfile", "prefix", "tables-file", "yyclass"];

impl Reader<'_> {
    /// Returns whether the section ends with `%%`, as it must.
    pub(super) fn declarations(&mut self) -> bool {
        let has_separator = self.input.rest().split(|&byte| byte == b'\n').any(|line| line.starts_with(b"%%"));
        while has_separator && self.input.peek().is_some() && !self.gave_up() {
            if self.input.looks_at("%%") {
                let line = self.input.rest_of_line();
                self.add(line.clone(), Part::Separator);
                self.add_comment_in(line);
                self.input.skip(1);
                return true;
            }
            let result = self.declaration().and_then(|()| self.expect_line_end());
            self.record(result);
            self.input.skip_past("\n");
        }
        if self.errors == 0 {
            let help = "put a line that starts with `%%` between the declarations and the rules";
            self.fail(syntax("this spec has no rules section", 0..0, help));
        }
        false
    }

    /// Keeps the comment in the part of a line that flex ignores.
    pub(super) fn add_comment_in(&mut self, line: Span) {
        let text = &self.input.text()[line.clone()];
        if let Some((start, end)) = text.find("/*").zip(text.rfind("*/")).filter(|(start, end)| start + 2 <= *end) {
            self.add_code(line.start + start..line.start + end + 2);
        }
    }

    fn expect_line_end(&mut self) -> Result<(), Diagnostic> {
        self.input.skip_blanks();
        let help = "flex takes one declaration a line, with no commas; a comment is `/* */` on lines of its own";
        if self.input.at_line_end() { Ok(()) } else { Err(syntax("flex cannot read this", self.input.here(), help)) }
    }

    fn declaration(&mut self) -> Result<(), Diagnostic> {
        let start = self.input.at;
        match self.input.peek() {
            Some(b' ' | b'\t') => {
                let line = self.input.rest_of_line();
                self.add_code(line);
            }
            Some(b'/') if self.input.looks_at("/*") => {
                self.skip_comment()?;
                self.add_code(start..self.input.at);
            }
            Some(b'#') if self.input.text()[start + 1..].trim_start_matches([' ', '\t']).starts_with("line") => {
                self.input.rest_of_line();
            }
            Some(b'%') => self.directive()?,
            _ if self.input.name_at(0) > 0 => self.definition()?,
            _ => {}
        }
        Ok(())
    }

    /// The body is the rest of the line, and is not looked at until a rule uses it.
    fn definition(&mut self) -> Result<(), Diagnostic> {
        let (name, name_span) = self.input.take_name();
        self.input.skip_blanks();
        let start = self.input.at;
        self.input.skip(self.input.run_at(0, |byte| byte != b'\n' && byte != b'\r'));
        let body = start..start + self.input.text()[start..self.input.at].trim_end_matches([' ', '\t']).len();
        if body.is_empty() {
            return Err(syntax(format!("`{name}` has no pattern"), name_span, "a definition is `name pattern`"));
        }
        if let Some(first) = self.spec.definitions.get(&name) {
            return Err(twice(&name, name_span, &first.name_span));
        }
        self.add(name_span.start..body.end, Part::Definition(name.clone()));
        self.spec.definitions.insert(name, Definition::new(name_span, body));
        Ok(())
    }

    fn directive(&mut self) -> Result<(), Diagnostic> {
        let start = self.input.at;
        if self.input.looks_at("%{") {
            return self.percent_block();
        }
        if self.input.eat("%top") {
            return self.top_block(start);
        }
        if self.input.eat("%option") {
            return self.options();
        }
        self.input.skip(1);
        let word = self.input.take_name().0.to_ascii_lowercase();
        let is_table_size = word.strip_prefix(['a', 'c', 'e', 'k', 'n', 'o', 'p', 'r']).is_some_and(|size| {
            size.bytes().all(|byte| byte.is_ascii_digit()) && self.input.peek().is_none_or(|b| b.is_ascii_whitespace())
        });
        if word.starts_with(['s', 'x']) {
            self.conditions(start, word.starts_with('x'))
        } else if is_table_size || word.starts_with("pointer") || word.starts_with("array") {
            let ignored = self.input.rest_of_line();
            self.add_comment_in(ignored);
            Ok(())
        } else {
            let fault =
                Diagnostic::error("unknown-name", format!("flex has no directive `%{word}`"), start..self.input.at);
            let help = "its directives are %option, %s, %x, %top, %array, %pointer and the table sizes";
            Err(fault.suggest(&word, ["option", "top", "array", "pointer"], help))
        }
    }

    fn conditions(&mut self, start: usize, exclusive: bool) -> Result<(), Diagnostic> {
        let mut declared = Vec::new();
        self.input.skip_blanks();
        if self.input.name_at(0) == 0 {
            return Err(syntax("a start condition is missing here", self.input.here(), "list names, apart by blanks"));
        }
        while self.input.name_at(0) > 0 {
            let (name, span) = self.input.take_name();
            if self.spec.condition_named(&name).is_some() {
                self.warn("this start condition is declared already", span, "flex keeps the first declaration");
            } else if self.spec.conditions.len() == MOST_CONDITIONS {
                let message = format!("limit passed: more than {MOST_CONDITIONS} start conditions");
                return Err(Diagnostic::error("limit", message, span));
            } else {
                declared.push(ConditionId::new(self.spec.conditions.len()));
                self.spec.conditions.push(Condition { name, span, exclusive, at_end: None });
            }
            self.input.skip_blanks();
        }
        self.add(start..self.input.at, Part::Conditions(declared));
        Ok(())
    }

    fn options(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.input.skip_blanks();
            let start = self.input.at;
            let length = self.input.run_at(0, |byte| byte.is_ascii_alphanumeric() || b"_-+".contains(&byte));
            if length == 0 || self.gave_up() {
                return Ok(());
            }
            let name = self.input.take(length).to_ascii_lowercase();
            let span = start..self.input.at;
            if VALUE_OPTIONS.contains(&name.as_str()) {
                self.option_value(&name, span)?;
            } else {
                let result = self.switch(&name, span);
                self.record(result);
            }
        }
    }

    /// Every value concerns only the C that flex would write.
    fn option_value(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        let mut eat_after_blanks = |mark| {
            self.input.skip(self.input.run_at(0, is_blank));
            self.input.eat(mark)
        };
        if eat_after_blanks("=") && eat_after_blanks("\"") {
            self.input.skip(self.input.run_at(0, |byte| byte != b'"' && byte != b'\n'));
            if self.input.eat("\"") {
                return Ok(());
            }
        }
        Err(Diagnostic::error("option", format!("`{name}` takes a value in quotes"), span)
            .help(format!("write `{name}=\"…\"`")))
    }

    fn switch(&mut self, written: &str, span: Span) -> Result<(), Diagnostic> {
        let name = written.trim_start_matches("no");
        // Each `no` turns the sense round.
        let on = (written.len() - name.len()).is_multiple_of(4);
        match name {
            "caseless" | "case-insensitive" => self.spec.options.caseless = on,
            "caseful" | "case-sensitive" => self.spec.options.caseless = !on,
            "default" => self.spec.options.nodefault = !on,
            "main" => self.spec.options.main = on,
            "lex-compat" => self.dialect.lex = on,
            "posix-compat" => self.dialect.posix = on,
            _ if Options::ignored().any(|ignored| ignored == name) => {}
            _ => {
                let fault = Diagnostic::error("option", format!("flex has no option `{written}`"), span);
                let known = Options::ignored().chain(["caseless", "case-insensitive", "nodefault", "noyywrap"]);
                return Err(fault.suggest(written, known, "a lexgen spec is read without `--flex`"));
            }
        }
        Ok(())
    }
}
