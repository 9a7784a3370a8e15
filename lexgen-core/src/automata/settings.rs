//! What a pattern or an automaton keeps of the options that it was read with.

use crate::limits::{Budget, Limits};
use crate::pattern::unparse::Printer;
use crate::pattern::{Definitions, Flags, Parser, Symbol, Unit};
use crate::spec::Options;
use crate::{Config, Source};

use super::Error;

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub(super) unit: Unit,
    pub(super) flags: Flags,
    pub(super) limits: Limits,
}

impl Settings {
    pub(super) fn new(config: &Config) -> Result<Self, Error> {
        let mut options = Options::default();
        for option in config.options() {
            options.set(option, 0..0).map_err(|fault| {
                Error::Argument(fault.message + &fault.help.map_or(String::new(), |help| format!("; {help}")))
            })?;
        }
        Ok(Self::of(&options))
    }

    pub(super) fn of(options: &Options) -> Self {
        let flags = Flags { caseless: options.caseless, ..Flags::default() };
        Self { unit: options.unit(), flags, limits: options.limits.clone() }
    }

    pub(super) fn budget(&self) -> Budget {
        Budget::new(&self.limits)
    }

    pub(super) fn printer(&self) -> Printer {
        Printer::new(self.unit)
    }

    pub(super) fn parser<'a>(&'a self, source: &'a Source) -> Parser<'a> {
        Parser::new(source.text(), self.unit, Definitions::new(), &self.limits)
    }

    pub(super) fn symbols(&self, word: &[u8]) -> Result<Vec<Symbol>, Error> {
        match (self.unit, std::str::from_utf8(word)) {
            (Unit::Byte, _) => Ok(word.iter().map(|&byte| byte.into()).collect()),
            (Unit::Char, Ok(text)) => Ok(text.chars().map(Symbol::from).collect()),
            (Unit::Char, Err(error)) => Err(Error::Argument(format!(
                "the text is not UTF-8 from byte {} on; the option `bytes` makes a pattern read bytes",
                error.valid_up_to()
            ))),
        }
    }

    /// Under `bytes`, U+0000 to U+00FF stand for the bytes.
    pub(super) fn letter(&self, letter: char) -> Result<Symbol, Error> {
        let is_symbol = self.unit.all().contains(letter.into());
        is_symbol.then_some(letter.into()).ok_or_else(|| Error::Argument(format!("`{letter}` is not one byte")))
    }

    pub(super) fn check_same_unit(&self, other: &Self) -> Result<(), Error> {
        let mixed = || Error::Argument("one operand reads bytes and the other reads characters".to_owned());
        (self.unit == other.unit).then_some(()).ok_or_else(mixed)
    }
}
