//! `%option main`.

use super::*;

/// Prints the items of one input after another, and keeps the exit status.
pub(crate) struct Program {
    name: String,
    line: Vec<u8>,
    status: u8,
    output_closed: bool,
}

impl Program {
    /// Calls `scan` on each file named on the command line, or on standard input.
    pub(crate) fn run(mut scan: impl FnMut(&mut Self, &mut dyn std::io::Read)) -> std::process::ExitCode {
        let mut program = Self { name: String::new(), line: Vec::new(), status: 0, output_closed: false };
        let mut paths: Vec<_> = std::env::args_os().skip(1).collect();
        if paths.is_empty() {
            paths.push("-".into());
        }
        for path in paths {
            program.name = if path == "-" { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() };
            if path == "-" {
                scan(&mut program, &mut Decoder::new(std::io::stdin(), IS_UNICODE));
            } else {
                match std::fs::File::open(&path) {
                    Ok(file) => scan(&mut program, &mut Decoder::new(file, IS_UNICODE)),
                    Err(error) => program.complain(2, format_args!(": error: cannot read the input: {error}")),
                }
            }
            if program.output_closed {
                break;
            }
        }
        program.status.into()
    }

    // only: whole
    /// All of an input, for a spec that cannot scan a stream. It ends before the first invalid byte.
    pub(crate) fn read_whole<'b>(&mut self, input: &mut dyn std::io::Read, bytes: &'b mut Vec<u8>) -> &'b Text {
        if let Err(error) = input.read_to_end(bytes) {
            self.complain(2, format_args!(": error: cannot read the input: {error}"));
        }
        let (text, _) = decode(bytes);
        if text.len() < bytes.len() {
            let Place { line, column, .. } = Place::START.advanced(text, text.len());
            self.complain(1, format_args!(":{line}:{column}: error: {INVALID_UTF8}"));
        }
        text
    }

    /// Keeps the text of a token, which may borrow the lexer, for `print`. Passes an error on.
    pub(crate) fn hold<T: core::fmt::Debug, E>(&mut self, item: Next<T, E>) -> Option<Result<(), LexError<E>>> {
        self.line.clear();
        // Writing to a vector never fails.
        Some(item?.map(|token| drop(std::io::Write::write_fmt(&mut self.line, format_args!("{token:?}")))))
    }

    /// Tokens go through the scanner's own output, which keeps them in order with what the actions write.
    pub(crate) fn print<S: Source, Q, D, E>(&mut self, held: Result<(), LexError<E>>, yy: &mut Yy<S, Q, D, E>)
    where
        LexErrorKind<E>: core::fmt::Display,
    {
        yy.out.batched = true;
        let Err(LexError { line, column, kind, .. }) = held else {
            let Place { line, column, .. } = yy.source.place(yy.start);
            // Writing to the scanner's output never fails.
            let _ = std::io::Write::write_fmt(&mut yy.out, format_args!("{line}:{column} "));
            self.line.push(b'\n');
            return yy.out.append(&self.line);
        };
        yy.out.pass_on(true);
        self.output_closed |= matches!(kind, LexErrorKind::Write(..));
        match kind {
            LexErrorKind::Write(std::io::ErrorKind::BrokenPipe, _) => {}
            LexErrorKind::Read(..) | LexErrorKind::Write(..) => self.complain(2, format_args!(": error: {kind}")),
            _ => self.complain(1, format_args!(":{line}:{column}: error: {kind}")),
        }
    }

    fn complain(&mut self, status: u8, message: core::fmt::Arguments) {
        self.status = self.status.max(status);
        let line = one_line(&format!("{}{message}", self.name)) + "\n";
        // With standard error closed, the exit status is all that is left to tell.
        let _ = std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes());
    }
}
