//! `match`, `equiv` and `subset`: the questions that are answered by exit status.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};

use super::operand::Operands;
use crate::failure::{Outcome, answer};
use crate::print;

/// Tell whether A matches the whole of TEXT
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex match '[0-9]+' 42 && echo matched")]
pub struct Match {
    #[command(flatten)]
    operands: Operands,
    /// The text, as it is: a backslash starts no escape
    #[arg(allow_hyphen_values = true)]
    text: OsString,
}

/// Tell whether A and B match the same texts, or print a shortest one that tells them apart
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex equiv 'a(ba)*' '(ab)*a'")]
pub struct Equiv {
    #[command(flatten)]
    pair: Pair,
}

/// Tell whether B matches all that A does, or print a shortest text that it lacks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex subset 'if|else' '[a-z]+'")]
pub struct Subset {
    #[command(flatten)]
    pair: Pair,
}

#[derive(clap::Args)]
struct Pair {
    #[command(flatten)]
    operands: Operands,
    /// Another pattern or @FILE
    #[arg(value_name = "B", allow_hyphen_values = true)]
    second: String,
}

impl Match {
    pub fn run(self) -> Outcome {
        verdict(self.operands.automaton()?.accepts(self.text.as_encoded_bytes())?)
    }
}

impl Equiv {
    pub fn run(self) -> Outcome {
        let (first, second) = self.pair.operands.with(&self.pair.second)?;
        match first.distinguishing_word(&second)? {
            Some(word) => counter_example(&word, first.accepts(&word)?),
            None => verdict(true),
        }
    }
}

impl Subset {
    pub fn run(self) -> Outcome {
        let (first, second) = self.pair.operands.with(&self.pair.second)?;
        match first.word_outside(&second)? {
            Some(word) => counter_example(&word, true),
            None => verdict(true),
        }
    }
}

/// A person at a terminal does not see the exit status.
fn verdict(yes: bool) -> Outcome {
    if io::stdout().is_terminal() {
        writeln!(io::stdout(), "{}", if yes { "yes" } else { "no" })?;
    }
    answer(yes)
}

fn counter_example(word: &[u8], is_in_first: bool) -> Outcome {
    let which = if is_in_first { "first" } else { "second" };
    match writeln!(io::stdout(), "{} matches only the {which}", print::quoted(word)) {
        // The answer is still "no" when nobody reads why.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => answer(false),
    }
}
