//! `build`, `run` and `trace` as a user meets them.
#![cfg(unix)]

mod build;
mod run;
mod trace;
mod usage;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

const CALC: &str = "\
%option main
%token Num(i64) Word(&'input str)
%%
[0-9]+      => Num(yytext.parse()?)
\\p{L}+      => Word(yytext)
\"+\"         => Plus
[ \\t\\r\\n]+  ;
";

/// A scratch folder that holds `calc.l`, and in which commands run.
struct Folder(tempfile::TempDir);

#[derive(Debug, PartialEq)]
struct Ended {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("calc.l", CALC);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Starts a line of shell, in which `lexgen` is the program under test.
    fn start(&self, line: &str) -> Child {
        let built = PathBuf::from(env!("CARGO_BIN_EXE_lexgen")).with_file_name("");
        let path = format!("{}:{}", built.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", line]).current_dir(&self.0).env("PATH", path).env("LEXGEN_CACHE", self.path("cache"));
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Ended {
        let mut child = self.start(line);
        // A command that fails early reads nothing.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        Ended::of(child)
    }

    fn sh(&self, line: &str) -> Ended {
        self.feed(line, "")
    }
}

impl Ended {
    fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap(), out, err }
    }

    /// The output of a command that must succeed without a word.
    #[track_caller]
    fn quiet(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""));
        self.out
    }

    #[track_caller]
    fn fails(&self, status: i32, message: &str) {
        assert!(self.status == status && self.err.contains(message), "{self:#?}");
    }
}

/// A text as editors save it, with a byte-order mark.
fn saved_forms(text: &str) -> [Vec<u8>; 3] {
    let marked = format!("\u{feff}{text}");
    let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
    [marked.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
}
