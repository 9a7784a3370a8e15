//! Pictures of automata: any of them becomes a [`Picture`], which is written as SVG, DOT or Mermaid.

mod layout;
mod picture;
mod scanner;
mod svg;
mod text;

use std::fmt;

pub(crate) use picture::{Captions, Picture};
pub use scanner::{Graph, GraphStage};

use crate::Diagnostic;

/// The language in which a picture is written.
///
/// ```
/// use lexgen_core::{GraphFormat, Scanner, Source};
///
/// let scanner = Scanner::compile(Source::new("a.l", "%%\n[a-z]+ => Word\n"))?;
/// assert!(scanner.graph().render(GraphFormat::Mermaid)?.starts_with("flowchart LR"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphFormat {
    /// A finished image.
    #[default]
    Svg,
    /// For Graphviz.
    Dot,
    /// A flowchart, for Markdown.
    Mermaid,
}

/// Why there is no picture.
///
/// ```
/// use lexgen_core::{GraphError, GraphFormat, Scanner, Source};
///
/// let scanner = Scanner::compile(Source::new("a.l", "%%\na{500} => Long\n"))?;
/// assert!(matches!(scanner.graph().render(GraphFormat::Svg), Err(GraphError::Unreadable { states: 501, .. })));
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphError {
    /// The picture would be too large or too tangled to read.
    #[non_exhaustive]
    Unreadable {
        /// How many states it would have.
        states: usize,
        /// How many edges.
        edges: usize,
    },
    /// The spec has no such rule or start condition, as the message says.
    NotInSpec(String),
    /// Building the automaton passed one of the spec's limits.
    Limit(Box<Diagnostic>),
}

impl fmt::Display for GraphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable { states, edges } => {
                write!(f, "a graph of {states} states and {edges} edges is too large to read")
            }
            Self::NotInSpec(message) => f.write_str(message),
            Self::Limit(fault) => f.write_str(&fault.message),
        }
    }
}

impl std::error::Error for GraphError {}

impl Picture {
    const MOST_STATES: usize = 150;
    const MOST_EDGES: usize = 400;

    /// Writes the picture, unless it is too large to read.
    pub(crate) fn render(&self, format: GraphFormat) -> Result<String, GraphError> {
        if self.nodes.len() > Self::MOST_STATES || self.edges.len() + self.starts.len() > Self::MOST_EDGES {
            return Err(self.unreadable());
        }
        self.render_any_size(format)
    }

    /// Only SVG, which has to be laid out here, can still be refused.
    fn render_any_size(&self, format: GraphFormat) -> Result<String, GraphError> {
        match format {
            GraphFormat::Svg => svg::write(self).ok_or_else(|| self.unreadable()),
            GraphFormat::Dot => Ok(text::dot(self)),
            GraphFormat::Mermaid => Ok(text::mermaid(self)),
        }
    }

    fn unreadable(&self) -> GraphError {
        GraphError::Unreadable { states: self.nodes.len(), edges: self.edges.len() }
    }
}
