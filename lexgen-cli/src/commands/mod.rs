//! One module for each command, with its arguments and its help.

mod build;
mod check;
mod completions;
mod diff;
mod graph;
mod import;
mod man;
mod regex;
mod run;
mod trace;

use clap::{Subcommand, ValueEnum};

use crate::failure::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Build(build::Build),
    Run(run::Run),
    Trace(trace::Trace),
    Import(import::Import),
    Check(check::Check),
    Diff(diff::Diff),
    Graph(graph::Graph),
    Regex(regex::Regex),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Build(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Trace(command) => command.run(),
            Self::Import(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Graph(command) => command.run(),
            Self::Regex(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One object a line
    Json,
}
