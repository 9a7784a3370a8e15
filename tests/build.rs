//! Generates every scanner that the tests run into this one crate, which compiles far faster than a crate for each.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use lexgen_core::{Config, Scanner, Source};

/// The module's name and the options of each form in which a spec is tested.
const VARIANTS: [(&str, &[&str]); 3] = [("direct", &[]), ("table", &["backend=table"]), ("safe", &["safe"])];

struct Output {
    folder: PathBuf,
    index: String,
}

impl Output {
    /// Writes a scanner, and returns a module that holds it and `extra`.
    fn module(&self, file: &str, name: &str, spec: &str, config: &Config, extra: &str) -> String {
        let scanner = Scanner::compile_with(Source::new(format!("{file}.l"), spec), config);
        let generated = scanner.and_then(|scanner| scanner.generate()).unwrap_or_else(|faults| panic!("{faults}"));
        let path = self.folder.join(format!("{file}.rs"));
        fs::write(&path, generated.text()).unwrap();
        let forbid = if name == "safe" { "#[forbid(unsafe_code)]" } else { "" };
        format!("{forbid} pub mod {name} {{ include!({path:?}); {extra} }}\n")
    }

    /// `specs/NAME.l` as `NAME::direct`, `NAME::table` and `NAME::safe`.
    fn named(&mut self, name: &str, spec: &str) {
        let counts = name.starts_with("worst_");
        let extra = if counts {
            "pub fn steps() -> usize { __lexgen::STEPS.swap(0, core::sync::atomic::Ordering::Relaxed) }"
        } else {
            ""
        };
        let variants = VARIANTS.map(|(variant, options)| {
            let config = if counts { config(options).count_steps() } else { config(options) };
            self.module(&format!("{name}_{variant}"), variant, spec, &config, extra)
        });
        writeln!(self.index, "pub mod {name} {{ {} }}", variants.concat()).unwrap();
    }

    /// A list of scanners whose rule `n` yields `Rn`, each with the number of its spec.
    fn numbered(&mut self, list: &str, scanners: impl Iterator<Item = (usize, String, Vec<&'static str>)>) {
        let mut entries = String::new();
        for (count, (spec, text, options)) in scanners.enumerate() {
            let name = format!("{list}_{count}");
            let decode =
                if text.contains("%option bytes") { "std::convert::identity" } else { "crate::generated::as_text" };
            let harness = format!(
                "crate::generated::harness!({decode}{});",
                if options.contains(&"stream") { ", stream" } else { "" }
            );
            self.index += &self.module(&name, &name, &text, &config(&options), &harness);
            write!(
                entries,
                "Compiled {{ spec: {spec}, options: &{options:?}, slice: {name}::slice, streams: {name}::STREAMS }},"
            )
            .unwrap();
        }
        writeln!(self.index, "pub const {}: &[Compiled] = &[{entries}];", list.to_uppercase()).unwrap();
    }
}

fn config(options: &[&str]) -> Config {
    options.iter().copied().fold(Config::new(), Config::option)
}

/// The cases of `data/cases.jsonl` on both back ends, with a token in place of each `;`.
fn cases() -> impl Iterator<Item = (usize, String, Vec<&'static str>)> {
    let lines =
        include_str!("data/cases.jsonl").lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    lines.enumerate().filter(|(_, case)| case["group"] != "flex").flat_map(|(number, case)| {
        let rules = case["spec"].as_str().unwrap().split_terminator(" ;\n").zip(1..);
        let text: String = rules.map(|(rule, n)| format!("{rule} => R{n}\n")).collect();
        [(number, text.clone(), vec![]), (number, text, vec!["backend=table"])]
    })
}

/// Each random spec as plain direct code, which has no tables unless it needs them, and in two of the other forms.
fn random(count: usize) -> impl Iterator<Item = (usize, String, Vec<&'static str>)> {
    let others: [[&[&str]; 2]; 3] = [
        [&["stream"], &["backend=table", "no_std"]],
        [&["backend=table", "stream"], &["safe", "no_std"]],
        [&["safe", "stream"], &["backend=table", "safe", "nolinear"]],
    ];
    lexgen_model::sample(lexgen_model::specs(), count).into_iter().enumerate().flat_map(move |(number, spec)| {
        let [first, second] = others[number % others.len()];
        [&[], first, second].map(|options| (number, spec.text(), options.to_vec()))
    })
}

/// Enough actions to be run in groups, with the forms mixed in each group.
fn many_actions() -> String {
    let rules = (0..450).map(|n| match n % 7 {
        0 => format!("k{n} => Num({n})\n"),
        1 => format!("k{n} => Word(yytext.into())\n"),
        2 => format!("k{n} {{ yy.emit(Token::Num({n})); Token::Bare }}\n"),
        3 => format!("k{n} {{ Err(\"refused {n}\") }}\n"),
        4 => format!("k{n} {{ yy.pop(); Token::Bare }}\n"),
        5 => format!("k{n}/\" \" => Bare\n"),
        _ => format!("k{n}/\" \" ;\n"),
    });
    format!("%option stream\n%token Num(u32) Word(String) Bare\n%%\n{}\" \" ;\n", rules.collect::<String>())
}

fn main() {
    println!("cargo::rerun-if-changed=specs");
    println!("cargo::rerun-if-env-changed=LEXGEN_SEED");
    let mut output = Output { folder: std::env::var_os("OUT_DIR").unwrap().into(), index: String::new() };

    let mut specs: Vec<PathBuf> = fs::read_dir("specs").unwrap().map(|entry| entry.unwrap().path()).collect();
    specs.sort();
    for path in specs {
        output.named(path.file_stem().unwrap().to_str().unwrap(), &fs::read_to_string(&path).unwrap());
    }
    // Enough keywords for the hash of large sets.
    let keywords: String = (0..300).map(|n| format!("k{:x} => K{n}\n", n * n * n * n * n * n * n + 1_u64)).collect();
    output.named("many_keywords", &format!("%%\n{keywords}[a-z0-9]+ => Name\n\" \" ;\n"));
    // Enough tokens without a value for `Debug` to read their names from a table.
    let tokens: String = (0..2000).map(|n| format!("%token T{n}\n")).collect();
    output.named("many_tokens", &format!("{tokens}%token loop Last\n%%\na => T0\nb => T999\nc => Last\n"));
    output.named("many_actions", &many_actions());
    output.numbered("cases", cases());
    output.numbered("random", random(45));
    fs::write(Path::new(&output.folder).join("index.rs"), output.index).unwrap();
}
