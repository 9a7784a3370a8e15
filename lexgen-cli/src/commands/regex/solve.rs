//! `solve`.

use std::io::{self, Write};

use lexgen_core::automata::Method;

use super::operand::{Operand, Operands};
use super::with_steps;
use crate::failure::{Outcome, answer};

/// Print a pattern for an automaton, or one without set operators for a pattern
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen regex solve @automaton.txt --via arden --steps")]
pub struct Solve {
    #[command(flatten)]
    operands: Operands,
    /// How to find it
    #[arg(long, value_enum, default_value = "elimination")]
    via: MethodName,
    /// Show the working on standard error
    #[arg(long)]
    steps: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    /// Remove the states one by one
    Elimination,
    /// Solve the equations by Arden's lemma
    Arden,
    /// McNaughton and Yamada's table of paths
    Paths,
}

impl Solve {
    pub fn run(self) -> Outcome {
        let method = match self.via {
            MethodName::Elimination => Method::Elimination,
            MethodName::Arden => Method::Arden,
            MethodName::Paths => Method::Paths,
        };
        let operand = self.operands.first()?;
        let solved = with_steps(self.steps, |steps| match (operand, steps) {
            (Operand::File(automaton), None) => automaton.solve(method),
            (Operand::File(automaton), Some(steps)) => automaton.solve_with_steps(method, steps),
            (Operand::Pattern(regex), None) => regex.solve(method),
            (Operand::Pattern(regex), Some(steps)) => regex.solve_with_steps(method, steps),
        })?;
        writeln!(io::stdout(), "{solved}")?;
        answer(true)
    }
}
