//! The lexgen lexer generator as a library.
//!
//! [`Scanner::compile`] takes a `.l` spec through the pipeline: patterns, a Thompson NFA, the subset construction.

#![warn(missing_docs)]

#[cfg(feature = "analysis")]
mod analysis;
#[cfg(feature = "theory")]
pub mod automata;
#[cfg(feature = "file")]
pub mod build;
mod config;
mod dfa;
mod diagnostic;
mod emit;
mod encoding;
#[cfg(feature = "flex")]
mod flex;
#[cfg(feature = "graph")]
mod graph;
mod ids;
#[cfg(feature = "flex")]
mod import;
mod limits;
mod lint;
mod nfa;
mod order;
mod pattern;
mod plan;
#[cfg(test)]
mod properties;
#[cfg_attr(not(any(test, feature = "analysis")), path = "runtime/shared.rs")]
mod runtime;
mod scanner;
mod source;
mod spec;
#[cfg(feature = "analysis")]
mod trace;

#[cfg(feature = "analysis")]
pub use analysis::{Comparison, Difference, Example, Lookahead, Overlap, Response, Stats, Taken};
pub use config::Config;
pub use diagnostic::{Diagnostic, Faults, Level, printable};
#[cfg(feature = "file")]
pub use emit::Generated;
#[doc(hidden)]
pub use emit::expansion;
#[cfg(feature = "graph")]
pub use graph::{Graph, GraphError, GraphFormat, GraphStage};
#[cfg(feature = "flex")]
pub use import::{Import, ImportNote};
pub use scanner::Scanner;
pub use source::Source;
pub use spec::Backend;
#[cfg(feature = "analysis")]
pub use trace::{Match, Trace, TraceError};
