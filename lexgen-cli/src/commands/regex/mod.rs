//! `lexgen regex`.

mod ask;
mod automaton;
mod info;
mod operand;
mod operations;
mod solve;

pub use automaton::ConstructionName;

use lexgen_core::automata::Steps;

use crate::failure::Outcome;
use crate::print;

/// Ask about single patterns and automata, and turn one into the other
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Regex {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = r#"An operand is a pattern, or @FILE for an automaton (@- is standard input):
  start 1
  accept 2
  1 a 2
  2 [ab] 2
  2 "" 1

Example:
  lexgen regex automaton '(a|b)*abb' --via glushkov --steps
  lexgen regex equiv 'a(ba)*' '(ab)*a'"#;

#[derive(clap::Subcommand)]
enum Command {
    Match(ask::Match),
    Equiv(ask::Equiv),
    Subset(ask::Subset),
    Automaton(automaton::Build),
    Solve(solve::Solve),
    Map(operations::Map),
    Combine(operations::Combine),
    Info(info::Info),
}

impl Regex {
    pub fn run(self) -> Outcome {
        match self.command {
            Command::Match(command) => command.run(),
            Command::Equiv(command) => command.run(),
            Command::Subset(command) => command.run(),
            Command::Automaton(command) => command.run(),
            Command::Solve(command) => command.run(),
            Command::Map(command) => command.run(),
            Command::Combine(command) => command.run(),
            Command::Info(command) => command.run(),
        }
    }
}

/// Does `work`, and if asked shows its working, even where it fails part of the way.
fn with_steps<T>(wanted: bool, work: impl FnOnce(Option<&mut Steps>) -> T) -> T {
    let mut steps = Steps::new();
    let result = work(wanted.then_some(&mut steps));
    let working = steps.to_string();
    if !working.is_empty() {
        print::to_stderr(&working);
    }
    result
}
