//! Backslash escapes, and what a character or a set of them means in a scanner of characters or of bytes.

use super::parse::{Failed, Flags, Measured, Parser};
use super::{Class, Unit, unicode};
use crate::Diagnostic;

pub(super) enum Escape {
    Char(char),
    /// From 0x80 up, in a scanner of bytes.
    Byte(u8),
    /// Symbols of the scanner's own unit: `\d`, `\D`.
    Symbols(Class),
    /// Characters, which a scanner of bytes matches as UTF-8: `\p{L}`.
    Chars(Class),
}

impl Parser<'_> {
    /// Reads the escape whose backslash is next.
    pub(super) fn escape(&mut self, flags: Flags) -> Result<Escape, Failed> {
        let start = self.rest.start;
        let letter = self.rest()[1..].chars().next().unwrap_or_default();
        let ascii = match letter.to_ascii_lowercase() {
            'd' => unicode::posix("digit"),
            'w' => unicode::posix("word"),
            's' => unicode::posix("space"),
            'p' => None,
            _ => return self.quoted_escape(),
        };
        self.rest.start += 2;
        let negated = letter.is_ascii_uppercase();
        if let Some(class) = ascii {
            return Ok(Escape::Symbols(if negated { self.unit.all().difference(&class) } else { class }));
        }
        let class = self.property(start)?;
        self.count_ranges(class.ranges().len())?;
        let class = self.folded(class, flags)?;
        Ok(Escape::Chars(if negated { Unit::Char.all().difference(&class) } else { class }))
    }

    /// Reads an escape that stands for one character or byte: the only kind inside quotes.
    pub(super) fn quoted_escape(&mut self) -> Result<Escape, Failed> {
        let start = self.rest.start;
        self.bump();
        if self.peek().is_some_and(|c| c.is_digit(8)) {
            return self.number(start, 8, 3);
        }
        Ok(Escape::Char(match self.bump() {
            None | Some('\n') => {
                return Err(self.syntax(
                    "this backslash escapes nothing",
                    start..start + 1,
                    "write `\\\\` to match one",
                ));
            }
            Some('x') => return self.number(start, 16, 2),
            Some('u') => self.code_point(start)?,
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('f') => '\x0c',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('v') => '\x0b',
            Some(c) => c,
        }))
    }

    fn number(&mut self, start: usize, radix: u32, most_digits: usize) -> Result<Escape, Failed> {
        let digits = &self.rest()[..self.rest().chars().take(most_digits).take_while(|c| c.is_digit(radix)).count()];
        self.rest.start += digits.len();
        match u8::from_str_radix(digits, radix) {
            Ok(byte) if byte.is_ascii() => Ok(Escape::Char(byte.into())),
            Ok(byte) if self.unit == Unit::Byte => Ok(Escape::Byte(byte)),
            Ok(byte) => {
                let help = format!("add `%option bytes` to scan bytes, or write `\\u{{{byte:x}}}` for the character");
                Err(self.syntax("a byte above 0x7f is no character of a `&str`", self.since(start), &help))
            }
            Err(_) => {
                let help = "a byte is `\\x00` to `\\xff` or `\\0` to `\\377`, and a character is `\\u{…}`";
                Err(self.syntax("this escape is not a byte", self.since(start), help))
            }
        }
    }

    fn code_point(&mut self, start: usize) -> Result<char, Failed> {
        let digits = self.braced().filter(|digits| !digits.starts_with('+'));
        digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)).ok_or_else(|| {
            let help = "write a code point as `\\u{e9}`: hexadecimal, at most 10ffff, and no surrogate";
            self.syntax("this escape is not a character", self.since(start), help)
        })
    }

    fn property(&mut self, start: usize) -> Result<Class, Failed> {
        let rest = self.rest();
        let name = self.braced().or_else(|| self.bump().map(|letter| &rest[..letter.len_utf8()])).unwrap_or_default();
        unicode::property(name).ok_or_else(|| {
            let fault =
                Diagnostic::error("unknown-name", format!("no Unicode property is named `{name}`"), self.since(start));
            let help =
                "name a general category, a script or a binary property: `\\p{L}`, `\\p{Greek}`, `\\p{XID_Start}`";
            self.fail(fault.suggest(name, unicode::COMMON_PROPERTIES, help))
        })
    }

    pub(super) fn escaped(&mut self, escape: Escape, flags: Flags) -> Result<Measured, Failed> {
        match escape {
            Escape::Byte(byte) => Ok(Class::single(byte.into()).into()),
            Escape::Symbols(class) => Ok(class.into()),
            Escape::Chars(class) => self.characters(class),
            Escape::Char(c) => self.folded(Class::single(c.into()), flags).and_then(|class| self.characters(class)),
        }
    }

    /// One character of `class`.
    pub(super) fn characters(&mut self, class: Class) -> Result<Measured, Failed> {
        if self.unit == Unit::Char || class.ranges().iter().all(|&(_, high)| high < 0x80) {
            return self.class(class);
        }
        let (pattern, size) = unicode::utf8(&class);
        self.count_ranges(size)?;
        self.measured(pattern, size, 2)
    }
}

impl<'a> Parser<'a> {
    fn braced(&mut self) -> Option<&'a str> {
        let (inside, _) = self.rest().strip_prefix('{')?.split_once('}')?;
        self.rest.start += inside.len() + 2;
        Some(inside)
    }
}
