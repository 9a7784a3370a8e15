//! A line as a pattern and the rest as its input. The pattern must mean the same in a definition, and intersected
//! with everything.

#![no_main]

use lexgen_core::Source;
use lexgen_fuzz::{compile, matches, small};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (pattern, input) = text.split_once(['\n', '\r']).unwrap_or((text, text));
    let option = ["std", "bytes", "caseless"][input.len() % 3];
    let scan = |spec: String| {
        let scanner = compile(Source::new("fuzz.l", &spec), &small().option(option))?;
        matches(&scanner, input.as_bytes())
    };
    let Some(plain) = scan(format!("%%\n{pattern} ;\n")) else { return };
    // At the start of a line these begin something other than a pattern.
    if pattern.is_empty() || pattern.starts_with(['<', '%', '/', ' ', '\t', '\x0b', '\x0c']) {
        return;
    }
    for rule in ["{it}", "{it}{&}((?s:.)*)"] {
        if let Some(other) = scan(format!("it {pattern}\n%%\n{rule} ;\n")) {
            assert_eq!(other, plain, "{rule}");
        }
    }
});
