//! Copies the parts of the run time that a scanner needs. [`crate::runtime`] describes the conventions.

use super::features::Features;

macro_rules! files {
    ($($name:literal if $features:literal,)*) => {
        &[$(($features, include_str!(concat!("../runtime/", $name, ".rs")))),*]
    };
}

/// Each file with the features of which one must be on. A macro's file comes before those that use it.
const FILES: &[(&str, &str)] = files![
    "found" if "always",
    "text_str" if "str",
    "text_bytes" if "bytes",
    "error" if "always",
    "message_heap" if "std",
    "message_inline" if "no_std",
    "outcome" if "always",
    "lines" if "always",
    "yy" if "always",
    "driver" if "always",
    "methods" if "always",
    "rescan" if "rescan",
    "slice" if "slice",
    "snapshot" if "std",
    "output" if "output",
    "list_heap" if "list_heap",
    "list_inline" if "list_inline",
    "members" if "direct",
    "run" if "runs",
    "run_sse2" if "vectors",
    "run_word" if "runs",
    "keywords" if "keywords",
    "batch" if "pieces",
    "piece_fill" if "pieces",
    "pieces" if "pieces",
    "wide" if "wide",
    "tables" if "tables, split",
    "table_scan" if "table_scan",
    "walk" if "walk",
    "guard" if "guard",
    "split" if "split",
    "stream_buffer" if "stream",
    "stream" if "stream",
    "stream_lexer" if "stream",
    "lend_direct" if "lends",
    "lend_copy" if "copies",
    "utf16" if "main",
    "program" if "main",
];

pub(super) fn runtime(features: &Features) -> String {
    let mut text = String::new();
    for (_, file) in FILES.iter().filter(|(needs, _)| features.has_any(needs)) {
        text.push('\n');
        copy(file, features, &mut text);
    }
    text
}

fn copy(file: &str, features: &Features, text: &mut String) {
    let mut lines = file.lines().filter(|&line| line != "use super::*;");
    while let Some(line) = lines.next() {
        let code = line.trim_start();
        if let Some(needs) = code.strip_prefix("// only: ") {
            if !features.has_any(needs) {
                skip_unit(&mut lines);
            }
        } else if !code.is_empty() || !(text.ends_with("\n\n") || text.ends_with("{\n")) {
            if code == "}" && text.ends_with("\n\n") {
                text.pop();
            }
            *text += &line
                .replace("//! ", "// ")
                .replace("//!", "//")
                .replace("pub(super) ", "")
                .replace("pub(crate)", "pub(super)");
            text.push('\n');
        }
    }
}

/// Skips one item, field, arm or statement, with the comments and attributes before it. The run time has no
/// unbalanced bracket in a string or character.
fn skip_unit<'a>(lines: &mut impl Iterator<Item = &'a str>) {
    let mut depth = 0;
    // The commas of a `where` clause do not end the unit.
    let mut in_where_clause = false;
    for code in lines.map(str::trim).filter(|code| !code.starts_with("//")) {
        depth += code.matches(['(', '[', '{']).count();
        depth -= code.matches([')', ']', '}']).count();
        in_where_clause |= code == "where";
        if depth == 0 && (code.ends_with([';', '}']) || (code.ends_with(',') && !in_where_clause)) {
            return;
        }
    }
}
