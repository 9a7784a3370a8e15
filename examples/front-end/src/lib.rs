//! The front end of a small language with indented blocks and interpolated strings.

pub mod lexer;
mod parser;
pub mod symbols;

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

pub use parser::Tree;

/// An error of the scanner or the parser.
#[derive(Debug)]
pub struct Problem {
    pub span: Range<usize>,
    pub message: String,
}

/// The statements of a program. It fails with all of the scanner's errors, or else with the parser's first.
pub fn parse(text: &str) -> Result<Vec<Tree>, Vec<Problem>> {
    let mut lexer = lexer::Lexer::new(text).spanned();
    let (mut tokens, mut problems) = (Vec::new(), Vec::new());
    for item in &mut lexer {
        match item {
            Ok(token) => tokens.push(token),
            Err(error) => problems.push(Problem { span: error.span(), message: error.kind().to_string() }),
        }
    }
    if !problems.is_empty() {
        return Err(problems);
    }
    parser::program(tokens, &lexer.data().symbols).map_err(|problem| vec![problem])
}

/// The problems in the style of rustc.
pub fn render(problems: &[Problem], path: &str, text: &str) -> String {
    let reports = problems.iter().map(|Problem { span, message }| {
        let excerpt = Snippet::source(text).path(path).annotation(AnnotationKind::Primary.span(span.clone()));
        Renderer::plain().render(&[Level::ERROR.primary_title(message).element(excerpt)]) + "\n"
    });
    reports.collect::<Vec<_>>().join("\n")
}
