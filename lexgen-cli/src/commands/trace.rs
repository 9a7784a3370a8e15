//! `lexgen trace`.

use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;

use lexgen_core::{Match, Scanner, TraceError, printable};

use super::Format;
use crate::failure::{Failure, Outcome, answer};
use crate::spec_args::{self, SpecArgs};
use crate::{files, print};

/// Show which rule matches what, without compiling anything
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '12 + x' | lexgen trace calc.l")]
pub struct Trace {
    /// The .l file
    spec: PathBuf,
    /// The text to scan; `-` is standard input
    #[arg(default_value = "-")]
    input: PathBuf,
    /// The start condition to begin in [default: INITIAL]
    #[arg(long, value_name = "CONDITION")]
    start: Option<String>,
    /// Follow no change of start condition
    #[arg(long)]
    stay: bool,
    /// How to print the matches
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    reading: SpecArgs,
}

impl Trace {
    pub fn run(self) -> Outcome {
        files::check_stdin_is_read_once(&self.spec, std::slice::from_ref(&self.input))?;
        let scanner = spec_args::load(&self.spec, &self.reading.config())?;
        let misused = |error: TraceError| Failure::Unusable(error.to_string());
        if let Some(start) = &self.start {
            // Before someone types the input in vain.
            scanner.trace(b"").and_then(|trace| trace.start_in(start)).map_err(misused)?;
        }
        let input = files::read_with(&self.input, |reader| scanner.read_input(reader))?;
        let trace = scanner
            .trace(&input)
            .map_err(|error| Failure::Faulty(format!("{}:{error}", files::name_of(&self.input))))?;
        let trace = trace.start_in(self.start.as_deref().unwrap_or("INITIAL")).map_err(misused)?;

        let mut out = print::stdout();
        let (mut line, mut column) = (1, 1);
        let (mut noted, mut all_matched) = (HashSet::new(), true);
        for found in if self.stay { trace.stay() } else { trace } {
            let text = &input[found.span.clone()];
            if self.format == Format::Json {
                let Match { rule, condition, span, .. } = &found;
                let text = String::from_utf8_lossy(text);
                let object = serde_json::json!({"rule": rule, "condition": condition, "start": span.start, "end": span.end, "text": text});
                print::json_line(&mut out, &object)?;
            } else {
                let place = format!("{line}:{column}");
                writeln!(
                    out,
                    "{place:<7} {:<10} {:<32} {}",
                    found.condition,
                    describe_rule(&scanner, &found),
                    print::quoted(text)
                )?;
                for &byte in text.iter().filter(|&&byte| scanner.reads_bytes() || byte & 0xc0 != 0x80) {
                    (line, column) = if byte == b'\n' { (line + 1, 1) } else { (line, column + 1) };
                }
            }
            if let Some(pattern) = found.pattern.filter(|_| found.may_do_more && noted.insert(found.rule)) {
                out.flush()?;
                let (name, (spec_line, _)) = (scanner.source().name(), scanner.source().line_column(pattern.start));
                let note = "can steer the scanner in ways that `trace` does not follow; `lexgen run` runs it";
                print::message("note", &format!("{name}:{spec_line}: the action of rule {} {note}", found.rule));
            }
            all_matched &= !found.is_error;
        }
        out.flush()?;
        answer(all_matched)
    }
}

fn describe_rule(scanner: &Scanner, found: &Match) -> String {
    let Some(span) = found.pattern.clone() else { return "no rule".to_owned() };
    let pattern = &scanner.source().text()[span];
    let shown = pattern.char_indices().nth(22).map_or(pattern.to_owned(), |(cut, _)| format!("{}…", &pattern[..cut]));
    format!("rule {:<3} {}", found.rule, printable(&shown))
}
