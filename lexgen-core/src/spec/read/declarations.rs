//! The first section: directives, definitions and code for the head of the file.

use syn::Token;
use syn::punctuated::Punctuated;

use super::Reader;
use crate::Diagnostic;
use crate::pattern::{Definition, look_alike};
use crate::source::Span;
use crate::spec::rust::{self, Kind, Until};
use crate::spec::{Condition, Spec, Variant};

const DIRECTIVES: [&str; 9] = ["%token", "%derive", "%type", "%error", "%data", "%option", "%s", "%x", "%top"];

/// Every rule keeps a list of its conditions, so their number multiplies the cost of a spec.
pub(crate) const MOST_CONDITIONS: usize = 1000;

impl Reader<'_> {
    /// Returns whether the section ends with `%%`, as it must.
    pub(super) fn declarations(&mut self) -> bool {
        let mut top = Vec::new();
        let has_separator = self.cursor.text.lines().any(|line| line.trim_start().starts_with("%%"));
        while has_separator && !self.cursor.rest().is_empty() && !self.gave_up() {
            let line_start = self.cursor.at;
            let indented = self.cursor.skip_blanks();
            let ends_section = self.cursor.eat("%%");
            let result = if ends_section || self.cursor.at_line_end() {
                Ok(())
            } else if self.cursor.rest().starts_with('%') {
                self.directive(&mut top)
            } else if indented {
                self.indented_code(line_start)
            } else if self.cursor.at_comment() {
                Ok(())
            } else {
                self.definition()
            };
            let help = if ends_section {
                "`%%` has a line of its own"
            } else {
                "a blank ends a pattern unless it is in quotes or brackets; each declaration has a line of its own"
            };
            let result = result.and_then(|()| self.cursor.finish_line(&mut self.spec.comments, help));
            self.record(result);
            self.cursor.next_line();
            if ends_section {
                self.spec.head.splice(0..0, top);
                return true;
            }
        }
        if self.errors == 0 {
            let help =
                "put a line with only `%%` between the declarations and the rules, even if there are no declarations";
            self.fail(Diagnostic::error("syntax", "this spec has no rules section", 0..0).help(help));
        }
        false
    }

    fn indented_code(&mut self, line_start: usize) -> Result<(), Diagnostic> {
        let end = self.rust(Until::LineEnd)?.end;
        match self.spec.head.last_mut() {
            Some(last) if self.cursor.text[last.end..line_start].trim().is_empty() => last.end = end,
            _ => self.spec.head.push(line_start..end),
        }
        Ok(())
    }

    fn definition(&mut self) -> Result<(), Diagnostic> {
        let help = "a definition is `name pattern`; rules go after `%%`, and Rust code between `%{` and `%}`";
        if !self.cursor.rest().starts_with(|c: char| c.is_alphabetic() || c == '_') {
            let help = if self.cursor.rest().starts_with('#') { "a comment starts with `//` or `/*`" } else { help };
            return Err(self.cursor.unexpected("a definition or a directive", help));
        }
        let (name, name_span) = self.cursor.name();
        if !self.cursor.skip_blanks() || self.cursor.line_is_done() {
            return Err(self.cursor.unexpected(&format!("a blank and a pattern for `{name}`"), help));
        }
        self.count_item(0, name_span.clone())?;
        let mut after = self.cursor;
        if after.eat("=") && after.skip_blanks() && !after.line_is_done() {
            let fault = self.cursor.unexpected("a pattern", "a definition is `name pattern`, with no `=` between");
            self.fail(fault);
            self.cursor = after;
        }
        let pattern = self.pattern();
        if let Some(first) = self.spec.definitions.get(name) {
            return Err(twice(name, name_span, &first.name_span));
        }
        self.spec.definitions.insert(name.to_owned(), Definition::new(name_span, pattern));
        Ok(())
    }

    fn directive(&mut self, top: &mut Vec<Span>) -> Result<(), Diagnostic> {
        let start = self.cursor.at;
        if self.cursor.eat("%{") {
            let code = self.enclosed_code(Until::PercentBrace, "%}")?;
            self.spec.head.push(code);
            return Ok(());
        }
        self.cursor.eat("%");
        let (name, _) = self.cursor.name();
        let span = start..self.cursor.at;
        self.cursor.skip_blanks();
        match name.to_ascii_lowercase().as_str() {
            "top" if self.cursor.eat("{") => top.push(self.enclosed_code(Until::Brace, "}")?),
            "top" => return Err(self.cursor.unexpected("`{`", "write `%top{ … }`")),
            "token" => self.list("a token", Self::variant)?,
            "s" | "start" | "state" => self.list("a start condition", |reader| reader.condition(false))?,
            "x" => self.list("a start condition", |reader| reader.condition(true))?,
            "option" => self.list("an option", Self::option)?,
            "derive" => self.list("a trait", Self::derive)?,
            "type" => self.declared_type(span, |spec| &mut spec.token_type)?,
            "error" => self.declared_type(span, |spec| &mut spec.error_type)?,
            "data" => self.declared_type(span, |spec| &mut spec.data_type)?,
            // lex's table sizes and the type of its `yytext` mean nothing here.
            "array" | "pointer" | "a" | "e" | "k" | "n" | "o" | "p" => {
                self.cursor.take_while(|c| c.is_ascii_digit());
            }
            _ => {
                let fault = Diagnostic::error("unknown-name", format!("there is no directive `%{name}`"), span);
                let help = format!("the directives are {}", DIRECTIVES.join(", "));
                return Err(fault.suggest(&format!("%{name}"), DIRECTIVES, &help));
            }
        }
        Ok(())
    }

    fn enclosed_code(&mut self, until: Until, closer: &str) -> Result<Span, Diagnostic> {
        let start = self.cursor.at;
        let code = self.rust(until);
        if code.is_ok() {
            self.cursor.eat(closer);
        } else {
            let section = self.cursor.text[start..].split("\n%%").next().unwrap_or_default();
            self.cursor.at = start + section.find(&format!("\n{closer}")).map_or(section.len(), |end| end + 1);
        }
        code
    }

    /// Reads one or more items, apart by blanks or commas, and goes on after a faulty one.
    fn list(&mut self, what: &str, item: impl Fn(&mut Self) -> Result<(), Diagnostic>) -> Result<(), Diagnostic> {
        loop {
            if !self.cursor.rest().starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == ':') {
                return Err(self.cursor.unexpected(what, "list the names on one line, apart by blanks"));
            }
            let start = self.cursor.at;
            let result = item(self);
            if self.cursor.at == start {
                return result;
            }
            self.record(result);
            self.count_item(0, start..self.cursor.at)?;
            self.cursor.skip_blanks();
            self.cursor.eat(",");
            if self.cursor.line_is_done() || self.gave_up() {
                return Ok(());
            }
        }
    }

    fn item_name(&mut self, what: &str) -> Result<(String, Span), Diagnostic> {
        let (name, span) = self.cursor.name();
        if !rust::can_name_item(name) {
            let fault = Diagnostic::error("syntax", format!("`{name}` cannot name {what}"), span);
            return Err(fault.help("it becomes a Rust name: use letters, digits and `_`"));
        }
        Ok((name.to_owned(), span))
    }

    fn variant(&mut self) -> Result<(), Diagnostic> {
        let (name, name_span) = self.item_name("a token")?;
        let mut after_name = self.cursor;
        after_name.skip_blanks();
        let payload = after_name.rest().starts_with('(').then(|| self.payload(after_name.at)).transpose();
        // Declared even if its payload is faulty, so that its uses draw no errors of their own.
        let known = payload.clone().unwrap_or(Some((name_span.clone(), 1)));
        self.spec.tokens.push(Variant { name, name_span, payload: known });
        payload.map(drop)
    }

    fn payload(&mut self, start: usize) -> Result<(Span, usize), Diagnostic> {
        let mut depth = 0;
        let closer = rust::tokens(self.cursor.text, start..self.cursor.text.len()).find(|token| {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth == 0 || token.text == "%"
        });
        let Some(closer) = closer.filter(|closer| closer.text == ")") else {
            self.cursor.skip_to_line_end();
            return Err(Diagnostic::error("rust", "this `(` is never closed", start..start + 1));
        };
        self.cursor.at = closer.span.end;
        let types = Punctuated::<syn::Type, Token![,]>::parse_terminated;
        let types = self.parse_rust(&(start + 1..closer.span.start), "a list of Rust types", types)?;
        Ok((start..closer.span.end, types.len()))
    }

    fn condition(&mut self, exclusive: bool) -> Result<(), Diagnostic> {
        let (name, span) = self.item_name("a start condition")?;
        match self.spec.condition_named(&name) {
            Some(Spec::INITIAL) => Err(Diagnostic::error("duplicate", "`INITIAL` is always declared", span)),
            Some(first) => Err(twice(&name, span, &self.spec.conditions[first.index()].span)),
            None if name.starts_with("__")
                || matches!(name.as_str(), "yy" | "yytext" | "Ok" | "Err" | "Some" | "None") =>
            {
                Err(Diagnostic::error(
                    "duplicate",
                    format!("a start condition cannot be named `{name}`: actions need that name"),
                    span,
                ))
            }
            None if self.spec.conditions.len() == MOST_CONDITIONS => {
                self.cursor.skip_to_line_end();
                let message = format!("limit passed: more than {MOST_CONDITIONS} start conditions");
                Err(Diagnostic::error("limit", message, span).help("simplify this: the limit cannot be raised"))
            }
            None => {
                self.spec.conditions.push(Condition { name, span, exclusive, at_end: None });
                Ok(())
            }
        }
    }

    fn option(&mut self) -> Result<(), Diagnostic> {
        let start = self.cursor.at;
        let is_part = |c: char| !c.is_whitespace() && !"=,/".contains(c);
        self.cursor.take_while(is_part);
        let mut value = self.cursor;
        value.skip_blanks();
        if value.eat("=") {
            value.skip_blanks();
            if value.rest().starts_with(|c| look_alike(c).is_some()) {
                self.cursor.skip_to_line_end();
                return Err(value.unexpected("a value", ""));
            } else if value.eat("\"") {
                value.take_while(|c| c != '"' && c != '\n');
                value.eat("\"");
            } else {
                value.take_while(|c| is_part(c) || c == ',');
            }
            self.cursor = value;
        }
        self.spec.options.set(self.cursor.text[start..self.cursor.at].trim_end_matches(','), start..self.cursor.at)
    }

    fn derive(&mut self) -> Result<(), Diagnostic> {
        let (_, span) = self.cursor.take_while(|c| c.is_alphanumeric() || c == '_' || c == ':');
        self.parse_rust(&span, "a Rust path", syn::Path::parse_mod_style)?;
        self.spec.derives.push(span);
        Ok(())
    }

    fn declared_type(&mut self, directive: Span, slot: fn(&mut Spec) -> &mut Option<Span>) -> Result<(), Diagnostic> {
        if self.cursor.line_is_done() {
            return Err(self.cursor.unexpected("a Rust type", "name it on the same line"));
        }
        let line = self.rust(Until::LineEnd)?;
        let code = rust::tokens(self.cursor.text, line.clone()).filter(|token| token.kind != Kind::Comment);
        let span = line.start..code.last().map_or(line.end, |last| last.span.end);
        self.cursor.at = span.end;
        let first = slot(&mut self.spec).replace(span.clone());
        self.parse_rust(&span, "a Rust type", |input| input.parse::<syn::Type>())?;
        first.map_or(Ok(()), |first| Err(twice(&self.cursor.text[directive.clone()], directive, &first)))
    }
}

pub(crate) fn twice(name: &str, span: Span, first: &Span) -> Diagnostic {
    Diagnostic::error("duplicate", format!("`{name}` is declared twice"), span)
        .related(first.clone(), "first declared here")
}
