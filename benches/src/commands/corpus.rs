//! The C and Rust examples must scan large real sources with no error.

use crate::dialect::rust;
use crate::inputs::Crates;
use crate::process;
use crate::report::Table;
use crate::workshop::{Workshop, repository};
use anyhow::Result;
use std::process::Command;

pub fn run(workshop: &Workshop) -> Result<()> {
    let crates = Crates::fetch()?;
    let mut table = Table::new("The examples on real sources", ["spec", "source", "files", "result"]);
    for (name, source, files) in [("c", "sqlite3.c", crates.sqlite()?), ("rust", "syn", crates.syn()?)] {
        let spec = format!("examples/specs/{name}.l");
        let text = std::fs::read_to_string(repository().join(&spec))?;
        let program = workshop.rust_program(&format!("corpus_{name}"), &rust::corpus_root(), &text)?;
        let result = process::run(Command::new(program).args(&files))?;
        table.row([spec, source.into(), files.len().to_string(), result.trim().into()]);
    }
    table.print();
    Ok(())
}
