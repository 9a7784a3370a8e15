//! Why a construction gave no result.

use std::fmt;

use crate::Faults;
use crate::limits::TooLarge;

/// Why there is no result.
///
/// ```
/// use lexgen_core::automata::{Automaton, Error};
///
/// assert!(matches!(Automaton::of_pattern("(a"), Err(Error::Faulty(_))));
/// assert!(matches!(Automaton::of_pattern("a{300000}"), Err(Error::TooLarge { option: Some("max-states"), .. })));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The text of a pattern or an automaton has faults, each with its place.
    Faulty(Faults),
    /// A limit was passed.
    #[non_exhaustive]
    TooLarge {
        /// Which limit, and its value.
        message: String,
        /// The option that raises it, if it can be raised.
        option: Option<&'static str>,
    },
    /// An argument does not fit, as the message says.
    Argument(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Faulty(faults) => faults.fmt(f),
            Self::TooLarge { message, .. } | Self::Argument(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}

impl From<Faults> for Error {
    fn from(faults: Faults) -> Self {
        Self::Faulty(faults)
    }
}

impl From<TooLarge> for Error {
    fn from(too_large: TooLarge) -> Self {
        Self::limit("", &too_large)
    }
}

impl Error {
    pub(super) fn limit(preamble: &str, too_large: &TooLarge) -> Self {
        let option = (too_large.value < too_large.limit.ceiling()).then(|| too_large.limit.option());
        Self::TooLarge { message: format!("{preamble}{}", too_large.message()), option }
    }
}
