use std::fs::read_to_string;

use lexgen_example_front_end::lexer::Lexer;
use lexgen_example_front_end::{parse, render};

fn outcome(text: &str) -> String {
    match parse(text) {
        Ok(statements) => statements.iter().map(|statement| format!("{statement}\n")).collect(),
        Err(problems) => render(&problems, "program", text),
    }
}

#[test]
fn tokens() {
    insta::glob!("inputs/*.txt", |path| insta::assert_snapshot!(Lexer::new(&read_to_string(path).unwrap()).snapshot()));
}

#[test]
fn trees_and_reports() {
    insta::glob!("inputs/*.txt", |path| insta::assert_snapshot!(outcome(&read_to_string(path).unwrap())));
}

#[test]
fn line_ends_do_not_change_the_tree() {
    for text in ["if a:\n  b\n", "if a:\r\n\r\n  b\r\n", "if a:\n  b", "if a:\n  b\n  # done"] {
        assert_eq!(outcome(text), "(if a b)\n", "{text:?}");
    }
}
