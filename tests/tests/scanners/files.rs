//! The generated files themselves.

use std::fs;
use std::path::Path;
use std::process::Command;

use lexgen_core::{Config, Scanner, Source};

fn generate(spec: &str, options: &[&str]) -> String {
    let config = options.iter().copied().fold(Config::new(), Config::option);
    Scanner::compile_with(Source::new("a.l", spec), &config).unwrap().generate().unwrap().text().to_owned()
}

/// Checks the scanners of `specs/` for which `wanted` holds as the modules of one library in edition 2021.
fn check_as_modules(attributes: &str, wanted: impl Fn(&str) -> bool) {
    let folder = tempfile::tempdir().unwrap();
    let mut library = format!("#![deny(warnings)]\n{attributes}\n");
    let specs = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/specs")).unwrap();
    let stems = specs.map(|entry| entry.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned());
    for name in stems
        .flat_map(|stem| ["direct", "table", "safe"].map(|form| format!("{stem}_{form}")))
        .filter(|name| wanted(name))
    {
        library +=
            &format!("#[path = {:?}] pub mod {name};\n", Path::new(env!("OUT_DIR")).join(&name).with_extension("rs"));
    }
    assert!(library.contains("pub mod"));
    fs::write(folder.path().join("lib.rs"), library).unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "--out-dir"]).arg(folder.path());
    let output = rustc.arg(folder.path().join("lib.rs")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn they_are_modules_without_warnings_in_edition_2021() {
    check_as_modules("", |name| !name.ends_with("table"));
}

#[test]
fn no_std_and_safe_hold_for_a_whole_crate() {
    check_as_modules("#![no_std]", |name| name.starts_with("embedded") || name.starts_with("worst_pairs"));
    check_as_modules("#![forbid(unsafe_code)]", |name| name.ends_with("safe"));
}

#[test]
fn a_scanner_carries_only_what_it_uses() {
    let parts = [
        "struct Guard",
        "struct Walk",
        "struct Tables",
        "struct Stream",
        "struct Output",
        "struct InlineList",
        "fn reject",
        "fn less",
    ];
    let carried = |spec, options| {
        let code = generate(spec, options);
        parts.into_iter().filter(|part| code.contains(part)).collect::<Vec<_>>()
    };
    let linear = "%%\n[a-z]+ => Word\n\\\"[^\"]*\\\" => Text\n";
    let quadratic = "%%\na => One\na+b => Many\n";
    assert_eq!(carried(linear, &[]), [""; 0]);
    assert_eq!(carried(quadratic, &[]), ["struct Guard", "struct Walk", "struct Tables", "struct InlineList"]);
    assert_eq!(carried(quadratic, &["nolinear"]), [""; 0]);
    assert_eq!(carried("%%\na+ { yy.less(1); }\nb => B\n", &[]), ["fn less"]);
}

#[test]
fn the_code_of_a_small_spec() {
    let spec = "/* Sums. */\n%token Num(u32)\n%%\n// Digits.\n[0-9]+ => Num(yytext.parse()?) // may overflow\n\"+\" => Plus\n\" \"+ ;\n";
    let code = generate(spec, &[]);
    assert_eq!(code, generate(spec, &[]));
    insta::assert_snapshot!(code[..code.find("    const ANCHORED").unwrap()]);
}
