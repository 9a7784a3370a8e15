//! Named classes, case folding and UTF-8, from regex-syntax's tables.

use std::sync::LazyLock;

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::{Class, Pattern};

/// Each class as pairs of range ends.
pub(super) const POSIX: [(&str, &[u8]); 13] = [
    ("alnum", b"09AZaz"),
    ("alpha", b"AZaz"),
    ("blank", b"\t\t  "),
    ("cntrl", b"\0\x1f\x7f\x7f"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"\t\r  "),
    ("upper", b"AZ"),
    ("word", b"09AZ__az"),
    ("xdigit", b"09AFaf"),
];

/// For suggestions only.
pub(super) const COMMON_PROPERTIES: [&str; 12] = [
    "XID_Start",
    "XID_Continue",
    "ID_Start",
    "ID_Continue",
    "Alphabetic",
    "White_Space",
    "Uppercase",
    "Lowercase",
    "Letter",
    "Number",
    "Greek",
    "Cyrillic",
];

pub(crate) fn posix(name: &str) -> Option<Class> {
    let (_, ends) = POSIX.iter().find(|(known, _)| *known == name)?;
    Some(Class::new(ends.chunks(2).map(|pair| (pair[0].into(), pair[1].into()))))
}

pub(super) fn property(name: &str) -> Option<Class> {
    match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.into_kind() {
        HirKind::Class(hir::Class::Unicode(class)) => Some(from_hir(&class)),
        // A property of one character, or of none, comes back simplified.
        HirKind::Literal(literal) => Some(Class::single(std::str::from_utf8(&literal.0).ok()?.chars().next()?.into())),
        _ => Some(Class::default()),
    }
}

/// Adds the other cases of each member, by Unicode's simple folding, but never across the edge of ASCII: a caseless
/// keyword `select` is not meant to match `ſelect`.
pub(super) fn fold(class: &Class) -> Class {
    let other_case = |&(low, high): &(u32, u32)| {
        [('A', 'Z'), ('a', 'z')]
            .map(|(first, last)| (low.max(first.into()), high.min(last.into())))
            .into_iter()
            .filter(|(low, high)| low <= high)
            .map(|(low, high)| (low ^ 0x20, high ^ 0x20))
    };
    let folded = Class::new(class.ranges().iter().flat_map(other_case).chain(class.ranges().iter().copied()));
    if class.ranges().iter().all(|&(_, high)| high < 0x80) {
        return folded;
    }
    let ascii = Class::new([(0, 0x7f)]);
    // regex-syntax folds a range one character at a time, so it gets only those that have another case.
    let cased = if folding_work(class) > 64 { class.intersection(&CASED) } else { class.clone() };
    let mut wide = ClassUnicode::new(char_ranges(&cased.difference(&ascii)).map(|(l, h)| ClassUnicodeRange::new(l, h)));
    wide.case_fold_simple();
    from_hir(&wide).difference(&ascii).union(&folded)
}

static CASED: LazyLock<Class> = LazyLock::new(|| {
    let classes = ["Cased", "Changes_When_Casemapped"].into_iter().filter_map(property);
    classes.fold(Class::default(), |all, class| all.union(&class))
});

/// About how many characters [`fold`] looks at.
pub(super) fn folding_work(class: &Class) -> usize {
    let beyond_ascii = class.ranges().iter().map(|&(low, high)| (high + 1).saturating_sub(low.max(0x80)) as usize);
    beyond_ascii.sum::<usize>().min(5000)
}

/// A pattern over bytes for one character of `class`, and its size.
pub(crate) fn utf8(class: &Class) -> (Pattern, usize) {
    let mut size = 1;
    let mut sequences = Vec::new();
    for sequence in char_ranges(class).flat_map(|(low, high)| Utf8Sequences::new(low, high)) {
        size += sequence.len() + 1;
        let bytes = sequence.as_slice().iter().map(|r| Pattern::Class(Class::new([(r.start.into(), r.end.into())])));
        sequences.push(Pattern::concat(bytes.collect()));
    }
    (Pattern::union(sequences), size)
}

fn from_hir(class: &ClassUnicode) -> Class {
    Class::new(class.iter().map(|range| (range.start().into(), range.end().into())))
}

fn char_ranges(class: &Class) -> impl Iterator<Item = (char, char)> + '_ {
    class.ranges().iter().filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_skips_only_characters_that_have_no_other_case() {
        let skipped = crate::pattern::Unit::Char.all().difference(&CASED);
        let mut folded = ClassUnicode::new(char_ranges(&skipped).map(|(low, high)| ClassUnicodeRange::new(low, high)));
        folded.case_fold_simple();
        assert_eq!(from_hir(&folded), skipped);
        let mut rest = ClassUnicode::new(char_ranges(&CASED).map(|(low, high)| ClassUnicodeRange::new(low, high)));
        rest.case_fold_simple();
        assert_eq!(from_hir(&rest), *CASED);
    }
}
