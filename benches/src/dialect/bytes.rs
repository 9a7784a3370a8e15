//! Rewrites a pattern over characters as one over the bytes of valid UTF-8, as a user of flex or re2c would.

use anyhow::{Result, bail};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Flex,
    /// NUL is the sentinel, so no class holds it.
    Re2c,
}

pub fn over_bytes(regex: &str, notation: Notation) -> Result<String> {
    write(&regex_syntax::parse(regex)?, notation, false)
}

fn write(hir: &Hir, notation: Notation, in_loop: bool) -> Result<String> {
    let each = |parts: &[Hir]| parts.iter().map(|part| write(part, notation, in_loop)).collect::<Result<Vec<_>>>();
    Ok(match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|byte| format!("[\\x{byte:02x}]")).collect(),
        HirKind::Class(Class::Unicode(class)) => write_class(class, notation, in_loop),
        HirKind::Capture(group) => write(&group.sub, notation, in_loop)?,
        HirKind::Concat(parts) => each(parts)?.concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts)?.join("|")),
        HirKind::Repetition(repeat) => {
            let body = write(&repeat.sub, notation, in_loop || repeat.max.is_none())?;
            match (repeat.min, repeat.max) {
                (0, None) => format!("({body})*"),
                (1, None) => format!("({body})+"),
                (0, Some(1)) => format!("({body})?"),
                (min, None) => format!("({body}){{{min},}}"),
                (min, Some(max)) => format!("({body}){{{min},{max}}}"),
            }
        }
        _ => bail!("flex and re2c have no common form for `{hir}`"),
    })
}

fn write_class(class: &ClassUnicode, notation: Notation, in_loop: bool) -> String {
    let lowest = if notation == Notation::Re2c { '\x01' } else { '\0' };
    let ranges = || class.iter().map(|range| (range.start().max(lowest), range.end()));
    let ascii = ranges().filter(|(start, _)| start.is_ascii());
    let ascii: String = ascii.map(|(start, end)| byte_range(start as u8, end.min('\x7f') as u8)).collect();
    // A class such as `[^"]` need not decode. In a loop it may even take a character one byte at a time.
    if ranges().any(|(start, end)| start <= '\u{80}' && end == char::MAX) {
        return if in_loop {
            format!("[{ascii}\\x80-\\xff]")
        } else {
            format!("([{ascii}]|[\\xc0-\\xff][\\x80-\\xbf]*)")
        };
    }
    let sequences: Vec<_> = ranges().flat_map(|(start, end)| Utf8Sequences::new(start, end)).collect();
    write_trie(&sequences.iter().map(|sequence| sequence.as_slice()).collect::<Vec<_>>())
}

/// Shares the prefixes of sorted byte sequences, without which a Unicode class overflows flex's NFA.
fn write_trie(sequences: &[&[Utf8Range]]) -> String {
    let mut last_bytes = String::new();
    let mut branches = Vec::new();
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        let first = byte_range(group[0][0].start, group[0][0].end);
        let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
        if tails[0].is_empty() {
            last_bytes += &first;
        } else {
            branches.push(format!("[{first}]{}", write_trie(&tails)));
        }
    }
    if !last_bytes.is_empty() {
        branches.push(format!("[{last_bytes}]"));
    }
    format!("({})", branches.join("|"))
}

fn byte_range(start: u8, end: u8) -> String {
    format!("\\x{start:02x}-\\x{end:02x}")
}
