//! A calculator: a scanner from `build.rs` feeds a LALRPOP parser through `spanned()`.

use std::collections::HashMap;
use std::fmt;

use lalrpop_util::ParseError;

/// The scanner of `calc.l`.
pub mod lexer {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar
);

/// The value of each name.
pub type Variables = HashMap<String, i64>;

/// Why an expression has no value. `at` is a byte offset.
#[derive(Debug, PartialEq)]
pub enum Error {
    Scan(lexer::LexError),
    Syntax { at: usize, expected: Vec<String> },
    Unknown { at: usize },
    Overflow { at: usize },
}

/// The value of an expression of numbers, names, `+`, `*` and parentheses.
pub fn evaluate(text: &str, variables: &Variables) -> Result<i64, Error> {
    let tokens = lexer::Lexer::new(text).spanned().map(|item| item.map_err(Error::Scan));
    grammar::EParser::new().parse(variables, tokens).map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { location: at, expected }
        | ParseError::UnrecognizedToken { token: (at, ..), expected } => Error::Syntax { at, expected },
        ParseError::InvalidToken { location: at } | ParseError::ExtraToken { token: (at, ..) } => {
            Error::Syntax { at, expected: vec!["the end".to_owned()] }
        }
    })
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scan(error) => write!(f, "at {}: {}", error.span().start, error.kind()),
            Self::Syntax { at, expected } => write!(f, "at {at}: expected {}", expected.join(" or ")),
            Self::Unknown { at } => write!(f, "at {at}: this name has no value"),
            Self::Overflow { at } => write!(f, "at {at}: the result is too large"),
        }
    }
}

impl std::error::Error for Error {}
