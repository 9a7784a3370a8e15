//! Evaluates its arguments in turn: `x=2+3 'x * (x + 1)'` prints 30.

use std::process::ExitCode;

use lexgen_example_calculator::{Variables, evaluate};

fn main() -> ExitCode {
    let mut variables = Variables::new();
    for argument in std::env::args().skip(1) {
        let (name, expression) = argument.split_once('=').unwrap_or(("", &argument));
        match evaluate(expression, &variables) {
            Ok(value) if name.is_empty() => println!("{value}"),
            Ok(value) => drop(variables.insert(name.trim().to_owned(), value)),
            Err(error) => {
                eprintln!("error in {expression:?} {error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}
