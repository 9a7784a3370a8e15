//! What goes to the terminal. Text from outside has its control characters escaped on the way.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use lexgen_core::{Diagnostic, Level, Source, printable};

const MOST_WARNINGS: usize = 100;

/// Standard output, to be flushed at the end.
pub fn stdout() -> BufWriter<StdoutLock<'static>> {
    BufWriter::new(io::stdout().lock())
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub fn to_stderr(line: &str) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn message(level: &str, text: &str) {
    to_stderr(&format!("{level}: {}", printable(text)));
}

pub fn diagnostics(source: &Source, diagnostics: &[Diagnostic]) {
    let colour = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
    let mut warnings = 0;
    for diagnostic in diagnostics {
        warnings += usize::from(diagnostic.level == Level::Warning);
        if diagnostic.level == Level::Error || warnings <= MOST_WARNINGS {
            to_stderr(&(diagnostic.render(source, colour) + "\n"));
        }
    }
    if warnings > MOST_WARNINGS {
        message("note", &format!("only the first {MOST_WARNINGS} warnings are shown"));
    }
}

/// One line of JSON. Beyond what JSON demands, it escapes all that a terminal could act on.
pub fn json_line(out: &mut impl Write, value: &serde_json::Value) -> io::Result<()> {
    let json = value.to_string();
    if json.bytes().all(|byte| byte < 0x7f) {
        return writeln!(out, "{json}");
    }
    for c in json.chars() {
        let plain = c.to_string();
        if printable(&plain) == plain { write!(out, "{c}") } else { write!(out, "\\u{:04x}", u32::from(c)) }?;
    }
    writeln!(out)
}

/// A piece of input in quotes: as text where it is UTF-8, and else as bytes.
pub fn quoted(text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", text.escape_ascii()),
    }
}
