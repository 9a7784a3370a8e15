//! Specs for lexgen and logos, and the Rust around their scanners.

use crate::language::{Language, Pattern};

const CHECKSUM: &str = include_str!("../../drivers/checksum.rs");
const SUM: &str = include_str!("../../drivers/sum.rs");

pub fn lexgen_spec(language: &Language, options: &[&str]) -> String {
    let mut spec: String = options.iter().map(|option| format!("%option {option}\n")).collect();
    // Declared in order, so that `token as u32` is the kind's number.
    spec.extend((0..language.kinds().count()).map(|number| format!("%token T{number}\n")));
    spec += "%%\n";
    for rule in &language.rules {
        let pattern = match &rule.pattern {
            Pattern::Literal(text) => format!("{text:?}"),
            Pattern::Caseless(text) => format!("(?i:{text:?})"),
            Pattern::Regex(regex) => regex.clone(),
        };
        spec += &match rule.kind {
            Some(kind) => format!("{pattern} => T{}\n", kind.number),
            None => format!("{pattern} ;\n"),
        };
    }
    spec
}

pub fn logos_module(language: &Language) -> String {
    let (mut skips, mut variants) = (String::new(), String::new());
    // Falling priorities give lex's "first rule wins".
    for (rule, priority) in language.rules.iter().zip((1..=language.rules.len()).rev()) {
        let (attribute, arguments) = match &rule.pattern {
            Pattern::Literal(text) => ("token", format!("{text:?}, priority = {priority}")),
            Pattern::Caseless(text) => ("token", format!("{text:?}, priority = {priority}, ignore(case)")),
            Pattern::Regex(regex) => ("regex", format!("{regex:?}, allow_greedy = true, priority = {priority}")),
        };
        match rule.kind {
            Some(kind) => variants += &format!("#[{attribute}({arguments})] T{},\n", kind.number),
            None => skips += &format!("#[logos(skip({arguments}))]\n"),
        }
    }
    format!(
        "pub type Lexer<'input> = logos::Lexer<'input, Token>;\n\
         #[derive(logos::Logos, Debug, Clone, PartialEq)]\n{skips}pub enum Token {{\n{variants}}}\n"
    )
}

// Each of the following is the root of a crate that has a `scanner.rs` beside it.

/// A library with the summing consumer alone, so that the scanner is compiled once.
pub fn summing_root() -> String {
    format!("mod scanner;\n{CHECKSUM}{SUM}")
}

/// A shared library that exports both consumers.
pub fn library_root(language: &Language) -> String {
    let arms =
        language.arms().map(|(name, kinds)| format!("macro_rules! {name} {{ () => {{ {} }} }}\n", kinds.join("|")));
    summing_root() + &arms.collect::<String>() + include_str!("../../drivers/library.rs")
}

pub fn slice_root() -> String {
    summing_root() + include_str!("../../drivers/slice.rs")
}

pub fn stream_root() -> String {
    format!("mod scanner;\n{CHECKSUM}{}", include_str!("../../drivers/stream.rs"))
}

pub fn corpus_root() -> String {
    format!("mod scanner;\n{}", include_str!("../../drivers/corpus.rs"))
}
