//! The arguments that say how to read a spec, and reading it.

use std::path::Path;

use clap::{Args, ValueEnum};
use lexgen_core::{Backend, Config, Faults, Scanner, Source, printable};

use crate::failure::Failure;
use crate::{files, print};

/// For the commands that only look at a spec, and so can read flex's too.
#[derive(Args)]
pub struct SpecArgs {
    /// Read the spec as flex 2.6.4 does: bytes, C actions and none of the pattern extensions
    #[arg(long)]
    flex: bool,
    #[command(flatten)]
    options: OptionArgs,
}

impl SpecArgs {
    pub fn config(&self) -> Config {
        if self.flex { self.options.config().flex() } else { self.options.config() }
    }
}

/// For the commands that generate code.
#[derive(Args)]
pub struct OptionArgs {
    /// Set an option as `%option` would, overriding the spec: `safe`, `max-states=1000000`
    #[arg(long = "option", value_name = "OPTION", value_parser = known_option)]
    options: Vec<String>,
}

impl OptionArgs {
    pub fn config(&self) -> Config {
        self.options.iter().fold(Config::new(), Config::option)
    }
}

/// A faulty option here is bad usage, not a fault of the spec.
fn known_option(option: &str) -> Result<String, String> {
    let faults = Scanner::compile_with(Source::new("", "%%"), &Config::new().option(option)).err();
    match faults.iter().flat_map(Faults::diagnostics).find(|fault| fault.code != "limit") {
        Some(fault) => Err(printable(&fault.help.iter().fold(fault.message.clone(), |text, help| text + "; " + help))),
        None => Ok(option.to_owned()),
    }
}

#[derive(Args)]
pub struct BackendArg {
    /// The shape of the generated code [default: the spec's, or else match]
    #[arg(long, value_enum)]
    backend: Option<BackendName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum BackendName {
    /// Direct code with vector loops: the fastest
    Match,
    /// Transition tables: the smallest
    Table,
}

impl BackendArg {
    pub fn apply(&self, config: Config) -> Config {
        match self.backend {
            Some(BackendName::Match) => config.backend(Backend::Match),
            Some(BackendName::Table) => config.backend(Backend::Table),
            None => config,
        }
    }
}

/// Reads and compiles a spec, and prints nothing.
pub fn compile(path: &Path, config: &Config) -> Result<Result<Scanner, Faults>, Failure> {
    let source = files::read_with(path, |reader| Source::read(files::name_of(path), reader, config))?;
    Ok(Scanner::compile_with(source, config))
}

/// The same, but prints the spec's errors or warnings.
pub fn load(path: &Path, config: &Config) -> Result<Scanner, Failure> {
    let scanner = compile(path, config)??;
    print::diagnostics(scanner.source(), scanner.warnings());
    Ok(scanner)
}
