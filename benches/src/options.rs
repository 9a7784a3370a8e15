//! The command line.

use crate::engine::Engine;
use crate::inputs::{self, Crates, Input};
use crate::language::Language;
use crate::scanner::Consumer;
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum, value_parser};
use std::path::PathBuf;

/// Measures lexgen beside logos, re2c and flex, and prints Markdown.
#[derive(Parser)]
#[command(after_help = "Example: cargo run --release -- throughput --lang c --engines match,logos --rounds 9")]
pub struct Options {
    #[arg(value_enum, default_value = "throughput")]
    pub benchmark: Benchmark,
    /// More inputs, each in the language of its extension
    pub files: Vec<PathBuf>,
    /// Only these languages
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(Language::names()))]
    lang: Vec<String>,
    /// Only these engines
    #[arg(long, value_delimiter = ',')]
    engines: Vec<Engine>,
    /// Only the inputs, or the specs of `generate`, whose names hold one of these texts
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    #[arg(long, value_delimiter = ',', default_value = "sum,branch")]
    pub consumers: Vec<Consumer>,
    /// Samples for each median [default: 21, and fewer where a sample takes seconds]
    #[arg(long, value_parser = value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// The length of the pipe in `stream`
    #[arg(long, default_value_t = 400)]
    pub megabytes: usize,
    /// Where scanners are built and kept [default: target/work]
    #[arg(long, env = "LEXGEN_BENCH_WORK")]
    pub work: Option<PathBuf>,
    /// A lexgen binary to use in place of building the repository's
    #[arg(long)]
    pub lexgen: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Benchmark {
    /// Every engine on every input
    Throughput,
    /// Code and table sizes against flex
    Sizes,
    /// Speed and memory on a long pipe
    Stream,
    /// Worst-case inputs, and the cost of the linear-time guarantee
    Linear,
    /// The time to generate, compile, check and compare demanding specs
    Generate,
    /// Debug builds with `lexer!` against logos
    Compile,
    /// The C and Rust examples on sqlite3.c and syn; fails on any scan error
    Corpus,
    /// All of the above
    All,
    /// One scan by each chosen engine and consumer, for a profiler
    Once,
}

impl Options {
    pub fn rounds_or(&self, default: u32) -> u32 {
        self.rounds.unwrap_or(default)
    }

    /// The chosen engines, or else these, less those that are not installed.
    pub fn engines_or(&self, default: &[Engine]) -> Vec<Engine> {
        let mut engines = if self.engines.is_empty() { default.to_vec() } else { self.engines.clone() };
        engines.sort();
        engines.dedup();
        engines.retain(|engine| engine.is_available());
        engines
    }

    pub fn allows_engine(&self, engine: Engine) -> bool {
        self.engines.is_empty() || self.engines.contains(&engine)
    }

    pub fn allows_name(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| name.contains(part))
    }

    pub fn language_names(&self) -> impl Iterator<Item = &'static str> {
        Language::names().into_iter().filter(|name| self.lang.is_empty() || self.lang.iter().any(|lang| lang == name))
    }

    /// The chosen languages that have any input, and the inputs of each.
    pub fn workload(&self) -> Result<(Vec<Language>, Vec<Vec<Input>>)> {
        let crates = Crates::fetch()?;
        let mut named = self.files.iter().map(|path| inputs::named(path)).collect::<Result<Vec<_>>>()?;
        let mut workload = Vec::new();
        for name in self.language_names() {
            let mut inputs = inputs::standard(name, &crates)?;
            inputs.extend(named.extract_if(.., |input| input.language == name));
            inputs.retain(|input| self.allows_name(&input.name));
            if !inputs.is_empty() {
                workload.push((Language::built_in(name)?, inputs));
            }
        }
        ensure!(!workload.is_empty(), "no input is left by --lang and --only");
        Ok(workload.into_iter().unzip())
    }
}
