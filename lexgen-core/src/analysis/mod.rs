//! The questions about a spec that cost more than a build should pay: its statistics, and whether another is alike.

mod actions;
mod diff;
mod domain;
mod lookahead;
mod marked;
mod response;
mod stats;

use std::fmt;

pub use diff::{Comparison, Difference};
pub use lookahead::Lookahead;
pub use response::{Response, Taken};
pub use stats::{Overlap, Stats};

use crate::Faults;
use crate::limits::TooLarge;
use crate::lint::quoted;
use crate::spec::Spec;

/// An input, and the place at which the scanner meets it. The input ends after `text`.
///
/// ```
/// use lexgen_core::{Scanner, Source};
///
/// let stats = Scanner::compile(Source::new("a.l", "%%\n.+ => Line\n"))?.stats()?;
/// assert_eq!(stats.unmatched[0].text, b"\n");
/// assert_eq!(stats.unmatched[0].to_string(), r#""\n" in INITIAL"#);
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The bytes of the input.
    pub text: Vec<u8>,
    /// The start condition.
    pub condition: String,
    /// False if the point shows only where `^` does not hold.
    pub at_line_start: bool,
}

impl Example {
    fn new(spec: &Spec, entry: usize, text: Vec<u8>) -> Self {
        let (condition, at_line_start) = Spec::place_of_entry(entry);
        Self { text, condition: spec.conditions[condition.index()].name.clone(), at_line_start }
    }

    fn place(&self) -> String {
        format!("in {}{}", self.condition, if self.at_line_start { "" } else { " after the start of a line" })
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", quoted(&self.text), self.place())
    }
}

/// The usual error for a passed limit. `job` is as in "comparing the two specs".
fn refusal(spec: &Spec, job: &str, too_large: &TooLarge) -> Faults {
    let mut fault = spec.refusal(too_large);
    fault.message += &format!(", in {job}");
    Faults::new(spec.source.clone(), vec![fault])
}
