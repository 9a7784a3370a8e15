//! Each expected answer is that of flex 2.6.4. A spec must give it as it stands, and once imported.

use crate::{assert_matches, faults, flex, warnings};

#[test]
fn directives_and_options_are_read_in_any_case() {
    assert_matches(
        b"%OPTION NoYYwrap prefix = \"x y\" c++\n%Array\n%E 10\n%p2000\n%Start A\n%X B\n%%\na ;\n<B>b ;\n",
        b"ab",
        "1:1 0:1",
    );
    assert_matches(b"%option nonocaseless\n#line 3 \"x\"\n%%\na ;\n", b"aA", "1:1 1:1");
    assert_matches(b"%top{\nint f() { }\n}\n%{\n%%\n%}\n int g;\n/* a\n%% */\n%%\na ;\n", b"a", "1:1");
}

#[test]
fn scopes_and_comments_may_be_laid_out_freely() {
    assert_matches(b"%x A\n%%\n<A>\n{\na ;\n} /* c */\nb ;\n", b"ab", "0:1 2:1");
    assert_matches(b"%x A\n%%\n<A>{ /* c */\n  <INITIAL>{\n    a ;\n  }\n  b ;\n}\n", b"ab", "1:1 0:1");
    assert_matches(b"%x A\n%%\n<A,\n  INITIAL>\n^a ;\n{\nb ;\n}\n", b"aab", "1:1 0:1 2:1");
    assert_matches(b"%%\na ;\n  /* b ;\nc ; */\n(?# d )\n%{\ne ;\n%}\nf ;\n", b"abcdef", "1:1 0:1 0:1 0:1 0:1 2:1");
    assert_matches(b"%x A\n%%\n<A> a ;\nb ;\nc ;\n", b"abc", "0:1 0:1 2:1");
}

#[test]
fn indented_lines_are_code_only_before_the_first_rule() {
    assert_matches(b"%%\n a ;\n%{\nb ;\n%}\nc ;\n d ;\n", b"abcd", "0:1 0:1 1:1 2:1");
    assert_matches(b"%%\na ;\n  %% ;\n  <<eof>> ;\n", b"%%a", "2:2 1:1");
}

#[test]
fn actions_end_where_flex_ends_them() {
    assert_matches(b"%%\na\nb |\nc f(); g();\nd { }; h();\ne %{ {\n %}\nf |\n", b"abcdef", "1:1 2:1 3:1 4:1 5:1 6:1");
    assert_matches(b"%%\na { f(\"}\\\"\", '}', '\\''); /* } \" */\nb ; }\nc ;\n", b"abc", "1:1 0:1 2:1");
    assert_matches(b"%%\na { // {\n}\nb ; }\nc ;\n", b"abc", "1:1 0:1 2:1");
}

#[test]
fn definitions_are_expanded_as_text() {
    assert_matches(b"d[a]\nunused (((\n%%\n{d}+ ;\n", b"aa", "1:2");
    assert_matches(b"d ^a|b\ne c$\n%%\n{d} ;\n{e} ;\n{e}x ;\n", b"b b\nc\nc$x", "1:1 0:1 0:1 0:1 2:1 0:1 3:3");
    assert_matches(b"d b|c\n%%\na/x{d} ;\n", b"ac axb axc", "1:1 0:1 0:1 1:1 0:1 0:1 0:1 0:1 0:1 0:1");
    assert_matches(b"d a b\n%%\n(?x:{d})(?i:a) ;\n", b"abA", "1:3");
    assert_matches(b"%option lex-compat\nd ab\n%%\n{d}+ ;\nxy{2} ;\n", b"abbab xyxy", "1:3 1:2 0:1 2:4");
    assert_matches(b"%option posix-compat\nd ab\n%%\n{d}+ ;\nxy{2}z ;\n", b"abab xyxyz", "1:4 0:1 2:5");
}

#[test]
fn escapes_are_those_of_flex() {
    assert_matches(b"%%\n\\d\\s\\w\\p\\u ;\n[\\D\\b] ;\n", b"dswpuD\x081", "1:5 2:1 2:1 0:1");
    assert_matches(b"%%\n\\400a ;\n\\xg ;\n\\X41 ;\n\\8 ;\n\\377 ;\n", b"\x00a\x00gX8\xff", "1:2 2:2 3:1 4:1 5:1");
}

#[test]
fn classes_keep_the_quirks_of_flex() {
    assert_matches(b"%%\n[^a]{+}[b] ;\n[^a]{-}[c] ;\n", b"abcd", "1:1 1:1 0:1 2:1");
    assert_matches(
        b"%option caseless\n%%\n[+-B] ;\n[X-c] ;\n[[:^lower:]e] ;\n",
        b"BbxXCcE!",
        "1:1 2:1 0:1 2:1 0:1 2:1 3:1 0:1",
    );
    assert_matches(b"%%\n[^]a-]x ;\n[--/] ;\n[[:ALPHA:]] ;\n", b"]xbx.", "0:1 3:1 1:2 2:1");
}

#[test]
fn the_bytes_of_the_file_are_matched() {
    assert_matches(b"%%\n\xe9+ ;\n[\"\x80\x81] ;\n", b"\xe9\xe9\x80\x81\xc3\xa9", "1:2 2:1 2:1 0:1 0:1");
    assert_matches(
        b"%%\n\"\xc3\xa9\"+ ;\n[\xc3\xbc] ;\n\\\xe2\x86\x92 ;\n",
        b"\xc3\xa9\xc3\xa9\xc3\xbc\xe2\x86\x92",
        "1:4 2:1 2:1 3:3",
    );
    assert_matches(b"d a\r\n%%\r\n{d}$\r\nb\rc ;\r\n", b"a\na\r\nb\rc", "1:1 0:1 0:1 0:1 0:1 2:3");
}

#[test]
fn certain_changes_of_condition_are_followed() {
    let declarations = "%x A\n%{\n#define ENTER BEGIN(A)\nvoid leave() { yy_pop_state(); }\n%}\n%%\n<*>b ;\n";
    for (action, condition, may_do_more) in [
        ("BEGIN A;", "A", false),
        ("{ f(); { BEGIN(A); } return X; }", "A", false),
        ("{ if (x) { f(); } else g(); yy_push_state(A, scanner); }", "A", false),
        ("{ yy_push_state(A); yy_pop_state(); }", "INITIAL", false),
        ("{ /* BEGIN(A); */ f(\"BEGIN(A);\"); }", "INITIAL", false),
        ("{ if (x) f(); else BEGIN(A); }", "INITIAL", true),
        ("{ do f(); while (BEGIN(A)); }", "INITIAL", true),
        ("{ if (x) return X; BEGIN(A); }", "INITIAL", true),
        ("{\n#ifdef X\nf(); BEGIN(A);\n#endif\n}", "INITIAL", true),
        ("ENTER;", "INITIAL", true),
        ("leave();", "INITIAL", true),
        ("REJECT;", "INITIAL", true),
    ] {
        let scanner = flex(format!("{declarations}a {action}\n").as_bytes()).unwrap();
        let found: Vec<_> = scanner.trace(b"ab").unwrap().collect();
        assert_eq!((found[1].condition, found[0].may_do_more), (condition, may_do_more), "{action}");
    }
}

#[test]
fn one_run_reports_every_fault() {
    let spec = "%option noyywarp\n%token A\nd a\nd b\nloop {loop}\n%%\n(a ;\n{e} { f(\n); }\n<B>a ;\n[b-a] ;\na{0} ;\n\
                a/b$ ;\n{loop} ;\n(?~a) ;\na{-}b ;\n/* c */\n}\na {\n";
    let lines: Vec<usize> = faults(spec).iter().map(|(line, _)| *line).collect();
    assert_eq!(lines, [1, 2, 4, 5, 7, 8, 10, 11, 12, 13, 15, 16, 17, 18, 19]);
}

#[test]
fn what_flex_reads_otherwise_than_it_looks_draws_a_warning() {
    assert_eq!(warnings("%x A\n%%\n<A> {\na ;\n}\nb ;\n"), [3]);
    assert_eq!(warnings("%%\n[^a]{+}[b] ;\n<<EOF>> ;\n<INITIAL><<EOF>> ;\nc |\n"), [2, 4, 5]);
}

#[test]
fn blow_ups_are_errors() {
    let doubling = |leaf: &str, option: &str| {
        let definitions: String = (0..60).map(|n| format!("d{} {{d{n}}}{{d{n}}}\n", n + 1)).collect();
        format!("%option {option}\nd0 {leaf}\n{definitions}%%\n{{d60}} ;\n")
    };
    let chain: String = (0..300).map(|n| format!("d{n} a{{d{}}}\n", n + 1)).collect();
    for spec in [
        doubling("a", "noyywrap"),
        doubling("\"\"", "lex-compat"),
        doubling(&format!("(?#{})a", " ".repeat(1000)), "noyywrap"),
        format!("%%\n{} ;\n", "(".repeat(100_000)),
        format!("%%\na{} ;\n", "*".repeat(100_000)),
        format!("%%\n{}\n", "{".repeat(100_000)),
        format!("%option lex-compat\n{chain}%%\n{{d0}} ;\n"),
        "%%\na{99999999999} ;\n".to_owned(),
    ] {
        assert_eq!(faults(&spec).iter().map(|(_, code)| *code).collect::<Vec<_>>(), ["limit"], "{}", &spec[..18]);
    }
}

#[test]
fn no_code_is_made_from_c() {
    assert!(flex(b"%%\na ;\n").unwrap().generate().unwrap_err().to_string().contains("lexgen import"));
}
