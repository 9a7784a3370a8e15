//! `lexgen check`.

use std::io::Write;
use std::path::PathBuf;

use lexgen_core::{Diagnostic, Level, Source};
use serde_json::json;

use super::Format;
use crate::failure::{Failure, Outcome, answer};
use crate::print;
use crate::spec_args::{self, SpecArgs};

/// Report a spec's errors and warnings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen check calc.l --deny-warnings")]
pub struct Check {
    /// The .l file
    spec: PathBuf,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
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
        answer(!self.deny_warnings || scanner.warnings().is_empty())
    }

    fn report(&self, source: &Source, findings: &[Diagnostic]) -> Result<(), Failure> {
        if self.format == Format::Text {
            print::diagnostics(source, findings);
            return Ok(());
        }
        let mut out = print::stdout();
        findings.iter().try_for_each(|finding| print::json_line(&mut out, &to_json(source, finding)))?;
        Ok(out.flush()?)
    }
}

fn to_json(source: &Source, finding: &Diagnostic) -> serde_json::Value {
    let level = if finding.level == Level::Error { "error" } else { "warning" };
    let (line, column) = source.line_column(finding.span.start);
    let mut object =
        json!({"level": level, "code": finding.code, "line": line, "column": column, "message": finding.message});
    if let Some(example) = &finding.example {
        object["example"] = String::from_utf8_lossy(example).into();
        if std::str::from_utf8(example).is_err() {
            object["example_bytes"] = example.as_slice().into();
        }
    }
    if let Some(help) = &finding.help {
        object["help"] = help.as_str().into();
    }
    if !finding.related.is_empty() {
        let places = finding.related.iter().map(|(span, label)| (source.line_column(span.start), label));
        let related = places.map(|((line, column), label)| json!({"line": line, "column": column, "message": label}));
        object["related"] = related.collect();
    }
    object
}
