//! Reading the operands: patterns, and `@FILE` for automata.

use std::path::Path;

use lexgen_core::automata::{Automaton, Construction, Error, Regex};
use lexgen_core::{Config, Diagnostic, Source};

use crate::failure::Failure;
use crate::{files, print};

/// The first operand, and how to read them all.
#[derive(clap::Args)]
pub struct Operands {
    /// A pattern, or @FILE for an automaton
    #[arg(value_name = "A", allow_hyphen_values = true)]
    first: String,
    /// Set an option as `%option` would: `bytes`, `caseless`, `max-states=1000000`
    #[arg(long = "option", value_name = "OPTION", display_order = 100)]
    options: Vec<String>,
}

pub enum Operand {
    Pattern(Regex),
    File(Automaton),
}

impl Operands {
    pub fn first(&self) -> Result<Operand, Failure> {
        self.read(&self.first)
    }

    pub fn automaton(&self) -> Result<Automaton, Failure> {
        self.first()?.automaton()
    }

    /// The automata of the first operand and of a second.
    pub fn with(&self, second: &str) -> Result<(Automaton, Automaton), Failure> {
        self.check_one_input(second)?;
        Ok((self.automaton()?, self.other(second)?))
    }

    /// The automaton of a further operand.
    pub fn other(&self, operand: &str) -> Result<Automaton, Failure> {
        self.check_one_input(operand)?;
        self.read(operand)?.automaton()
    }

    fn check_one_input(&self, operand: &str) -> Result<(), Failure> {
        if operand == "@-" && self.first == operand {
            return Err(Failure::Unusable("only one operand can be standard input".to_owned()));
        }
        Ok(())
    }

    fn read(&self, operand: &str) -> Result<Operand, Failure> {
        let config = self.options.iter().fold(Config::new(), Config::option);
        match operand.strip_prefix('@').map(Path::new) {
            Some(path) if path.as_os_str().is_empty() => {
                Err(Failure::Unusable("`@` needs the name of a file after it; `\\@` is the character".to_owned()))
            }
            Some(path) => {
                let read = files::read_with(path, |reader| Source::read(files::name_of(path), reader, &config));
                let source = read.map_err(|failure| match failure {
                    Failure::Unusable(why) => Failure::Unusable(format!("{why}; in a pattern, write `@` as `\\@`")),
                    other => other,
                })?;
                Ok(Operand::File(warned(&source, Automaton::read(&source, &config)?)))
            }
            None => {
                if operand.contains(['.', '/']) && Path::new(operand).is_file() {
                    print::message("note", &format!("`{operand}` is read as a pattern; `@{operand}` is the file"));
                }
                let source = Source::new("<pattern>", operand);
                Ok(Operand::Pattern(warned(&source, Regex::read(&source, &config)?)))
            }
        }
    }
}

impl Operand {
    pub fn automaton(&self) -> Result<Automaton, Failure> {
        match self {
            Self::Pattern(regex) => Ok(regex.automaton(Construction::Thompson)?),
            Self::File(automaton) => Ok(automaton.clone()),
        }
    }
}

fn warned<T>(source: &Source, (read, warnings): (T, Vec<Diagnostic>)) -> T {
    print::diagnostics(source, &warnings);
    read
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Faulty(faults) => Self::Spec(faults),
            Error::TooLarge { message, option: Some(option), .. } => {
                Self::Faulty(format!("{message}; `--option {option}=N` raises the limit"))
            }
            Error::Argument(message) => Self::Unusable(message),
            other => Self::Faulty(other.to_string()),
        }
    }
}
