//! Warnings about spellings that mean something else in lex than in other regex dialects, or than they seem to.

use super::Symbol;
use super::parse::Parser;
use crate::Diagnostic;
use crate::source::Span;

/// The name of a character that word processors put in place of an ASCII one, and that one.
pub(crate) fn look_alike(c: char) -> Option<(&'static str, &'static str)> {
    match c {
        '“' | '”' | '„' => Some(("a typographic quote", "`\"`")),
        '‘' | '’' => Some(("a typographic quote", "`'`")),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => Some(("a no-break space", "an ordinary space")),
        _ => None,
    }
}

impl Parser<'_> {
    fn warn(&mut self, code: &'static str, message: &str, span: Span, help: &str) {
        self.diagnostics.push(Diagnostic::warning(code, message, span).help(help));
    }

    /// After the repeat operator at `operator`, whose body starts at `body`.
    pub(super) fn warn_of_lazy_repeat(&mut self, body: usize, operator: usize) {
        if self.peek() == Some('?') && matches!(&self.text[self.since(operator)], "*" | "+") {
            let message = "a repeat is always greedy: this `?` makes it optional, not lazy";
            let help = "to stop at the first `end`, write `(?~\"end\")\"end\"`, or `[^x]*x` for one character";
            self.warn("lazy-repeat", message, body..self.rest.start + 1, help);
        }
    }

    /// After the escape that starts at `start`, outside quotes and brackets.
    pub(super) fn warn_of_escape(&mut self, start: usize) {
        self.warn_of_escape_at(self.since(start));
    }

    /// Before an escape in quotes or brackets, where no dialect has anchors.
    pub(super) fn warn_of_member_escape(&mut self) {
        if matches!(self.rest().get(..2), Some("\\e" | "\\h")) {
            self.warn_of_escape_at(self.rest.start..self.rest.start + 2);
        }
    }

    fn warn_of_escape_at(&mut self, span: Span) {
        let escape = &self.text[span.clone()];
        let help = match escape {
            "\\b" => {
                let help =
                    "the longest match already keeps words whole, so leave it out; write `\\x08` for a backspace";
                return self.warn("backspace", "`\\b` is a backspace, not a word boundary", span, help);
            }
            "\\A" => "a match always starts where the last one ended; write `^` for the start of a line",
            "\\z" | "\\Z" => "write `$` for the end of a line, or an `<<EOF>>` rule for the end of the input",
            "\\B" => "to look at what follows a token, write trailing context: `r/s`",
            "\\h" => "write `[ \\t]` for a blank",
            "\\R" => "write `\\r?\\n` for a line end",
            "\\e" => "write `\\x1b` for the escape character",
            _ => return,
        };
        let message = format!("`{escape}` is only the letter `{}`", &escape[1..]);
        self.warn("foreign-escape", &message, span, help);
    }

    /// After the character `c` at `start`. In `+|^|$` and `&=|^=` they are meant as characters.
    pub(super) fn warn_of_literal_anchor(&mut self, c: char, start: usize) {
        let (before, after) = (self.text[..start].chars().next_back(), self.peek());
        let opens_atom = |c: char| c.is_alphanumeric() || "[\"{(#".contains(c);
        let closes_atom = |c: char| c.is_alphanumeric() || "]\"})*+".contains(c);
        let help = match c {
            '^' if matches!(before, Some('|' | '(')) && after.is_some_and(opens_atom) => "`^(a|b)`",
            '$' if matches!(after, Some('|' | ')')) && before.is_some_and(closes_atom) => "`(a|b)$`",
            _ => return,
        };
        let help = format!("an anchor applies to a whole rule, as in {help}; write `\\{c}` to match the character");
        self.warn("literal-anchor", &format!("here `{c}` is only a character"), self.since(start), &help);
    }

    pub(super) fn warn_of_look_alike(&mut self, c: char, start: usize) {
        if let Some((name, meant)) = look_alike(c) {
            let message = format!("this is {name} (U+{:04X}), and is matched as text", u32::from(c));
            let help = format!("write {meant}, or `\\u{{{:x}}}` if the character is meant", u32::from(c));
            self.warn("look-alike", &message, self.since(start), &help);
        }
    }

    /// After the string or class that starts at `start`.
    pub(super) fn warn_of_literal_definition(&mut self, start: usize) {
        let text = &self.text[self.since(start)];
        for (open, _) in text.match_indices('{') {
            let after = &text[open + 1..];
            let name =
                &after[..after.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').unwrap_or(after.len())];
            let is_escape = ["\\", "\\p", "\\P", "\\u"].iter().any(|escape| text[..open].ends_with(escape));
            if after[name.len()..].starts_with('}') && !is_escape && self.definitions.contains_key(name) {
                let message = format!("`{{{name}}}` is not expanded inside quotes or brackets");
                let help = format!("move it outside, as in `({{{name}}}|[…])`, or write `\\{{` to match the brace");
                self.warn("literal-definition", &message, start + open..start + open + name.len() + 2, &help);
                return;
            }
        }
    }

    pub(super) fn warn_of_class_habits(&mut self, start: usize) {
        self.warn_of_literal_definition(start);
        let written = &self.text[start + 1..self.rest.start - 1];
        let posix_name = written.strip_prefix(':').and_then(|rest| rest.strip_suffix(':'));
        if let Some(name) = posix_name.filter(|name| super::unicode::posix(name).is_some()) {
            let message = format!("this class holds only a colon and the letters of `{name}`");
            self.warn("bare-posix-class", &message, self.since(start), &format!("write `[[:{name}:]]`"));
        }
        if bars_separate(written) {
            let help = "leave the bars out, or put one first if it is meant to match";
            self.warn("bar-in-class", "in a class, `|` is a member and not a separator", self.since(start), help);
        }
    }

    pub(super) fn warn_of_mixed_range(&mut self, low: Symbol, high: Symbol, start: usize) {
        let is = |symbol: Symbol, test: fn(&u8) -> bool| u8::try_from(symbol).is_ok_and(|byte| test(&byte));
        if is(low, u8::is_ascii_uppercase) && is(high, u8::is_ascii_lowercase) && self.since(start).len() == 3 {
            let message = "this range also holds the six punctuation marks between `Z` and `a`";
            self.warn("mixed-case-range", message, self.since(start), "write `A-Za-z`");
        }
    }
}

/// Whether the bars between these brackets look like those of `a|b`. In `[&|^]` and `[^ |\n]` they are meant as members.
fn bars_separate(written: &str) -> bool {
    let (members, beside_letters) = written.strip_prefix('^').map_or((written, " -_\\"), |members| (members, "-"));
    let parts: Vec<&str> = members.split('|').collect();
    let is_word = |part: &&str| part.chars().all(|c| c.is_alphanumeric() || beside_letters.contains(c));
    let is_pair = matches!(members.replace('\\', "").as_str(), "+|-" | "-|+" | "\"|'" | "'|\"");
    let separated = parts.len() > 1 && parts.iter().all(|part| !part.is_empty() && !part.ends_with('\\'));
    separated && (parts.len() > 2 || parts.iter().all(is_word) || is_pair)
}
