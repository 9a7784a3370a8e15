//! The text of every warning, and the sound specs that must draw none.

use std::path::Path;

use lexgen_core::{Config, Scanner, Source};

use crate::{compile, compile_flex, keywords};

/// Each spec with all that is said about it.
fn messages(specs: &[&str]) -> String {
    let report = |spec: &&str| {
        let source = Source::new("spec.l", spec);
        let found = match Scanner::compile(source.clone()) {
            Ok(scanner) => scanner.warnings().to_vec(),
            Err(faults) => faults.diagnostics().to_vec(),
        };
        assert!(!found.is_empty(), "silent: {spec}");
        found.iter().map(|finding| finding.render(&source, false) + "\n\n").collect::<String>()
    };
    specs.iter().map(report).collect()
}

fn codes(scanner: &Scanner) -> Vec<&'static str> {
    scanner.warnings().iter().map(|warning| warning.code).collect()
}

#[track_caller]
fn assert_silent(specs: &[&str]) {
    specs.iter().for_each(|spec| assert_eq!(codes(&compile(spec)), [""; 0], "{spec}"));
}

#[track_caller]
fn example(spec: &str) -> Vec<u8> {
    compile(spec).warnings()[0].example.clone().unwrap()
}

#[test]
fn dead_rules() {
    insta::assert_snapshot!(messages(&[
        "%%\n[a-z]+ => Word\nloop => Loop\n",
        "%%\n[a-m] ;\n[n-z] ;\n[a-z] ;\n",
        "%%\na ;\nb ;\nc ;\nd ;\ne ;\nf ;\n[a-f] ;\n",
        "%x S\n%%\n\\\" { yy.begin(S); }\n<S>.|\\n ;\n<S>\\\" { yy.begin(INITIAL); }\n<S><<EOF>> ;\n",
        "%%\n^a ;\na ;\na ;\n",
        "%%\na ;\na$ ;\na/. ;\n",
        "%%\n[a-z]{-}[a-z] ;\n\"\" ;\n[0-9]* ;\n",
        "%%\na ;\n<INITIAL><<EOF>> ;\n<<EOF>> => End\n",
        "%option bytes\n%%\n[\\xf0-\\xff] ;\n\\xff ;\n",
    ]));
    assert_eq!(example("%%\n[a-z]+ ;\nloop ;\n"), b"loop");
    assert_eq!(example("%%\n.. ;\n(\\x01|x)\\x02|[\\0-~]y ;\n.|\\n ;\n\\ny ;\n"), b"\ny");
    assert_eq!(example("%%\n.. ;\na\\x01|~~ ;\n"), b"~~");
    assert_silent(&[
        "%%\nif => If\n[a-z]+ => Word\n",
        "%%\n^a ;\na ;\n",
        "%%\na/b ;\na ;\na$ ;\n",
        "%%\n[a-z]+ { if yytext.len() > 9 { yy.reject(); } }\nloop ;\n[a-z]+ ;\n",
        "%s S\n%%\n<S>a => A\na { yy.begin(S); }\n",
    ]);
}

#[test]
fn each_of_many_dead_rules_has_its_example() {
    let scanner = compile(&format!("%%\n[a-z]+ => Word\n{}", keywords(300).concat()));
    assert_eq!(scanner.warnings().len(), 300);
    for warning in scanner.warnings() {
        assert_eq!(warning.example.as_deref(), Some(scanner.source().text()[warning.span.clone()].as_bytes()));
    }
}

#[test]
fn unused_declarations() {
    insta::assert_snapshot!(messages(&[
        "%token Word Number(i64)\ndigit [0-9]\n%%\n[a-z]+ => Word // not a Number\n",
        "%x A B\n%%\nx ;\n<A>a { yy.begin(B); }\n<B>b { yy.begin(A); }\n",
    ]));
    assert_silent(&[
        "%token A B C\n%%\na { Token::A }\nb { other() }\nc => C\n%%\nfn other() -> Token { Token::B }\n",
        "digit [0-9]\nnumber {digit}+\n%%\n{number} ;\n",
        "%s S\n%%\n<S>a ;\n<S><<EOF>> ;\n%%\nfn enter(lexer: &mut Lexer) { lexer.begin(Condition::S); }\n",
        "%s S\n%%\n<S>a => A\n<INITIAL><<EOF>> { yy.begin(S); }\n",
    ]);
}

#[test]
fn a_function_outside_the_spec_may_yield_any_token() {
    let spec = |action| format!("%token If Name(String)\n%%\nx => Name(name(yytext))\n[a-z]+ {{ {action} }}\n");
    for action in [
        "keyword(yytext)",
        "crate::words::keyword(yytext).unwrap_or(Token::Name(yytext.into()))",
        "return yy.data.words.find(yytext);",
        "yy.emit(keyword(yytext));",
        "emit_keyword(yy);",
    ] {
        assert_silent(&[&spec(action)]);
    }
    for action in ["Token::Name(name(yytext))", "count(yytext);", "if (yytext.len() > 9) { yy.stop() }"] {
        assert_eq!(codes(&compile(&spec(action))), ["unused-token"], "{action}");
    }
    assert_eq!(codes(&compile(&(spec("name()") + "%%\nfn name() {}\n"))), ["unused-token"]);
}

const NESTED: &str = "%x TAG VALUE\n%%\n\"<\" { yy.push(TAG); }\n<TAG>=\\\" { yy.push(VALUE); }\n<*>> { yy.pop(); }\n";

#[test]
fn silent_ends() {
    insta::assert_snapshot!(messages(&[NESTED, "%s C\n%%\n<C>[a-z] ;\n# { if yy.line() > 1 { yy.begin(C); } }\n"]));
    let scanner = compile(NESTED);
    for (warning, condition) in scanner.warnings().iter().zip(["TAG", "VALUE"]) {
        let input = [warning.example.as_deref().unwrap(), b"?"].concat();
        assert_eq!(scanner.trace(&input).unwrap().last().unwrap().condition, condition);
    }
    assert_silent(&[&format!("{NESTED}<<EOF>> ;\n"), "%s AFTER\n%%\n<AFTER>- => Minus\n[0-9] { yy.begin(AFTER); }\n"]);
}

#[test]
fn unmatched_input() {
    insta::assert_snapshot!(messages(&[
        "%%\n[a-z]+ => Word\n[ \\t\\n]+ ;\n",
        "%%\n[a-z]+ => Word\n\\s+ ;\n\\\\\\n ;\n",
        "%option nodefault\n%x S\n%%\n. { yy.begin(S); }\n<S>^(.|\\n) ;\n<<EOF>> ;\n",
    ]));
    assert_silent(&[
        "%%\n[a-z]+ => Word\n\\r?\\n => Line\n",
        "%%\n\\n => Line\n\\r ;\n",
        "%%\n\\n => Line\n. => Other\n",
        "%%\n#.*\\n ;\n[a-z]+$ => Last\n",
        "%%\n\\n { println!(); }\n",
        "%option nodefault\n%%\n.|\\n => Any\n",
    ]);
}

#[test]
fn habits_of_other_dialects() {
    insta::assert_snapshot!(messages(&[
        "%%\n\"/*\".*?\"*/\" ;\n\\bif ;\nend\\Z ;\n",
        "%%\n[a|b]1 ;\n[\"|']2 ;\n[A-z]3 ;\n[:digit:]4 ;\n“5 ;\n",
        "%%\n^foo|^bar ;\nx$|y$ ;\n\"\\e[\"[\\h] ;\n",
        "digit [0-9]\n%%\n[{digit}a-f] ;\n\"x{digit}\" ;\n{digit} ;\n",
    ]));
    assert_silent(&["%%\n[&|^]1 ;\n[^ |\\n]2 ;\n[|a]3 ;\n(a+)?4 ;\n\"\\b\"[\\b]5 ;\n[[:digit:]]6 ;\n\"{x}\"[:;:] ;\n"]);
}

#[test]
fn operators_that_are_spelled_like_anchors_draw_no_warning() {
    assert_silent(&["%%\n&|^|$|@ ;\n&=|^= ;\n(a|$)b ;\n\"\\\\e\" ;\n"]);
}

#[test]
fn a_set_operator_after_a_repeat_asks_for_parentheses() {
    assert!(messages(&["%%\n[a-z]+{-}if ;\n"]).contains("`([a-z]+){-}`"));
}

#[test]
fn a_comment_that_ends_a_rule_allows_its_warning() {
    let spec = |end| format!("%%\n[a-z]+ => W\nif => If{end}\n[0-9] ;\n");
    assert_silent(&[&spec(" // allow(dead-rule)"), &spec("; /* allow(dead-rule) */")]);
    assert_eq!(codes(&compile(&(spec(" // allow(dead-rule)") + "do => Do\n"))), ["dead-rule"]);
    assert_eq!(
        codes(&compile(&spec("(\"allow(dead-rule)\")").replace("%%", "%token If(&'static str)\n%%"))),
        ["dead-rule"]
    );
}

#[test]
fn what_depends_on_an_action_is_not_stated_as_certain() {
    assert!(messages(&["%%\n[a-z]+ { if yytext == \"if\" { yy.reject(); } }\n"]).contains("unless the action's"));
    assert!(messages(&["%x S\n%%\n\"<\"/a { yy.begin(S); }\n<S>a { yy.begin(INITIAL); }\n"]).contains("if one can"));
}

#[test]
fn a_flex_spec_is_told_of_perl_classes_and_how_to_allow_that() {
    let scanner = compile_flex("%%\n\\d+ return N;\n");
    assert_eq!(codes(&scanner), ["flex-quirk"]);
    assert!(scanner.warnings()[0].render(scanner.source(), false).contains("pass `--option allow=flex-quirk`"));
}

#[test]
fn quadratic_rules() {
    insta::assert_snapshot!(messages(&[
        "%%\na/a*b ;\n",
        "%%\n[a-z]+/[a-z ]*\"(\" ;\n",
        "%%\n[a-z]+ { yy.less(1); }\n",
        "%%\n#[a-z]+ { yy.reject(); }\n",
    ]));
    for spec in [
        "%%\nif/.*then ;\n[a-z] ;\n",
        "%%\n^a/(.|\\n)*b ;\n",
        "%%\n^a/(?s:.)*b ;\n",
        "%%\n[a-z]+ { yy.unput(&yytext[1..]); }\n",
        "%%\na+b { yy.reject(); }\n",
        "%s S\n%%\n<S>a { yy.begin(INITIAL); }\n<INITIAL>a+ { yy.less(0); yy.begin(S); }\n",
    ] {
        assert_eq!(codes(&compile(spec)), ["non-linear"], "{spec}");
    }
    assert_silent(&[
        "%%\n[a-z]+/\" \"*\"(\" ;\n",
        "%%\n[a-z]+/[a-z]*\"(\" ;\n",
        "%%\n^a/.*b ;\n",
        "%%\na/a{0,40}b ;\n",
        "%%\n\">>\" { yy.less(1); }\n",
        "%%\n[a-z]+\"(\" { yy.less(yytext.len() - 1); }\n",
        "%%\n#[a-z]+ { yy.less(1); }\n[a-z]+ ;\n",
        "%%\n[a-z]+ { yy.unput(\"(\"); }\n",
        "%%\n[a-z]+ { yy.reject(); }\n[a-z]+ ;\n",
        "%x S\n%%\n[a-z]+ { yy.less(0); yy.begin(S); }\n<S>[a-z]+ { yy.begin(INITIAL); }\n<<EOF>> ;\n",
        "%option nolinear\n%%\na/a*b ;\n",
    ]);
}

#[test]
fn each_of_many_quadratic_rules_is_found() {
    let scanner = compile(&format!("%%\n{}", keywords(60).concat().replace(" =>", "/.*; =>")));
    assert_eq!(codes(&scanner), ["non-linear"; 60]);
}

#[test]
fn allowing_a_warning() {
    assert_silent(&[
        "%option allow=dead-rule,empty-match\n%%\na* ;\na ;\n",
        "%%\na+ ;\n// allow(dead-rule): kept for the manual\n\n/* More. */\na ;\n",
        "%%\n/* allow(empty-match, bar-in-class) */\n<*>{\n  (?x: x |\n  [a|b]*) ;\n}\n",
        "%x S // allow(unused-condition)\n// allow(unused-definition)\nd [0-9]\n// allow(unused-token)\n%token A\n%%\na ;\n",
    ]);
    let lines = |spec| {
        let scanner = compile(spec);
        scanner.warnings().iter().map(|warning| scanner.source().line_column(warning.span.start).0).collect::<Vec<_>>()
    };
    assert_eq!(lines("%%\n. ;\n// allow(dead-rule)\na |\nb ;\nc ;\n"), [5, 6]);
    assert_eq!(lines("%%\n. ;\n// allow(crlf)\na ;\n// allow(dead-rule)\n<<EOF>> ;\nb ;\n"), [4, 7]);
    assert_eq!(lines("a x // allow(unused-definition)\nb y\n%%\nz ;\n"), [2]);
    let config = Config::new().option("allow=dead-rule");
    assert!(Scanner::compile_with(Source::new("a.l", "%%\na ;\na ;\n"), &config).unwrap().warnings().is_empty());
    insta::assert_snapshot!(messages(&[
        "%option allow=dead_rule\n%%\na ;\n",
        "%option allow\n%%\na ;\n",
        "%%\n// allow(crlf, everything)\na ;\n",
    ]));
}

#[test]
fn flex_specs_are_checked_too() {
    let spec = "%x C D\nU x\n%%\n[a-z]+ { yyless(1); }\nif { return '\\''; }\n\"/*\" BEGIN(C);\n<C>. ;\n";
    let expected = ["silent-eof", "unused-condition", "unused-definition", "non-linear", "dead-rule"];
    assert_eq!(codes(&compile_flex(spec)), expected);
}

#[test]
fn the_examples_are_sound() {
    let folder = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/specs")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "l"));
    let specs: Vec<String> = paths.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    assert!(specs.len() >= 8);
    assert_silent(&specs.iter().map(String::as_str).collect::<Vec<_>>());
}
