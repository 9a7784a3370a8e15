//! The parts of a flex pattern that match one byte: characters, escapes and classes.

use super::Reader;
use super::pattern::{Fault, fault};
use crate::Diagnostic;
use crate::pattern::{Class, Flags, Symbol, Unit, posix_class};

fn other_case(byte: u8) -> Option<u8> {
    byte.is_ascii_alphabetic().then_some(byte ^ 0x20)
}

/// Under `caseless` flex adds the other case only where both ends are letters.
fn range(low: u8, high: u8, flags: Flags) -> impl Iterator<Item = (Symbol, Symbol)> {
    let other = other_case(low).zip(other_case(high)).filter(|_| flags.caseless);
    std::iter::once((low, high)).chain(other).map(|(low, high)| (low.into(), high.into()))
}

pub(super) fn literal(byte: u8, flags: Flags) -> Class {
    Class::new(range(byte, byte, flags))
}

pub(super) fn any_byte(flags: Flags) -> Class {
    if flags.dot_takes_newline { Unit::Byte.all() } else { Class::new([(0, 9), (11, 0xff)]) }
}

/// One pair of brackets.
struct Bracket {
    listed: Class,
    negated: bool,
}

impl Bracket {
    fn members(self) -> Class {
        if self.negated { Unit::Byte.all().difference(&self.listed) } else { self.listed }
    }
}

impl Reader<'_> {
    /// A byte, written as itself or as an escape.
    pub(super) fn character(&mut self) -> Result<u8, Fault> {
        let backslash = self.input.here();
        if self.input.peek_at(1).is_none_or(|next| next == b'\n') || !self.input.eat("\\") {
            return self.input.take_byte().ok_or_else(|| fault("the file ends here", backslash, "finish the pattern"));
        }
        if self.input.peek().is_some_and(|byte| matches!(byte, b'0'..=b'7')) {
            return Ok(self.number(8, 3));
        }
        Ok(match self.input.take_byte().unwrap_or(b'\\') {
            b'x' => self.number(16, 2),
            // flex takes the digits with it, and then forgets them.
            b'X' => (self.number(16, 2), b'X').1,
            b'a' => 0x07,
            b'b' => 0x08,
            b'f' => 0x0c,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'v' => 0x0b,
            letter @ (b'd' | b's' | b'w') => {
                let message = format!("flex reads `\\{0}` as the letter `{0}`", char::from(letter));
                self.warn(&message, backslash, "write a class, such as `[0-9]`, `[[:space:]]` or `[[:alnum:]_]`");
                letter
            }
            byte => byte,
        })
    }

    /// No digits make 0, and a value past 255 wraps round.
    fn number(&mut self, radix: u8, most_digits: usize) -> u8 {
        let mut value: u8 = 0;
        for _ in 0..most_digits {
            let Some(digit) = self.input.peek().and_then(|byte| char::from(byte).to_digit(radix.into())) else { break };
            value = value.wrapping_mul(radix).wrapping_add(digit as u8);
            self.input.skip(1);
        }
        value
    }

    /// Brackets, joined by `{-}` and `{+}`.
    pub(super) fn class(&mut self, flags: Flags) -> Result<Class, Fault> {
        let mut left = self.bracket(flags)?;
        loop {
            self.settle(flags)?;
            let place = self.input.here();
            let Some(operator) = ["{-}", "{+}"].into_iter().find(|operator| self.input.eat(operator)) else {
                return Ok(left.members());
            };
            self.settle(flags)?;
            if !self.input.looks_at("[") {
                return Err(fault(
                    "flex needs a class in brackets on each side of this",
                    place,
                    "write `[a-z]{-}[aeiou]`",
                ));
            }
            let right = self.bracket(flags)?;
            if operator == "{+}" && (left.negated || right.negated) {
                self.warn("flex ignores the `^` of a class beside `{+}`", place, "write the union as `([^a]|[b])`");
            }
            let listed = if operator == "{+}" {
                left.listed.union(&right.listed)
            } else {
                left.members().difference(&right.members())
            };
            left = Bracket { listed, negated: false };
        }
    }

    fn bracket(&mut self, flags: Flags) -> Result<Bracket, Fault> {
        let opener = self.input.here();
        self.input.skip(1);
        let negated = self.input.eat("^");
        let (mut ranges, mut is_first) = (Vec::new(), true);
        // In first place, `]` and `-` are members.
        while is_first || !self.input.eat("]") {
            if self.input.at_line_end() {
                return Err(fault("this class is never closed", opener, "write `\"[\"` to match a bracket"));
            }
            if let Some(length) = self.posix_length() {
                ranges.extend(self.posix_class(length, flags)?.ranges());
            } else {
                ranges.extend(self.member(is_first, flags)?);
            }
            is_first = false;
        }
        Ok(Bracket { listed: Class::new(ranges), negated })
    }

    fn at_range_dash(&self) -> bool {
        self.input.looks_at("-") && !matches!(self.input.peek_at(1), None | Some(b']' | b'\n'))
    }

    fn member(&mut self, is_first: bool, flags: Flags) -> Result<Vec<(Symbol, Symbol)>, Fault> {
        let start = self.input.here();
        let no_range =
            || fault("this `-` does not join two characters", start.clone(), "put a `-` that is a member last");
        if !is_first && self.at_range_dash() {
            return Err(no_range());
        }
        let low = self.character()?;
        let mut high = low;
        if self.at_range_dash() {
            self.input.skip(1);
            if self.at_range_dash() || self.posix_length().is_some() {
                return Err(no_range());
            }
            high = self.character()?;
        }
        if low > high {
            return Err(fault("this range runs backwards", start, "put the lower end first"));
        }
        Ok(range(low, high, flags).collect())
    }

    /// The length of the name, with its `^`, if a `[:name:]` is next.
    fn posix_length(&self) -> Option<usize> {
        let caret = self.input.looks_at("[:").then(|| usize::from(self.input.peek_at(2) == Some(b'^')))?;
        let length = caret + self.input.run_at(2 + caret, |byte| byte.is_ascii_alphabetic());
        let closer = [self.input.peek_at(2 + length), self.input.peek_at(3 + length)];
        (length > caret && closer == [Some(b':'), Some(b']')]).then_some(length)
    }

    fn posix_class(&mut self, length: usize, flags: Flags) -> Result<Class, Fault> {
        let opener = self.input.here();
        self.input.skip(2);
        let written = self.input.take(length).to_ascii_lowercase();
        self.input.skip(2);
        let name = written.trim_start_matches('^');
        let is_one_case = flags.caseless && matches!(name, "lower" | "upper");
        let Some(class) = posix_class(if is_one_case { "alpha" } else { name }).filter(|_| name != "word") else {
            return Err(Diagnostic::error("unknown-name", format!("flex has no POSIX class `{name}`"), opener).into());
        };
        if is_one_case && name != written {
            self.warn("flex takes this class to be empty where case is ignored", opener, "write `[:^alpha:]`");
            return Ok(Class::default());
        }
        Ok(Bracket { listed: class, negated: name != written }.members())
    }
}
