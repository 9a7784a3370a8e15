//! Generates a scanner of each language with each back end, and a table that lists them.

use std::fmt::Write;
use std::path::PathBuf;

use lexgen_core::{Scanner, Source};

#[path = "src/languages.rs"]
mod languages;

const VARIANTS: [(&str, &str); 3] = [("direct", "backend=match"), ("table", "backend=table"), ("safe", "safe")];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/languages.rs");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let mut table = String::new();
    for language in &languages::LANGUAGES {
        let (unit, text) = if language.bytes { ("%option bytes", "[u8]") } else { ("", "str") };
        table.push_str("[\n");
        for (variant, option) in VARIANTS {
            let mut spec = format!("%option stream {option}\n{unit}\n%%\n");
            let mut arms = String::new();
            for (number, rule) in language.rules.iter().enumerate() {
                if number == language.skipped {
                    writeln!(spec, "{rule} ;")?;
                } else {
                    writeln!(spec, "{rule} => R{number}")?;
                    write!(arms, "R{number} => {number},")?;
                }
            }
            let name = format!("{}_{variant}", language.name);
            let scanner = Scanner::compile(Source::new(&name, &spec)).and_then(|scanner| scanner.generate());
            std::fs::write(out.join(format!("{name}.rs")), scanner.map_err(|faults| faults.to_string())?.text())?;
            writeln!(table, "subject!({name}, {text}, {arms}),")?;
        }
        table.push_str("],\n");
    }
    Ok(std::fs::write(out.join("subjects.rs"), format!("[{table}]"))?)
}
