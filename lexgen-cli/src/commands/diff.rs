//! `lexgen diff`.

use std::io::Write;
use std::path::{Path, PathBuf};

use lexgen_core::{Comparison, Scanner, printable};

use super::Format;
use crate::failure::{Failure, Outcome, answer};
use crate::spec_args::{self, OptionArgs};
use crate::{files, json, print};

/// Prove that two specs tokenise alike, or show a shortest input on which they differ
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  git show HEAD:calc.l | lexgen diff - calc.l\n  \
                        lexgen diff --flex-old --ignore-actions scan.l port.l")]
pub struct Diff {
    /// The .l file as it was
    old: PathBuf,
    /// The .l file as it is
    new: PathBuf,
    /// Compare the numbers of the matching rules, not their actions
    #[arg(long)]
    ignore_actions: bool,
    /// Compare on ASCII input only
    #[arg(long)]
    ascii: bool,
    /// Read both specs as flex 2.6.4 does
    #[arg(long)]
    flex: bool,
    /// Read OLD as flex does
    #[arg(long)]
    flex_old: bool,
    /// Read NEW as flex does
    #[arg(long)]
    flex_new: bool,
    /// How to print the answer
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    options: OptionArgs,
}

impl Diff {
    pub fn run(self) -> Outcome {
        if files::is_standard_stream(&self.old) && files::is_standard_stream(&self.new) {
            return Err(Failure::Unusable("only one of the two specs can come from standard input".to_owned()));
        }
        let old = self.load(&self.old, self.flex || self.flex_old);
        let new = self.load(&self.new, self.flex || self.flex_new);
        let (old, new) = match (old, new) {
            (Err(Failure::Reported), Err(other)) => return Err(other),
            (old, new) => (old?, new?),
        };
        let comparison = if self.ignore_actions { Comparison::new().ignore_actions() } else { Comparison::new() };
        let difference = old.diff(&new, if self.ascii { comparison.ascii() } else { comparison })?;

        let mut out = print::stdout();
        let [old_name, new_name] = [&old, &new].map(|scanner| printable(scanner.source().name()));
        let is_mixed = old.reads_bytes() != new.reads_bytes();
        match &difference {
            _ if self.format == Format::Json => print::json_line(&mut out, &json::difference(difference.as_ref()))?,
            Some(difference) => {
                writeln!(out, "the specs differ on {}", difference.example)?;
                writeln!(out, "  {old_name}: {}\n  {new_name}: {}", difference.old, difference.new)?;
            }
            None => {
                let inputs = if self.ascii {
                    "ASCII "
                } else if is_mixed {
                    "UTF-8 "
                } else {
                    ""
                };
                let by = if self.ignore_actions { ", by rule number" } else { "" };
                writeln!(out, "{old_name} and {new_name} tokenise every {inputs}input alike{by}")?;
            }
        }
        out.flush()?;
        if is_mixed && difference.as_ref().is_some_and(|difference| !difference.example.text.is_ascii()) {
            let ways = "`--option bytes` reads both as bytes, and `--ascii` compares on ASCII input only";
            print::message("note", &format!("one spec reads bytes and the other characters; {ways}"));
        }
        answer(difference.is_none())
    }

    /// A spec is taken for flex's unasked only if its actions are plainly C: flex also accepts many a faulty spec.
    fn load(&self, path: &Path, as_flex: bool) -> Result<Scanner, Failure> {
        let config = |flex: bool| if flex { self.options.config().flex() } else { self.options.config() };
        spec_args::compile(path, &config(as_flex))?.or_else(|faults| {
            let name = faults.source().name();
            let has = |code| faults.diagnostics().iter().any(|fault| fault.code == code);
            let in_other_dialect = || Scanner::compile_with(faults.source().clone(), &config(!as_flex)).ok();
            if let Some(scanner) = has("c-actions").then(in_other_dialect).flatten() {
                print::message("note", &format!("{name} has C actions, so it is read as flex reads it"));
                return Ok(scanner);
            }
            if self.format == Format::Json {
                let mut out = print::stdout();
                for fault in faults.diagnostics() {
                    let mut object = json::finding(faults.source(), fault);
                    object["file"] = name.into();
                    print::json_line(&mut out, &object)?;
                }
                out.flush()?;
            }
            print::diagnostics(faults.source(), faults.diagnostics());
            if as_flex && !has("limit") && in_other_dialect().is_some() {
                let flags = "`--flex-old` and `--flex-new` read only one side as flex does";
                print::message("note", &format!("{name} is a sound lexgen spec; {flags}"));
            }
            Err(Failure::Reported)
        })
    }
}
