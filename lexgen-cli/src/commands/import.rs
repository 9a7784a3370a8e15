//! `lexgen import`.

use std::path::PathBuf;

use clap::ValueEnum;
use lexgen_core::{Source, printable};

use crate::failure::{Outcome, answer};
use crate::spec_args::OptionArgs;
use crate::{files, print};

/// Port a flex or lrlex spec
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen import scan.l -o scanner.l && lexgen run scanner.l input.txt")]
pub struct Import {
    /// The flex or lrlex file; `-` is standard input
    #[arg(value_name = "FLEX_SPEC")]
    spec: PathBuf,
    /// The file to write; `-` is standard output
    #[arg(short, long, value_name = "SPEC", default_value = "-")]
    output: PathBuf,
    /// The generator that the spec is written for [default: told from its rules]
    #[arg(long, value_enum)]
    from: Option<Generator>,
    #[command(flatten)]
    reading: OptionArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Generator {
    Flex,
    Lrlex,
}

impl Import {
    pub fn run(self) -> Outcome {
        let (config, name) = (self.reading.config(), files::name_of(&self.spec));
        let source =
            files::read_with(&self.spec, |reader| Source::read(name.as_str(), reader, &config.clone().flex()))?;
        let import = match self.from {
            None => lexgen_core::Import::new(source, &config),
            Some(Generator::Flex) => lexgen_core::Import::from_flex(source, &config),
            Some(Generator::Lrlex) => lexgen_core::Import::from_lrlex(source, &config),
        }?;
        files::write_output(&self.output, import.text(), &self.spec)?;

        match import.notes().len() {
            0 => {}
            1 => print::message("note", "1 place needs attention:"),
            count => print::message("note", &format!("{count} places need attention:")),
        }
        for note in import.notes() {
            let line = format!("  {name}:{}: {} (now line {})", note.line, note.message, note.new_line);
            print::to_stderr(&printable(&line));
        }
        answer(true)
    }
}
