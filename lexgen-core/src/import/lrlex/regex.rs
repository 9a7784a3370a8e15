//! A pattern of the `regex` crate, as lrlex hands it over, in native syntax.

use std::sync::LazyLock;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{self, Hir, HirKind, Look};

use super::preference::{self, Preference};
use crate::import::print;
use crate::pattern::{Class, Pattern, Unit};

/// The crate's `\w`, which is not ASCII's, as it is defined and as it would be printed.
const WORD: &str = r"[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]";
static PRINTED_WORD: LazyLock<String> =
    LazyLock::new(|| print::pattern(&pattern_of(&regex_syntax::parse(WORD).expect("it is a valid class")), Unit::Char));

/// The flags of a `%grmtools` header that change what a pattern means.
#[derive(Clone, Copy)]
pub(super) struct Flags([bool; Self::NAMES.len()]);

impl Default for Flags {
    fn default() -> Self {
        Self(Self::NAMES.map(|name| matches!(name, "dot_matches_new_line" | "multi_line" | "octal" | "unicode")))
    }
}

impl Flags {
    const NAMES: [&str; 9] = [
        "allow_wholeline_comments",
        "case_insensitive",
        "dot_matches_new_line",
        "ignore_whitespace",
        "multi_line",
        "octal",
        "posix_escapes",
        "swap_greed",
        "unicode",
    ];

    /// Returns whether there is such a flag.
    pub(super) fn set(&mut self, name: &str, on: bool) -> bool {
        Self::NAMES.iter().position(|&known| known == name).map(|index| self.0[index] = on).is_some()
    }

    fn has(self, name: &str) -> bool {
        Self::NAMES.iter().zip(self.0).any(|(&known, is_on)| known == name && is_on)
    }
}

/// The native pattern and notes on how it differs, or what is wrong with `written`.
pub(super) fn port(written: &str, flags: Flags) -> Result<(String, Vec<String>), String> {
    let mut parser = ParserBuilder::new();
    parser
        .case_insensitive(flags.has("case_insensitive"))
        .dot_matches_new_line(flags.has("dot_matches_new_line"))
        .ignore_whitespace(flags.has("ignore_whitespace"))
        .multi_line(flags.has("multi_line"))
        .octal(flags.has("octal"))
        .swap_greed(flags.has("swap_greed"))
        .unicode(flags.has("unicode"))
        .nest_limit(100);
    let regex = parser.build().parse(&unescaped(written, flags)).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        _ => error.to_string(),
    })?;

    let mut parts = match regex.kind() {
        HirKind::Concat(parts) => parts.clone(),
        _ => vec![regex],
    };
    // lrlex matches against the rest of the input, so every match is at a start.
    if matches!(parts[0].kind(), HirKind::Look(Look::Start | Look::StartLF)) {
        parts.remove(0);
    }
    let at_line_end = parts.pop_if(|last| matches!(last.kind(), HirKind::Look(Look::EndLF))).is_some();
    let regex = Hir::concat(parts);

    let (mut pattern, mut notes) = (pattern_of(&regex), Vec::new());
    if at_line_end {
        notes.push("this `$` also holds before CRLF, and the line end counts towards the longest match".to_owned());
    }
    if !regex.properties().look_set().is_empty() {
        notes.push("an assertion such as `\\b` has no counterpart, and is left out".to_owned());
    } else {
        match preference::of(&regex) {
            Some(Preference::Longest) => {}
            Some(Preference::Shortest) if !at_line_end => {
                let longer = Pattern::concat(vec![pattern.clone(), Pattern::Class(Unit::Char.all()).repeat(1, None)]);
                pattern = pattern.difference(longer);
            }
            Some(Preference::Other(example)) => notes.push(format!(
                "this takes all of {:?}, where lrlex prefers a shorter match",
                String::from_utf8_lossy(&example)
            )),
            _ => notes.push("this takes the longest match, where lrlex may prefer a shorter one".to_owned()),
        }
    }
    Ok((print::pattern(&pattern, Unit::Char).replace(&*PRINTED_WORD, WORD) + if at_line_end { "$" } else { "" }, notes))
}

/// As in lex, a backslash before a character with no meaning of its own stands for that character.
fn unescaped(written: &str, flags: Flags) -> String {
    let (mut text, mut chars) = (String::new(), written.chars().peekable());
    while let Some(c) = chars.next() {
        let Some(escaped) = chars.next_if(|_| c == '\\') else {
            text.push(c);
            continue;
        };
        let is_number = "xuU".contains(escaped) && chars.peek().is_some_and(|&c| c.is_ascii_hexdigit() || c == '{');
        let has_meaning = regex_syntax::is_meta_character(escaped) || "0123456789abfnrtvpPdDsSwWAz ".contains(escaped);
        match escaped {
            'b' if flags.has("posix_escapes") => text += "\\x08",
            _ if is_number || has_meaning => text.extend([c, escaped]),
            _ => text.push(escaped),
        }
    }
    text
}

fn pattern_of(regex: &Hir) -> Pattern {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => Pattern::concat(Vec::new()),
        HirKind::Literal(literal) => {
            Pattern::concat(String::from_utf8_lossy(&literal.0).chars().map(|c| Pattern::symbol(c.into())).collect())
        }
        HirKind::Class(hir::Class::Unicode(class)) => {
            Pattern::Class(Class::new(class.iter().map(|range| (range.start().into(), range.end().into()))))
        }
        HirKind::Class(hir::Class::Bytes(ascii)) => {
            Pattern::Class(Class::new(ascii.iter().map(|range| (range.start().into(), range.end().into()))))
        }
        HirKind::Repetition(repeat) => pattern_of(&repeat.sub).repeat(repeat.min, repeat.max),
        HirKind::Capture(group) => pattern_of(&group.sub),
        HirKind::Concat(parts) => Pattern::concat(parts.iter().map(pattern_of).collect()),
        HirKind::Alternation(parts) => Pattern::union(parts.iter().map(pattern_of).collect()),
    }
}
