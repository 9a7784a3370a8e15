//! `lexgen run`.

mod cache;
mod rustc;

use std::path::PathBuf;
use std::process::Command;

use crate::failure::{Failure, Outcome};
use crate::files;
use crate::spec_args::{self, BackendArg, OptionArgs};

/// Compile a spec with rustc and scan with its real actions
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '12 + x' | lexgen run calc.l

Each token prints as LINE:COL and the token. The compiled scanner is kept in the user's cache folder, or in LEXGEN_CACHE. \
RUSTC names the compiler.")]
pub struct Run {
    /// The .l file
    spec: PathBuf,
    /// The files to scan; none, or `-`, is standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    backend: BackendArg,
    #[command(flatten)]
    reading: OptionArgs,
}

impl Run {
    pub fn run(self) -> Outcome {
        files::check_stdin_is_read_once(&self.spec, &self.inputs)?;
        let config = self.backend.apply(self.reading.config()).option("main").option("std");
        let scanner = spec_args::load(&self.spec, &config)?;
        let generated = scanner.generate()?;
        let compiler = rustc::Rustc::find()?;
        let cache = cache::Cache::open()?;
        let program = cache.program(&[compiler.version(), generated.text()], |folder| {
            compiler.compile(&scanner, &generated, folder)
        })?;
        let mut command = Command::new(&program);
        command.args(&self.inputs);
        hand_over(command, cache.is_temporary())
            .map_err(|error| Failure::io(format_args!("start {}", program.display()), &error))
    }
}

/// Where it can, the scanner takes this process's place, so that signals reach it and its exit status is ours.
fn hand_over(mut command: Command, must_return: bool) -> std::io::Result<std::process::ExitCode> {
    if !must_return {
        #[cfg(unix)]
        return Err(std::os::unix::process::CommandExt::exec(&mut command));
    }
    Ok(command.status()?.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1).into())
}
