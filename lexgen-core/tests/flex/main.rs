//! Reading and importing the specs of flex and lrlex. Nothing here needs either of them.

mod foreign;
mod import;
mod lrlex;
mod random;
mod reading;

use lexgen_core::{Config, Faults, Import, Level, Scanner, Source};

fn flex(spec: &[u8]) -> Result<Scanner, Faults> {
    Scanner::compile_with(Source::decode("flex.l", spec), &Config::new().flex())
}

fn port(spec: impl AsRef<[u8]>) -> Import {
    Import::new(Source::decode("old.l", spec.as_ref()), &Config::new()).unwrap_or_else(|faults| panic!("{faults}"))
}

fn native(import: &Import) -> Scanner {
    Scanner::compile(Source::new("new.l", import.text())).unwrap()
}

/// Each match as `rule:length`.
fn matches(scanner: &Scanner, input: &[u8]) -> String {
    scanner.trace(input).unwrap().map(|it| format!("{}:{}", it.rule, it.span.len())).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_matches(spec: &[u8], input: &[u8], expected: &str) {
    assert_eq!(matches(&flex(spec).unwrap_or_else(|faults| panic!("{faults}")), input), expected);
    let import = port(spec);
    assert_eq!(matches(&native(&import), input), expected, "{}", import.text());
}

/// The line and the code of each error in a flex spec.
fn faults(spec: &str) -> Vec<(usize, &'static str)> {
    let faults = flex(spec.as_bytes()).unwrap_err();
    let errors = faults.diagnostics().iter().filter(|it| it.level == Level::Error);
    errors.map(|it| (faults.source().line_column(it.span.start).0, it.code)).collect()
}

/// The lines at which a flex spec draws a warning about flex itself.
fn warnings(spec: &str) -> Vec<usize> {
    let scanner = flex(spec.as_bytes()).unwrap();
    let quirks = scanner.warnings().iter().filter(|it| it.code == "flex-quirk");
    quirks.map(|it| scanner.source().line_column(it.span.start).0).collect()
}

/// The import with its notes after it, for a snapshot.
fn shown(import: &Import) -> String {
    let notes = import.notes().iter().map(|note| format!("{} -> {}: {}\n", note.line, note.new_line, note.message));
    format!("{}----\n{}", import.text(), notes.collect::<String>())
}
