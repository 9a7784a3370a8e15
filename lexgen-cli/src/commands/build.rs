//! `lexgen build`.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::PathBuf;

use super::regex::ConstructionName;
use crate::failure::{Failure, Outcome, answer};
use crate::files;
use crate::spec_args::{self, BackendArg, OptionArgs};

/// Write a spec's scanner as one Rust file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen build calc.l -o calc.rs && rustc --edition 2021 -O calc.rs")]
pub struct Build {
    /// The .l file
    spec: PathBuf,
    /// The file to write; `-` is standard output [default: SPEC with .rs]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    backend: BackendArg,
    /// How the patterns become an automaton; the scanner behaves the same
    #[arg(long, value_enum, default_value = "thompson")]
    via: ConstructionName,
    /// Write nothing; exit with 1 unless FILE is current
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    reading: OptionArgs,
}

impl Build {
    pub fn run(self) -> Outcome {
        let config = self.backend.apply(self.reading.config()).via(self.via.into());
        let generated = spec_args::load(&self.spec, &config)?.generate()?;
        let beside_spec =
            || if files::is_standard_stream(&self.spec) { self.spec.clone() } else { self.spec.with_extension("rs") };
        let output = self.output.clone().unwrap_or_else(beside_spec);
        if !self.check {
            files::write_output(&output, generated.text(), &self.spec)?;
            return answer(true);
        }
        if files::is_standard_stream(&output) {
            return Err(Failure::Unusable("--check needs a file to compare with; name it with -o".to_owned()));
        }
        // Even with CRLF a current file is less than twice as long, and a device may have no end.
        let (mut old, most) = (Vec::new(), generated.text().len() as u64 * 2);
        let state = match File::open(&output).and_then(|file| file.take(most).read_to_end(&mut old)) {
            // git may have checked the file out with CRLF.
            Ok(_) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == generated.text() => return answer(true),
            Ok(_) => "is out of date",
            Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
            Err(error) => return Err(Failure::io(format_args!("read {}", output.display()), &error)),
        };
        Err(Failure::Faulty(format!("{} {state}; run `lexgen build` without --check to write it", output.display())))
    }
}
