//! Comparisons and statistics, case by case.

use lexgen_core::{Comparison, Scanner};

use crate::{compile, compile_flex, keywords};

fn report(old: &Scanner, new: &Scanner, comparison: Comparison) -> String {
    match old.diff(new, comparison) {
        Ok(None) => "alike".to_owned(),
        Ok(Some(found)) => format!("{}\n  old: {}\n  new: {}\n", found.example, found.old, found.new),
        Err(faults) => format!("{faults}\n"),
    }
}

fn by_action((old, new): (&str, &str)) -> String {
    report(&compile(old), &compile(new), Comparison::new())
}

#[test]
fn rewriting_is_no_difference() {
    for specs in [
        ("%%\na => A\nb => B\n", "%%\nb => B\na => A\n"),
        ("%%\na|b => A\n", "%%\na |\nb => A\n"),
        ("%%\n\"/*\"([^*]|\\*+[^*/])*\\*+\"/\" ;\n", "%%\n\"/*\"(?~\"*/\")\"*/\" {}\n"),
        ("%%\na { f( 1,2 ); }\n", "%%\na {\n  // Why.\n  f(1, 2);\n}\n"),
        ("%%\na { f(); }\n", "%%\na f();\n"),
        ("%%\na+ ;\na => A\n%%\n", "%token A\n%%\naa* ;\n<<EOF>> ;\n"),
        ("%%\na+/b => A\n", "%%\na/b => A\naa+/b => A\n"),
        ("%%\nzx*/xy* => A\n", "%%\nzx*/x => A\n"),
        ("%%\na/b => A\na => A\n", "%%\na => A\n"),
        ("%%\n^a => A\na => A\n", "%%\na => A\n"),
        ("%x A B\n%%\n<A>a ;\n<B>b ;\n", "%x B A\n%%\n<A>a ;\n<B>b ;\n"),
    ] {
        assert_eq!(by_action(specs), "alike", "{specs:?}");
    }
}

#[test]
fn differences() {
    let reports = [
        ("%%\nif => If\n[a-z]+ => Word\n", "%%\n[a-z]+ => Word\nif => If\n"),
        ("%%\n[0-9]+ => Number\n", "%%\n[0-9]{1,4} => Number\n"),
        ("%%\na/bc => A\n", "%%\nab/c => A\n"),
        ("%%\na+/a+b => A\n", "%%\na/a+b => A\n"),
        ("%%\n^# ;\n", "%%\n# ;\n"),
        ("%%\na$ => A\n", "%%\na/\\r?\\n => A\n"),
        ("%%\na { f(\"x y\") }\n", "%%\na { f(\"x  y\") }\n"),
        ("%%\na { x && y }\n", "%%\na { x & &y }\n"),
        ("%%\nab { yy.reject(); }\na => A\n", "%%\nab { yy.reject(); }\na/[^b] |\na$ => A\n"),
        ("%x S\n%%\n<S>a ;\n", "%%\nb{-}b ;\n"),
        ("%x S\n%%\na ;\n<S><<EOF>> { return Err(\"open\"); }\n", "%x S\n%%\na ;\n"),
        ("%%\na ;\n", "%option nodefault\n%%\na ;\n"),
        ("%%\na/b { yy.reject(); }\n", "%%\na ;\n"),
    ];
    insta::assert_snapshot!(reports.map(by_action).join("\n"));
}

#[test]
fn bytes_meet_characters_on_valid_utf8() {
    let bytes = |rules: &str| compile(&format!("%option bytes\n%%\n{rules}"));
    let chars = |rules: &str| compile(&format!("%%\n{rules}"));
    for rules in ["\\\"[^\"]*\\\" => Text\n", "\\p{Greek}+/é => Word\n", "#.*$ ;\n", "\"/*\"(?~\"*/\")\"*/\" ;\n"] {
        assert_eq!(report(&bytes(rules), &chars(rules), Comparison::new()), "alike", "{rules}");
    }
    assert_eq!(report(&bytes("\\xff ;\na ;\n"), &chars("a ;\n"), Comparison::new()), "alike");
    let found = chars(". ;\n").diff(&bytes(". ;\n"), Comparison::new()).unwrap().unwrap();
    assert_eq!((found.example.text, found.old.taken[0].length, found.new.taken[0].length), ("é".into(), 2, 1));
    assert_eq!(report(&chars(". ;\n"), &bytes(". ;\n"), Comparison::new().ascii()), "alike");
}

#[test]
fn a_port_matches_as_its_original_does() {
    let original = compile_flex("%%\n[0-9]+ { return NUM; }\n[a-z]+$ { return LAST; }\n<<EOF>> { return 0; }\n");
    let by_number = |port| report(&original, &compile(port), Comparison::new().ignore_actions());
    assert_eq!(by_number("%%\n\\d+ => Num\n[a-z]+/\\n => Last\n"), "alike");
    assert!(by_number("%%\n\\d+ => Num\n[a-z]+$ => Last\n").starts_with("\"a\" in INITIAL"));
    let with = |action: &str| compile_flex(&format!("%%\na {{ /* /* */ {action} /* */ }}\n"));
    assert_eq!(report(&with("f( '}' );"), &with("f('}');"), Comparison::new()), "alike");
    assert_ne!(report(&with("f();"), &with("g();"), Comparison::new()), "alike");
}

#[test]
fn one_keyword_among_many_is_found() {
    let spec = |rules: &[String]| compile(&format!("%%\n{}[a-z]+ => Word\n", rules.concat()));
    let mut rules = keywords(400);
    let old = spec(&rules);
    rules.reverse();
    assert_eq!(old.diff(&spec(&rules), Comparison::new()).unwrap(), None);
    let dropped = rules.remove(123);
    let found = old.diff(&spec(&rules), Comparison::new()).unwrap().unwrap();
    assert_eq!(found.example.text, dropped.split(' ').next().unwrap().as_bytes());
}

#[test]
fn a_product_past_the_limit_is_refused() {
    // They count different letters, and differ only after a long text.
    let counting = |own, other| format!("%option max-states=200\n%%\n({other}*({own}{other}*){{20}})*c{{50}} ;\n");
    let (old, new) = (counting("a", "b"), counting("b", "a"));
    insta::assert_snapshot!(by_action((&old, &new)));
}

#[test]
fn statistics() {
    let specs = [
        "%%\nif => If\n[a-z]+ => Word\n[0-9]+(\\.[0-9]+)? => Number\n\\s+ ;\n",
        "%%\n\"/\" => Slash\n\"/*\"(?~\"*/\")\"*/\" ;\n",
        "%x S\n%%\n[a-z]+/\" \"*\"(\" => Call\n^(.|\\n) ;\n<S>.|\\n ;\n",
        "%%\n.|\\n ;\n",
    ];
    insta::assert_snapshot!(specs.map(|spec| compile(spec).stats().unwrap().to_string()).join("\n"));
}
