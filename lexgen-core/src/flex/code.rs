//! Where flex takes a piece of C to end. It knows strings, characters and `/* */`, but not `//`.

use super::{Reader, syntax};
use crate::Diagnostic;
use crate::source::Span;

fn unclosed(opener: Span, what: &str, help: &str) -> Diagnostic {
    syntax(format!("this {what} is never closed"), opener, help)
}

impl Reader<'_> {
    pub(super) fn skip_comment(&mut self) -> Result<(), Diagnostic> {
        let opener = self.input.here();
        self.input.skip(2);
        if self.input.skip_past("*/") { Ok(()) } else { Err(unclosed(opener, "comment", "close it with `*/`")) }
    }

    /// A `%{` of the first section, which ends at a line that starts with `%}`.
    pub(super) fn percent_block(&mut self) -> Result<(), Diagnostic> {
        let first_line = self.input.rest_of_line();
        if !self.input.skip_past("\n%}") {
            return Err(unclosed(first_line, "block of code", "close it with `%}` at the start of a line"));
        }
        self.add_code(first_line.start + 2..self.input.at - 2);
        let ignored = self.input.rest_of_line();
        self.add_comment_in(ignored);
        Ok(())
    }

    /// After `%top`. Every brace counts here, even one in a string.
    pub(super) fn top_block(&mut self, start: usize) -> Result<(), Diagnostic> {
        self.input.skip_blanks();
        let has_brace = self.input.eat("{");
        self.input.skip_blanks();
        if !has_brace || !self.input.at_line_end() {
            return Err(syntax("this `%top` is malformed", start..self.input.at, "write `%top{` on a line of its own"));
        }
        let (body, mut depth) = (self.input.at, 1);
        while depth > 0 {
            match self.input.peek() {
                Some(b'{') => depth += 1,
                Some(b'}') => depth -= 1,
                Some(_) => {}
                None => return Err(unclosed(start..body, "block of code", "close it with `}`")),
            }
            self.input.skip(1);
        }
        self.add_code(body..self.input.at - 1);
        Ok(())
    }

    /// The code before the first rule: indented lines, and those between `%{` and `%}`.
    pub(super) fn prologue(&mut self) {
        let mut open = Vec::new();
        while let Some(first) = self.input.peek() {
            let marker = self.input.at..self.input.at + 2;
            if self.input.eat("%{") {
                open.push(marker);
            } else if self.input.eat("%}") {
                open.pop();
            } else if open.is_empty() && !first.is_ascii_whitespace() {
                break;
            }
            let line = self.input.rest_of_line();
            self.add_code(line);
            self.input.skip(1);
        }
        if let Some(marker) = open.pop() {
            self.warn("this block is never closed, so flex sees no rules", marker, "put `%}` at the start of a line");
        }
    }

    /// An action, or code between rules. Returns the code, and stops at the end of its last line.
    pub(super) fn action_code(&mut self) -> Result<Span, Diagnostic> {
        if self.input.looks_at("%{") {
            return self.percent_action();
        }
        let start = self.input.at;
        let (mut depth, mut opener) = (0_i64, start..start);
        while let Some(byte) = self.input.peek().filter(|&byte| byte != b'\n' || depth > 0) {
            match byte {
                b'/' if self.input.looks_at("/*") => self.skip_comment()?,
                b'"' | b'\'' => self.skip_quoted(byte),
                _ => {
                    if byte == b'{' && depth == 0 {
                        opener = self.input.here();
                    }
                    depth += i64::from(byte == b'{') - i64::from(byte == b'}');
                    self.input.skip(1);
                }
            }
        }
        if depth > 0 {
            return Err(unclosed(opener, "action", "close it with `}`; flex counts braces and quotes after `//` too"));
        }
        Ok(start..start + self.input.text()[start..self.input.at].trim_end().len())
    }

    fn percent_action(&mut self) -> Result<Span, Diagnostic> {
        let opener = self.input.at..self.input.at + 2;
        self.input.skip(2);
        while !self.input.looks_at("%}") {
            match self.input.peek() {
                None => return Err(unclosed(opener, "block of code", "close it with `%}`")),
                Some(b'/') if self.input.looks_at("/*") => self.skip_comment()?,
                Some(_) => self.input.skip(1),
            }
        }
        Ok(opener.end..self.input.rest_of_line().start)
    }

    /// A quote that is not closed ends with its line.
    fn skip_quoted(&mut self, quote: u8) {
        self.input.skip(1);
        while let Some(byte) = self.input.peek().filter(|&byte| byte != b'\n') {
            self.input.skip(if byte == b'\\' { 2 } else { 1 });
            if byte == quote {
                break;
            }
        }
    }
}
