//! Regular expressions, with their spelling and their meaning.

use std::fmt;

/// A set of places in an input of fewer than 128 symbols.
pub(crate) type Places = u128;

/// A class as it is written, and the test for its members.
pub(crate) type Class = (&'static str, fn(char) -> bool);

#[derive(Clone, Debug)]
pub enum Expression {
    Class(Class),
    Text(String),
    Caseless(String),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Box<Expression>, u32, Option<u32>),
    Both(Box<[Expression; 2]>),
    Except(Box<[Expression; 2]>),
    Not(Box<Expression>),
    NotContaining(Box<Expression>),
}

pub(crate) fn places(set: Places) -> impl DoubleEndedIterator<Item = usize> {
    (set.trailing_zeros()..Places::BITS - set.leading_zeros())
        .filter(move |place| set >> place & 1 != 0)
        .map(|place| place as usize)
}

impl Expression {
    /// Where a match that starts at one of `starts` can end.
    pub(crate) fn ends(&self, input: &[char], starts: Places) -> Places {
        let step = |starts, fits: &dyn Fn(char) -> bool| {
            places(starts).filter(|&at| input.get(at).is_some_and(|&c| fits(c))).fold(0, |ends, at| ends | 2 << at)
        };
        let each_start = |ends: &dyn Fn(Places) -> Places| places(starts).fold(0, |all, start| all | ends(1 << start));
        let onwards = |start: Places| (Places::MAX >> (127 - input.len())) & !start.wrapping_sub(1);
        match self {
            _ if starts == 0 => 0,
            Self::Class((_, has)) => step(starts, has),
            Self::Text(text) => text.chars().fold(starts, |at, letter| step(at, &|c| c == letter)),
            Self::Caseless(text) => {
                text.chars().fold(starts, |at, letter| step(at, &|c| c.eq_ignore_ascii_case(&letter)))
            }
            Self::Sequence(parts) => parts.iter().fold(starts, |at, part| part.ends(input, at)),
            Self::Choice(parts) => parts.iter().fold(0, |ends, part| ends | part.ends(input, starts)),
            Self::Repeat(body, min, max) => {
                let mut fresh = (0..*min).fold(starts, |at, _| body.ends(input, at));
                let mut ends = fresh;
                for _ in *min..max.unwrap_or(Places::BITS) {
                    fresh = body.ends(input, fresh) & !ends;
                    ends |= fresh;
                }
                ends
            }
            Self::Both(both) => each_start(&|start| both[0].ends(input, start) & both[1].ends(input, start)),
            Self::Except(both) => each_start(&|start| both[0].ends(input, start) & !both[1].ends(input, start)),
            Self::Not(inner) => each_start(&|start| onwards(start) & !inner.ends(input, start)),
            Self::NotContaining(inner) => {
                let first_end = |start| places(inner.ends(input, onwards(start))).next().map_or(0, |end| 1 << end);
                each_start(&|start| onwards(start) & !onwards(first_end(start)))
            }
        }
    }

    /// The literal texts in it.
    pub(crate) fn texts(&self) -> Vec<String> {
        match self {
            Self::Class(_) => Vec::new(),
            Self::Text(text) => vec![text.clone()],
            Self::Caseless(text) => vec![text.clone(), text.to_ascii_uppercase()],
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().flat_map(Self::texts).collect(),
            Self::Both(both) | Self::Except(both) => both.iter().flat_map(Self::texts).collect(),
            Self::Repeat(inner, ..) | Self::Not(inner) | Self::NotContaining(inner) => inner.texts(),
        }
    }
}

/// Always one atom.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |parts: &[Self], between| parts.iter().map(Self::to_string).collect::<Vec<_>>().join(between);
        match self {
            Self::Class((spelling, _)) => f.write_str(spelling),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Caseless(text) => write!(f, "(?i:{text:?})"),
            Self::Sequence(parts) => write!(f, "({})", joined(parts, "")),
            Self::Choice(parts) => write!(f, "({})", joined(parts, "|")),
            Self::Repeat(body, 0, None) => write!(f, "({body}*)"),
            Self::Repeat(body, 1, None) => write!(f, "({body}+)"),
            Self::Repeat(body, 0, Some(1)) => write!(f, "({body}?)"),
            Self::Repeat(body, min, None) => write!(f, "({body}{{{min},}})"),
            Self::Repeat(body, min, Some(max)) => write!(f, "({body}{{{min},{max}}})"),
            Self::Both(both) => write!(f, "({})", joined(&both[..], "{&}")),
            Self::Except(both) => write!(f, "({})", joined(&both[..], "{-}")),
            Self::Not(inner) => write!(f, "(?^{inner})"),
            Self::NotContaining(inner) => write!(f, "(?~{inner})"),
        }
    }
}
