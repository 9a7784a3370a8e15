//! `lexgen check`.

use std::io::Write;
use std::path::PathBuf;

use lexgen_core::automata::Winnings;
use lexgen_core::{Diagnostic, Source, Stats};

use super::Format;
use crate::failure::{Failure, Outcome, answer};
use crate::spec_args::{self, SpecArgs};
use crate::{json, print};

/// Report a spec's errors and warnings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen check calc.l --deny-warnings")]
pub struct Check {
    /// The .l file
    spec: PathBuf,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// Also show the automata's sizes, overlapping rules, unmatched input and the furthest lookahead
    #[arg(long)]
    stats: bool,
    /// Print a pattern for the text that this rule wins from the earlier ones; rules count from 1
    #[arg(long, value_name = "RULE")]
    explain: Option<usize>,
    /// How to print the findings
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    reading: SpecArgs,
}

impl Check {
    pub fn run(self) -> Outcome {
        let scanner = match spec_args::compile(&self.spec, &self.reading.config())? {
            Ok(scanner) => scanner,
            Err(faults) => {
                self.report(faults.source(), faults.diagnostics())?;
                return Err(Failure::Reported);
            }
        };
        self.report(scanner.source(), scanner.warnings())?;
        if self.stats {
            match scanner.stats() {
                Ok(stats) => self.print_stats(&stats)?,
                Err(faults) => {
                    self.report(faults.source(), faults.diagnostics())?;
                    return Err(Failure::Reported);
                }
            }
        }
        if let Some(rule) = self.explain {
            self.print_winnings(rule, &scanner.explain(rule)?)?;
        }
        answer(!self.deny_warnings || scanner.warnings().is_empty())
    }

    fn print_winnings(&self, rule: usize, winnings: &[Winnings]) -> Result<(), Failure> {
        let mut out = print::stdout();
        for won in winnings {
            match self.format {
                Format::Text => writeln!(out, "{won}")?,
                Format::Json => print::json_line(&mut out, &json::winnings(rule, won))?,
            }
        }
        Ok(out.flush()?)
    }

    fn print_stats(&self, stats: &Stats) -> Result<(), Failure> {
        let mut out = print::stdout();
        match self.format {
            Format::Text => write!(out, "{stats}")?,
            Format::Json => print::json_line(&mut out, &json::stats(stats))?,
        }
        Ok(out.flush()?)
    }

    fn report(&self, source: &Source, findings: &[Diagnostic]) -> Result<(), Failure> {
        if self.format == Format::Text {
            print::diagnostics(source, findings);
            return Ok(());
        }
        let mut out = print::stdout();
        findings.iter().try_for_each(|finding| print::json_line(&mut out, &json::finding(source, finding)))?;
        Ok(out.flush()?)
    }
}
