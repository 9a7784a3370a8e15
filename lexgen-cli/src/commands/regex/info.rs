//! `info`.

use std::ffi::OsString;
use std::io::Write;

use lexgen_core::automata::{Automaton, Pumping};

use super::operand::{Operand, Operands};
use crate::failure::{Failure, Outcome, answer};
use crate::print::{self, quoted};

/// Tell whether a language is empty, finite or local, with its first, last and follow sets, words and a pumping split
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex info 'a(ab)*' --pump aabab")]
pub struct Info {
    #[command(flatten)]
    operands: Operands,
    /// How many of the shortest words to list
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    words: u16,
    /// Split this word for pumping [default: a shortest one that can be split]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pump: Option<OsString>,
}

impl Info {
    pub fn run(self) -> Outcome {
        let operand = self.operands.first()?;
        let automaton = operand.automaton()?;
        let yes_or_no = |yes| if yes { "yes" } else { "no" };
        let states = automaton.minimize()?.state_count();
        let mut out = print::stdout();
        writeln!(out, "empty: {}", yes_or_no(automaton.is_empty()))?;
        writeln!(out, "finite: {}", yes_or_no(automaton.is_finite()?))?;
        match automaton.non_local_word()? {
            Some(word) => writeln!(out, "local: no (first, last and follow also allow {})", quoted(&word))?,
            None => writeln!(out, "local: yes")?,
        }
        writeln!(out, "minimal states: {states}")?;

        let sets = automaton.local_sets()?;
        writeln!(out, "first: {}", sets.first.as_deref().unwrap_or("none"))?;
        writeln!(out, "last: {}", sets.last.as_deref().unwrap_or("none"))?;
        writeln!(out, "follow: {}", listed(sets.follow.iter().map(|(letters, next)| format!("{letters} → {next}"))))?;
        let words = automaton.shortest_words(self.words.into())?;
        writeln!(out, "shortest words: {}", listed(words.iter().map(|word| quoted(word))))?;
        writeln!(out, "pumping: {}", self.pumping(&automaton)?)?;
        if let Operand::Pattern(regex) = operand {
            write!(out, "\n{}", regex.positions()?)?;
        }
        out.flush()?;
        answer(true)
    }

    fn pumping(&self, automaton: &Automaton) -> Result<String, Failure> {
        let (split, why_not) = match self.pump.as_ref().map(|word| word.as_encoded_bytes()) {
            None => (automaton.pumping()?, "the language is finite"),
            Some(word) if automaton.accepts(word)? => (automaton.pump(word)?, "the word passes no state twice"),
            Some(_) => (None, "the word is not in the language"),
        };
        Ok(match split {
            Some(Pumping { prefix, repeated, suffix, .. }) => {
                format!("x = {}, y = {}, z = {}", quoted(&prefix), quoted(&repeated), quoted(&suffix))
            }
            None => format!("none, since {why_not}"),
        })
    }
}

fn listed(items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items.collect();
    if items.is_empty() { "none".to_owned() } else { items.join(", ") }
}
