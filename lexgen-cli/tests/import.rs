//! From a flex spec to a running scanner, as a user goes.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status, standard output and standard error.
fn lexgen(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let output = command.args(arguments.split(' ')).current_dir(folder).env("XDG_CACHE_HOME", folder).output().unwrap();
    let [printed, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), printed, errors)
}

const SPEC: &str = r#"%option noyywrap stack
%x str match
%%
[0-9]+        return NUMBER;
ab            { ECHO; REJECT; }
abc           { yyless(yyleng - 1); return tok::Self; }
[-+]          return yytext[0];
\"            { yymore(); BEGIN(str); }
<str>[^"]+    yymore();
<str>\"       { BEGIN(INITIAL); return STRING; }
<str><<EOF>>  return -1;
"("           yy_push_state(match);
<match>")"    yy_pop_state();
<match>.|\n
<match><<EOF>> yyterminate();
\n            return '\n';
!             yyterminate();
"#;

#[test]
fn an_imported_spec_runs_without_a_warning() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    fs::write(folder.join("old.l"), SPEC).unwrap();
    fs::write(folder.join("input"), "12+(3)\"a b\"\nabc!4").unwrap();
    for command in ["build old.l", "run old.l input"] {
        let (status, _, errors) = lexgen(folder, command);
        assert!(status == 1 && errors.contains("has C actions") && errors.contains("lexgen import"), "{errors}");
    }
    assert_eq!(lexgen(folder, "build --flex old.l").0, 2);
    assert_eq!(lexgen(folder, "import old.l -o old.l").0, 2);

    assert_eq!(lexgen(folder, "import old.l -o new.l"), (0, String::new(), String::new()));
    let tokens = "1:1 NUMBER\n1:3 Char('+')\n1:7 STRING\n1:12 Char('\\n')\n2:1 Self_\nc";
    assert_eq!(lexgen(folder, "run new.l input"), (0, tokens.to_owned(), String::new()));
}

#[test]
fn c_that_is_left_is_listed_and_still_compiles() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    fs::write(folder.join("old.l"), "%%\na return A;\nb ++count;\nc { f(); return A; }\n<<EOF>> { g(); BEGIN 0; }\n")
        .unwrap();
    let (status, spec, summary) = lexgen(folder, "import old.l");
    let listed: Vec<&str> = summary.lines().skip(1).filter_map(|line| line.split(':').nth(1)).collect();
    assert_eq!((status, listed), (0, vec!["3", "4", "5"]));

    fs::write(folder.join("new.l"), spec).unwrap();
    fs::write(folder.join("input"), "ab").unwrap();
    let (_, printed, errors) = lexgen(folder, "run new.l input");
    assert!(printed == "1:1 A\n" && errors.contains("not yet implemented"), "{printed}{errors}");
}
