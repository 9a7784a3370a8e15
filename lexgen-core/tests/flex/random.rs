//! Specs made of random scraps of flex's syntax: none may panic, and each that is read must import to its equal.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::{flex, matches, native, port};

const SCRAPS: &str = r#"a a a b b b A {d} {d} {e} * + ? | {2} (a|b) "a" . ^ $ / \$ \d \b \x \X4 [ab] [^a] []a] [A-c] é [é]
    [[:^lower:]] [a]{+}[^b] (?i:a{d}) (?#x) (?x:a/*c*/b) < > % - ' " ( ) [ { } \ <S> <<EOF>>"#;

const ACTIONS: [&str; 12] = [
    " ;",
    " ;",
    "",
    " |",
    " return T;",
    " { BEGIN(S); return '\\''; }",
    " { if (x) return T; else { BEGIN 0; } } /* c */",
    " %{ f(); ) // c\n%}",
    " { yy_push_state(S); f(\"\\é\"); ] }",
    " ;\n<S>{\nb ;\n}",
    " ;\n /* c\n%% */",
    "\r",
];

fn specs() -> impl Strategy<Value = String> {
    let pattern =
        || vec(select(SCRAPS.split_whitespace().collect::<Vec<_>>()), 1..4).prop_map(|scraps| scraps.concat());
    let options = select(&["noyywrap", "noyywrap", "caseless", "lex-compat", "posix-compat"][..]);
    (options, pattern(), pattern(), vec((pattern(), select(&ACTIONS[..])), 1..3)).prop_map(|(option, d, e, rules)| {
        let rules: String = rules.iter().map(|(pattern, action)| format!("{pattern}{action}\n")).collect();
        format!("%option {option}\n%x S\nd {d}\ne {e}\n%%\n{rules}")
    })
}

#[test]
fn an_import_matches_as_its_original() {
    const CASES: u32 = 800;
    let config = Config { cases: CASES, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let inputs = vec(select(&b"aaabbbAB_\n\r$^d\0\x08X<%-'\xc3\xa9"[..]), 200);
    let read = Cell::new(0);
    let result = TestRunner::new(config).run(&(specs(), inputs), |(spec, input)| {
        match flex(spec.as_bytes()) {
            Ok(original) => {
                prop_assert_eq!(matches(&native(&port(&spec)), &input), matches(&original, &input));
                read.set(read.get() + 1);
            }
            Err(faults) => prop_assert!(faults.to_string().contains("flex.l:")),
        }
        Ok(())
    });
    result.unwrap();
    assert!(read.get() > CASES / 4, "only {} specs were valid", read.get());
}
