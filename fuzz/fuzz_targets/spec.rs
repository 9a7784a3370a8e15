//! Any bytes as a spec, read as lexgen's and as flex's, through to a trace, an import and the generated file.

#![no_main]

use lexgen_core::{Backend, Import, Source};
use lexgen_fuzz::{check_diagnostics, compile, matches, small};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::decode("fuzz.l", bytes);
    let backend = if bytes.len() % 2 == 0 { Backend::Match } else { Backend::Table };
    for config in [small().backend(backend), small().flex()] {
        let Some(scanner) = compile(source.clone(), &config) else { continue };
        matches(&scanner, source.text().as_bytes()).expect("a spec's text is UTF-8");
        if let Err(faults) = scanner.generate() {
            check_diagnostics(faults.source(), faults.diagnostics());
        }
    }
    match Import::new(source, &small()) {
        Ok(import) => drop(compile(Source::new("imported.l", import.text()), &small())),
        Err(faults) => check_diagnostics(faults.source(), faults.diagnostics()),
    }
    // It keeps every text that it has parsed.
    proc_macro2::extra::invalidate_current_thread_spans();
});
