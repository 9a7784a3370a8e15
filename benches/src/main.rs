//! lexgen's benchmark. The README gives the method.

mod commands;
mod dialect;
mod engine;
mod inputs;
mod language;
mod measure;
mod object_file;
mod options;
mod process;
mod report;
mod scanner;
mod workshop;

use anyhow::{Result, ensure};
use clap::Parser;
use options::{Benchmark, Options};
use std::process::ExitCode;
use workshop::Workshop;

fn main() -> ExitCode {
    let options = Options::parse();
    let workshop = Workshop::new(options.work.clone(), options.lexgen.clone());
    match workshop.and_then(|workshop| run(options.benchmark, &options, &workshop)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(benchmark: Benchmark, options: &Options, workshop: &Workshop) -> Result<()> {
    use Benchmark::*;
    match benchmark {
        Throughput => commands::throughput::run(options, workshop),
        Sizes => commands::sizes::run(options, workshop),
        Stream => commands::stream::run(options, workshop),
        Linear => commands::linear::run(options, workshop),
        Generate => commands::generate::run(options, workshop),
        Compile => commands::compile::run(options, workshop),
        Corpus => commands::corpus::run(workshop),
        Once => commands::once::run(options, workshop),
        All => {
            let mut failed = Vec::new();
            for part in [Corpus, Throughput, Sizes, Stream, Linear, Generate, Compile] {
                if let Err(error) = run(part, options, workshop) {
                    eprintln!("error: {error:#}");
                    failed.push(part);
                }
            }
            ensure!(failed.is_empty(), "these benchmarks failed: {failed:?}");
            Ok(())
        }
    }
}
