//! `map` and `combine`: the operations on languages.

use super::automaton::Output;
use super::operand::Operands;
use crate::failure::{Failure, Outcome};

/// Print the automaton of an image of A: first mirrored, then substituted, then the inverse image
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex map 'a*b' --substitute 'a=0|11' b=2")]
pub struct Map {
    #[command(flatten)]
    operands: Operands,
    /// Read every word backwards
    #[arg(long)]
    mirror: bool,
    /// Replace a letter by any word of a pattern or @FILE; other letters stay
    #[arg(long, value_name = "LETTER=PATTERN", num_args = 1.., value_parser = image)]
    substitute: Vec<(char, String)>,
    /// Keep the words over these letters that A matches once each is replaced by its text
    #[arg(long, value_name = "LETTER=TEXT", num_args = 1.., value_parser = image)]
    inverse: Vec<(char, String)>,
    #[command(flatten)]
    output: Output,
}

/// `a=` and `a=""` both erase the letter.
fn image(argument: &str) -> Result<(char, String), &'static str> {
    let mut chars = argument.chars();
    match (chars.next(), chars.next(), chars.as_str()) {
        (Some(letter), Some('='), "\"\"") => Ok((letter, String::new())),
        (Some(letter), Some('='), image) => Ok((letter, image.to_owned())),
        _ => Err("write one letter, `=` and its image, as in `a=01`; A goes before this option"),
    }
}

impl Map {
    pub fn run(self) -> Outcome {
        let mut automaton = self.operands.automaton()?;
        if self.mirror {
            automaton = automaton.mirror();
        }
        if !self.substitute.is_empty() {
            let read = |(letter, image): &(char, String)| {
                Ok((*letter, self.operands.other(if image.is_empty() { "\"\"" } else { image })?))
            };
            automaton =
                automaton.substitute(&self.substitute.iter().map(read).collect::<Result<Vec<_>, Failure>>()?)?;
        }
        if !self.inverse.is_empty() {
            automaton = automaton.inverse_homomorphism(&self.inverse)?;
        }
        self.output.finish(automaton, &self.operands)
    }
}

/// Print the automaton of a union, a concatenation, a star or a boolean operation
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex combine intersection @even.txt '[01]*00'")]
pub struct Combine {
    /// What to do
    #[arg(value_enum)]
    operation: Operation,
    #[command(flatten)]
    operands: Operands,
    /// Another pattern or @FILE, for all but star and complement
    #[arg(value_name = "B", allow_hyphen_values = true)]
    second: Option<String>,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Operation {
    /// The words of A or B
    Union,
    /// A word of A, then one of B
    #[value(alias = "concatenation")]
    Concat,
    /// Any number of words of A
    Star,
    /// Every text that A does not match
    Complement,
    /// The words of both
    Intersection,
    /// The words of A that B lacks
    Difference,
    /// The words of exactly one
    SymmetricDifference,
}

impl Combine {
    pub fn run(self) -> Outcome {
        let first = self.operands.automaton()?;
        let second = || match &self.second {
            Some(second) => self.operands.other(second),
            None => Err(Failure::Unusable("this operation needs a second operand".to_owned())),
        };
        let combined = match self.operation {
            Operation::Star | Operation::Complement if self.second.is_some() => {
                return Err(Failure::Unusable("this operation takes only one operand".to_owned()));
            }
            Operation::Star => first.star(),
            Operation::Complement => first.complement(),
            Operation::Union => first.union(&second()?),
            Operation::Concat => first.concat(&second()?),
            Operation::Intersection => first.intersection(&second()?),
            Operation::Difference => first.difference(&second()?),
            Operation::SymmetricDifference => first.symmetric_difference(&second()?),
        };
        self.output.finish(combined?, &self.operands)
    }
}
