//! `lexgen man`.

use std::io::{self, Write};

use clap::{Command, CommandFactory};

use crate::failure::{Outcome, answer};
use crate::{Cli, print};

/// Print the manual page, which covers every command
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen man > ~/.local/share/man/man1/lexgen.1")]
pub struct Man {}

impl Man {
    pub fn run(self) -> Outcome {
        let mut lexgen = Cli::command().disable_help_subcommand(true);
        lexgen.build();
        let (page, mut out) = (clap_mangen::Man::new(lexgen.clone()).title("LEXGEN"), print::stdout());
        page.render_title(&mut out)?;
        page.render_name_section(&mut out)?;
        write_sections(&lexgen, &mut out)?;
        writeln!(out, ".SH COMMANDS")?;
        write_commands(&lexgen, &mut out)?;
        page.render_version_section(&mut out)?;
        out.flush()?;
        answer(true)
    }
}

/// clap_mangen would refer to a page for each command. Here each is a subsection of the one page.
fn write_commands(parent: &Command, out: &mut dyn Write) -> io::Result<()> {
    for command in parent.get_subcommands().filter(|command| !command.is_hide_set()) {
        writeln!(out, ".SS \"{}\"", command.get_bin_name().unwrap_or_default())?;
        let mut sections = Vec::new();
        write_sections(command, &mut sections)?;
        for line in String::from_utf8_lossy(&sections).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
        write_commands(command, out)?;
    }
    Ok(())
}

fn write_sections(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let page = clap_mangen::Man::new(command.clone());
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    writeln!(out, ".SH NOTES")?;
    for line in command.get_after_help().map(ToString::to_string).unwrap_or_default().lines() {
        // `\&` keeps a leading dot or quote from starting a request.
        writeln!(out, "\\&{}\n.br", line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq"))?;
    }
    Ok(())
}
