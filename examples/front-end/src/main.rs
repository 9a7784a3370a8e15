//! Prints the syntax tree of the program on standard input, or its errors.

use std::io;
use std::process::ExitCode;

use lexgen_example_front_end::{parse, render};

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    match parse(&text) {
        Ok(statements) => statements.iter().for_each(|statement| println!("{statement}")),
        Err(problems) => {
            eprint!("{}", render(&problems, "<stdin>", &text));
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}
