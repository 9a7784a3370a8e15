//! How a command ends.

use std::io;
use std::process::ExitCode;

use lexgen_core::Faults;

use crate::print;

/// The exit status of a command that ran to its end, or why it did not.
pub type Outcome = Result<ExitCode, Failure>;

/// Status 0 for success or "yes", and 1 for a scan error or "no".
pub fn answer(yes: bool) -> Outcome {
    Ok(ExitCode::from(u8::from(!yes)))
}

#[derive(Debug)]
pub enum Failure {
    /// Status 1. The faults have been printed.
    Reported,
    /// Status 1.
    Spec(Faults),
    /// Status 1: what was given is faulty.
    Faulty(String),
    /// Status 2: bad usage, or a file that cannot be read or written.
    Unusable(String),
    /// Nobody reads the output any more, which is no fault.
    PipeClosed,
}

impl Failure {
    /// `doing` is as in "cannot read calc.l".
    pub fn io(doing: impl std::fmt::Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Unusable(format!("cannot {doing}: {error}")),
        }
    }

    pub fn report(self) -> ExitCode {
        match &self {
            Self::Faulty(message) | Self::Unusable(message) => print::message("error", message),
            Self::Spec(faults) => print::diagnostics(faults.source(), faults.diagnostics()),
            Self::Reported | Self::PipeClosed => {}
        }
        ExitCode::from(match self {
            Self::PipeClosed => 0,
            Self::Reported | Self::Spec(_) | Self::Faulty(_) => 1,
            Self::Unusable(_) => 2,
        })
    }
}

impl From<Faults> for Failure {
    fn from(faults: Faults) -> Self {
        Self::Spec(faults)
    }
}

/// Lets `?` follow a write to standard output. Other errors go through [`Failure::io`], which names the file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::io("write to standard output", &error)
    }
}
