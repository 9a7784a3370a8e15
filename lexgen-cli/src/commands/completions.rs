//! `lexgen completions`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::failure::{Outcome, answer};

/// Print a script that completes lexgen's arguments in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen")]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Outcome {
        // clap_complete panics if a write fails, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lexgen", &mut script);
        io::stdout().write_all(&script)?;
        answer(true)
    }
}
