//! Every declaration, option and action form, through both forms of the macro.

#![deny(warnings)]

mod actions;
mod declarations;
mod hygiene;
mod patterns;

/// The items of a lexer on one line: each token, or `!` and the cause of an error.
#[macro_export]
macro_rules! shown {
    ($lexer:expr) => {
        $lexer
            .map(|item| item.map_or_else(|error| format!("!{}", error.kind()), |token| format!("{token:?}")))
            .collect::<Vec<_>>()
            .join(" ")
    };
}

#[test]
fn mistakes_are_reported_where_they_are() {
    put_specs_in_reach();
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

/// trybuild compiles its cases in a crate of its own, and paths are relative to that crate.
fn put_specs_in_reach() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/lexgen-macro");
    let nested = |open: &str, inside, close: &str, depth| open.repeat(depth) + inside + &close.repeat(depth);
    let doublings: String = (1..=60).map(|n| format!("d{n} {{d{0}}}{{d{0}}}\n", n - 1)).collect();
    let specs = [
        ("faulty.l", "%%\n[a-z]+    => Word\n([0-9]+   => Num\n".to_owned()),
        ("mistyped.l", "%token Num(i64)\n%%\n[0-9]+    => Num(yytext)\n".to_owned()),
        ("suspect.l", "%{\n#![no_std]\n%}\n%%\n[a-z]+\\b    => Word\n".to_owned()),
        ("parentheses.l", format!("%%\n{} ;\n", nested("(", "a", ")", 200_000))),
        ("braces.l", format!("%%\na {}\n", nested("{", "1", "}", 200_000))),
        ("doubling.l", format!("d0 a\n{doublings}%%\n{{d60}} ;\n")),
        // Nearly as deep as the limits allow, which must not overflow rustc's stack either.
        ("deepest.l", format!("%%\n{} {}\n", nested("(", "a", ")", 199), nested("{", "yy.stop()", "}", 62))),
    ];
    std::fs::create_dir_all(&folder).unwrap();
    specs.iter().for_each(|(name, text)| std::fs::write(folder.join(name), text).unwrap());
}
