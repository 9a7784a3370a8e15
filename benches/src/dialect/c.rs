//! Specs for flex and re2c, with the C around their scanners.

use super::bytes::{Notation, over_bytes};
use crate::language::{Language, Pattern};
use anyhow::Result;

const CHECKSUM: &str = include_str!("../../drivers/checksum.h");

pub fn flex_library(language: &Language) -> Result<String> {
    flex_spec(language, "", &(include_str!("../../drivers/flex_slice.c").to_owned() + &consumers(language)))
}

pub fn flex_stream(language: &Language) -> Result<String> {
    let offset = "static uint64_t offset;\n#define YY_USER_ACTION offset += yyleng;\n";
    flex_spec(language, offset, include_str!("../../drivers/flex_stream.c"))
}

fn flex_spec(language: &Language, head: &str, tail: &str) -> Result<String> {
    // `read` bypasses stdio, as the manual advises for speed.
    let mut spec =
        format!("%option 8bit noyywrap nounput noinput never-interactive read\n%{{\n{CHECKSUM}{head}%}}\n%%\n");
    for rule in &language.rules {
        let pattern = match &rule.pattern {
            Pattern::Literal(text) => format!("{text:?}"),
            Pattern::Caseless(text) => format!("(?i:{text:?})"),
            Pattern::Regex(regex) => over_bytes(regex, Notation::Flex)?,
        };
        spec += &match rule.kind {
            Some(kind) => format!("{pattern} return {};\n", kind.number),
            None => format!("{pattern} ;\n"),
        };
    }
    Ok(spec + "<<EOF>> return END_OF_INPUT;\n%%\n" + tail)
}

pub fn re2c_library(language: &Language) -> Result<String> {
    let mut rules = String::new();
    for rule in &language.rules {
        let pattern = match &rule.pattern {
            Pattern::Literal(text) => format!("{text:?}"),
            Pattern::Caseless(text) => format!("'{text}'"),
            Pattern::Regex(regex) => over_bytes(regex, Notation::Re2c)?,
        };
        let action = rule.kind.map_or("continue".into(), |kind| format!("YIELD({})", kind.number));
        rules += &format!("{pattern} {{ {action}; }}\n");
    }
    let scanner = include_str!("../../drivers/re2c_slice.re").replace("@RULES@", &rules);
    Ok(format!("{CHECKSUM}{scanner}{}", consumers(language)))
}

fn consumers(language: &Language) -> String {
    let arms = language.arms().map(|(name, kinds)| format!("#define CASE_{name} case {}\n", kinds.join(": case ")));
    arms.collect::<String>() + include_str!("../../drivers/library.c")
}
