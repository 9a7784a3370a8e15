//! Warnings, statistics, comparisons and pictures.

#![cfg(all(feature = "analysis", feature = "graph", feature = "flex"))]

mod diff;
mod graph;
mod model;
mod properties;
mod warnings;

use lexgen_core::{Config, Scanner, Source};

#[track_caller]
fn compile(spec: &str) -> Scanner {
    Scanner::compile(Source::new("spec.l", spec)).unwrap_or_else(|faults| panic!("{faults}"))
}

#[track_caller]
fn compile_flex(spec: &str) -> Scanner {
    Scanner::compile_with(Source::new("flex.l", spec), &Config::new().flex())
        .unwrap_or_else(|faults| panic!("{faults}"))
}

/// Rules for `count` different words, each with its own token.
fn keywords(count: usize) -> Vec<String> {
    let letter = |digit: u8| char::from(b'a' + (digit - b'0') * 2);
    let word = |number: usize| (number * 7919 + 100_000).to_string().bytes().rev().map(letter).collect::<String>();
    (0..count).map(|number| format!("{} => K{number}\n", word(number))).collect()
}
