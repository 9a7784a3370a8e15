//! What must hold of lexgen's answer to any spec.

#![cfg(feature = "generator")]

use lexgen_core::{Config, Diagnostic, Level, Scanner, Source, printable};

/// Low limits, so that the fuzzer's time goes into many small specs.
pub fn small() -> Config {
    Config::new().option("max-states=500").option("max-pattern-size=3000").option("max-spec-size=100000")
}

/// Compiles a spec, and checks what is said about it.
pub fn compile(source: Source, config: &Config) -> Option<Scanner> {
    match Scanner::compile_with(source, config) {
        Ok(scanner) => {
            assert!(scanner.warnings().iter().all(|warning| warning.level == Level::Warning));
            check_diagnostics(scanner.source(), scanner.warnings());
            Some(scanner)
        }
        Err(faults) => {
            assert!(faults.diagnostics().iter().any(|fault| fault.level == Level::Error));
            check_diagnostics(faults.source(), faults.diagnostics());
            None
        }
    }
}

/// Each points into the spec, and is short and safe to show on a terminal.
pub fn check_diagnostics(source: &Source, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert!(source.text().get(diagnostic.span.clone()).is_some(), "{diagnostic:?}");
    }
    for diagnostic in diagnostics.iter().take(2).chain(diagnostics.iter().skip(2).next_back()) {
        let rendered = diagnostic.render(source, false);
        assert!(rendered.len() < 20_000 && rendered.split('\n').all(|line| printable(line) == line), "{rendered:?}");
    }
}

/// The rule and the end of each match, which together must cover the input.
pub fn matches(scanner: &Scanner, input: &[u8]) -> Option<Vec<(usize, usize)>> {
    let mut at = 0;
    let mut found = Vec::new();
    for next in scanner.trace(input).ok()? {
        let follows_mark = at == 0 && input[..next.span.start] == *"\u{feff}".as_bytes();
        assert!((next.span.start == at || follows_mark) && !next.span.is_empty(), "{next:?}");
        at = next.span.end;
        found.push((next.rule, at));
    }
    assert!(at == input.len() || input == "\u{feff}".as_bytes());
    Some(found)
}
