//! One corpus gives the same tokens through `lexgen run`, both forms of `lexer!` and `build.rs`.

mod inline;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

mod file {
    pub mod calc {
        lexgen_macro::lexer!("../examples/specs/calc.l");
    }
    pub mod json {
        lexgen_macro::lexer!("../examples/specs/json.l");
    }
    pub mod rust {
        lexgen_macro::lexer!("../examples/specs/rust.l");
    }
}

fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples")
}

fn lexgen() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.env("LEXGEN_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("front-ends"));
    command
}

/// The inputs of every example, so that each scanner also meets text of other languages, and this test's own source.
fn corpus() -> Vec<PathBuf> {
    let entries = |folder: PathBuf| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries(examples().join("inputs")).flat_map(entries).filter(|path| path.is_file()).collect();
    files.extend(entries(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/front_ends")));
    files
}

/// What `lexgen run` should write to standard output and standard error.
macro_rules! printed {
    ($lexer:ty, $files:expr) => {{
        let (mut tokens, mut errors) = (String::new(), String::new());
        for path in $files {
            let text = std::fs::read_to_string(path).unwrap();
            let mut lexer = <$lexer>::new(&text);
            while let Some(item) = lexer.next() {
                let place = format!("{}:{}", lexer.line(), lexer.column());
                match item {
                    Ok(token) => tokens += &format!("{place} {token:?}\n"),
                    Err(error) => errors += &format!("{}:{place}: error: {}\n", path.display(), error.kind()),
                }
            }
        }
        (tokens, errors)
    }};
}

macro_rules! agree {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            let (files, spec) = (corpus(), examples().join(concat!("specs/", stringify!($name), ".l")));
            let Output { stdout, stderr, .. } = lexgen().arg("run").arg(spec).args(&files).output().unwrap();
            let command = (String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap());
            assert!(command.0.lines().count() > 100 && command.1.contains("unexpected character"), "{}", command.1);
            assert_eq!(printed!(lexgen_examples::$name::Lexer, &files), command, "build.rs");
            assert_eq!(printed!(file::$name::Lexer, &files), command, "lexer! with a file");
            assert_eq!(printed!(inline::$name::Lexer, &files), command, "lexer! inline");
        }
    )*};
}

agree!(calc json rust);

fn output_of(arguments: &[&str]) -> String {
    let output = lexgen().args(arguments).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn completions_and_the_manual_cover_every_command() {
    let (help, manual) = (output_of(&["--help"]), output_of(&["man"]));
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|&name| name != "help").collect();
    assert!(commands.contains(&"build"), "{help}");
    assert!(manual.contains(".TH LEXGEN 1") && manual.contains(r"\-\-backend") && manual.contains("Exit status"));
    for command in &commands {
        assert!(manual.contains(&format!(".SS \"lexgen {command}\"")), "{command}");
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = output_of(&["completions", shell]);
        assert!(commands.iter().chain(&["backend"]).all(|word| script.contains(word)), "{shell}");
    }
}
