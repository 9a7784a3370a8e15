//! The `lexgen` command: arguments, files and printing. The work is done in `lexgen-core`.

mod commands;
mod failure;
mod files;
mod json;
mod print;
mod spec_args;

use std::process::ExitCode;

use clap::Parser;

/// A lex-style lexer generator for Rust
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
Example:
  lexgen run calc.l input.txt      try a spec
  lexgen build calc.l -o calc.rs   write its scanner

Exit status: 0 for success or \"yes\"; 1 for a faulty spec, a scan error or \"no\"; 2 for bad usage or a file that cannot \
be read or written.";

fn main() -> ExitCode {
    Cli::parse().command.run().unwrap_or_else(failure::Failure::report)
}
