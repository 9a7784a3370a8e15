//! `automaton`, and the printing that `map` and `combine` share with it.

use std::io::Write;

use clap::ValueEnum;
use lexgen_core::GraphFormat;
use lexgen_core::automata::{Automaton, Construction, Steps};

use super::operand::{Operand, Operands};
use super::with_steps;
use crate::failure::{Failure, Outcome, answer};
use crate::print;

/// Build the automaton of a pattern, or take one from a file to a later stage
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex automaton '(a|b)*abb' --via glushkov --stage dfa --steps")]
pub struct Build {
    #[command(flatten)]
    operands: Operands,
    /// How a pattern becomes an automaton [default: thompson]
    #[arg(long, value_enum)]
    via: Option<ConstructionName>,
    #[command(flatten)]
    output: Output,
    /// Show the working on standard error
    #[arg(long)]
    steps: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ConstructionName {
    /// Pieces joined by ε-moves
    Thompson,
    /// A state for each position, by Berry and Sethi's method
    #[value(alias = "berry-sethi")]
    Glushkov,
    /// A state for each of Brzozowski's derivatives
    #[value(alias = "brzozowski")]
    Derivatives,
    /// A state for each partial derivative
    Antimirov,
}

impl From<ConstructionName> for Construction {
    fn from(name: ConstructionName) -> Self {
        match name {
            ConstructionName::Thompson => Self::Thompson,
            ConstructionName::Glushkov => Self::Glushkov,
            ConstructionName::Derivatives => Self::Derivatives,
            ConstructionName::Antimirov => Self::Antimirov,
        }
    }
}

#[derive(clap::Args)]
pub struct Output {
    /// How far to take it
    #[arg(long, value_enum, default_value = "min")]
    stage: Stage,
    /// Then drop the states that no accepted word passes through
    #[arg(long)]
    trim: bool,
    /// Then add a dead state, so that every state has a move on every symbol in use
    #[arg(long)]
    complete: bool,
    /// Further symbols for --complete, as a pattern: `[a-z]`
    #[arg(long, value_name = "SYMBOLS", requires = "complete")]
    alphabet: Option<String>,
    /// How to print it
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// As it was built or read
    Nfa,
    /// Without ε-moves
    EpsilonFree,
    /// After the subset construction
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The form that @FILE reads
    Text,
    /// The right-linear grammar
    Grammar,
    /// An image
    Svg,
    /// For Graphviz
    Dot,
    /// For Markdown
    Mermaid,
}

impl Build {
    pub fn run(self) -> Outcome {
        let operand = self.operands.first()?;
        if matches!(operand, Operand::File(_)) && self.via.is_some() {
            print::message("note", "--via changes nothing here, since the operand is an automaton already");
        }
        let via = self.via.map_or(Construction::default(), Construction::from);
        let automaton = with_steps(self.steps, |mut steps| {
            let built = match (operand, &mut steps) {
                (Operand::File(automaton), _) => automaton,
                (Operand::Pattern(regex), None) => regex.automaton(via)?,
                (Operand::Pattern(regex), Some(steps)) => regex.automaton_with_steps(via, steps)?,
            };
            self.output.advance(built, steps)
        })?;
        self.output.print(automaton, &self.operands)
    }
}

impl Output {
    /// Takes an automaton to the stage that was asked for, and prints it.
    pub fn finish(&self, automaton: Automaton, operands: &Operands) -> Outcome {
        self.print(self.advance(automaton, None)?, operands)
    }

    fn advance(&self, automaton: Automaton, steps: Option<&mut Steps>) -> Result<Automaton, Failure> {
        Ok(match (self.stage, steps) {
            (Stage::Nfa, _) => automaton,
            (Stage::EpsilonFree, None) => automaton.remove_epsilons()?,
            (Stage::EpsilonFree, Some(steps)) => automaton.remove_epsilons_with_steps(steps)?,
            (Stage::Dfa, None) => automaton.determinize()?,
            (Stage::Dfa, Some(steps)) => automaton.determinize_with_steps(steps)?,
            (Stage::Min, None) => automaton.minimize()?,
            (Stage::Min, Some(steps)) => automaton.minimize_with_steps(steps)?,
        })
    }

    fn print(&self, automaton: Automaton, operands: &Operands) -> Outcome {
        let automaton = if self.trim { automaton.trim() } else { automaton };
        let automaton = match &self.alphabet {
            Some(alphabet) => automaton.complete_over(&operands.other(alphabet)?)?,
            None if self.complete => automaton.complete()?,
            None => automaton,
        };
        let draw = |format| {
            automaton.draw(format).map_err(|error| Failure::Faulty(format!("{error}; `--format text` prints any size")))
        };
        let mut out = print::stdout();
        match self.format {
            Format::Text => write!(out, "{automaton}"),
            Format::Grammar => write!(out, "{}", automaton.grammar()),
            Format::Svg => write!(out, "{}", draw(GraphFormat::Svg)?),
            Format::Dot => write!(out, "{}", draw(GraphFormat::Dot)?),
            Format::Mermaid => write!(out, "{}", draw(GraphFormat::Mermaid)?),
        }?;
        out.flush()?;
        answer(true)
    }
}
