use lexgen_core::{Config, Import, Source};

use crate::{matches, native, port, shown};

#[test]
fn a_port_keeps_names_states_and_comments() {
    let spec = r#"%grmtools{allow_wholeline_comments, size_limit: 100}
%x NOTE
%%
// Words.
if "if"
[0-9]+ 'INT'
\w+ "ID"
== "=="
\< "<"
<NOTE,INITIAL>\(\* <+NOTE>;
<NOTE>\*\) <-NOTE>"END-NOTE"
<NOTE>! <INITIAL>;
-|-> "ARROW"
x\b ;
\  ;
"#;
    insta::assert_snapshot!(shown(&port(spec)));
}

#[test]
fn patterns_mean_what_they_do_to_the_regex_crate() {
    for (header, pattern, input, expected) in [
        ("", r"/\*.*?\*/", "/*\n*//**/", "1:5 1:4"),
        ("", r"\d\s\w", "٣\u{a0}é", "1:6"),
        ("", r#"^"[a-z&&[^b]]"/{2}"#, "\"a\"//\"b", "1:5 0:1 0:1"),
        ("", "a|ab", "ab", "1:1 0:1"),
        ("%grmtools{!dot_matches_new_line, case_insensitive}\n", "a.", "Aba\n", "1:2 0:1 0:1"),
        ("%grmtools{posix_escapes}\n", r"\b\q\101", "\x08qA", "1:3"),
    ] {
        let import = port(format!("{header}%%\n{pattern} \"T\"\n"));
        assert_eq!(matches(&native(&import), input.as_bytes()), expected, "{}", import.text());
        assert_eq!(import.notes(), [], "{pattern}");
    }
}

#[test]
fn a_preference_that_cannot_be_kept_is_noted_with_an_example() {
    assert!(port("%%\n(a|ab)c* \"T\"\n").notes()[0].message.contains("\"ab\""));
}

#[test]
fn a_flex_spec_is_not_taken_for_lrlex() {
    for spec in ["%%\n\"a\" ;\n", "%%\na printf(\"x\");\n", "%%\na return '+' ;\nb ECHO;\n"] {
        assert!(port(spec).text().contains("%option bytes"), "{spec}");
    }
}

#[test]
fn one_run_reports_every_fault() {
    let spec = Source::new("a.l", "%token A\n%%\n(a \"A\"\n<B>b \"B\"\nc\n%%\nint x;\n");
    let faults = Import::from_lrlex(spec, &Config::new()).unwrap_err();
    let lines: Vec<_> = faults.diagnostics().iter().map(|it| faults.source().line_column(it.span.start).0).collect();
    assert_eq!(lines, [1, 3, 4, 5, 7]);
}
