//! What the library does for specs: `--via` and `--explain`.

use lexgen_core::{Config, Scanner, Source};

use crate::{CONSTRUCTIONS, canonical, of};

fn explain(spec: &str, rule: usize) -> Vec<String> {
    Scanner::compile(Source::new("a.l", spec)).unwrap().explain(rule).unwrap().iter().map(ToString::to_string).collect()
}

#[test]
fn every_construction_gives_the_same_scanner() {
    let spec = r##"%x S
%%
if|else           => Keyword
^"#".*$           => Directive
[a-z]\w{0,30}     => Name
[0-9]*/".."       => From
"/*"(?~"*/")"*/"  ;
<S>([^"]+){&}(.*) => Text
"##;
    for unit in ["nodefault", "bytes"] {
        let code = CONSTRUCTIONS.map(|via| {
            let scanner =
                Scanner::compile_with(Source::new("a.l", spec), &Config::new().option(unit).via(via)).unwrap();
            scanner.generate().unwrap().text().to_owned()
        });
        assert!(code.iter().all(|text| *text == code[0]));
    }
}

#[test]
#[cfg(feature = "analysis")]
fn the_construction_reaches_the_scanner() {
    let states = CONSTRUCTIONS.map(|via| {
        let scanner = Scanner::compile_with(Source::new("a.l", "%%\n(a|b)*abb ;\n"), &Config::new().via(via)).unwrap();
        scanner.stats().unwrap().nfa_states
    });
    assert_eq!(states, [11, 6, 4, 4]);
}

#[test]
fn a_rule_wins_what_earlier_rules_leave() {
    let spec = "%%\nif ;\n[a-z]* ;\nin ;\n";
    assert_eq!(explain(spec, 1), ["if"]);
    assert_eq!(canonical(&of(&explain(spec, 2)[0])), canonical(&of("([a-z]+){-}(if)")));
    assert_eq!(explain(spec, 3), [r"[^\s\S]"]);
    assert_eq!(explain("%option bytes\n%%\n[^\\xfe\\xff] ;\n. ;\n", 2), [r"[\xfe\xff]"]);
}

#[test]
fn a_long_answer_is_a_difference() {
    let spec = "%%\nbreak|else|extern|return|while ;\n[a-z]+ ;\n";
    assert_eq!(explain(spec, 2), ["([a-z]+){-}(break|else|extern|return|while)"]);
}

#[test]
fn the_answer_can_depend_on_the_place() {
    assert_eq!(explain("%s A B\n%%\n<A>a ;\n[ab] ;\n", 2), ["<INITIAL,B>[ab]", "<A>b"]);
    assert_eq!(explain("%%\na ;\n^[ab] ;\n", 2), ["^b"]);
    assert_eq!(explain("%%\n^a ;\n[ab] ;\n", 2), ["^b", "[ab]    /* not at the start of a line */"]);
}

#[test]
fn trailing_context_is_kept_where_it_can_be() {
    assert_eq!(explain("%%\na$ ;\n[ab]$ ;\n", 2), ["b$"]);
    assert_eq!(explain("%%\nax+ ;\n[ab]/x+ ;\n", 2), ["b/x+"]);
    assert_eq!(
        explain("%%\na\\r?\\n ;\n[ab]$ ;\n", 2),
        [r"b\r?\n    /* with its trailing context */", "[ab]    /* with its context, at the end of the input */"]
    );
}
