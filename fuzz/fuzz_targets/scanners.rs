//! Generated scanners against a reference, on slices and on streams.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| lexgen_fuzz_subjects::check(data));
