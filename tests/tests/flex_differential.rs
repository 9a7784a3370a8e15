//! Runs seeded random specs through flex and a C compiler, and through lexgen, and compares what the scanners do.
//!
//! It needs `flex` and `cc`: `cargo test -p lexgen-tests --test flex_differential -- --ignored`.

#[path = "flex_differential/random.rs"]
mod random;

use std::fmt::Write;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use lexgen_core::{Backend, Config, Import, Scanner, Source};

const SPECS: usize = 40;
const INPUTS: usize = 150;
const BACKENDS: [(&str, Backend); 2] = [("direct", Backend::Match), ("table", Backend::Table)];

/// For each input, a line of items on standard output and a line of matches on standard error.
///
/// After `yyless`, flex's `^` still goes by the whole match. That is a documented difference, and is mended here.
const C_MAIN: &str = r#"
#define YY_USER_ACTION fprintf(stderr, "%d:%d ", yy_act == YY_NUM_RULES ? 0 : yy_act, (int) yyleng);
#define ECHO for (int at = 0; at < yyleng; at++) printf("%02x", (unsigned char) yytext[at])
enum { R1 = 1, R2, R3, R4, R5, R6, R7, R8, R9, R10 };
#include "scanner.c"

int main(void) {
    char line[1024], input[512];
    while (fgets(line, sizeof line, stdin)) {
        int length = 0, rule;
        while (sscanf(line + 2 * length, "%2hhx", (unsigned char *) input + length) == 1) length++;
        char *text = yy_scan_bytes(input, length)->yy_ch_buf;
        BEGIN(INITIAL);
        while ((rule = yylex())) {
            int start = yytext - text, end = start + yyleng;
            printf(" R%d@%d..%d ", rule, start, end);
            yy_set_bol(end == 0 || input[end - 1] == '\n');
        }
        yylex_destroy();
        printf("\n");
        fprintf(stderr, "\n");
    }
}
"#;

/// The same line of items from a generated scanner.
const RUST_ITEMS: &str = r#"
pub fn items(input: &[u8]) {
    let mut lexer = Lexer::new(input).capture_output();
    loop {
        let item = lexer.next();
        lexer.take_output().iter().for_each(|byte| print!("{byte:02x}"));
        match item {
            Some(Ok(token)) => print!(" {token:?}@{:?} ", lexer.span()),
            Some(Err(error)) => print!(" {error} "),
            None => return println!(),
        }
    }
}
"#;

#[test]
#[ignore = "needs flex and a C compiler"]
fn scanners_do_what_flex_does() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let specs = lexgen_model::sample(random::specs(), SPECS);
    let inputs = lexgen_model::sample(random::inputs(), INPUTS);
    let hex = |input: &Vec<u8>| input.iter().map(|byte| format!("{byte:02x}")).collect::<String>() + "\n";
    fs::write(folder.join("inputs"), inputs.iter().map(hex).collect::<String>()).unwrap();
    fs::write(folder.join("main.c"), C_MAIN).unwrap();

    let (mut expected, mut traced) = (Vec::new(), 0);
    let (mut modules, mut functions) = (String::new(), String::new());
    for (number, spec) in specs.iter().enumerate() {
        let (items, matches) = run_flex(folder, spec);
        let import =
            Import::from_flex(Source::new("random.l", spec), &Config::new()).unwrap_or_else(|it| panic!("{it}"));
        assert!(!import.text().contains("todo!"), "{}", import.text());
        let rescans = ["REJECT", "yyless", "yymore", "yyterminate"].iter().any(|primitive| spec.contains(primitive));
        if !rescans {
            compare(spec, "trace --flex", &inputs, &matches, &traces(&compile(spec, &Config::new().flex()), &inputs));
            compare(
                spec,
                "the import's trace",
                &inputs,
                &matches,
                &traces(&compile(import.text(), &Config::new()), &inputs),
            );
            traced += 1;
        }
        for (name, backend) in BACKENDS {
            let generated = compile(import.text(), &Config::new().backend(backend)).generate().unwrap();
            writeln!(modules, "mod {name}{number} {{ {} {RUST_ITEMS} }}", generated.text()).unwrap();
            write!(functions, "{name}{number}::items,").unwrap();
            expected.push((spec, name, items.clone()));
        }
    }
    assert!((SPECS / 5..SPECS * 4 / 5).contains(&traced), "both kinds of spec must be common: {traced} were traced");

    let main = format!(
        "fn main() {{ let inputs: &[&[u8]] = &[{}]; for items in [{functions}] {{ inputs.iter().for_each(|it| items(it)) }} }}",
        inputs.iter().map(|input| format!("&{input:?},")).collect::<String>()
    );
    fs::write(folder.join("all.rs"), modules + &main).unwrap();
    run(folder, "rustc", &["--edition", "2021", "-D", "warnings", "all.rs"]);
    let (lines, _) = run(folder, folder.join("all"), &[]);
    assert_eq!(lines.len(), expected.len() * INPUTS);
    for ((spec, backend, items), got) in expected.iter().zip(lines.chunks(INPUTS)) {
        compare(spec, backend, &inputs, items, got);
    }
}

/// The lines of standard output and of standard error of a program that must succeed.
fn run(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> (Vec<String>, Vec<String>) {
    let (program, inputs) = (program.as_ref(), File::open(folder.join("inputs")).unwrap());
    let output = Command::new(program).args(arguments).current_dir(folder).stdin(inputs).output();
    let output = output.unwrap_or_else(|error| panic!("this test needs {}: {error}", program.display()));
    assert!(output.status.success(), "{}: {}", program.display(), String::from_utf8_lossy(&output.stderr));
    let lines = |bytes: &[u8]| String::from_utf8_lossy(bytes).lines().map(str::to_owned).collect();
    (lines(&output.stdout), lines(&output.stderr))
}

fn run_flex(folder: &Path, spec: &str) -> (Vec<String>, Vec<String>) {
    fs::write(folder.join("scanner.l"), spec).unwrap();
    run(folder, "flex", &["-o", "scanner.c", "scanner.l"]);
    run(folder, "cc", &["-w", "-o", "by_flex", "main.c"]);
    run(folder, folder.join("by_flex"), &[])
}

fn compile(spec: &str, config: &Config) -> Scanner {
    Scanner::compile_with(Source::new("random.l", spec), config).unwrap_or_else(|faults| panic!("{faults}"))
}

fn traces(scanner: &Scanner, inputs: &[Vec<u8>]) -> Vec<String> {
    let line =
        |input| scanner.trace(input).unwrap().map(|found| format!("{}:{} ", found.rule, found.span.len())).collect();
    inputs.iter().map(|input| line(input)).collect()
}

/// Reports the shortest input on which the two differ.
fn compare(spec: &str, what: &str, inputs: &[Vec<u8>], by_flex: &[String], ours: &[String]) {
    assert_eq!((by_flex.len(), ours.len()), (inputs.len(), inputs.len()));
    if let Some(at) = (0..inputs.len()).filter(|&at| by_flex[at] != ours[at]).min_by_key(|&at| inputs[at].len()) {
        panic!(
            "{what} differs on \"{}\"\nflex: {}\nours: {}\n{spec}",
            inputs[at].escape_ascii(),
            by_flex[at],
            ours[at]
        );
    }
}
