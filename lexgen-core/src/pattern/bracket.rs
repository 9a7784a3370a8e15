//! Character classes in brackets.

use super::escape::Escape;
use super::extent::posix_length;
use super::parse::{Failed, Flags, Measured, Parser};
use super::{Class, Pattern, Symbol, Unit, unicode};
use crate::Diagnostic;

/// The members of a class. A scanner of bytes matches the two kinds differently.
#[derive(Default)]
struct Members {
    chars: Vec<(Symbol, Symbol)>,
    symbols: Vec<(Symbol, Symbol)>,
}

impl Parser<'_> {
    pub(super) fn bracket(&mut self, flags: Flags) -> Result<Measured, Failed> {
        let start = self.rest.start;
        self.bump();
        let negated = self.eat("^");
        let mut members = Members::default();
        // A `]` in first place is a member.
        self.add_member(start, &mut members, flags)?;
        while !self.eat("]") {
            self.add_member(start, &mut members, flags)?;
        }
        self.warn_of_class_habits(start);

        let (chars, symbols) = (Class::new(members.chars), Class::new(members.symbols));
        let chars = self.folded(chars, flags)?;
        let is_ascii = |class: &Class| class.ranges().iter().all(|&(_, high)| high < 0x80);
        let among = |unit: Unit| {
            let class = chars.union(&symbols);
            if negated { unit.all().difference(&class) } else { class }
        };
        if self.unit == Unit::Char || is_ascii(&chars) {
            self.class(among(self.unit))
        } else if is_ascii(&symbols) {
            self.characters(among(Unit::Char))
        } else if negated {
            let message = "a negated class cannot hold both bytes and characters beyond ASCII";
            Err(self.syntax(message, self.since(start), "list only bytes, or only characters"))
        } else {
            let chars = self.characters(chars)?;
            self.measured(Pattern::union(vec![chars.pattern, Pattern::Class(symbols)]), chars.size + 2, chars.depth + 1)
        }
    }

    fn add_member(&mut self, bracket: usize, members: &mut Members, flags: Flags) -> Result<(), Failed> {
        let start = self.rest.start;
        self.count_element()?;
        let first = self.member(bracket, flags)?;
        let is_range =
            matches!(first, Escape::Char(_) | Escape::Byte(_)) && !self.rest().starts_with("-]") && self.eat("-");
        let last = if is_range { Some(self.member(bracket, flags)?) } else { None };
        let (list, low, high) = match (first, last) {
            (Escape::Symbols(class), _) => {
                members.symbols.extend(class.ranges());
                return Ok(());
            }
            (Escape::Chars(class), _) => {
                members.chars.extend(class.ranges());
                return Ok(());
            }
            (Escape::Char(c), None) => (&mut members.chars, c.into(), c.into()),
            (Escape::Byte(byte), None) => (&mut members.symbols, byte.into(), byte.into()),
            (Escape::Char(low), Some(Escape::Char(high))) => (&mut members.chars, low.into(), high.into()),
            (Escape::Byte(low), Some(Escape::Byte(high))) => (&mut members.symbols, low.into(), high.into()),
            (Escape::Char(low), Some(Escape::Byte(high))) if low.is_ascii() => {
                members.chars.push((low.into(), 0x7f));
                (&mut members.symbols, 0x80, high.into())
            }
            _ => {
                let help = "a range joins two characters or two bytes; put a `-` that is a member last";
                return Err(self.syntax("these cannot be the ends of a range", self.since(start), help));
            }
        };
        if low > high {
            let help = "put the lower end first, or put a `-` that is a member last";
            return Err(self.syntax("this range runs backwards", self.since(start), help));
        }
        list.push((low, high));
        self.warn_of_mixed_range(low, high, start);
        Ok(())
    }

    fn member(&mut self, bracket: usize, flags: Flags) -> Result<Escape, Failed> {
        if let Some(length) = posix_length(self.rest().as_bytes()) {
            return self.posix_class(length, flags);
        }
        match self.peek() {
            None | Some('\n') => {
                let help = "close it with `]`, or write `\"[\"` to match a bracket";
                Err(self.syntax("this class is never closed", bracket..bracket + 1, help))
            }
            Some('\\') => {
                self.warn_of_member_escape();
                self.escape(flags)
            }
            Some(c) => {
                self.bump();
                Ok(Escape::Char(c))
            }
        }
    }

    fn posix_class(&mut self, length: usize, flags: Flags) -> Result<Escape, Failed> {
        let start = self.rest.start;
        let written = &self.rest()[2..length - 2];
        let name = written.strip_prefix('^').unwrap_or(written);
        self.rest.start += length;
        let Some(class) = unicode::posix(&name.to_ascii_lowercase()) else {
            let fault =
                Diagnostic::error("unknown-name", format!("no POSIX class is named `{name}`"), self.since(start));
            let known = unicode::POSIX.map(|(name, _)| name);
            return Err(self.fail(fault.suggest(name, known, &format!("the classes are {}", known.join(", ")))));
        };
        let class = self.folded(class, flags)?;
        Ok(Escape::Symbols(if name == written { class } else { self.unit.all().difference(&class) }))
    }
}
