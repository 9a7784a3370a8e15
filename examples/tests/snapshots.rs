//! Scans each file in `inputs/NAME/` with `specs/NAME.l`: once for its snapshot, and once more with CRLF line ends.

use std::fs::read_to_string;

/// A test for a spec that yields tokens.
macro_rules! tokens {
    ($name:ident) => {
        #[test]
        fn $name() {
            use lexgen_examples::$name::Lexer;
            // Payloads are left out, since one may hold a line end.
            fn outline(text: &str) -> Vec<(usize, usize, String)> {
                let mut lexer = Lexer::new(text);
                let mut items = Vec::new();
                while let Some(item) = lexer.next() {
                    let item = item.map_or("error".into(), |token| format!("{token:?}"));
                    items.push((lexer.line(), lexer.column(), item.split('(').take(1).collect()));
                }
                items
            }
            insta::glob!("../inputs", concat!(stringify!($name), "/*.*"), |path| {
                let text = read_to_string(path).unwrap();
                insta::assert_snapshot!(Lexer::new(&text).snapshot());
                assert_eq!(outline(&text.replace('\n', "\r\n")), outline(&text));
            });
        }
    };
}

tokens!(c);
tokens!(calc);
tokens!(json);
tokens!(rust);

/// What a filter writes, followed by its errors.
macro_rules! filtered {
    ($lexer:expr, $next:ident) => {{
        let mut lexer = $lexer.capture_output();
        let mut errors = String::new();
        while let Some(item) = lexer.$next() {
            errors += &format!("error: {}\n", item.unwrap_err());
        }
        String::from_utf8(lexer.take_output()).unwrap() + &errors
    }};
}

/// A test for a filter whose output differs under CRLF only in its line ends.
macro_rules! filter {
    ($name:ident, $run:expr) => {
        #[test]
        fn $name() {
            use lexgen_examples::$name::*;
            let run: fn(&str) -> String = $run;
            insta::glob!("../inputs", concat!(stringify!($name), "/*.*"), |path| {
                let text = read_to_string(path).unwrap();
                insta::assert_snapshot!(run(&text));
                assert_eq!(run(&text.replace('\n', "\r\n")).replace("\r\n", "\n"), run(&text));
            });
        }
    };
}

filter!(adder, |text| filtered!(Lexer::new(text), next));
filter!(include, |text| filtered!(StreamLexer::new(text.as_bytes()), next_token));
filter!(squeeze, |text| filtered!(Lexer::new(text), next));

#[test]
fn wc() {
    let count = |text: &str| filtered!(lexgen_examples::wc::StreamLexer::new(text.as_bytes()), next_token);
    insta::glob!("../inputs", "wc/*.*", |path| insta::assert_snapshot!(count(&read_to_string(path).unwrap())));
    assert_eq!(count(""), "0 0 0\n");
    assert_eq!(count(&"two words\r\n".repeat(50_000)), "50000 100000 550000\n");
}

#[test]
fn the_adder_adds_all_numbers_of_four_bits() {
    for (a, b) in (0..16).flat_map(|a| (0..16).map(move |b| (a, b))) {
        let pairs: String = (0..4).map(|bit| format!("{}{} ", a >> bit & 1, b >> bit & 1)).collect();
        let sum: String = filtered!(lexgen_examples::adder::Lexer::new(&pairs), next).chars().rev().collect();
        assert_eq!(u32::from_str_radix(&sum, 2), Ok(a + b), "{pairs}");
    }
}
