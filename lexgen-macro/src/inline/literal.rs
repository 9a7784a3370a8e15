//! What a Rust literal matches: a raw string is a pattern, and any other is text.

use std::ops::Range;

use lexgen_core::Diagnostic;
use proc_macro2::TokenTree;
use syn::Lit;

pub(super) enum Matcher {
    Pattern(String),
    Text(String),
    Bytes(Vec<u8>),
}

impl Matcher {
    pub(super) fn of(token: &TokenTree) -> Option<Self> {
        let TokenTree::Literal(literal) = token else { return None };
        let is_raw = literal.to_string().trim_start_matches('b').starts_with('r');
        let literal = Some(Lit::new(literal.clone())).filter(|literal| literal.suffix().is_empty())?;
        Some(match literal {
            Lit::Str(text) if is_raw => Self::Pattern(text.value()),
            Lit::ByteStr(bytes) if is_raw => Self::Pattern(String::from_utf8(bytes.value()).ok()?),
            Lit::Str(text) => Self::Text(text.value()),
            Lit::Char(c) => Self::Text(c.value().into()),
            Lit::ByteStr(bytes) => Self::Bytes(bytes.value()),
            Lit::Byte(byte) => Self::Bytes(vec![byte.value()]),
            _ => return None,
        })
    }

    /// As a spec file would spell it.
    pub(super) fn pattern(&self) -> String {
        match self {
            Self::Pattern(pattern) => pattern.clone(),
            Self::Text(text) => quoted(text.chars(), |c| c.is_ascii_control()),
            Self::Bytes(bytes) => quoted(bytes.iter().map(|&byte| byte.into()), |c| !matches!(c, ' '..='~')),
        }
    }

    /// The warning for text that looks like a pattern. `is_defined` tells the names of the definitions.
    pub(super) fn suspicion(&self, range: Range<usize>, is_defined: &dyn Fn(&str) -> bool) -> Option<Diagnostic> {
        let text = match self {
            Self::Pattern(_) => return None,
            Self::Text(text) => text,
            Self::Bytes(bytes) => std::str::from_utf8(bytes).ok()?,
        };
        looks_like_pattern(text, is_defined).then(|| {
            let fence = if text.contains('"') { "#" } else { "" };
            let help = format!(
                "for a pattern, write `r{fence}\"{}\"{fence}`; if the text is meant, add `#[allow(plain_string)]`",
                lexgen_core::printable(text)
            );
            let message = "a plain string is matched as it stands, but this one looks like a pattern";
            Diagnostic::warning("plain-string", message, range).help(help)
        })
    }
}

fn quoted(text: impl Iterator<Item = char>, needs_number: fn(char) -> bool) -> String {
    let escaped = text.map(|c| match c {
        '"' | '\\' | '{' => format!("\\{c}"),
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if needs_number(c) => format!("\\x{:02x}", u32::from(c)),
        _ => c.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// Operators such as `[]`, `.*` and `||`, and words such as `c++` or `\section`, are honest text.
fn looks_like_pattern(text: &str, is_defined: &dyn Fn(&str) -> bool) -> bool {
    let enclosed = |open, close| text.split(open).skip(1).filter_map(move |rest: &str| rest.split_once(close));
    let is_repeat = |rest: &str| rest.starts_with(['+', '*', '?']);
    let is_range = |part: &[u8]| part[0].is_ascii_alphanumeric() && part[1] == b'-' && part[0] < part[2];
    let has_class = enclosed('[', ']').any(|(members, rest)| {
        let is_negated = members.len() > 1 && members.starts_with('^');
        let is_marked = is_negated || members.contains([' ', '\t', '\r', '\n']) || is_repeat(rest);
        (!members.is_empty() && is_marked) || members.as_bytes().windows(3).any(is_range)
    });
    let has_escape = text.split('\\').skip(1).any(|rest| {
        let is_class = rest.starts_with(['d', 'w', 's']) && !rest[1..].starts_with(char::is_alphabetic);
        is_class || rest.starts_with("p{")
    });
    let has_wildcard = text.len() > 2 && [".*", ".+", ".|"].iter().any(|wildcard| text.contains(wildcard));
    let has_choice = text.contains('|') && text.split('|').all(|word| word.contains(char::is_alphanumeric));
    let has_group = enclosed('(', ')').any(|(inside, rest)| inside.contains(char::is_alphanumeric) && is_repeat(rest));
    has_class
        || has_escape
        || has_wildcard
        || has_choice
        || has_group
        || enclosed('{', '}').any(|(name, _)| is_defined(name))
}

#[cfg(test)]
mod tests {
    use super::looks_like_pattern;

    #[test]
    fn patterns_are_told_from_operators_and_words() {
        let is_suspect = |text| looks_like_pattern(text, &|name| name == "digit");
        for text in [
            "[0-9]+", "[a-z]", "[ \t]", "[^\"]", "[ab]*", "\\d+", "\\p{L}", "//.*", ".|\n", "if|else", "(ab)+",
            "{digit}",
        ] {
            assert!(is_suspect(text), "{text}");
        }
        for text in [
            "[",
            "[]",
            "[[",
            "[^]",
            ".*",
            "->*",
            "|",
            "||",
            "|>",
            "c++",
            "\\section",
            "(*)",
            "{}",
            "${x}",
            "<![CDATA[",
            "\\",
        ] {
            assert!(!is_suspect(text), "{text}");
        }
    }
}
