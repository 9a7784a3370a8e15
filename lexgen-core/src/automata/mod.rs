//! Kleene's theorem in both directions: the classical constructions on patterns and automata.
//!
//! A [`Regex`] becomes an [`Automaton`] by any [`Construction`], and an automaton is solved for a pattern by any
//! [`Method`]. Both types wrap the ones that scanners are built from, so a label is a class of characters, and
//! `\p{L}` costs no more than `a`.
//!
//! ```
//! use lexgen_core::automata::{Automaton, Construction, Method, Regex};
//!
//! let regex: Regex = "(0|1)*00".parse()?;
//! let minimal = regex.automaton(Construction::Glushkov)?.minimize()?;
//! assert_eq!(minimal.state_count(), 3);
//!
//! let solved = minimal.solve(Method::Arden)?;
//! assert!(Automaton::of_pattern(&solved.to_string())?.is_equivalent(&minimal)?);
//! # Ok::<(), lexgen_core::automata::Error>(())
//! ```
//!
//! Whatever can blow up runs within the limits of a spec, and fails with [`Error::TooLarge`]. [`Regex::read`] and
//! [`Automaton::read`] take a [`Config`](crate::Config) that can raise them, or set `bytes` or `caseless`; what is made
//! from the result keeps those choices. Words are bytes, in UTF-8 unless `bytes` is set.

mod automaton;
mod construct;
mod decide;
mod error;
mod explain;
mod local;
mod operations;
mod pumping;
mod read;
mod regex;
mod settings;
mod solve;
mod stages;
mod steps;
mod words;
mod write;

pub use automaton::Automaton;
pub use construct::{Construction, Positions};
pub use error::Error;
pub use explain::Winnings;
pub use local::LocalSets;
pub use pumping::Pumping;
pub use regex::Regex;
pub use solve::Method;
pub use steps::Steps;
